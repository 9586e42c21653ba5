package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

/** A concrete action less all that is internal, before it is known what its tables hold. */
final class Sketch {
  /** Set by a concrete step that makes a foreign write. */
  static final String WROTE = "ipa.wrote";

  final Leaf leaf;
  final List<Site> sites = new ArrayList<>();

  /** The guards and choices that the draft leaves out. */
  final Set<Expr> removed = new LinkedHashSet<>();

  /** The choices at the action's start that the draft keeps. */
  final List<Symbol> parameters = new ArrayList<>();

  /** The entries, such as {@code state[s]}, that it replaces in kept variables. */
  final List<Expr> entries = new ArrayList<>();

  /** Each site is an EXISTS over its row, in which its holes are free. */
  final Expr draft;

  private final Expr marked;
  private final Set<String> kept;
  private final Set<String> visible;
  private final HiddenParts hiddenParts;
  private final int firstSite;

  /** The visible variables are the kept ones and those of foreign writes. */
  Sketch(Leaf leaf, Set<String> kept, Set<String> visible, int firstSite) {
    this.leaf = leaf;
    this.kept = kept;
    this.visible = visible;
    this.firstSite = firstSite;
    hiddenParts = new HiddenParts(kept);
    Versions both = block(Checks.removedFrom(leaf.body()), Map.of());
    draft = both.draft;
    marked = both.concrete;
    for (Expr e = draft; e.is(Op.EXISTS) && siteOf(e).isEmpty(); e = e.last()) {
      parameters.add(e.symbol());
    }
    ActionParts.parts(draft).forEach(this::addEntry);
  }

  /** Whether the draft has the very steps of the action. */
  boolean isExact() {
    return removed.isEmpty() && sites.stream().allMatch(site -> site.holes.isEmpty());
  }

  Optional<Site> siteOf(Expr e) {
    return sites.stream().filter(site -> e.is(Op.EXISTS) && site.row == e.symbol()).findFirst();
  }

  /** What a row is looked up by, for each tightness in turn. */
  List<List<Expr>> keys() {
    return List.of(List.of(), entries, Exprs.map(parameters, Expr::local));
  }

  /** The concrete action, which also reports each site's keys and holes. */
  Expr reporting() {
    return ActionParts.mapWrites(
        marked,
        write -> {
          if (write.is(Op.KEEP)) {
            return write;
          }
          if (sites.stream().anyMatch(site -> site.variable().equals(write.text()))) {
            return write.withLast(Expr.of(Op.TUPLE, keyTuples(), write.last()));
          }
          return visible.contains(write.text()) && !kept.contains(write.text())
              ? Exprs.assign(WROTE, Expr.TRUE)
              : write;
        });
  }

  /** The draft, with each site's rows in its variable: a tightness, a key, and the holes. */
  Expr reading() {
    return reading(draft);
  }

  private Expr reading(Expr e) {
    Expr inner = ActionParts.mapBranches(e, this::reading);
    Site site = siteOf(e).orElse(null);
    if (site == null) {
      return inner;
    }
    Expr row = Expr.local(site.row);
    Map<Symbol, Expr> values = new HashMap<>();
    site.holes.keySet().forEach(hole -> values.put(hole, at(at(row, 3), values.size() + 1)));
    Expr key = Expr.TRUE;
    for (int i = 1; i < keys().size(); i++) {
      Expr applies = Exprs.equal(at(row, 1), Exprs.number(i));
      key = Expr.of(Op.IF, applies, Exprs.equal(at(row, 2), keyTuples().arg(i)), key);
    }
    return inner.withLast(Exprs.and(key, Substitution.apply(inner.last(), values)));
  }

  private Expr keyTuples() {
    return Expr.of(Op.TUPLE, Exprs.map(keys(), key -> Expr.of(Op.TUPLE, key)));
  }

  private static Expr at(Expr tuple, int index) {
    return Expr.of(Op.APPLY, tuple, Exprs.number(index));
  }

  private void addEntry(Expr write) {
    if (write.is(Op.ASSIGN) && kept.contains(write.text()) && write.last().is(Op.EXCEPT)) {
      Expr index = write.last().arg(1);
      Expr entry = Expr.of(Op.APPLY, Exprs.variable(write.text()), index);
      if (index.is(Op.LOCAL)
          && parameters.contains(index.symbol())
          && entries.stream().noneMatch(known -> Alike.are(known, entry))) {
        entries.add(entry);
      }
    }
  }

  /** Takes the stand-ins that are in scope, by the concrete expression. */
  private Versions block(Expr e, Map<Expr, Expr> outer) {
    List<Expr> items = Block.itemsOf(e);
    items.stream()
        .filter(item -> Block.isChoice(item) && hiddenParts.occurIn(item))
        .forEach(item -> hiddenParts.add(item.symbol()));
    Site site = new Site(firstSite + sites.size());
    Scope scope = new Scope(outer, items, site);
    Map<Expr, Expr> writes = new HashMap<>();
    for (Expr item : items) {
      if (item.is(Op.ASSIGN) && visible.contains(item.text())) {
        writes.put(item, item.withLast(scope.value(item)));
      }
    }
    boolean hasSite = sites.isEmpty() || !site.holes.isEmpty();
    if (hasSite) {
      sites.add(site);
    }
    List<Expr> concrete = new ArrayList<>();
    List<Expr> drafted = new ArrayList<>();
    for (Expr item : items) {
      Versions both = item(item, scope);
      concrete.add(both.concrete);
      drafted.add(writes.getOrDefault(item, both.draft));
    }
    drafted.removeIf(item -> item == Expr.TRUE);
    int start = 0;
    while (start < drafted.size() && Block.isChoice(drafted.get(start))) {
      start++;
    }
    drafted.addAll(start, scope.derived);
    if (hasSite) {
      drafted.add(start, Block.choice(site.row, Exprs.variable(site.variable())));
      // The keys are added once the parameters are known.
      concrete.add(
          Exprs.assign(site.variable(), Expr.of(Op.TUPLE, List.copyOf(site.holes.values()))));
    }
    return new Versions(
        Block.join(concrete, symbol -> false), Block.join(drafted, symbol -> symbol != site.row));
  }

  private Versions item(Expr item, Scope scope) {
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
    if (!ActionParts.sets(item)) {
      return new Versions(item, guard(item, scope));
    }
    List<Expr> concrete = new ArrayList<>();
    List<Expr> drafted = new ArrayList<>();
    int first = item.is(Op.IF) ? 1 : 0;
    for (Expr branch : item.args().subList(first, item.args().size())) {
      Versions both = block(branch, scope.standIns);
      concrete.add(both.concrete);
      drafted.add(both.draft);
    }
    Expr draftedItem = either(drafted);
    if (item.is(Op.IF)) {
      concrete.add(0, item.arg(0));
      Optional<Expr> condition = scope.restated(item.arg(0));
      if (condition.isEmpty()) {
        remove(item.arg(0));
      } else if (drafted.stream().anyMatch(branch -> branch != Expr.TRUE)) {
        draftedItem = Expr.of(Op.IF, condition.get(), drafted.get(0), drafted.get(1));
      }
    }
    return new Versions(item.withArgs(concrete), draftedItem);
  }

  /** As much of the guard as can be said without the hiddenParts. */
  private Expr guard(Expr guard, Scope scope) {
    if (guard.facts().has(Facts.Trait.ASSERTS) || isTrue(Substitution.head(guard))) {
      return Expr.TRUE;
    }
    Optional<Expr> restated = scope.restated(guard);
    if (restated.isPresent()) {
      boolean trivial =
          restated.get().isBuiltin("=") && Alike.are(restated.get().arg(0), restated.get().last());
      return trivial || scope.spent.contains(guard) ? Expr.TRUE : restated.get();
    }
    if (guard.is(Op.AND)) {
      return Exprs.and(Exprs.map(guard.args(), part -> guard(part, scope)));
    }
    return guard.is(Op.OR)
        ? either(Exprs.map(guard.args(), part -> guard(part, scope)))
        : remove(guard);
  }

  private static boolean isTrue(Expr e) {
    return e.is(Op.BOOLEAN, "TRUE");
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

  /** The stand-ins of one block. */
  private final class Scope {
    final Map<Expr, Expr> standIns;

    /** Choices from sets that need no learning, and the guards that gave those sets. */
    final List<Expr> derived = new ArrayList<>();

    final Set<Expr> spent = new HashSet<>();
    private final List<Expr> items;
    private final Site site;

    Scope(Map<Expr, Expr> outer, List<Expr> items, Site site) {
      this.standIns = new LinkedHashMap<>(outer);
      this.items = items;
      this.site = site;
    }

    Expr value(Expr write) {
      String target = kept.contains(write.text()) ? "" : write.text();
      Expr value = hiddenParts.replace(write.last(), target, this::standIn);
      if (hiddenParts.occurIn(value, target)) {
        throw new UnsupportedSpecException(
            write.position(), "this write cannot be separated from the internal variables");
      }
      return value;
    }

    /** The formula over the stand-ins that the writes need anyway, if those are enough. */
    Optional<Expr> restated(Expr formula) {
      return Optional.of(hiddenParts.replace(formula, "", hidden -> known(hidden).orElse(hidden)))
          .filter(restated -> !hiddenParts.occurIn(restated));
    }

    private Optional<Expr> known(Expr hidden) {
      return standIns.keySet().stream()
          .filter(known -> Alike.are(known, hidden))
          .findFirst()
          .map(standIns::get);
    }

    private Expr standIn(Expr hidden) {
      Expr standIn = known(hidden).orElseGet(() -> choose(hidden));
      standIns.put(hidden, standIn);
      return standIn;
    }

    private Expr choose(Expr hidden) {
      Symbol hole = Symbol.bound(nameOf(hidden));
      for (Expr guard : items) {
        boolean equation = guard.isBuiltin("=");
        for (int side = 0; side < (equation ? 2 : guard.isBuiltin("\\in") ? 1 : 0); side++) {
          Expr other = guard.arg(1 - side);
          if (Alike.are(guard.arg(side), hidden) && isKnownAtStart(other)) {
            spent.add(guard);
            return equation ? other : derive(hole, other);
          }
        }
      }
      if (hidden.is(Op.AND) || hidden.is(Op.OR) || hidden.is(Op.EXISTS) || hidden.is(Op.FORALL)) {
        remove(hidden);
        return derive(hole, Exprs.builtin("BOOLEAN"));
      }
      site.holes.put(hole, hidden);
      return Expr.local(hole);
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

    private Expr derive(Symbol hole, Expr set) {
      derived.add(Block.choice(hole, set));
      return Expr.local(hole);
    }

    private String nameOf(Expr hidden) {
      if (hidden.is(Op.APPLY) && hidden.last().is(Op.STRING)) {
        return hidden.last().text();
      }
      if (hidden.is(Op.LOCAL)) {
        return hidden.text().endsWith("'") ? "value" : hidden.text();
      }
      return hidden.is(Op.VARIABLE)
          ? hidden.text().replaceFirst("\\[.*", "") + "Value"
          : hidden.is(Op.APPLY) || hidden.is(Op.PRIME) ? nameOf(hidden.arg(0)) : "value";
    }
  }
}
