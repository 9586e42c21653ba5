package tla.ipa.core.internal.input.composition;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.model.Name;

/** One {@code [modules.Name]} table. */
@Value.Immutable
public interface ModuleEntry {
  Name name();

  /** Names and patterns. */
  List<Name> actions();

  /** Absolute. */
  Optional<Path> abstraction();

  Optional<Position> abstractionPosition();

  Map<Name, List<Name>> map();
}
