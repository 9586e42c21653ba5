package tla.ipa.core.internal.language.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.expr.Expr;

/** What every generated model of a spec starts with. */
@Value.Immutable
public interface Background {
  /**
   * The model's values, each named as CONSTANT expressions name it, in the model's order. None
   * takes arguments.
   */
  List<Assignment> constants();

  List<Expr> assumptions();

  /** The names and strings in the order that direct TLC meets them, then the abstractions'. */
  List<String> namesInOrder();

  /** The user's modules, of which a generated model needs only those with Java overrides. */
  List<TlaSource> sources();

  /**
   * The modules with Java overrides that the spec's root extends, with the names that each brings.
   * TLC loads a module's own class only for such a module, so a generated root must extend it too.
   */
  Map<String, Set<String>> extendedLibraries();

  List<Path> classPath();

  OptionalInt maxSetSize();

  /** A long search goes on only while this holds. */
  Optional<Expr> periodic();

  /** Decides what the spec draws at random. */
  long seed();
}
