package tla.ipa.core.internal.check;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import tla.ipa.core.internal.eval.JvmOptions;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.machine.Ticker;
import tla.ipa.core.internal.machine.fork.ForkJob;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Search;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.AnswerText;
import tla.ipa.core.internal.search.wire.PlanReader;
import tla.ipa.core.internal.search.wire.PlanText;

/**
 * Runs searches in a fork. They take turns round by round, so each has all workers and none keeps
 * the others waiting. A line to the parent is the index of a search and its {@link Answer} so far.
 */
public final class SearchTask implements ForkTask {
  /** How long the fork may take to save its checkpoints once it is told to end. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  /** The searches that have started and not ended, by their index. */
  private final Map<Integer, Search> running = new TreeMap<>();

  private volatile boolean stopping;

  /** The job for these plans, of which each may have a checkpoint. */
  public static ForkJob job(
      List<PlanText> plans, List<Optional<Path>> checkpoints, Limits limits, long memoryBytes) {
    ImmutableForkJob.Builder job =
        ImmutableForkJob.builder()
            .task(SearchTask.class)
            .memoryBytes(memoryBytes)
            .usesTlc(false)
            .grace(GRACE)
            .jvmOptions(JvmOptions.forSearch());
    job.addArguments(Integer.toString(limits.workers()), limits.checkpointInterval().toString());

    for (int i = 0; i < plans.size(); i++) {
      job.putAllFiles(plans.get(i).files(i));
      job.addArguments(checkpoints.get(i).map(Path::toString).orElse(""));
    }
    return job.build();
  }

  /** Splits a line into the index of its search and the answer. */
  public static void read(String line, ObjIntConsumer<Answer> listener) {
    int space = line.indexOf(' ');
    listener.accept(
        AnswerText.read(line.substring(space + 1)), Integer.parseInt(line, 0, space, 10));
  }

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) {
    int count = arguments.size() - 2;
    int workers = Integer.parseInt(arguments.get(0));
    RoundRobin turns = new RoundRobin(count);
    List<CompletableFuture<Boolean>> searches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      Limits limits =
          ImmutableLimits.builder()
              .workers(workers)
              .checkpointInterval(Duration.parse(arguments.get(1)))
              .checkpoint(
                  Optional.of(arguments.get(2 + i)).filter(name -> !name.isEmpty()).map(Path::of))
              .soloTime(
                  workers < Runtime.getRuntime().availableProcessors() || workers > 2
                      ? Duration.ZERO
                      : Duration.ofMillis(700))
              .heapBytes(Runtime.getRuntime().maxMemory() / count)
              .folder(folder.resolve("search" + i))
              .build();
      searches.add(
          Threads.start(
              () -> search(index, () -> PlanReader.read(folder, index), limits, turns, out)));
    }
    Thread ticker = Ticker.start(() -> tellProgress(out));
    CompletableFuture<Void> all =
        CompletableFuture.allOf(searches.toArray(new CompletableFuture<?>[0]));
    Thread hook = new Thread(() -> stop(all));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      all.get();
    } catch (InterruptedException | ExecutionException e) {
      stop(all);
    }
    ticker.interrupt();
    if (!stopping) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
    searches.forEach(Threads::await);
  }

  private void stop(CompletableFuture<Void> searches) {
    stopping = true;
    searches.exceptionally(failure -> null).join();
  }

  private boolean search(
      int index, Supplier<SearchPlan> plan, Limits limits, RoundRobin turns, Consumer<String> out) {
    turns.awaitTurn(index);
    try {
      Search search = new Search(plan.get(), limits, () -> stopping);
      synchronized (running) {
        running.put(index, search);
      }
      RunOutcome outcome = search.run(() -> turns.pause(index));
      synchronized (running) {
        running.remove(index);
        // This outcome may end the check, which then reports the others as they are now.
        tellProgress(out);
        out.accept(index + " " + AnswerText.write(Answer.of(search, Optional.of(outcome))));
      }
      return true;
    } catch (RuntimeException | Error e) {
      stopping = true;
      throw e;
    } finally {
      turns.leave(index);
    }
  }

  private void tellProgress(Consumer<String> out) {
    synchronized (running) {
      running.forEach(
          (index, search) ->
              out.accept(index + " " + AnswerText.write(Answer.of(search, Optional.empty()))));
    }
  }
}
