package tla.ipa.core.internal.search.modules;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.search.space.Explorer;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.symmetry.Representatives;

/** One thread's work on a {@link ModuleSpace}. */
final class ModuleExplorer extends Explorer {
  // The first parts of the keys in the cache.
  private static final int WRITTEN = 1;
  private static final int WRITES = 2;

  private final ModuleSpace space;
  private final @Nullable Representatives representatives;
  private final LossyCache recent;
  private final int noWrite;
  private final boolean[] isKept;
  private final boolean[] isHidden;
  private final long keptBits;
  private final long hiddenBits;

  /** For each other space and each of its hidden variables, the index of that here, or -1. */
  private final int[][] targets;

  private final int[] scratch;
  private final int[] unpacked;
  private final int[][] sourceStates;
  private final int[] items = KeptLists.newBuffer();

  // The two parts of the state in before, and of that in after.
  private int kept;
  private int local;
  private int nextKept;
  private int nextLocal;

  /** The number of the state that is being expanded. */
  private long source;

  ModuleExplorer(ModuleSpace space) {
    super(space);
    this.space = space;
    representatives = space.symmetry.newRepresentatives(20);
    recent = new LossyCache(space.shared.recentBits(16));
    noWrite = values.tuple();
    isKept = flags(space.kept);
    isHidden = flags(space.hidden);
    keptBits = bitsOf(space.kept);
    hiddenBits = bitsOf(space.hidden);
    targets = space.others.stream().map(this::targetsIn).toArray(int[][]::new);
    scratch = new int[before.length];
    unpacked = new int[before.length];
    sourceStates = new int[Batch.LANES][run.size];
  }

  private boolean[] flags(int[] variables) {
    boolean[] flags = new boolean[run.size];
    IntStream.of(variables).forEach(variable -> flags[variable] = true);
    return flags;
  }

  private static long bitsOf(int[] variables) {
    return IntStream.of(variables).mapToLong(CompiledTest::bitOf).reduce(0, (a, b) -> a | b);
  }

  private int[] targetsIn(ModuleSpace other) {
    List<String> described = List.copyOf(run.obligation.described());
    return IntStream.of(other.hidden)
        .map(variable -> described.indexOf(other.run.obligation.variables().get(variable)))
        .toArray();
  }

  @Override
  protected int[] variablesOf(int[] record, int lane) {
    unpack(record[0], record[1], sourceStates[lane]);
    return sourceStates[lane];
  }

  @Override
  protected boolean enter(int[] record, long number) {
    kept = record[0];
    local = record[1];
    source = number;
    return true;
  }

  private void unpack(int keptPart, int hiddenPart, int[] into) {
    scatter(keptPart, space.kept, into);
    scatter(hiddenPart, space.hidden, into);
    for (int variable : space.described) {
      into[variable] = noWrite;
    }
  }

  private void scatter(int tuple, int[] variables, int[] into) {
    values.copyChildren(tuple, scratch, variables.length);
    for (int i = 0; i < variables.length; i++) {
      into[variables[i]] = scratch[i];
    }
  }

  private int gather(int[] variables) {
    for (int i = 0; i < variables.length; i++) {
      scratch[i] = after[variables[i]];
    }
    return values.tuple(scratch, variables.length);
  }

  @Override
  protected void setNext(int[] from, int offset) {
    unpack(from[offset], from[offset + 1], unpacked);
    evaluation.setNext(unpacked, 0);
  }

  @Override
  protected void taken(int step) {
    boolean keptChanged = false;
    boolean hiddenChanged = false;
    boolean writesForeign = false;
    for (int i = 0; i < changeCount; i++) {
      keptChanged |= isKept[changes[i]];
      hiddenChanged |= isHidden[changes[i]];
      writesForeign |= !isKept[changes[i]] && !isHidden[changes[i]];
    }
    nextKept = keptChanged ? gather(space.kept) : kept;
    nextLocal = hiddenChanged ? gather(space.hidden) : local;
    if ((keptChanged || writesForeign) && space.publishes[step]) {
      publish(writesForeign ? gather(space.described) : noWrite, step);
    }
  }

  private void publish(int written, int step) {
    int edge = written == noWrite ? nextKept : pairOf(nextKept, written);
    // Without writes the key is of the target alone, which is a tuple as a pair is.
    long key = ModuleSpace.keyOf(written == noWrite ? kept : kept | 1, edge);
    if (!space.sent.add(space.sent.segmentOf(key), key)) {
      return;
    }
    if (space.listener != null) {
      space.listener.accept(new Edge(space.index, step, kept, nextKept, written, source));
    }
    if (representatives == null) {
      send(nextKept, written, step);
      return;
    }
    // A state stands for all its images, so the edge counts in each image that has this source.
    representatives.start();
    representatives.next(kept);
    for (int permutation : representatives.remaining()) {
      send(
          representatives.image(permutation, nextKept),
          representatives.image(permutation, written),
          step);
    }
  }

  private int pairOf(int target, int written) {
    int known = recent.get(WRITES, target, written);
    return known != Ids.NONE
        ? known
        : recent.put(WRITES, target, written, values.tuple(target, written));
  }

  private void send(int to, int written, int step) {
    for (int other = 0; other < targets.length; other++) {
      int[] writes = new int[targets[other].length];
      boolean any = false;
      for (int i = 0; i < writes.length; i++) {
        int place = targets[other][i];
        writes[i] = place < 0 || written == noWrite ? noWrite : values.child(written, place);
        any |= writes[i] != noWrite;
      }
      if (any || to != kept) {
        int seen = any ? values.tuple(writes) : noWrite;
        space.others.get(other).receive(kept, to, seen, space.asEdge(step));
      }
    }
  }

  @Override
  protected void fillRecord() {
    if (changeCount < 0) {
      nextKept = gather(space.kept);
      nextLocal = gather(space.hidden);
    }
    int offset = nextRecord();
    records[offset] = nextKept;
    records[offset + 1] = nextLocal;
    if (representatives != null) {
      representatives.start();
      records[offset] = representatives.next(nextKept);
      records[offset + 1] = representatives.next(nextLocal);
    }
  }

  @Override
  protected void offer(int step, long parent, long changedVariables, boolean inside) {
    fillRecord();
    long key = ModuleSpace.keyOf(records[nextRecord()], records[nextRecord() + 1]);
    enqueue(inside ? space.store.seen.segmentOf(key) : -1, key, step, parent, changedVariables);
  }

  @Override
  protected void expanded(long number, boolean idle) {
    if (number > Integer.MAX_VALUE) {
      throw new OutOfRoomException("A module has more states than its run can number.");
    }
    KeptLists lists = space.lists;
    int group = lists.groupOf(kept);
    lists.add(group, KeptLists.STATES, local, (int) number, 0);
    if (idle) {
      lists.noteIdle(group, kept, (int) number);
      if (lists.stuckStateIn(group) < 0 && !isFinished()) {
        lists.noteStuck(group, (int) number);
      }
    }
    for (int chunk = lists.lastChunk(group, KeptLists.EDGES);
        chunk != 0;
        chunk = lists.chunkBefore(chunk)) {
      for (int at = 0, length = lists.read(chunk, items); at < length; at += 3) {
        follow(number, items[at], items[at + 1], items[at + 2]);
      }
    }
  }

  private boolean isFinished() {
    evaluation.setCurrent(before);
    try {
      return space.finished.holds(evaluation);
    } catch (EvaluationException e) {
      // The step with this guard has failed too, and is reported.
      return false;
    }
  }

  /** Takes a new edge from the states at its source, and lists it for those to come. */
  void link(int from, int to, int written, int step) {
    KeptLists lists = space.lists;
    int group = lists.groupOf(from);
    lists.add(group, KeptLists.EDGES, to, written, step);
    kept = from;
    for (int chunk = lists.lastChunk(group, KeptLists.STATES);
        chunk != 0;
        chunk = lists.chunkBefore(chunk)) {
      for (int at = 0, length = lists.read(chunk, items); at < length; at += 2) {
        local = items[at];
        follow(items[at + 1], to, written, step);
      }
    }
  }

  private void follow(long parent, int to, int written, int step) {
    nextKept = to;
    nextLocal = written == noWrite ? local : recent.get(WRITTEN, written, local);
    if (nextLocal == Ids.NONE && !write(written, parent, step)) {
      return;
    }
    changeCount = 0;
    long changed =
        CompiledTest.always() | (to == kept ? 0 : keptBits) | (nextLocal == local ? 0 : hiddenBits);
    if (run.testsSteps()) {
      unpack(kept, local, before);
      unpack(to, nextLocal, after);
      evaluation.setCurrent(before);
      testAndOffer(step, parent, changed);
    } else {
      offer(step, parent, changed, true);
    }
  }

  private boolean write(int written, long parent, int step) {
    int[] hidden = values.children(local);
    try {
      for (int i = 0; i < hidden.length; i++) {
        int description = values.child(written, i);
        if (description != noWrite) {
          Formula write = space.writes[values.intOf(values.child(description, 0))];
          hidden[i] = write.value(evaluation, description, hidden[i]);
        }
      }
    } catch (EvaluationException e) {
      space.fail(new Counterexample(parent, new int[0], step));
      return false;
    }
    nextLocal = recent.put(WRITTEN, written, local, values.tuple(hidden));
    return true;
  }
}
