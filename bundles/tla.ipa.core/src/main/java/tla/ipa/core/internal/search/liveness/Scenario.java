package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * One way for a behaviour to satisfy a formula: some demands on the steps that it repeats for ever,
 * and the rest of the formula.
 */
public final class Scenario {
  private static final int MOST = 10_000;

  /**
   * Either every repeated step is calm, or some repeated step is good. Fairness is such a demand.
   */
  static final class Demand {
    final Ltl calm;
    final Ltl good;

    Demand(Ltl calm, Ltl good) {
      this.calm = calm;
      this.good = good;
    }
  }

  final List<Demand> demands = new ArrayList<>();
  final List<Ltl> rest = new ArrayList<>();

  private Scenario(List<Ltl> conjuncts) {
    conjuncts.forEach(part -> demandOf(part).ifPresentOrElse(demands::add, () -> rest.add(part)));
  }

  /** A behaviour satisfies the formula exactly if it satisfies one of these. */
  public static List<Scenario> of(Ltl formula) {
    return Exprs.map(alternatives(formula), Scenario::new);
  }

  private static List<List<Ltl>> alternatives(Ltl formula) {
    List<List<Ltl>> all = new ArrayList<>();
    if (formula.kind() == Ltl.Kind.AND) {
      all.add(List.of());
      for (Ltl part : formula.parts()) {
        List<List<Ltl>> starts = List.copyOf(all);
        List<List<Ltl>> own = alternatives(part);
        if ((long) starts.size() * own.size() > MOST) {
          throw new UnsupportedSpecException(
              null, "a temporal formula with this many alternatives");
        }
        all.clear();
        starts.forEach(start -> own.forEach(end -> all.add(List.copyOf(Sets.union(start, end)))));
      }
    } else if (formula.kind() == Ltl.Kind.OR
        && (formula.parts().isEmpty() || (formula.isTemporal() && demandOf(formula).isEmpty()))) {
      formula.parts().forEach(part -> all.addAll(alternatives(part)));
    } else {
      all.add(List.of(formula));
    }
    return all;
  }

  /** For a disjunction of any {@code []<>p} and at most one {@code <>[]p}. */
  private static Optional<Demand> demandOf(Ltl formula) {
    List<Ltl> calm = new ArrayList<>();
    List<Ltl> good = new ArrayList<>();
    for (Ltl part : formula.kind() == Ltl.Kind.OR ? formula.parts() : List.of(formula)) {
      if (!part.isLimit()) {
        return Optional.empty();
      }
      (part.kind() == Ltl.Kind.ALWAYS ? good : calm).add(part.only().only());
    }
    return calm.size() > 1
        ? Optional.empty()
        : Optional.of(new Demand(Ltl.junction(false, calm), Ltl.junction(false, good)));
  }
}
