package tla.ipa.core.internal.search.link.part;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Takes one way through an action, as TLC does: from left to right, with the first equation for a
 * variable giving its value. Its {@link StateAnswers} choose among the alternatives.
 */
final class ActionInterpreter {
  private final Interpreter in;

  ActionInterpreter(Interpreter in) {
    this.in = in;
  }

  /**
   * Whether this way has a step. It sets the next state, and fails if it leaves some of it unset.
   */
  boolean step(Meaning action) {
    if (!act(action)) {
      return false;
    } else if (!isAllSet()) {
      throw EvaluationException.error("a step leaves a variable without a value");
    }
    return true;
  }

  private boolean isAllSet() {
    return !Arrays.asList(in.next).contains(null);
  }

  private boolean act(Meaning action) {
    if (isAllSet() && !action.expr.facts().has(Facts.Trait.IMPURE)) {
      return in.holds(action);
    } else if (!action.isAction()) {
      return guard(action);
    }
    Meaning head = action.opened();
    switch (head.expr.op()) {
      case OR:
        int count = head.expr.args().size();
        return count > 0 && act(head.arg(in.answers.choose(count)));
      case EXISTS:
        int element = in.views.pickFrom(in.domainOf(head));
        return element != Ids.NONE && act(head.body(new Deferred.Known(element)));
      case BOX_ACTION:
        return in.answers.choose(2) == 0 ? act(head.arg(0)) : keep(head.last());
      case UNCHANGED:
        return keep(head.last());
      default:
        return head.expr.is(Op.BUILTIN) && !head.expr.isBuiltin("=>")
            ? operator(head)
            : inTurn(head, this::act);
    }
  }

  /** Until every variable is set, TLC tries all alternatives, and so meets all their errors. */
  boolean guard(Meaning guard) {
    in.formulas.stopIfAsked();
    Meaning head = guard.opened();
    boolean any = false;
    if (head.expr.is(Op.OR)) {
      for (int i = 0; i < head.expr.args().size(); i++) {
        any |= guard(head.arg(i));
      }
      return any;
    } else if (!head.expr.is(Op.EXISTS) && !head.expr.is(Op.FORALL)) {
      return inTurn(head, this::guard);
    }
    Meaning domain = in.domainOf(head);
    Deferred byLinks = in.views.quantified(head, true);
    if (byLinks != null) {
      return in.values.truthOf(in.id(byLinks));
    } else if (head.expr.is(Op.FORALL)) {
      return inTurn(head, this::guard);
    }
    for (int element : in.values.sets.elements(in.id(domain))) {
      any |= guard(head.body(new Deferred.Known(element)));
    }
    return any;
  }

  /** The forms that have no alternatives of their own. */
  private boolean inTurn(Meaning head, Predicate<Meaning> part) {
    switch (head.expr.op()) {
      case AND:
        for (int i = 0; i < head.expr.args().size(); i++) {
          if (!part.test(head.arg(i))) {
            return false;
          }
        }
        return true;
      case IF:
      case CASE:
        return part.test(in.branchOf(head));
      case FORALL:
        int[] elements = in.values.sets.elements(in.id(in.domainOf(head)));
        // For TLC, or in an image of this state, another element may come first, and fail.
        boolean goesOn =
            !head.isAction()
                && (Interpreter.goesInAnotherOrder(head)
                    || in.values.symmetry.mayReorder(elements));
        boolean all = true;
        for (int i = 0; i < elements.length && (all || goesOn); i++) {
          all &= part.test(head.body(new Deferred.Known(elements[i])));
        }
        return all;
      default:
        return head.expr.isBuiltin("=>")
            ? !in.holds(head.arg(0)) || part.test(head.last())
            : in.holds(head);
    }
  }

  private boolean operator(Meaning call) {
    String name = call.expr.text();
    if (name.equals("\\cdot")) {
      @Nullable Deferred[] middle = new Deferred[in.next.length];
      return new ActionInterpreter(in.between(in.current, middle)).step(call.arg(0))
          && new ActionInterpreter(in.between(middle, in.next)).act(call.last());
    }
    boolean sets = name.equals("=") || name.equals("\\in") || name.equals("\\subseteq");
    Meaning left = sets ? call.arg(0).opened() : call;
    int variable = sets && left.expr.is(Op.PRIME) ? unsetVariable(left.last().opened()) : -1;
    if (variable < 0) {
      return in.holds(call);
    } else if (name.equals("=")) {
      in.next[variable] = in.value(call.last());
      return true;
    }
    int element;
    if (name.equals("\\in")) {
      element = in.views.pickFrom(call.last());
    } else {
      int[] subsets = in.values.children(in.values.sets.subsets(in.id(call.last())));
      element = subsets[in.answers.choose(subsets.length)];
    }
    in.next[variable] = new Deferred.Known(element);
    return element != Ids.NONE;
  }

  private int unsetVariable(Meaning head) {
    int index = head.expr.is(Op.VARIABLE) ? in.formulas.layout.indexOf(head.expr.text()) : -1;
    return index >= 0 && in.next[index] == null ? index : -1;
  }

  private boolean keep(Meaning operand) {
    Meaning head = operand.opened();
    int variable = unsetVariable(head);
    if (variable >= 0) {
      in.next[variable] = in.value(head);
      return true;
    }
    return head.expr.is(Op.TUPLE)
        ? IntStream.range(0, head.expr.args().size()).allMatch(i -> keep(head.arg(i)))
        : in.isUnchanged(head);
  }
}
