package tla.ipa.core.internal.assist.draft;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** The stand-ins for hidden values in one block of an action. */
final class BlockScope implements HiddenParts.StandIns {
  private static final Set<Op> FORMULAS = Set.of(Op.AND, Op.OR, Op.EXISTS, Op.FORALL);

  /** By the concrete expression. They include those of the blocks around it. */
  final Map<Expr, Expr> standIns;

  /** The guards that gave a stand-in its value or its set. */
  final Set<Expr> spent = new HashSet<>();

  private final List<Expr> items;
  private final Site site;
  private final HiddenParts hiddenParts;
  private final Map<Symbol, Expr> ranges;

  /** The sets that the text gives for its choices are added to the ranges. */
  BlockScope(
      Map<Expr, Expr> outer,
      List<Expr> items,
      Site site,
      HiddenParts hiddenParts,
      Map<Symbol, Expr> ranges) {
    this.standIns = new LinkedHashMap<>(outer);
    this.items = items;
    this.site = site;
    this.hiddenParts = hiddenParts;
    this.ranges = ranges;
  }

  /** Whether the block reads this itself, before it branches. */
  boolean reads(Expr value) {
    return items.stream()
        .map(item -> item.is(Op.IF) ? item.arg(0) : item)
        .filter(item -> !ActionParts.sets(item))
        .anyMatch(item -> Exprs.anyMatch(item, part -> Alike.are(part, value)));
  }

  /** The formula over the stand-ins that the writes need anyway, if those are enough. */
  Optional<Expr> restated(Expr formula) {
    return Optional.of(hiddenParts.restate(formula, this::known))
        .filter(restated -> !hiddenParts.occurIn(restated));
  }

  @Override
  public Expr forValue(Expr hidden) {
    Expr standIn = known(hidden).orElseGet(() -> choose(hidden));
    standIns.put(hidden, standIn);
    return standIn;
  }

  @Override
  public Expr forTest(Expr hidden) {
    Optional<Expr> restated = restated(hidden);
    if (restated.isPresent()) {
      return restated.get();
    }
    boolean divisible =
        (hidden.is(Op.AND) || hidden.is(Op.OR))
            && LetNames.nameOf(hidden).isEmpty()
            && hidden.args().stream().skip(1).allMatch(part -> restated(part).isPresent());
    if (divisible) {
      return hidden.mapArgs(this::forTest);
    }
    Expr standIn = Expr.local(hole(hidden, "holds"));
    ranges.put(standIn.symbol(), Exprs.builtin("BOOLEAN"));
    standIns.put(hidden, standIn);
    return standIn;
  }

  private Optional<Expr> known(Expr hidden) {
    return standIns.keySet().stream()
        .filter(known -> Alike.are(known, hidden))
        .findFirst()
        .map(standIns::get);
  }

  private Expr choose(Expr hidden) {
    if (FORMULAS.contains(hidden.op())) {
      return forTest(hidden);
    }
    for (Expr guard : items) {
      boolean equation = guard.isBuiltin("=");
      for (int side = 0; side < (equation ? 2 : guard.isBuiltin("\\in") ? 1 : 0); side++) {
        Expr other = guard.arg(1 - side);
        if (Alike.are(guard.arg(side), hidden) && isKnownAtStart(other)) {
          spent.add(guard);
          if (equation) {
            return other;
          }
          Symbol hole = hole(hidden, "value");
          ranges.put(hole, other);
          return Expr.local(hole);
        }
      }
    }
    return Expr.local(hole(hidden, "value"));
  }

  private Symbol hole(Expr hidden, String otherwise) {
    Symbol hole = Symbol.bound(nameOf(hidden).orElse(otherwise));
    site.holes.put(hole, hidden);
    return hole;
  }

  private boolean isKnownAtStart(Expr e) {
    return !hiddenParts.occurIn(e)
        && !e.facts().isAction()
        && !e.facts().has(Facts.Trait.INFINITE)
        && items.stream()
            .dropWhile(Block::isChoice)
            .filter(Block::isChoice)
            .noneMatch(later -> e.freeSymbols().contains(later.symbol()));
  }

  /** The spec's own name for it is best. */
  private static Optional<String> nameOf(Expr hidden) {
    Optional<String> own = LetNames.nameOf(hidden);
    if (own.isPresent() || (hidden.is(Op.APPLY) && hidden.last().is(Op.STRING))) {
      return own.or(() -> Optional.of(hidden.last().text()));
    } else if (hidden.is(Op.LOCAL)) {
      return Optional.of(hidden.text()).filter(TlaText::isIdentifier);
    } else if (hidden.is(Op.VARIABLE)) {
      return Optional.of(hidden.text().replaceFirst("\\[.*", "") + "Value");
    }
    return hidden.is(Op.APPLY) || hidden.is(Op.PRIME) ? nameOf(hidden.arg(0)) : Optional.empty();
  }
}
