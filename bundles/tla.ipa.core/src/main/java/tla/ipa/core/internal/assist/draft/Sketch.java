package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.type.Checks;

/**
 * A concrete action less all that is internal: without its guards on internal variables, and with a
 * free choice for each value that came from them. It holds for any constants.
 */
final class Sketch {
  final Leaf leaf;

  /** Outer ones come first. */
  final List<Site> sites = new ArrayList<>();

  /** The guards and choices that the draft leaves out. */
  final Set<Expr> removed = new LinkedHashSet<>();

  /** The sets that the spec's text gives, for the choices in the scope of a site. */
  final Map<Symbol, Expr> ranges = new HashMap<>();

  private final Map<Symbol, Site> marks = new HashMap<>();
  private final Expr draft;
  private final Expr marked;
  private final Set<String> kept;
  private final Set<String> visible;
  private final HiddenParts hiddenParts;
  private final IntSupplier siteNumbers;

  /** The visible variables are the kept ones and those of foreign writes. */
  Sketch(
      Leaf leaf,
      Set<String> kept,
      Set<String> visible,
      boolean opensBranches,
      IntSupplier siteNumbers) {
    this.leaf = leaf;
    this.kept = kept;
    this.visible = visible;
    this.siteNumbers = siteNumbers;
    hiddenParts = new HiddenParts(kept, opensBranches);
    Versions both = block(Checks.removedFrom(leaf.body()), Map.of(), false);
    draft = Branches.withoutIdle(both.draft);
    marked = both.concrete;
    findSites(draft, List.of());
  }

  /** The action whole, as a draft would have it. */
  static Sketch of(Leaf action) {
    Set<String> all = action.body().facts().variables().keySet();
    return new Sketch(action, all, all, false, () -> 0);
  }

  /** The concrete action, which also reports what the draft would choose at each site. */
  Expr reporting() {
    Map<Symbol, Expr> concrete = new HashMap<>();
    sites.forEach(site -> concrete.putAll(site.holes));
    return ActionParts.mapWrites(
        marked,
        write -> {
          Optional<Site> site =
              marks.values().stream().filter(it -> write.is(Op.ASSIGN, it.report)).findFirst();
          return site.isEmpty()
              ? write
              : sites.contains(site.get())
                  ? Substitution.apply(reportOf(site.get()), concrete)
                  : Expr.TRUE;
        });
  }

  static Expr reportOf(Site site) {
    List<Expr> values = Exprs.map(site.scope, Expr::local);
    values.add(0, Expr.TRUE);
    return Exprs.assign(site.report, Expr.of(Op.TUPLE, values));
  }

  /**
   * The draft. The filler is given each site with all that follows it, and says what it becomes.
   */
  Expr filled(BiFunction<Site, Expr, Expr> filler) {
    return Branches.simplified(filled(draft, filler));
  }

  private Expr filled(Expr e, BiFunction<Site, Expr, Expr> filler) {
    Expr inner = ActionParts.mapBranches(e, branch -> filled(branch, filler));
    return siteOf(e).map(site -> filler.apply(site, inner.last())).orElse(inner);
  }

  private Optional<Site> siteOf(Expr e) {
    return e.is(Op.EXISTS) ? Optional.ofNullable(marks.get(e.symbol())) : Optional.empty();
  }

  private void findSites(Expr e, List<Symbol> outer) {
    List<Symbol> scope = new ArrayList<>(outer);
    Optional<Site> site = siteOf(e);
    if (site.isPresent()) {
      scope.addAll(site.get().holes.keySet());
      site.get().scope.addAll(scope);
      sites.add(site.get());
    } else if (e.is(Op.EXISTS)) {
      scope.add(e.symbol());
      ranges.put(e.symbol(), e.arg(0));
    }
    IntStream.range(0, e.args().size())
        .filter(index -> ActionParts.isBranch(e, index) && ActionParts.sets(e.arg(index)))
        .forEach(index -> findSites(e.arg(index), scope));
  }

  /**
   * Takes the stand-ins that are in scope, by the concrete expression.
   *
   * @param untested whether the test that leads to this branch is left out
   */
  private Versions block(Expr e, Map<Expr, Expr> outer, boolean untested) {
    List<Expr> items = Block.itemsOf(e);
    items.stream()
        .filter(item -> Block.isChoice(item) && hiddenParts.occurIn(item))
        .forEach(item -> hiddenParts.add(item.symbol()));
    items = Block.withChoicesFirst(items);
    Site site = new Site(siteNumbers.getAsInt());
    BlockScope scope = new BlockScope(outer, items, site, hiddenParts, ranges);
    chooseValues(items, scope);
    Map<Expr, Expr> writes = new HashMap<>();
    items.stream()
        .filter(this::isVisibleWrite)
        .forEach(write -> writes.put(write, write.withLast(valueOf(write, scope))));
    boolean loose = untested || !site.holes.isEmpty();
    List<Expr> concrete = new ArrayList<>();
    List<Expr> drafted = new ArrayList<>();
    for (Expr item : items) {
      int known = removed.size();
      Versions both = item(item, scope);
      loose |= removed.size() > known && !ActionParts.sets(both.draft);
      concrete.add(both.concrete);
      drafted.add(writes.getOrDefault(item, both.draft));
    }
    drafted.removeIf(item -> item == Expr.TRUE);
    if (loose && drafted.stream().anyMatch(ActionParts::sets)) {
      marks.put(site.mark, site);
      int start = (int) drafted.stream().takeWhile(Block::isChoice).count();
      drafted.add(start, Block.choice(site.mark, Exprs.builtin("BOOLEAN")));
      concrete.add(Exprs.assign(site.report, Expr.TRUE));
    }
    return new Versions(
        Block.join(concrete, symbol -> false), Block.join(drafted, symbol -> symbol != site.mark));
  }

  /**
   * Values get their stand-ins before tests do, so that a test can be said in terms of them. A
   * field that only a branch writes is chosen here if this block reads it too.
   */
  private void chooseValues(List<Expr> items, BlockScope scope) {
    for (Expr item : items) {
      ActionParts.parts(item).stream()
          .filter(this::isVisibleWrite)
          .forEach(
              write ->
                  hiddenParts.valuesIn(write.last(), targetOf(write)).stream()
                      .filter(
                          value ->
                              write == item
                                  || (hiddenParts.isFieldOfChoice(value) && scope.reads(value)))
                      .forEach(scope::forValue));
    }
  }

  private boolean isVisibleWrite(Expr item) {
    return item.is(Op.ASSIGN) && visible.contains(item.text());
  }

  private String targetOf(Expr write) {
    return kept.contains(write.text()) ? "" : write.text();
  }

  private Expr valueOf(Expr write, BlockScope scope) {
    Expr value = hiddenParts.replace(write.last(), targetOf(write), scope);
    if (hiddenParts.occurIn(value, targetOf(write))) {
      throw new UnsupportedSpecException(
          write.position(), "this write cannot be separated from the internal variables");
    }
    return value;
  }

  private Versions item(Expr item, BlockScope scope) {
    if (item.is(Op.ASSIGN) || item.is(Op.KEEP)) {
      boolean written =
          visible.contains(item.text()) && leaf.effects().writes().containsKey(item.text());
      return new Versions(item, written ? item : Expr.TRUE);
    }
    if (item.is(Op.OPAQUE) && hiddenParts.occurIn(item)) {
      throw new UnsupportedSpecException(
          item.position(), "this part of " + leaf.name() + " cannot be taken apart");
    }
    if (Block.isChoice(item) || item.is(Op.OPAQUE)) {
      return new Versions(item, hiddenParts.occurIn(item) ? remove(item) : item);
    }
    return ActionParts.sets(item) ? branching(item, scope) : new Versions(item, guard(item, scope));
  }

  private Versions branching(Expr item, BlockScope scope) {
    int first = item.is(Op.IF) ? 1 : 0;
    Optional<Expr> test = item.is(Op.IF) ? scope.restated(item.arg(0)) : Optional.empty();
    boolean untested = item.is(Op.IF) && test.isEmpty();
    if (untested) {
      remove(item.arg(0));
    }
    List<Expr> concrete = new ArrayList<>(item.args().subList(0, first));
    List<Expr> drafted = new ArrayList<>();
    for (Expr branch : item.args().subList(first, item.args().size())) {
      Versions both = block(branch, scope.standIns, untested);
      concrete.add(both.concrete);
      drafted.add(both.draft);
    }
    boolean tested = test.isPresent() && drafted.stream().anyMatch(branch -> branch != Expr.TRUE);
    return new Versions(
        item.withArgs(concrete),
        tested ? Expr.of(Op.IF, test.get(), drafted.get(0), drafted.get(1)) : either(drafted));
  }

  /** As much of the guard as can be said without the hidden parts. */
  private Expr guard(Expr guard, BlockScope scope) {
    if (guard.facts().has(Facts.Trait.ASSERTS) || Substitution.head(guard).is(Op.BOOLEAN, "TRUE")) {
      return Expr.TRUE;
    }
    Optional<Expr> restated = scope.restated(guard);
    if (restated.isPresent()) {
      return isTrivial(restated.get()) || scope.spent.contains(guard) ? Expr.TRUE : restated.get();
    }
    if (guard.is(Op.AND)) {
      return Exprs.and(Exprs.map(guard.args(), part -> guard(part, scope)));
    }
    return guard.is(Op.OR)
        ? either(Exprs.map(guard.args(), part -> guard(part, scope)))
        : remove(guard);
  }

  private static boolean isTrivial(Expr guard) {
    return guard.is(Op.OR)
        ? guard.args().stream().anyMatch(Sketch::isTrivial)
        : guard.isBuiltin("=") && Alike.are(guard.arg(0), guard.last());
  }

  private static Expr either(List<Expr> branches) {
    return branches.contains(Expr.TRUE) ? Expr.TRUE : Exprs.or(branches);
  }

  private Expr remove(Expr guard) {
    removed.add(guard);
    return Expr.TRUE;
  }

  /** A part of the action, as it stays and as it is drafted. */
  private static final class Versions {
    final Expr concrete;
    final Expr draft;

    Versions(Expr concrete, Expr draft) {
      this.concrete = concrete;
      this.draft = draft;
    }
  }
}
