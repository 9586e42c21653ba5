package tla.ipa.core.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.spec.Condition;

/** One thread's work on one space. Its arrays are reused from state to state. */
final class Explorer {
  private final Space space;
  private final Machine machine;
  private final Space[] others;
  private final BitSet keptVariables = new BitSet();
  private final CachedTest[] initialProperties;
  private final CachedTest[] invariants;
  private final CachedTest[] stepProperties;
  private final CachedTest[] stateConstraints;
  private final CachedTest[] stepConstraints;
  private final int[] before;
  private final int[] after;
  private final int[] foreign;
  private final int[] scratch;
  private final int[] pair = new int[2];

  Explorer(Space space, List<Space> others) {
    this.space = space;
    this.machine = space.machine;
    this.others = others.toArray(new Space[0]);
    IntStream.of(machine.plan.kept).forEach(keptVariables::set);
    initialProperties = tests(machine.properties, Condition.Kind.INITIAL);
    invariants = tests(machine.properties, Condition.Kind.STATE);
    stepProperties = tests(machine.properties, Condition.Kind.STEP);
    stateConstraints = tests(machine.constraints, Condition.Kind.STATE);
    stepConstraints = tests(machine.constraints, Condition.Kind.STEP);
    // Longer than they need be, so that no two threads write to one cache line.
    before = new int[machine.values.variableCount() + 32];
    after = new int[before.length];
    foreign = new int[before.length];
    scratch = new int[2 * before.length];
  }

  private CachedTest[] tests(List<CachedTest> all, Condition.Kind kind) {
    return Machine.ofKind(all, kind, space.tracked).toArray(new CachedTest[0]);
  }

  void initial(int[] state) {
    System.arraycopy(state, 0, after, 0, state.length);
    int kept = machine.kept.intern(after, scratch);
    int local = space.locals.intern(after, scratch);
    int none = Counterexample.NONE;
    try {
      check(initialProperties, none, none, kept, local);
      check(invariants, none, none, kept, local);
      if (allHold(stateConstraints)) {
        space.canonical(kept, local, pair);
        space.add(pair, none, none);
      }
    } catch (RuntimeException | StackOverflowError e) {
      space.fail(new Counterexample(space, none, none, kept, local));
    }
  }

  /** Takes the module's own steps from the state, and the edges that are linked so far. */
  void expand(int state) {
    int kept = space.kept(state);
    int local = space.local(state);
    machine.kept.load(kept, before);
    space.locals.load(local, before);
    for (CachedStep step : space.steps) {
      try {
        int[] successors = step.successors(before, scratch);
        for (int at = 0; at < successors.length; at += step.stride) {
          take(state, kept, local, step, successors, at);
        }
      } catch (RuntimeException | StackOverflowError e) {
        space.fail(
            new Counterexample(space, state, step.index, Counterexample.NONE, Counterexample.NONE));
      }
    }
    if (others.length > 0) {
      Chains linked = space.edges.linked();
      for (int edge = linked.first(kept); edge != Chains.END; edge = linked.next(edge)) {
        follow(state, edge);
      }
    }
  }

  private void take(int state, int kept, int local, CachedStep step, int[] successors, int at) {
    if (!space.fired[step.index]) {
      space.fired[step.index] = true;
    }
    System.arraycopy(before, 0, after, 0, machine.values.variableCount());
    boolean keptChanged = false;
    boolean localChanged = false;
    boolean writesForeign = false;
    int[] writes = step.plan.writes;
    for (int i = 0; i < writes.length; i++) {
      int variable = writes[i];
      int value = successors[at + i];
      if (value == Values.NONE) {
        continue;
      }
      if (!space.tracked.get(variable)) {
        if (!writesForeign) {
          Arrays.fill(foreign, Values.NONE);
        }
        writesForeign = true;
        foreign[variable] = value;
        continue;
      }
      after[variable] =
          step.plan.described[i]
              ? machine.apply(variable, value, before[variable], scratch)
              : value;
      if (after[variable] != before[variable]) {
        keptChanged |= keptVariables.get(variable);
        localChanged |= !keptVariables.get(variable);
      }
    }
    int nextKept = keptChanged ? machine.kept.intern(after, scratch) : kept;
    if (keptChanged || writesForeign) {
      announce(kept, nextKept, writesForeign, step.index);
    }
    // A step that changes nothing satisfies [P]_v, and leads to no new state.
    if (keptChanged || localChanged) {
      reach(
          state,
          step.index,
          nextKept,
          localChanged ? space.locals.intern(after, scratch) : local,
          true);
    }
  }

  /** Under symmetry a state stands for all its images, so an edge brings its images along. */
  private void announce(int from, int to, boolean writesForeign, int step) {
    for (Space other : others) {
      Edges edges = other.edges;
      int written = writesForeign ? edges.writes.intern(foreign, scratch) : Edges.NO_WRITES;
      if (machine.permutations.count() == 1) {
        edges.offer(from, to, written, step, scratch);
        continue;
      }
      for (int permutation : machine.kept.permutationsToLeast(from)) {
        edges.offer(
            from,
            machine.kept.image(permutation, to),
            edges.writes.image(permutation, written),
            step,
            scratch);
      }
    }
  }

  /** Takes another module's edge from the state. */
  void follow(int state, int edge) {
    Edges edges = space.edges;
    int local = space.local(state);
    try {
      if (edges.written(edge) != Edges.NO_WRITES) {
        local = written(local, edges.written(edge));
      }
    } catch (RuntimeException | StackOverflowError e) {
      space.fail(
          new Counterexample(
              space, state, edges.step(edge), Counterexample.NONE, Counterexample.NONE));
      return;
    }
    reach(state, edges.step(edge), edges.to(edge), local, false);
  }

  private int written(int local, int writes) {
    int[] hidden = space.locals.variables;
    space.locals.load(local, after);
    boolean changed = false;
    for (int i = 0; i < hidden.length; i++) {
      int write = space.edges.writes.get(writes, i);
      if (write != Values.NONE) {
        int value = machine.apply(hidden[i], write, after[hidden[i]], scratch);
        changed |= value != after[hidden[i]];
        after[hidden[i]] = value;
      }
    }
    return changed ? space.locals.intern(after, scratch) : local;
  }

  /** As in TLC, properties are checked on a successor even if it is outside the constraints. */
  private void reach(int state, int step, int kept, int local, boolean loaded) {
    space.canonical(kept, local, pair);
    boolean known = space.contains(pair);
    if (known && stepProperties.length == 0) {
      return;
    }
    if (!loaded) {
      machine.kept.load(space.kept(state), before);
      space.locals.load(space.local(state), before);
      machine.kept.load(kept, after);
      space.locals.load(local, after);
    }
    try {
      if (!known) {
        if (allHold(stateConstraints) && allHold(stepConstraints)) {
          space.add(pair, state, step);
        }
        check(invariants, state, step, kept, local);
      }
      check(stepProperties, state, step, kept, local);
    } catch (RuntimeException | StackOverflowError e) {
      space.fail(new Counterexample(space, state, step, kept, local));
    }
  }

  private void check(CachedTest[] properties, int state, int step, int kept, int local) {
    for (CachedTest property : properties) {
      if (space.violationOf(property.index) == null && !property.holds(before, after, scratch)) {
        space.violate(property.index, new Counterexample(space, state, step, kept, local));
        // Later conjuncts may rely on this one to be defined. If it holds in another space, this
        // state is not the spec's, so they need no check here.
        return;
      }
    }
  }

  private boolean allHold(CachedTest[] constraints) {
    for (CachedTest constraint : constraints) {
      if (!constraint.holds(before, after, scratch)) {
        return false;
      }
    }
    return true;
  }
}
