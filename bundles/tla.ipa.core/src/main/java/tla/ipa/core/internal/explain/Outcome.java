package tla.ipa.core.internal.explain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.value.TlaValues;

/** What one choice, guard or write of an action gave. */
final class Outcome {
  final ProbePlan.Kind kind;
  final Expr part;
  final boolean failed;

  /** What was chosen or written; empty if TLC could not evaluate it. */
  final Optional<TlaValue> value;

  /** The terms in it that TLC could evaluate. */
  final Map<Expr, TlaValue> terms = new LinkedHashMap<>();

  Outcome(ProbePlan.Kind kind, Expr part, List<Expr> watched, ProbePlan.Visit visit) {
    this.kind = kind;
    this.part = part;
    failed = visit.failed;
    value = parse(visit.value);
    for (int i = 0; i < watched.size(); i++) {
      Expr term = watched.get(i);
      parse(visit.watched.get(i)).ifPresent(known -> terms.put(term, known));
    }
  }

  boolean writes(String variable) {
    return kind == ProbePlan.Kind.WRITE && part.text().equals(variable);
  }

  private static Optional<TlaValue> parse(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(TlaValues.parse(text));
  }
}
