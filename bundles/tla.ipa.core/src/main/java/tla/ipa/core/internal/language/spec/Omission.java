package tla.ipa.core.internal.language.spec;

import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.language.expr.Expr;

/** A part of a property or of the specification that no condition of a {@link Spec} stands for. */
@Value.Immutable
public interface Omission {
  /** What the part is. */
  enum Kind {
    /** Of a property. */
    LIVENESS,
    /** Of a property, and it may be safety. */
    UNKNOWN_PROPERTY,
    /** Of the specification. */
    FAIRNESS,
    /** Liveness in the specification, other than fairness. */
    ASSUMED_LIVENESS,
    /** Of the specification, and it may rule out steps of the next-state action. */
    RESTRICTION
  }

  Kind kind();

  /** The name in the model of the formula that it is part of. */
  String formula();

  Position position();

  /** For a conjunct that can be named only by its place. */
  static Omission unknown(Kind kind, Name formula, Expr conjunct) {
    Position at = conjunct.position();
    return at == null && !conjunct.args().isEmpty()
        ? unknown(kind, formula, conjunct.last())
        : ImmutableOmission.of(kind, formula.text(), at == null ? formula.position() : at);
  }

  default boolean isOfProperty() {
    return kind() == Kind.LIVENESS || kind() == Kind.UNKNOWN_PROPERTY;
  }

  /** How a result lists it. */
  default String label() {
    switch (kind()) {
      case FAIRNESS:
        return "fairness";
      case LIVENESS:
      case ASSUMED_LIVENESS:
        return "liveness in " + formula();
      default:
        return "the part of "
            + formula()
            + " at "
            + position().file().getFileName()
            + ":"
            + position().line();
    }
  }
}
