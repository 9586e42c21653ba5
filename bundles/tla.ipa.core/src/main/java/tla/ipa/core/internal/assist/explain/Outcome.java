package tla.ipa.core.internal.assist.explain;

import java.util.Map;
import java.util.Optional;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Expr;

/** What one choice, guard or write of an action gave. */
final class Outcome {
  final Part.Kind kind;
  final Expr part;
  final boolean failed;

  /** What was chosen or written; empty if it could not be evaluated. */
  final Optional<TlaValue> value;

  /** The terms in it that could be evaluated. */
  final Map<Expr, TlaValue> terms;

  Outcome(Part part, boolean failed, Optional<TlaValue> value, Map<Expr, TlaValue> terms) {
    this.kind = part.kind;
    this.part = part.written;
    this.failed = failed;
    this.value = value;
    this.terms = terms;
  }

  boolean writes(String variable) {
    return kind == Part.Kind.WRITE && part.text().equals(variable);
  }
}
