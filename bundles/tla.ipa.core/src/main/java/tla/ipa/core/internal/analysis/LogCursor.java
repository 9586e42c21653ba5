package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;

/**
 * Where a trace spec is in its log: a constant sequence, and the index at which the steps read it.
 */
@Value.Immutable
public interface LogCursor {
  Expr log();

  /** A variable or {@code TLCGet("level")}, perhaps plus or minus a number. */
  Expr index();

  /**
   * The most frequent such read in the steps and constraints, of a log that is loaded or written
   * out.
   */
  static Optional<LogCursor> in(Collection<Expr> formulas) {
    List<LogCursor> reads = new ArrayList<>();
    try {
      Exprs.walk(
          Exprs.map(formulas, formula -> Substitution.expand(formula, LogCursor::varies)),
          e -> {
            if (e.is(Op.APPLY) && isLog(e.arg(0))) {
              indexOf(e.last())
                  .ifPresent(index -> reads.add(ImmutableLogCursor.of(e.arg(0), index)));
            }
          });
    } catch (UnsupportedSpecException tooLarge) {
      return Optional.empty();
    }
    return reads.stream()
        .max(Comparator.comparingLong(read -> reads.stream().filter(read::isLike).count()));
  }

  static Optional<LogCursor> of(Spec spec) {
    List<Expr> formulas = Exprs.map(spec.constraints(), Condition::formula);
    formulas.add(spec.next());
    boolean loads = formulas.stream().anyMatch(e -> e.facts().has(Facts.Trait.LOADS));
    // A table that is written out is a log only if something asks how far the search came.
    boolean judged =
        !spec.postconditions().isEmpty()
            || Stream.concat(
                    spec.properties().stream(),
                    spec.history().stream().flatMap(history -> history.invariants().stream()))
                .anyMatch(property -> readsQueue(property.formula()));
    return loads || judged ? in(formulas) : Optional.empty();
  }

  /** A trace spec learns from the length of the queue that no step has matched. */
  static boolean readsQueue(Expr formula) {
    return formula.facts().has(Facts.Trait.IMPURE)
        && Exprs.anyMatch(formula, e -> e.isBuiltin("TLCGet") && e.last().is(Op.STRING, "queue"));
  }

  /** Whether the formula reads the entry at the cursor. */
  default boolean isReadBy(Expr formula) {
    return varies(formula) && in(List.of(formula)).filter(this::isLike).isPresent();
  }

  private boolean isLike(LogCursor other) {
    return Alike.are(log(), other.log()) && Alike.are(index(), other.index());
  }

  private static boolean varies(Expr e) {
    return !e.facts().variables().isEmpty() || e.facts().has(Facts.Trait.IMPURE);
  }

  private static boolean isLog(Expr e) {
    return !varies(e)
        && e.freeSymbols().isEmpty()
        && (e.facts().has(Facts.Trait.LOADS)
            || (e.is(Op.CALL) && Substitution.head(e).is(Op.TUPLE)));
  }

  private static Optional<Expr> indexOf(Expr e) {
    if (e.is(Op.PRIME) && e.last().is(Op.VARIABLE)) {
      return Optional.of(Exprs.builtin("+", e.last(), Exprs.number(1)));
    }
    Expr base = (e.isBuiltin("+") || e.isBuiltin("-")) && e.last().is(Op.NUMBER) ? e.arg(0) : e;
    return Optional.of(e)
        .filter(
            any ->
                base.is(Op.VARIABLE)
                    || (base.isBuiltin("TLCGet") && base.last().is(Op.STRING, "level")));
  }
}
