package tla.ipa.core.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import tla.ipa.core.Run;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.tlc.ImmutableShare;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;

/** Runs obligations side by side, within the workers and the memory of the check. */
final class Scheduler {
  private static final long LEAST_MEMORY = 256L << 20;

  /** A is given up once it has this many times the states of all other runs, which are done. */
  private static final int OVERGROWN = 4;

  private static final long SMALL = 200_000;

  /** Hears of each run's end, on that run's thread and while it still has its share. */
  interface Listener {
    void ended(Obligation obligation, TlcOutcome outcome, Share share, boolean overgrown);
  }

  private final Session session;
  private final BooleanSupplier stop;
  private final Map<String, Long> states = new ConcurrentHashMap<>();
  private final Set<String> unfinished = ConcurrentHashMap.newKeySet();

  Scheduler(Session session, BooleanSupplier stop) {
    this.session = session;
    this.stop = stop;
  }

  void runAll(List<Obligation> obligations, Listener listener) {
    obligations.forEach(
        obligation -> session.report(TlcReport.runOf(obligation.job(), Run.Status.WAITING)));
    int workers = session.settings().workers();
    long affordable =
        session.settings().distributed().isPresent()
            ? 1
            : Math.max(1, session.memoryBytes() / LEAST_MEMORY);
    int lanes = (int) Math.min(Math.min(workers, obligations.size()), affordable);
    List<Obligation> order = List.copyOf(obligations);
    Queue<Obligation> waiting = new ConcurrentLinkedQueue<>(order.subList(lanes, order.size()));
    unfinished.clear();
    order.forEach(obligation -> unfinished.add(obligation.job().name()));
    List<CompletableFuture<Boolean>> running = new ArrayList<>();
    for (int lane = 0; lane < lanes; lane++) {
      int own = lane;
      running.add(Threads.start(() -> runLane(own, lanes, order, waiting, listener)));
    }
    CompletableFuture.allOf(running.toArray(new CompletableFuture<?>[0]))
        .exceptionally(failure -> null)
        .join();
    running.forEach(Threads::await);
  }

  private boolean runLane(
      int lane, int lanes, List<Obligation> order, Queue<Obligation> waiting, Listener listener) {
    Obligation first = order.get(lane);
    for (Obligation next = first; next != null && !stop.getAsBoolean(); next = waiting.poll()) {
      Obligation obligation = next;
      Share share =
          ImmutableShare.of(
              workersOf(obligation, lane, lanes, order), session.memoryBytes() / lanes);
      BooleanSupplier overgrown = () -> isAbstract(obligation) && isOvergrown();
      // A may be endless where the others are not, so it must not keep them waiting for long.
      BooleanSupplier inTheWay =
          () ->
              lanes == 1
                  && isAbstract(obligation)
                  && !waiting.isEmpty()
                  && states.getOrDefault(Run.ABSTRACT, 0L) > SMALL;
      TlcOutcome outcome =
          session
              .tlc()
              .run(
                  obligation.job(),
                  share,
                  this::report,
                  () -> stop.getAsBoolean() || overgrown.getAsBoolean() || inTheWay.getAsBoolean());
      boolean postponed = outcome.kind() == TlcOutcome.Kind.STOPPED && inTheWay.getAsBoolean();
      report(outcome.run());
      if (postponed) {
        waiting.add(obligation);
      } else {
        listener.ended(obligation, outcome, share, overgrown.getAsBoolean());
        unfinished.remove(obligation.job().name());
      }
    }
    return true;
  }

  private int workersOf(Obligation obligation, int lane, int lanes, List<Obligation> order) {
    int workers = session.settings().workers();
    // TLC cannot take on workers midway. So unless the threads are limited, each of the last runs
    // has one per core, and takes over the cores of those that end before it.
    boolean isAmongLast =
        unfinished.stream().filter(name -> !name.equals(Run.ABSTRACT)).count() <= lanes;
    if (isAmongLast && !isAbstract(obligation) && session.settings().workerLimit().isEmpty()) {
      return workers;
    }
    // A is small as a rule, so the other runs share the workers that it does not need.
    int small = lanes > 1 && lanes == order.size() && isAbstract(order.get(0)) ? 1 : 0;
    return lane < small ? 1 : (workers - small + lanes - 1 - lane) / (lanes - small);
  }

  private void report(Run run) {
    states.merge(run.name(), run.distinctStates(), Math::max);
    session.report(run);
  }

  private boolean isOvergrown() {
    long own = states.getOrDefault(Run.ABSTRACT, 0L);
    long others = states.values().stream().mapToLong(Long::longValue).sum() - own;
    return unfinished.size() == 1 && own > SMALL + OVERGROWN * others;
  }

  private static boolean isAbstract(Obligation obligation) {
    return obligation.job().name().equals(Run.ABSTRACT);
  }
}
