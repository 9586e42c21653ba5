package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.obligation.Projection;
import tla.ipa.core.internal.search.modules.Edge;
import tla.ipa.core.internal.search.modules.EdgeSearch;

/** Finds the steps of the draft that a false counterexample may be blamed on. */
final class Suspects {
  private static final int MOST_WAYS = 30;

  private final Trial trial;
  private final Draft draft;
  private final Evidence evidence;

  Suspects(Trial trial, Draft draft, Evidence evidence) {
    this.trial = trial;
    this.draft = draft;
    this.evidence = evidence;
  }

  /** The draft's steps in the behaviour, and in those that let other modules take theirs. */
  List<Refuter.Suspect> on(EdgeSearch.Way first) {
    Map<Edge, Refuter.Suspect> suspects = new LinkedHashMap<>();
    List<EdgeSearch.Way> ways = new ArrayList<>(List.of(first));
    Set<Edge> followed = new HashSet<>();
    for (int i = 0; i < Math.min(ways.size(), MOST_WAYS); i++) {
      for (List<Edge> edges : ways.get(i).edges()) {
        Edge edge = edges.get(0);
        if (edge.run == trial.drafted) {
          suspects.computeIfAbsent(edge, any -> suspectOf(edges));
        } else if (followed.add(edge)) {
          ways.add(trial.search.wayTo(edge));
        }
      }
    }
    List<Refuter.Suspect> all = new ArrayList<>(suspects.values());
    all.removeIf(suspect -> suspect.ways.isEmpty());
    return all;
  }

  /** The draft's steps that the behaviour takes again and again, from the same kept values. */
  List<Refuter.Suspect> repeatedOn(EdgeSearch.Way way) {
    List<List<Edge>> all = way.edges();
    return all.stream()
        .filter(edges -> edges.get(0).run == trial.drafted && Collections.frequency(all, edges) > 1)
        .distinct()
        .map(this::suspectOf)
        .collect(Collectors.toList());
  }

  private Refuter.Suspect suspectOf(List<Edge> edges) {
    return new Refuter.Suspect(
        edges.stream().filter(trial::isSeen).map(trial::stepsOf).collect(Collectors.toList()));
  }

  /** The choices with which a drafted action cannot be evaluated, for each of its sites. */
  List<Refuter.Suspect> failingAt(EdgeSearch.Way way) {
    int step = way.lastStep();
    if (step < 0 || step >= draft.module.sketches.size()) {
      return List.of();
    }
    List<Refuter.Suspect> suspects = new ArrayList<>();
    int[] state = trial.stateOf(way.lastKept());
    draft
        .afterSites(draft.module.sketches.get(step))
        .forEach(
            (site, rest) -> {
              Expr kept = Projection.onto(rest, draft.module.tracking.kept());
              Evidence.Probe probe = evidence.probe(site.scope, Expr.of(Op.ENABLED, kept));
              List<List<SeenStep>> failing =
                  choicesAt(site, state).stream()
                      .filter(it -> draft.guards.stream().noneMatch(guard -> guard.rulesOut(it)))
                      .filter(it -> probe.valueIn(it) == Ids.NONE)
                      .map(List::of)
                      .collect(Collectors.toList());
              if (!failing.isEmpty()) {
                suspects.add(new Refuter.Suspect(failing));
              }
            });
    return suspects;
  }

  private List<SeenStep> choicesAt(Site site, int[] state) {
    List<SeenStep> all =
        draft.isOpen(site) ? List.of(new SeenStep(site, state, new int[0])) : List.of();
    for (int known = 0; !all.isEmpty() && known < site.scope.size(); known++) {
      Expr range = Objects.requireNonNull(draft.ranges.get(site.scope.get(known)));
      Evidence.Probe probe = evidence.probe(site.scope.subList(0, known), range);
      List<SeenStep> longer = new ArrayList<>();
      for (SeenStep step : all) {
        for (int element : evidence.elementsOf(probe.valueIn(step))) {
          int[] arguments = Arrays.copyOf(step.arguments, known + 1);
          arguments[known] = element;
          longer.add(new SeenStep(site, state, arguments));
        }
      }
      all = longer;
    }
    return all;
  }
}
