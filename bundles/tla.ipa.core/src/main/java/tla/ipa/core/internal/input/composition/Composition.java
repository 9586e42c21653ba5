package tla.ipa.core.internal.input.composition;

import java.nio.file.Path;
import java.util.List;
import org.immutables.value.Value;
import tla.ipa.core.internal.input.model.Name;

/** The content of a {@code .ipa.toml} file. Paths are absolute. */
@Value.Immutable
public interface Composition {
  Path file();

  /** The file's decoded text. */
  String text();

  Path spec();

  Path model();

  List<Path> libraries();

  List<Name> keep();

  List<Name> hide();

  /** The variables, or fields of them, that belong to the links between nodes. */
  List<Name> links();

  /** The types of message whose sending all links know of. */
  List<Name> remember();

  /** In the order written. */
  List<ModuleEntry> modules();
}
