package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.Workers;

/**
 * One search by links, under one layout. Each kept state has a set of values for each link, and
 * stands for all ways to combine them. The sets grow until no step adds to any. They then cover
 * every reachable state, so a property that holds on them holds of the spec.
 *
 * <p>It throws what the evaluation throws, and an {@link OutOfRoomException} at its limit.
 */
final class LinkSearch {
  /** How far it has come. */
  enum Stage {
    GROWING,
    /** No property is false and no evaluation fails. */
    SAFE,
    FREE_OF_DEADLOCK,
    ALARMED
  }

  private static final int FIRST_CAPACITY = 1 << 16;

  /** Up to here the diagrams grow whenever they are full, since moving them empties the caches. */
  private static final int CHEAP_CAPACITY = 1 << 24;

  private static final int MOST_CAPACITY = 1 << 28;

  /** With its share of the lists, and of the second diagrams and the copies during a move. */
  private static final long BYTES_FOR_A_NODE = 3L * Diagrams.NODE_BYTES;

  /** With fewer states to expand, other threads would mostly wait for the lock of the evaluator. */
  private static final int STATES_FOR_A_THREAD = 100;

  final LinkProblem problem;

  private final Workers workers;
  private final Work work;
  private final long mostBytes;
  private final List<LinkExplorer> explorers = new ArrayList<>();
  private final AtomicInteger testedForDeadlock = new AtomicInteger();
  private final Queue<KeptState> toTestAgain = new ConcurrentLinkedQueue<>();
  private Diagrams diagrams = new Diagrams(FIRST_CAPACITY);
  private volatile boolean full;

  // As of the last move of the diagrams.
  private int live;
  private long progressAtMove = -1;

  LinkSearch(LinkProblem problem, Workers workers, Work work, long mostBytes) {
    this.problem = problem;
    this.workers = workers;
    this.work = work;
    this.mostBytes = mostBytes;
    explorers.add(new LinkExplorer(problem, diagrams, cacheBits()));
  }

  void addInitial(int[] state) {
    LinkStep step = problem.stepTo(state);
    alone(
        explorer -> {
          explorer.addInitial(step);
          work.add(explorer.takeWork());
          return true;
        });
    requireRoom();
  }

  /** Does the work on this thread, again if it lacks room. No other thread may be at work. */
  boolean alone(Predicate<LinkExplorer> task) {
    while (true) {
      try {
        return task.test(explorers.get(0));
      } catch (Diagrams.FullException e) {
        moveDiagrams();
      }
    }
  }

  long bytes() {
    return problem.states.bytes() + problem.bytesOfCases() + BYTES_FOR_A_NODE * diagrams.capacity();
  }

  Counts counts() {
    return ImmutableCounts.copyOf(problem.states.counts())
        .withGenerated(explorers.stream().mapToLong(explorer -> explorer.steps).sum());
  }

  /** Does one round of growing the sets, and then of seeking deadlock if that is asked for. */
  Stage advance(long deadline, boolean seeksDeadlock) {
    long queued = problem.states.counts().queued();
    if (queued > 0) {
      round(queued, deadline, explorer -> expandOne(explorer, deadline));
    } else if (seeksDeadlock && problem.alarm == null) {
      round(problem.states.all().size(), deadline, this::testOne);
    }
    if (problem.alarm != null) {
      return Stage.ALARMED;
    } else if (problem.states.counts().queued() > 0) {
      requireRoom();
      return Stage.GROWING;
    }
    return testedForDeadlock.get() >= problem.states.all().size() && toTestAgain.isEmpty()
        ? Stage.FREE_OF_DEADLOCK
        : Stage.SAFE;
  }

  /** Each thread takes turns until there is none left for it. */
  private void round(long available, long deadline, Predicate<LinkExplorer> turn) {
    int threads = (int) Math.max(1, Math.min(workers.free(), available / STATES_FOR_A_THREAD));
    while (explorers.size() < threads) {
      explorers.add(new LinkExplorer(problem, diagrams, cacheBits()));
    }
    IntConsumer share =
        worker -> {
          LinkExplorer explorer = worker < threads ? explorers.get(worker) : null;
          while (explorer != null && turn.test(explorer)) {
            work.add(explorer.takeWork());
            if (work.isPast(deadline) || full || problem.alarm != null || workers.hasFailed()) {
              return;
            }
          }
        };
    if (threads == 1) {
      share.accept(0);
    } else {
      workers.all(share);
    }
    if (full || diagrams.lists.bytes() > (long) diagrams.capacity() * Diagrams.NODE_BYTES) {
      moveDiagrams();
    }
  }

  private boolean expandOne(LinkExplorer explorer, long deadline) {
    KeptState state = problem.states.take();
    if (state == null) {
      return false;
    }
    try {
      explorer.expand(
          state,
          () -> {
            work.add(explorer.takeWork());
            return work.isPast(deadline);
          });
    } catch (Diagrams.FullException e) {
      full = true;
      problem.states.wake(state);
    }
    return true;
  }

  private boolean testOne(LinkExplorer explorer) {
    KeptState state = toTestAgain.poll();
    if (state == null) {
      List<KeptState> all = problem.states.all();
      int index = testedForDeadlock.getAndIncrement();
      if (index >= all.size()) {
        return false;
      }
      state = all.get(index);
    }
    try {
      if (!DeadlockTest.alwaysSteps(state, explorer)) {
        problem.alarm = new Alarm(state, List.of());
      }
    } catch (Diagrams.FullException e) {
      full = true;
      toTestAgain.add(state);
    }
    return true;
  }

  /** Copies the sets of the states, and leaves behind those that were only steps on the way. */
  private void moveDiagrams() {
    int capacity = diagrams.capacity();
    boolean crowded = capacity < CHEAP_CAPACITY || live > capacity / 4 || !hasAdvanced();
    long room = (mostBytes - problem.states.bytes() - problem.bytesOfCases()) / BYTES_FOR_A_NODE;
    int wanted = !crowded ? capacity : capacity * (capacity < CHEAP_CAPACITY / 8 ? 4 : 2);
    int fresh =
        (int)
            Math.max(
                capacity,
                Math.min(Math.min(wanted, MOST_CAPACITY), Long.highestOneBit(Math.max(1, room))));
    if (fresh == capacity && (live > capacity / 4 * 3 || !hasAdvanced())) {
      throw outOfRoom();
    }
    Diagrams moved = new Diagrams(fresh);
    Diagrams.Maker maker = moved.new Maker();
    int[] copies = new int[capacity];
    for (KeptState state : problem.states.all()) {
      Arrays.setAll(state.sets, link -> maker.copy(diagrams, state.sets[link], copies));
    }
    diagrams = moved;
    live = moved.size();
    work.add(live + problem.states.all().size());
    progressAtMove = progress();
    full = false;
    explorers.forEach(explorer -> explorer.sets.moveTo(moved, cacheBits()));
  }

  /** If not, one state alone needs more room than there is. */
  private boolean hasAdvanced() {
    return progress() != progressAtMove;
  }

  private long progress() {
    return explorers.stream().mapToLong(explorer -> explorer.expanded).sum()
        + testedForDeadlock.get();
  }

  private int cacheBits() {
    long entries =
        Math.min(diagrams.capacity(), mostBytes / 8 / workers.count() / (4 * Integer.BYTES));
    return Math.max(12, Math.min(23, 63 - Long.numberOfLeadingZeros(entries)));
  }

  private void requireRoom() {
    if (problem.states.bytes() > mostBytes / 2) {
      throw outOfRoom();
    } else if (problem.bytesOfCases() > mostBytes / 4) {
      problem.forgetCases();
    }
  }

  private static OutOfRoomException outOfRoom() {
    return new OutOfRoomException("The links need more memory than there is.");
  }
}
