package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reached states of one module, or of the whole spec. A state is two numbers: that of its kept
 * values and that of its hidden ones. States are expanded in the order that they were found.
 */
final class Space {
  /** The module of the space that tracks everything. */
  static final int WHOLE = -1;

  final Machine machine;
  final int module;
  final Vectors locals;
  final CachedStep[] steps;
  final Edges edges;
  final BitSet tracked = new BitSet();
  final boolean[] fired;

  private final TupleTable states = new TupleTable(2);
  private final IntColumn parents = new IntColumn();
  private final IntColumn causes = new IntColumn();
  private final Chains expandedByKept = new Chains();
  private final AtomicReferenceArray<Counterexample> violations;
  private final AtomicReference<Counterexample> failure = new AtomicReference<>();
  private final List<Explorer> explorers = new ArrayList<>();
  private final List<Space> others = new ArrayList<>();
  private volatile int expanded;
  private int linkedEdges;

  Space(Machine machine, int module) {
    this.machine = machine;
    this.module = module;
    int[] hidden = module == WHOLE ? machine.hidden : machine.plan.hidden.get(module);
    locals = new Vectors(hidden, machine.permutations);
    steps =
        machine.steps.stream()
            .filter(step -> module == WHOLE || step.plan.module == module)
            .toArray(CachedStep[]::new);
    edges = new Edges(hidden, machine);
    IntStream.concat(IntStream.of(machine.plan.kept), IntStream.of(hidden)).forEach(tracked::set);
    fired = new boolean[machine.steps.size()];
    violations = new AtomicReferenceArray<>(machine.properties.size());
  }

  /** Readies it to send its edges to the other spaces. */
  void connect(List<Space> all, int workers) {
    all.stream().filter(space -> space != this).forEach(others::add);
    IntStream.range(0, workers).forEach(worker -> explorers.add(new Explorer(this, others)));
  }

  void addInitial(int[] state) {
    explorers.get(0).initial(state);
  }

  /** Applies the new edges to the expanded states, then expands at most so many more states. */
  void advance(Workers workers, int limit) {
    int offered = edges.size();
    workers.forEach(
        linkedEdges,
        offered,
        (worker, edge) -> {
          edges.link(edge);
          for (int state = expandedByKept.first(edges.from(edge));
              state != Chains.END;
              state = expandedByKept.next(state)) {
            explorers.get(worker).follow(state, edge);
          }
        });
    linkedEdges = offered;
    int end = (int) Math.min(states.size(), (long) expanded + limit);
    workers.forEach(
        expanded,
        end,
        (worker, state) -> {
          if (!others.isEmpty()) {
            expandedByKept.add(kept(state), state);
          }
          explorers.get(worker).expand(state);
        });
    expanded = end;
  }

  boolean isSettled() {
    return expanded == states.size() && linkedEdges == edges.size();
  }

  int size() {
    return states.size();
  }

  int queued() {
    return states.size() - expanded;
  }

  int kept(int state) {
    return states.get(state, 0);
  }

  int local(int state) {
    return states.get(state, 1);
  }

  int parent(int state) {
    return parents.get(state);
  }

  /** The step behind the state, be it this module's or another's. */
  int cause(int state) {
    return causes.get(state);
  }

  /** Puts the pair that stands for the state, under symmetry, into the array. */
  void canonical(int kept, int local, int[] pair) {
    pair[0] = kept;
    pair[1] = local;
    if (machine.permutations.count() > 1) {
      pair[0] = machine.kept.canonical(kept);
      pair[1] = Integer.MAX_VALUE;
      for (int permutation : machine.kept.permutationsToLeast(kept)) {
        pair[1] = Math.min(pair[1], locals.image(permutation, local));
      }
    }
  }

  boolean contains(int[] pair) {
    return states.find(pair) >= 0;
  }

  void add(int[] pair, int parent, int step) {
    int state = states.add(pair);
    if (state >= 0) {
      parents.set(state, parent);
      causes.set(state, step);
    }
  }

  @Nullable Counterexample violationOf(int property) {
    return violations.get(property);
  }

  void violate(int property, Counterexample path) {
    violations.compareAndSet(property, null, path);
  }

  /** An Assert or evaluation error, after which this space is not complete. */
  @Nullable Counterexample failure() {
    return failure.get();
  }

  void fail(Counterexample path) {
    failure.compareAndSet(null, path);
  }
}
