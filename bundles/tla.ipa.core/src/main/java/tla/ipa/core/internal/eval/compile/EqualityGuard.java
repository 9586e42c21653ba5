package tla.ipa.core.internal.eval.compile;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;

/**
 * A guard such as {@code pc[p] = "a"}, which compares a part of the state with a fixed value. It
 * tells the tree that is being recorded, which then needs no path for any other value.
 */
final class EqualityGuard implements ActionCode {
  private final Compiler compiler;
  private final Choices choices;
  private final Code part;
  private final Code wanted;
  private final ActionCode then;

  private EqualityGuard(
      Compiler compiler, Choices choices, Code part, Code wanted, ActionCode then) {
    this.compiler = compiler;
    this.choices = choices;
    this.part = part;
    this.wanted = wanted;
    this.then = then;
  }

  /** Null if the opened guard has another form. */
  static @Nullable ActionCode of(
      Compiler compiler, Closure guard, Place place, Choices choices, ActionCode then) {
    if (!guard.expr.isBuiltin("=") || guard.uses().impure) {
      return null;
    }
    int side = guard.arg(0).uses().dependsOnState() ? 0 : 1;
    if (!guard.arg(side).uses().dependsOnState() || guard.arg(1 - side).uses().dependsOnState()) {
      return null;
    }
    Code part = compiler.compile(guard.arg(side), place);
    return new EqualityGuard(
        compiler, choices, part, compiler.compile(guard.arg(1 - side), place), then);
  }

  @Override
  public boolean run(Evaluation evaluation, int[] frame) {
    boolean recording = evaluation.recording && choices.splits();
    int id = recording ? part.symbolic(evaluation, frame) : part.value(evaluation, frame);
    // A term that was read before may have decided the way here.
    boolean isNew = Term.isTerm(id) && evaluation.reads.valueOr(id) == id;
    int value = evaluation.force(id);
    int other = wanted.value(evaluation, frame);
    if (isNew) {
      evaluation.actions.await(id, other);
    }
    return compiler.equal(value, other) && then.run(evaluation, frame);
  }
}
