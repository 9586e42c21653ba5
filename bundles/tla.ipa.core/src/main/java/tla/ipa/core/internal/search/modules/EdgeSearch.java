package tla.ipa.core.internal.search.modules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.symmetry.Representatives;

/**
 * The runs of several modules on one thread, for a caller that wants their edges and not a verdict.
 * The caller says which run advances, so the same calls give the same answers.
 */
public final class EdgeSearch {
  /** A behaviour of one run. */
  public final class Way {
    private final ModuleSpace space;
    private final Counterexample end;

    private Way(ModuleSpace space, Counterexample end) {
      this.space = space;
      this.end = end;
    }

    /** The kept values in its last state. */
    public int lastKept() {
      List<int[]> records = space.store.pathTo(end);
      return records.get(records.size() - 1)[0];
    }

    /** The run's own step that it fails in, if any. */
    public int lastStep() {
      int step = space.lastStepOf(end);
      return step < 0 || ModuleSpace.publisherOf(step) >= 0 ? Counterexample.NONE : step;
    }

    /** For each step that another run published, the edges that it may have been. */
    public List<List<Edge>> edges() {
      List<int[]> records = space.store.pathTo(end);
      Representatives images = space.symmetry.newRepresentatives(10);
      List<List<Edge>> all = new ArrayList<>();
      for (int i = 1; i < records.size(); i++) {
        int target = records.get(i)[0];
        List<Edge> edges = edgesOf(space.store.stepIn(records.get(i)), records.get(i - 1)[0]);
        edges.removeIf(edge -> (images == null ? edge.to : images.of(edge.to)) != target);
        all.add(edges);
      }
      if (end.record.length == 0 && !records.isEmpty()) {
        all.add(edgesOf(end.step, lastKept()));
      }
      all.removeIf(List::isEmpty);
      return all;
    }
  }

  private final Shared shared;
  private final List<ModuleSpace> spaces = new ArrayList<>();
  private final List<List<Edge>> edges = new ArrayList<>();

  /**
   * It stays on the heap, within so many bytes.
   *
   * @param reaches says by their indices whether the edges of one run go to another
   */
  public EdgeSearch(
      SearchPlan plan,
      long heapBytes,
      BooleanSupplier halt,
      BiPredicate<Integer, Integer> reaches) {
    shared =
        new Shared(plan, ImmutableLimits.builder().workers(1).heapBytes(heapBytes).build(), halt);
    for (int run = 0; run < plan.runs().size(); run++) {
      spaces.add(new ModuleSpace(shared, plan, run));
      edges.add(new ArrayList<>());
      spaces.get(run).listener = edges.get(run)::add;
    }
    for (ModuleSpace from : spaces) {
      spaces.stream()
          .filter(to -> to != from && reaches.test(from.index, to.index))
          .forEach(from.others::add);
    }
    spaces.forEach(ModuleSpace::addInitialStates);
  }

  public Values values() {
    return shared.values;
  }

  /**
   * Expands a few more states of these runs. Returns false if each has none left, or has failed.
   */
  public boolean advance(IntPredicate runs) {
    boolean moved = false;
    for (ModuleSpace space : spaces) {
      if (runs.test(space.index) && !space.isSettled() && space.failure() == null) {
        space.advance(work());
        moved = true;
      }
    }
    return moved;
  }

  /** Whether a step or a test of some run could not be evaluated. */
  public boolean hasFailed() {
    return spaces.stream().anyMatch(space -> space.failure() != null);
  }

  /** In the units of {@link Work}. */
  public long work() {
    return shared.work.done();
  }

  /** About the length of the longest behaviour so far. */
  public int depth() {
    return spaces.stream().mapToInt(space -> space.counts().depth()).max().orElse(0);
  }

  public long states(int run) {
    return spaces.get(run).store.log.size();
  }

  /** In the order of their discovery. The list grows. */
  public List<Edge> edges(int run) {
    return Collections.unmodifiableList(edges.get(run));
  }

  public Optional<Way> violation(int run, int property) {
    ModuleSpace space = spaces.get(run);
    return Optional.ofNullable(space.violationOf(property)).map(end -> new Way(space, end));
  }

  /** The way to a step or a test that cannot be evaluated. */
  public Optional<Way> failure(int run) {
    ModuleSpace space = spaces.get(run);
    return Optional.ofNullable(space.failure()).map(end -> new Way(space, end));
  }

  /** States are numbered from 0, in the order of their discovery. */
  public Way wayTo(int run, long state) {
    return new Way(spaces.get(run), new Counterexample(state, new int[0]));
  }

  /** How its own run came to take the edge. */
  public Way wayTo(Edge edge) {
    return wayTo(edge.run, edge.source);
  }

  private List<Edge> edgesOf(int step, int from) {
    int run = step < 0 ? -1 : ModuleSpace.publisherOf(step);
    return (run < 0 ? Stream.<Edge>empty() : edges.get(run).stream())
        .filter(edge -> edge.from == from && spaces.get(run).asEdge(edge.step) == step)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
