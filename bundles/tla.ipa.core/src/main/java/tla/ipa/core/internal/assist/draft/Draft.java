package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** The sketches of a module with what has been learned for them: ranges, and conditions. */
final class Draft {
  /** For the reader, this operator wraps a condition, after the ordinal of its reach. */
  static final String LEARNED = "ipa.learned";

  final DraftedModule module;
  final Map<Symbol, Expr> ranges = new HashMap<>();
  final List<LearnedGuard> guards = new ArrayList<>();

  /** The holes whose ranges are known to be wide enough in this model only. */
  final Set<Symbol> narrow = new HashSet<>();

  private final Set<Symbol> learned = new HashSet<>();

  Draft(DraftedModule module) {
    this.module = module;
    module.sketches.forEach(sketch -> ranges.putAll(sketch.ranges));
  }

  /** Widens it until it allows every step that was seen. Says whether it had to. */
  boolean fitTo(DraftContext context) {
    Evidence evidence = context.evidence;
    boolean changed =
        guards.removeIf(
            guard ->
                evidence.steps(guard.site, Evidence.Reach.THIS_MODEL).stream()
                    .anyMatch(guard::rulesOut));
    for (Site site : module.sites) {
      for (Symbol hole : site.holes.keySet()) {
        Expr range = ranges.get(hole);
        if (!evidence.steps(site, Evidence.Reach.ANY_MODEL).isEmpty()
            && (range == null
                || (learned.contains(hole)
                    && !context.ranges.covers(
                        range, valuesOf(hole, site, evidence, Evidence.Reach.THIS_MODEL))))) {
          findRange(hole, site, context);
          changed = true;
        }
      }
    }
    return changed;
  }

  private void findRange(Symbol hole, Site site, DraftContext context) {
    Expr concrete = Objects.requireNonNull(site.holes.get(hole));
    Set<String> near = context.namesNear(hole);
    Optional<Expr> range =
        context.ranges.find(
            near, valuesOf(hole, site, context.evidence, Evidence.Reach.ANY_MODEL), false);
    if (range.isEmpty()) {
      narrow.add(hole);
      range =
          context.ranges.find(
              near, valuesOf(hole, site, context.evidence, Evidence.Reach.THIS_MODEL), true);
    }
    learned.add(hole);
    ranges.put(
        hole,
        range.orElseThrow(
            () ->
                new UnsupportedSpecException(
                    concrete.position(),
                    "no small set in the spec's terms has all that this can be")));
  }

  private static List<Map.Entry<SeenStep, Integer>> valuesOf(
      Symbol hole, Site site, Evidence evidence, Evidence.Reach reach) {
    int index = site.scope.indexOf(hole);
    return Exprs.map(evidence.steps(site, reach), step -> Map.entry(step, step.arguments[index]));
  }

  /** Its actions for a run, which report the choices that they make. */
  List<Leaf> actions() {
    return Exprs.map(
        module.sketches,
        sketch ->
            ImmutableLeaf.copyOf(sketch.leaf)
                .withBody(
                    sketch.filled(
                        (site, rest) ->
                            chosen(
                                site,
                                guard -> guard.formula,
                                Exprs.and(rest, Sketch.reportOf(site))))));
  }

  /** An action for the reader. It is FALSE if no step of it is left. */
  Expr shown(Sketch sketch) {
    return sketch.filled(
        (site, rest) ->
            chosen(
                site,
                guard -> Exprs.builtin(LEARNED, Exprs.number(guard.reach.ordinal()), guard.formula),
                rest));
  }

  /** What follows each site of the action. */
  Map<Site, Expr> afterSites(Sketch sketch) {
    Map<Site, Expr> rests = new LinkedHashMap<>();
    sketch.filled(
        (site, rest) -> {
          rests.put(site, rest);
          return chosen(site, guard -> guard.formula, rest);
        });
    return rests;
  }

  /** A hole has no range if no step was seen to get there. */
  boolean isOpen(Site site) {
    return ranges.keySet().containsAll(site.scope)
        && guards.stream().noneMatch(guard -> guard.site == site && guard.formula == Expr.FALSE);
  }

  private Expr chosen(Site site, Function<LearnedGuard, Expr> form, Expr rest) {
    if (!isOpen(site)) {
      return Expr.FALSE;
    }
    List<Expr> items =
        Exprs.map(
            site.holes.keySet(),
            hole -> Block.choice(hole, Objects.requireNonNull(ranges.get(hole))));
    guards.stream().filter(guard -> guard.site == site).map(form).forEach(items::add);
    items.add(rest);
    return Block.join(items, any -> false);
  }
}
