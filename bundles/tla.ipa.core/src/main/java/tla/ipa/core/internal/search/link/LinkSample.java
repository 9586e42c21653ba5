package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.link.part.Layouts;
import tla.ipa.core.internal.search.link.part.PartwiseSpec;
import tla.ipa.core.internal.search.step.Walker;

/** What random walks through a spec show of its nodes and its network. */
public final class LinkSample {
  private static final int STATES = 600;
  private static final int LONGEST_WALK = 100;

  /** Finding the network reads states as text, which is slow. */
  private static final int STATES_FOR_NETWORK = 60;

  /** The table of values that the walks have filled. */
  final Values values;

  final Layouts layouts;
  private final Obligation run;

  private LinkSample(Obligation run, Values values, List<int[]> states) {
    this.run = run;
    this.values = values;
    Map<Integer, TlaValue> trees = new HashMap<>();
    List<Map<String, TlaValue>> shown = new ArrayList<>();
    for (int[] state : states.subList(0, Math.min(states.size(), STATES_FOR_NETWORK))) {
      Map<String, TlaValue> named = new LinkedHashMap<>();
      for (String variable : run.variables()) {
        named.put(
            variable,
            trees.computeIfAbsent(state[named.size()], id -> ValueTrees.treeOf(values, id)));
      }
      shown.add(named);
    }
    layouts = new Layouts(values, run.variables(), states, Network.of(shown, Map.of()));
  }

  /** Empty if links cannot take the spec as written, or the walks cannot be taken. */
  public static Optional<LinkSample> of(Obligation run, Surroundings surroundings) {
    if (!PartwiseSpec.fits(run)) {
      return Optional.empty();
    }
    try {
      Walker walker = new Walker(ImmutableObligation.copyOf(run).withProperties(), surroundings);
      List<List<int[]>> walks = new ArrayList<>();
      for (int count = 0;
          count < STATES;
          count += Math.max(1, walks.get(walks.size() - 1).size())) {
        walks.add(walkOf(walker));
      }
      // The longest show the most kinds of message.
      walks.sort(Comparator.comparingInt(walk -> -walk.size()));
      List<int[]> states = walks.stream().flatMap(List::stream).collect(Collectors.toList());
      return Optional.of(states)
          .filter(all -> !all.isEmpty())
          .map(all -> new LinkSample(run, walker.values, all));
    } catch (UnsupportedSpecException
        | EvaluationException
        | OutOfRoomException
        | HaltException
        | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private static List<int[]> walkOf(Walker walker) {
    List<int[]> walk = new ArrayList<>();
    for (int[] state = walker.anyStart();
        state != null && walk.size() < LONGEST_WALK;
        state = walker.successorOf(state)) {
      walk.add(state);
    }
    return walk;
  }

  /** The nodes of each link. */
  public List<List<String>> links() {
    return layouts.links();
  }

  /** All that links could hold: the network, and what one node knows of another. */
  public Set<String> parts() {
    return Sets.union(layouts.channels(), layouts.pairParts());
  }

  /**
   * What a check puts in links unless it is told. A variable that a property reads stays kept, as a
   * property relates all links. There is nothing unless the network has several links.
   */
  public Set<String> suggested() {
    Set<String> read = new HashSet<>();
    run.properties().forEach(property -> read.addAll(variablesRelatedBy(property)));
    return layouts.channels().isEmpty() || links().size() < 2
        ? Set.of()
        : Sets.union(layouts.channels(), Sets.difference(layouts.pairParts(), read));
  }

  /** A type says nothing of how two links go together. */
  private static Set<String> variablesRelatedBy(Condition property) {
    Set<String> related = new HashSet<>();
    Exprs.search(
        List.of(property.formula()),
        e -> {
          related.addAll(e.is(Op.VARIABLE) ? Set.of(e.text()) : Set.of());
          boolean isType =
              (e.isBuiltin("\\in") || e.isBuiltin("\\subseteq"))
                  && e.arg(0).facts().variables().size() == 1
                  && e.last().facts().variables().isEmpty();
          return !isType;
        });
    return related;
  }
}
