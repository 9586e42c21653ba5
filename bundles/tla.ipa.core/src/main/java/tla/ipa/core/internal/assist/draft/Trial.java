package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.DraftRuns;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.modules.Edge;
import tla.ipa.core.internal.search.modules.EdgeSearch;

/** One search of all modules: either under the module's own steps, or under its draft. */
final class Trial {
  private static final int EDGES_PER_STATE = 10;

  final EdgeSearch search;
  final List<Obligation> runs;

  /** The indices of the module's own run, and of the one that takes the draft's steps. */
  final int own;

  final int drafted;

  private final DraftedModule module;
  private final Evidence evidence;
  private final Map<Integer, Integer> copies = new HashMap<>();
  private final Map<Integer, int[]> states = new HashMap<>();

  /**
   * With no drafted actions, the others take the module's learned steps.
   *
   * @param change is applied to every action
   */
  Trial(
      DraftedModule module,
      List<Leaf> actions,
      UnaryOperator<Expr> change,
      Evidence evidence,
      long heapBytes,
      BooleanSupplier stop) {
    this.module = module;
    this.evidence = evidence;
    SearchPlan plan =
        DraftRuns.of(
            module.tracking,
            module.name,
            module.reporting(),
            actions,
            Exprs.map(module.sites, site -> site.report));
    runs =
        Exprs.map(
            plan.runs(),
            run -> ImmutableObligation.copyOf(run).withSteps(Exprs.map(run.steps(), change)));
    int first = Exprs.map(runs, Obligation::name).indexOf(module.name);
    int last = runs.size() - 1;
    own = first;
    drafted = last;
    int silent = actions.isEmpty() ? last : first;
    search =
        new EdgeSearch(
            ImmutableSearchPlan.copyOf(plan).withRuns(runs),
            heapBytes,
            stop,
            (from, to) -> from != silent && !(from == last && to == first));
  }

  /** The states of the other modules, and what the draft's edges cost in terms of states. */
  long size() {
    return IntStream.range(0, drafted).filter(run -> run != own).mapToLong(search::states).sum()
        + search.edges(drafted).size() / EDGES_PER_STATE;
  }

  /** The edges of a run that others can observe. */
  List<Edge> edges(int run) {
    return search.edges(run).stream().filter(this::isSeen).collect(Collectors.toList());
  }

  boolean isSeen(Edge edge) {
    int writes = search.values().size(edge.written) - module.sites.size();
    return edge.to != edge.from || IntStream.range(0, writes).anyMatch(i -> isSet(edge, i));
  }

  /** The edge, of the module's own run or of the draft's, at each site that it passes. */
  List<SeenStep> stepsOf(Edge edge) {
    List<SeenStep> steps = new ArrayList<>();
    int first = search.values().size(edge.written) - module.sites.size();
    for (int i = 0; first >= 0 && i < module.sites.size(); i++) {
      if (isSet(edge, first + i)) {
        int[] report = search.values().children(search.values().child(edge.written, first + i));
        steps.add(
            new SeenStep(
                module.sites.get(i),
                stateOf(edge.from),
                IntStream.of(report).skip(1).map(this::copyOf).toArray()));
      }
    }
    return steps;
  }

  /** Takes a tuple of the kept values in the search, and gives a state of the evidence. */
  int[] stateOf(int kept) {
    return states.computeIfAbsent(
        kept, any -> evidence.stateOf(i -> copyOf(search.values().child(kept, i))));
  }

  private boolean isSet(Edge edge, int described) {
    return search.values().size(search.values().child(edge.written, described)) > 0;
  }

  private int copyOf(int value) {
    return copies.computeIfAbsent(
        value, any -> ValueTrees.copied(new int[] {value}, search.values(), evidence.values)[0]);
  }
}
