package tla.ipa.core.internal.machine.cluster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import tla.ipa.core.Cluster;
import tla.ipa.core.Run;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.hunt.Hunt;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.AnswerText;
import tla.ipa.core.internal.search.wire.ImmutableAnswer;
import tla.ipa.core.internal.search.wire.PlanText;

/**
 * Runs searches that need nothing of each other as a task each: obligations, or one hunt's seeds.
 */
public final class TaskSearches {
  /** A hunt never ends by itself, so the tasks that wait are for machines that join later. */
  private static final int HUNTS_PER_SLOT = 4;

  private static final long POLL_MILLIS = 20;

  /** What one attempt at a task has told. */
  private static final class News {
    final int task;
    final int attempt;
    final Answer answer;

    News(List<String> told) {
      task = Integer.parseInt(told.get(0));
      attempt = Integer.parseInt(told.get(1));
      answer = AnswerText.read(told.get(2));
    }
  }

  private final Cluster cluster;
  private final DriverService service;
  private final BlockingQueue<News> news = new LinkedBlockingQueue<>();
  private final int count;
  private volatile boolean ended;
  private volatile long start;

  public TaskSearches(Cluster cluster, List<PlanText> plans, BooleanSupplier stop) {
    this.cluster = cluster;
    count = plans.size();
    service = new DriverService(plans, () -> ended || stop.getAsBoolean());
    AtomicInteger attempts = new AtomicInteger();
    service.on(
        DriverService.ENROL,
        any -> {
          start = attempts.get() == 0 ? System.nanoTime() : start;
          return attempts.getAndIncrement();
        });
    service.on(DriverService.TELL, told -> news.add(new News(told)));
  }

  /**
   * Tells the listener, on this thread, how each plan goes, by its index.
   *
   * @throws Cluster.StoppedException if some have no outcome
   */
  public void runEach(ObjIntConsumer<Answer> listener) {
    run(
        count,
        new SearchInTask(service.job, count, false),
        told -> listener.accept(told.answer, told.task));
  }

  /** As above, for one plan that only hunts. The first outcome ends all its tasks. */
  public void hunt(Consumer<Answer> listener) {
    int tasks = HUNTS_PER_SLOT * cluster.slots(service);
    Map<String, Map<Integer, Run.HuntProgress>> progress = new HashMap<>();
    run(
        tasks,
        new SearchInTask(service.job, tasks, true),
        told -> {
          told.answer
              .counts()
              .forEach(
                  (name, own) ->
                      own.hunt()
                          .ifPresent(
                              known ->
                                  progress
                                      .computeIfAbsent(name, any -> new HashMap<>())
                                      .put(told.attempt, known)));
          Map<String, Counts> counts = new HashMap<>();
          progress.forEach(
              (name, all) -> counts.put(name, Hunt.countsOf(Hunt.sumOf(all.values()))));
          ended |= told.answer.outcome().isPresent();
          listener.accept(ImmutableAnswer.copyOf(told.answer).withCounts(counts));
        });
  }

  /** From the start of the first task until now. */
  public double seconds() {
    return start == 0 ? 0 : (System.nanoTime() - start) / 1e9;
  }

  /** A listener may take long, as to replay a trace, and must not keep the tasks waiting. */
  private void run(int tasks, Cluster.Task task, Consumer<News> listener) {
    CompletableFuture<Boolean> job =
        Threads.start(
            () -> {
              cluster.run(tasks, task, service);
              return true;
            });
    try {
      while (!job.isDone() || !news.isEmpty()) {
        Optional.ofNullable(news.poll(POLL_MILLIS, TimeUnit.MILLISECONDS)).ifPresent(listener);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ended = true;
    }
    Threads.await(job);
  }
}
