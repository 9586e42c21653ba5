package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.assist.draft.Block;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The branch of an abstract action that takes a concrete step on the kept variables, with the
 * step's foreign writes in place of its own. Adding it takes no step away from an abstraction, as
 * changing the original would.
 */
final class CopiedAction {
  private final Tracking tracking;
  private final Set<String> foreign;
  private final NearestWay original;
  private final NearestWay step;
  private final List<Expr> items = new ArrayList<>();

  CopiedAction(Tracking tracking, Set<String> foreign, NearestWay original, NearestWay step) {
    this.tracking = tracking;
    this.foreign = foreign;
    this.original = original;
    this.step = step;
  }

  /** Empty if a foreign write needs a value that the action has no name for. */
  Optional<Expr> body() {
    Set<String> shown = Sets.union(tracking.kept(), tracking.program().declaredNames());
    for (Outcome outcome : original.outcomes) {
      if (outcome.kind == Part.Kind.CHOICE) {
        items.add(Block.choice(outcome.part.symbol(), outcome.part.arg(0)));
      } else if (outcome.kind == Part.Kind.GUARD || shown.contains(outcome.part.text())) {
        items.add(outcome.part);
      }
    }
    for (String variable : foreign) {
      Expr write = step.writeTo(variable).orElseThrow().part;
      if (write.is(Op.ASSIGN)) {
        Expr value =
            translated(write.last(), step.writeTo(Probe.descriptionOf(variable)).orElseThrow());
        if (!Sets.union(shown, Set.of(variable)).containsAll(value.facts().variables().keySet())) {
          return Optional.empty();
        }
        items.add(write.withLast(value));
      }
    }
    return Optional.of(Block.join(items, symbol -> false))
        .filter(body -> body.freeSymbols().isEmpty());
  }

  /** In the names of the abstract action, which are told from the concrete ones by their values. */
  private Expr translated(Expr e, Outcome description) {
    boolean readable = tracking.kept().containsAll(e.facts().variables().keySet());
    if (readable && e.freeSymbols().isEmpty()) {
      return e;
    }
    Expr root = e;
    while (root.is(Op.APPLY)) {
      root = root.arg(0);
    }
    boolean concreteOnly =
        root.is(Op.LOCAL) || (root.is(Op.VARIABLE) && !readable && !foreign.contains(root.text()));
    Optional<Expr> named =
        description.terms.entrySet().stream()
            .filter(term -> concreteOnly && Alike.are(term.getKey(), e))
            .findFirst()
            .flatMap(term -> nameFor(term.getValue(), e));
    if (named.isEmpty() && e.is(Op.LOCAL)) {
      chooseToo(e.symbol());
    }
    return named.orElseGet(() -> e.mapArgs(arg -> translated(arg, description)));
  }

  private Optional<Expr> nameFor(TlaValue value, Expr term) {
    return original
        .choices()
        .filter(choice -> choice.value.equals(Optional.of(value)))
        .map(choice -> choice.part.symbol())
        .min(Comparator.comparing(symbol -> !symbol.name().equals(term.text())))
        .map(Expr::local);
  }

  /** A parameter that only the concrete action has is chosen from the same set. */
  private void chooseToo(Symbol symbol) {
    step.choices()
        .map(choice -> choice.part)
        .filter(choice -> choice.symbol() == symbol && choice.arg(0).freeSymbols().isEmpty())
        .filter(choice -> tracking.kept().containsAll(choice.arg(0).facts().variables().keySet()))
        .filter(
            choice ->
                items.stream().noneMatch(item -> Block.isChoice(item) && item.symbol() == symbol))
        .findFirst()
        .ifPresent(choice -> items.add(0, Block.choice(symbol, choice.arg(0))));
  }
}
