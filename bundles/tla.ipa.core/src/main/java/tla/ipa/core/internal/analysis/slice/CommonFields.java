package tla.ipa.core.internal.analysis.slice;

import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The fields that all messages of a variable have. A loop may skip the messages of other tags only
 * if it reads no further field before it tests the tag, since TLC would fail on one that lacks it.
 */
final class CommonFields {
  private final Program program;
  private final String variable;
  private final boolean pointwise;
  private final Literals literals;

  /** If it is pointwise, the variable is a function of sets or bags. */
  CommonFields(Program program, String variable, boolean pointwise, Literals literals) {
    this.program = program;
    this.variable = variable;
    this.pointwise = pointwise;
    this.literals = literals;
  }

  boolean areAllThatIsRead(Expr e, Symbol message) {
    if (!e.freeSymbols().contains(message)) {
      return true;
    }
    Expr head = Substitution.head(e);
    Expr record = head.is(Op.APPLY) ? Substitution.head(head.arg(0)) : head;
    if (head.is(Op.APPLY) && record.is(Op.LOCAL) && record.symbol() == message) {
      return literals
          .atomOf(head.last())
          .filter(key -> program.types().allElementsHave(variable, pointwise, key))
          .isPresent();
    }
    return head.args().stream().allMatch(part -> areAllThatIsRead(part, message));
  }
}
