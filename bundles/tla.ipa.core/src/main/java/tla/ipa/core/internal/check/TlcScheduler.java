package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import tla.ipa.core.Run;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.tlc.ObligationModel;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;

/** Runs C_i and A on TLC, side by side. */
final class TlcScheduler implements Scheduler {
  private static final long LEAST_MEMORY = 256L << 20;

  private final Session session;
  private final BooleanSupplier stop;
  private final Map<String, ObligationModel> models = new ConcurrentHashMap<>();
  private final Map<String, Long> states = new ConcurrentHashMap<>();
  private final Set<String> unfinished = ConcurrentHashMap.newKeySet();

  TlcScheduler(Session session, BooleanSupplier stop) {
    this.session = session;
    this.stop = stop;
  }

  @Override
  public void runAll(List<Obligation> obligations, Listener listener) {
    for (Obligation obligation : obligations) {
      ObligationModel model = new ObligationModel(obligation);
      models.put(obligation.name(), model);
      session.report(TlcReport.runOf(model.job(), Run.Status.WAITING));
    }
    int workers = session.settings().workers();
    long affordable = Math.max(1, session.memoryBytes() / LEAST_MEMORY);
    int lanes = (int) Math.min(Math.min(workers, obligations.size()), affordable);
    List<Obligation> order = List.copyOf(obligations);
    Queue<Obligation> waiting = new ConcurrentLinkedQueue<>(order.subList(lanes, order.size()));
    unfinished.clear();
    order.forEach(obligation -> unfinished.add(obligation.name()));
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
      ObligationModel model = Objects.requireNonNull(models.get(obligation.name()));
      TlcOutcome outcome =
          session
              .tlc()
              .run(
                  model.job(),
                  share,
                  this::report,
                  () -> stop.getAsBoolean() || overgrown.getAsBoolean() || inTheWay.getAsBoolean());
      boolean postponed = outcome.kind() == TlcOutcome.Kind.STOPPED && inTheWay.getAsBoolean();
      report(outcome.run());
      if (postponed) {
        waiting.add(obligation);
      } else {
        session.hear(outcome.printed(), outcome.warnings());
        listener.ended(obligation, model.outcomeOf(outcome), overgrown.getAsBoolean());
        unfinished.remove(obligation.name());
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
    return unfinished.size() == 1 && Scheduler.isOvergrown(own, others);
  }

  private static boolean isAbstract(Obligation obligation) {
    return obligation.name().equals(Run.ABSTRACT);
  }
}
