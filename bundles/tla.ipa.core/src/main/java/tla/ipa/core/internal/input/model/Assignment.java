package tla.ipa.core.internal.input.model;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** One line under CONSTANT: {@code name = value} or {@code name <- definition}. */
@Value.Immutable
public interface Assignment {
  /** May be qualified, as in {@code I!Op}. */
  Name name();

  /** The arguments in {@code Op(1, a) = 2}. */
  List<ModelValue> arguments();

  /** The M of {@code <- [M]X} or {@code = [M]v}. */
  Optional<String> module();

  /** Exactly one of this and {@link #definition()} is present. */
  Optional<ModelValue> value();

  Optional<Name> definition();
}
