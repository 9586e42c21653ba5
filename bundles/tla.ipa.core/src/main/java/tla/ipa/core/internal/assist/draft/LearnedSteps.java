package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.InputException;
import tla.ipa.core.LearnedAbstraction;
import tla.ipa.core.Progress;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableExampleStep;
import tla.ipa.core.internal.api.ImmutableLearnedAbstraction;
import tla.ipa.core.internal.api.ImmutableStepGroup;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.modules.Edge;
import tla.ipa.core.internal.search.modules.EdgeSearch;

/** Learns the abstraction of one module in order to show it. */
public final class LearnedSteps {
  private static final long MOST_WORK = 5 * Work.SECOND;
  private static final int EXAMPLES = 12;

  private final SearchPlan plan;
  private final int own;
  private final EdgeSearch search;

  private LearnedSteps(SearchPlan plan, String module, long memoryBytes, BooleanSupplier stop) {
    this.plan = plan;
    own = Exprs.map(plan.runs(), Obligation::name).indexOf(module);
    search = new EdgeSearch(plan, Drafter.heapWithin(memoryBytes), stop, (from, to) -> true);
  }

  /** An abstraction that the module has is not read. Those of the other modules are used. */
  public static LearnedAbstraction of(
      Sources sources, String module, long memoryBytes, Progress progress, BooleanSupplier stop) {
    Tracking tracking = Drafter.projectAround(sources, module, stop).learningTheRest();
    Drafter.refuseHazards(tracking);
    progress.onActivity("Learning the steps of " + module);
    try {
      return new LearnedSteps(ModuleRun.together(tracking).build(), module, memoryBytes, stop)
          .learn(module, stop);
    } catch (HaltException | EvaluationException e) {
      throw new InputException(
          null, "The steps of " + module + " cannot be learned: " + e.getMessage());
    }
  }

  private LearnedAbstraction learn(String module, BooleanSupplier stop) {
    boolean moved = true;
    try {
      while (moved && search.work() < MOST_WORK && !stop.getAsBoolean()) {
        moved = search.advance(run -> true);
      }
    } catch (OutOfRoomException e) {
      // What has been learned so far is shown.
    }
    Map<List<Object>, List<Edge>> groups = new LinkedHashMap<>();
    search.edges(own).stream()
        .sorted(Comparator.comparingInt(edge -> edge.step))
        .forEach(
            edge ->
                groups
                    .computeIfAbsent(
                        List.of(actionOf(edge).name(), changedBy(edge), writtenBy(edge)),
                        any -> new ArrayList<>())
                    .add(edge));
    List<LearnedAbstraction.StepGroup> all = Exprs.map(groups.values(), this::groupOf);
    Obligation run = plan.runs().get(own);
    List<String> actions =
        Exprs.map(new TreeSet<>(run.published()), step -> run.origins().get(step).action().name());
    return ImmutableLearnedAbstraction.of(
        module,
        plan.kept(),
        !moved && !search.hasFailed(),
        all,
        List.copyOf(
            Sets.difference(actions, Exprs.map(all, LearnedAbstraction.StepGroup::action))));
  }

  private LearnedAbstraction.StepGroup groupOf(List<Edge> edges) {
    Edge first = edges.get(0);
    return ImmutableStepGroup.of(
        actionOf(first).name(),
        actionOf(first).position(),
        changedBy(first),
        writtenBy(first),
        edges.size(),
        Exprs.map(
            Evidence.someOf(edges, EXAMPLES),
            edge -> ImmutableExampleStep.of(valuesOf(edge.from), valuesOf(edge.to))));
  }

  private Leaf actionOf(Edge edge) {
    return plan.runs().get(own).origins().get(edge.step).action();
  }

  private List<String> changedBy(Edge edge) {
    Values values = search.values();
    return IntStream.range(0, plan.kept().size())
        .filter(i -> values.child(edge.from, i) != values.child(edge.to, i))
        .mapToObj(plan.kept()::get)
        .collect(Collectors.toList());
  }

  private List<String> writtenBy(Edge edge) {
    Values values = search.values();
    List<String> described = List.copyOf(plan.runs().get(own).described());
    return IntStream.range(0, values.size(edge.written))
        .filter(i -> values.size(values.child(edge.written, i)) > 0)
        .mapToObj(described::get)
        .collect(Collectors.toList());
  }

  private Map<String, TlaValue> valuesOf(int kept) {
    Map<String, TlaValue> state = new LinkedHashMap<>();
    for (String variable : plan.kept()) {
      state.put(
          variable, ValueTrees.treeOf(search.values(), search.values().child(kept, state.size())));
    }
    return state;
  }
}
