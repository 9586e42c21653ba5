package tla.ipa.core.internal.search.modules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.KeySet;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.Explorer;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * The space of one of several runs. A state is two tuples, of its kept values and of its hidden
 * ones, and is stored exactly. It takes the steps that the other runs publish as edges: kept values
 * before and after, and the writes to its hidden variables.
 */
public final class ModuleSpace extends Space {
  private static final int EDGE_SEGMENTS = 64;

  /** The step in a record is that of this space, or else names the space that published it. */
  private static final int STEP_BITS = 16;

  private static final int EDGES_PER_PIECE = 64;

  final int index;
  final int[] kept;
  final int[] hidden;
  final int[] described;
  final boolean[] publishes;
  final KeptLists lists;
  final Formula finished;

  /** The edges that it has published, and those that it has been given. */
  final KeySet sent;

  final KeySet received;

  /** By the number that starts a description, how to carry out a write to a hidden variable. */
  final Formula[] writes;

  final List<ModuleSpace> others = new ArrayList<>();

  /** Hears of each edge that it publishes. Only a search on one thread may have it. */
  @Nullable Consumer<Edge> listener;

  /** The edges that it has not yet taken from any state, four ints each. */
  private int[] pending = new int[1024];

  private int pendingLength;

  ModuleSpace(Shared shared, SearchPlan plan, int index) {
    super(shared, plan.runs().get(index), 2, 64, true);
    this.index = index;
    Obligation obligation = run.obligation;
    Set<String> own = Sets.difference(obligation.tracked(), plan.kept());
    kept = run.indicesOf(plan.kept());
    hidden = run.indicesOf(own);
    described = run.indicesOf(obligation.described());
    publishes = new boolean[obligation.steps().size()];
    obligation.published().forEach(step -> publishes[step] = true);
    lists = new KeptLists(shared.memory, shared.pages);
    finished = run.evaluator.formula(obligation.finished().orElse(Expr.FALSE));
    sent = new KeySet(shared.pages, EDGE_SEGMENTS);
    received = new KeySet(shared.pages, EDGE_SEGMENTS);
    writes = new Formula[plan.writes().size()];
    for (int i = 0; i < writes.length; i++) {
      SearchPlan.Write write = plan.writes().get(i);
      if (own.contains(write.variable())) {
        writes[i] = run.evaluator.operator(write.operator().symbols(), write.operator().last());
      }
    }
  }

  /** One for each run of the plan. They take each other's edges. */
  public static List<ModuleSpace> allOf(Shared shared, SearchPlan plan) {
    List<ModuleSpace> all = new ArrayList<>();
    for (int index = 0; index < plan.runs().size(); index++) {
      all.add(new ModuleSpace(shared, plan, index));
    }
    all.forEach(space -> space.others.addAll(Sets.difference(all, Set.of(space))));
    return all;
  }

  /** A deadlock of the spec is, in each run, a state in which that run's module has no step. */
  public static List<Map.Entry<Space, Counterexample>> possibleDeadlocks(
      List<ModuleSpace> modules, int most) {
    ModuleSpace largest =
        Collections.max(modules, Comparator.comparingLong(space -> space.counts().states()));
    return largest
        .lists
        .idleValues()
        .filter(kept -> modules.stream().allMatch(space -> space.lists.idleStateAt(kept) >= 0))
        .filter(kept -> modules.stream().anyMatch(space -> space.stuckStateAt(kept) >= 0))
        .limit(most)
        .mapToObj(kept -> wayToStuckState(kept, largest, modules))
        .collect(Collectors.toList());
  }

  private static Map.Entry<Space, Counterexample> wayToStuckState(
      int kept, ModuleSpace preferred, List<ModuleSpace> modules) {
    ModuleSpace stuck =
        Stream.concat(Stream.of(preferred), modules.stream())
            .filter(space -> space.stuckStateAt(kept) >= 0)
            .findFirst()
            .orElseThrow();
    return Map.entry(stuck, new Counterexample(stuck.stuckStateAt(kept), new int[0]));
  }

  /** The number of a state at these kept values that is idle and not finished, or -1. */
  int stuckStateAt(int keptValues) {
    return lists.stuckStateIn(lists.groupOf(keptValues));
  }

  public static long keyOf(int first, int second) {
    return HashIndex.mix((long) first << 32 | (second & 0xffffffffL));
  }

  /** How a record of another space names a step of this one. */
  int asEdge(int step) {
    return (index + 1) << STEP_BITS | step;
  }

  /** The index of the space that published the step of a record, or -1 for a step of its own. */
  static int publisherOf(int step) {
    return (step >> STEP_BITS) - 1;
  }

  @Override
  public Origin originOf(int step, SearchPlan plan) {
    int from = step >> STEP_BITS;
    return plan.runs()
        .get(from == 0 ? index : from - 1)
        .origins()
        .get(step & ((1 << STEP_BITS) - 1));
  }

  /** The writes are a tuple with a description for each hidden variable, or the empty tuple. */
  void receive(int from, int to, int written, int step) {
    long key = keyOf(from, shared.values.tuple(to, written));
    if (received.add(received.segmentOf(key), key)) {
      synchronized (this) {
        pending =
            pendingLength == pending.length ? Arrays.copyOf(pending, 2 * pendingLength) : pending;
        pending[pendingLength++] = from;
        pending[pendingLength++] = to;
        pending[pendingLength++] = written;
        pending[pendingLength++] = step;
      }
    }
  }

  /** First takes the new edges from the states that were expanded before they came. */
  @Override
  public void advance(long deadline) {
    int piece = 4 * EDGES_PER_PIECE;
    AtomicInteger next = new AtomicInteger();
    int depth = counts().depth();
    inParallel(
        (pendingLength + piece - 1) / piece,
        explorer -> {
          explorer.startBlocks(depth);
          for (int start = next.getAndAdd(piece);
              start < pendingLength;
              start = next.getAndAdd(piece)) {
            for (int at = start; at < Math.min(start + piece, pendingLength); at += 4) {
              ((ModuleExplorer) explorer)
                  .link(pending[at], pending[at + 1], pending[at + 2], pending[at + 3]);
            }
          }
        });
    pendingLength = 0;
    super.advance(deadline);
  }

  @Override
  public boolean isSettled() {
    return super.isSettled() && pendingLength == 0;
  }

  @Override
  protected boolean keepsLevelsApart() {
    return false;
  }

  @Override
  protected Explorer newExplorer() {
    return new ModuleExplorer(this);
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    super.save(out);
    lists.save(out);
    sent.save(out);
    received.save(out);
    out.writeInts(Arrays.copyOf(pending, pendingLength));
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    super.load(in);
    lists.load(in);
    sent.load(in);
    received.load(in);
    int[] edges = in.readInts();
    pendingLength = edges.length;
    pending = Arrays.copyOf(edges, edges.length + 1024);
  }
}
