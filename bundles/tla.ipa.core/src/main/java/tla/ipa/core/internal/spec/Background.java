package tla.ipa.core.internal.spec;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.immutables.value.Value;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.model.Assignment;
import tla.ipa.core.internal.source.TlaSource;

/** What every generated model of a spec starts with. */
@Value.Immutable
public interface Background {
  /** The model's values, each named as CONSTANT expressions name it, in the model's order. */
  List<Assignment> constants();

  List<Expr> assumptions();

  /** The names and strings in the order that direct TLC meets them, then the abstractions'. */
  List<String> namesInOrder();

  /** The user's modules, of which a generated model needs only those with Java overrides. */
  List<TlaSource> sources();

  List<Path> classPath();

  OptionalInt maxSetSize();
}
