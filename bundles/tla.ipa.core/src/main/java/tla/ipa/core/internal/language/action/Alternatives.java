package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;

/** Finds the alternatives among which one operator's body chooses. */
final class Alternatives {
  /** One alternative, and how to put an action back in its place in the body. */
  static final class Choice {
    final Expr action;
    final UnaryOperator<Expr> context;

    /**
     * As the context, but the other disjuncts stay as FALSE, so that its place among them shows.
     */
    final UnaryOperator<Expr> place;

    /** Whether an IF or a CASE leads to it. */
    final boolean isBranch;

    Choice(Expr action, UnaryOperator<Expr> context) {
      this(action, context, context, false);
    }

    private Choice(
        Expr action, UnaryOperator<Expr> context, UnaryOperator<Expr> place, boolean isBranch) {
      this.place = place;
      this.action = action;
      this.context = context;
      this.isBranch = isBranch;
    }

    Choice asBranch() {
      return new Choice(action, context, place, true);
    }

    boolean isNamed() {
      return (action.is(Op.CALL) || action.is(Op.NAMED))
          && Substitution.canUnfold(action)
          && action.facts().isAction();
    }

    Choice within(UnaryOperator<Expr> outer, UnaryOperator<Expr> outerPlace) {
      return new Choice(
          action,
          inner -> outer.apply(context.apply(inner)),
          inner -> outerPlace.apply(place.apply(inner)),
          isBranch);
    }
  }

  private final Map<Expr, Boolean> offers = new HashMap<>();
  private final boolean splitsTests;

  /** A test is a conjunct that primes only what earlier ones do. TLC may not evaluate all of it. */
  Alternatives(boolean splitsTests) {
    this.splitsTests = splitsTests;
  }

  /** At the top, a choice counts whatever else is conjoined to it. */
  List<Choice> in(Expr e, boolean top) {
    List<Choice> choices = e.facts().isAction() ? split(e, top) : List.of();
    return choices.stream().anyMatch(Choice::isNamed)
        ? choices
        : List.of(new Choice(e, inner -> inner));
  }

  /** Whether there is a choice among named operators in it, or in what it passes on to. */
  boolean offered(List<Choice> choices) {
    if (choices.size() > 1 || !choices.get(0).isNamed()) {
      return choices.size() > 1;
    }
    Expr call = choices.get(0).action;
    Expr body =
        call.is(Op.CALL) && call.args().stream().noneMatch(arg -> arg.facts().isAction())
            ? call.definition().body()
            : Substitution.unfold(call);
    Boolean known = offers.get(body);
    if (known == null) {
      known = offered(in(body, false));
      offers.put(body, known);
    }
    return known;
  }

  private List<Choice> split(Expr e, boolean top) {
    List<Choice> choices = new ArrayList<>();
    switch (e.op()) {
      case OR:
        for (int i = 0; i < e.args().size(); i++) {
          int disjunct = i;
          UnaryOperator<Expr> place =
              inner -> e.mapArgs(other -> Expr.FALSE).withArg(disjunct, inner);
          in(e.arg(i), top).forEach(choice -> choices.add(choice.within(inner -> inner, place)));
        }
        return choices;
      case EXISTS:
        return within(in(e.last(), top), e::withLast);
      case IF:
      case CASE:
        for (int i = 0; i < e.args().size(); i++) {
          int branch = i;
          if (ActionParts.isBranch(e, i) && !e.arg(i).is(Op.BOOLEAN, "FALSE")) {
            choices.addAll(
                within(
                    Exprs.map(in(e.arg(i), top), Choice::asBranch),
                    inner ->
                        ActionParts.mapBranches(e, other -> Expr.FALSE).withArg(branch, inner)));
          }
        }
        return choices;
      case LET:
        return Substitution.canUnfold(e) ? in(Substitution.unfold(named(e)), top) : List.of();
      case AND:
        return conjunction(e, top);
      default:
        return List.of(new Choice(e, inner -> inner));
    }
  }

  /** Looks into the conjunct that is the action; the others are side conjuncts or helpers. */
  private List<Choice> conjunction(Expr e, boolean top) {
    List<Choice> best = List.of();
    int bestWeight = -1;
    for (int i = 0; i < e.args().size(); i++) {
      int index = i;
      int weight = e.arg(i).facts().primed().size();
      int others =
          Sets.difference(e.facts().primed().keySet(), e.arg(i).facts().primed().keySet()).size();
      // As in `I!Step /\ UNCHANGED rest`. A helper such as Send has no guard of its own.
      boolean framed = weight > 0 && restIsFrame(e, i) && (top || hasGuard(e.arg(i)));
      if (weight <= bestWeight
          || (!splitsTests && isTest(e, i))
          || (!top && !framed && weight < others)) {
        continue;
      }
      List<Choice> choices = in(e.arg(i), top);
      if (offered(choices) || ((framed || weight > others) && choices.get(0).isNamed())) {
        best = within(choices, inner -> e.withArg(index, inner));
        bestWeight = weight;
      }
    }
    return best;
  }

  private static boolean isTest(Expr conjunction, int index) {
    Facts earlier = Exprs.and(conjunction.args().subList(0, index)).facts();
    return earlier.primed().keySet().containsAll(conjunction.arg(index).facts().primed().keySet());
  }

  private static boolean restIsFrame(Expr conjunction, int index) {
    return IntStream.range(0, conjunction.args().size())
        .filter(i -> i != index)
        .mapToObj(conjunction::arg)
        .allMatch(other -> other.is(Op.UNCHANGED) || !other.facts().isAction());
  }

  private static boolean hasGuard(Expr action) {
    List<Expr> guarded = new ArrayList<>();
    Exprs.search(
        List.of(action),
        e -> {
          if (e.is(Op.AND)
              && e.facts().isAction()
              && e.args().stream().anyMatch(part -> !part.facts().isAction())) {
            guarded.add(e);
          }
          return guarded.isEmpty() && e.facts().isAction();
        });
    return !guarded.isEmpty();
  }

  private static Expr named(Expr let) {
    Expr value = let.arg(0);
    boolean operator = value.is(Op.LAMBDA);
    Expr body = operator ? value.last() : value;
    if (!body.facts().isAction() || body.is(Op.PRIME)) {
      return let;
    }
    Expr named = Expr.of(Op.NAMED, let.symbol().name(), List.of(body), let.symbol().position());
    return let.withArg(0, operator ? value.withLast(named) : named);
  }

  private static List<Choice> within(List<Choice> choices, UnaryOperator<Expr> context) {
    return Exprs.map(choices, choice -> choice.within(context, context));
  }
}
