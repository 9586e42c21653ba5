package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Ids;

/** An operator on a part of the state. While reads are recorded, only its result counts as read. */
final class Derived implements Code.Symbolic {
  private static final Code NO_OPERAND = (evaluation, frame) -> Ids.NONE;

  private final Term.Kind kind;
  private final Code base;
  private final Code operand;
  private final boolean readsLess;

  private Derived(Term.Kind kind, Code base, Code operand) {
    this.kind = kind;
    this.base = base;
    this.operand = operand;
    readsLess = !kind.isUpdate();
  }

  static Code of(Term.Kind kind, Code base) {
    return of(kind, base, NO_OPERAND);
  }

  static Code of(Term.Kind kind, Code base, Code operand) {
    Derived derived = new Derived(kind, base, operand);
    return base instanceof Code.Symbolic ? derived : derived::plain;
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.recording && readsLess
        ? evaluation.force(symbolic(evaluation, frame))
        : plain(evaluation, frame);
  }

  private int plain(Evaluation evaluation, int[] frame) {
    int of = base.value(evaluation, frame);
    int with = operand.value(evaluation, frame);
    return kind == Term.Kind.ENTRY
        ? evaluation.values.functions.apply(of, with)
        : Term.apply(evaluation.values, kind, of, with);
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    int of = base.symbolic(evaluation, frame);
    return evaluation.derive(kind, of, operand.value(evaluation, frame), Ids.NONE);
  }
}
