package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.eval.JvmOptions;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.fork.ForkJob;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.search.simulate.WalkSettings;
import tlc2.output.EC;

/**
 * Runs a simulation, or a check with {@code -continue}, in a fork. They print as they go. A line to
 * the parent starts with a letter that says what it holds.
 */
public final class ModeTask implements ForkTask {
  private static final String OUTPUT = "o";
  private static final String EXIT_CODE = "e";
  private static final String NO_ANSWER = "n";

  /** The progress to print if the fork is stopped, after which nothing more of it is heard. */
  private static final String STANDBY = "s";

  /** So many steps are done here before a fork would have started. */
  private static final double FEW_STEPS = 50_000;

  private static final long SMALL_BYTES = 512L << 20;

  private volatile boolean stopping;

  /** As {@link TlcSimulation#run}. */
  static int answer(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled)
      throws IOException {
    Settings settings = arguments.settings();
    long memory = Share.totalMemory(settings);
    WalkSettings walks = arguments.walks().deadlock(false).heapBytes(memory).build();
    if (arguments.simulates()
        && (double) walks.walks() * walks.depth() * walks.workers() <= FEW_STEPS) {
      return new TlcSimulation(arguments, out, cancelled).run(Math.min(memory, SMALL_BYTES));
    }
    ForkJob job =
        ImmutableForkJob.builder()
            .task(ModeTask.class)
            .arguments(arguments.given)
            .directory(Path.of("").toAbsolutePath())
            .memoryBytes(memory)
            .usesTlc(false)
            .jvmOptions(JvmOptions.forSearch())
            .addAllJvmOptions(arguments.properties())
            .build();
    Map<String, String> heard = new HashMap<>();
    ForkResult end =
        new JvmForks(settings)
            .run(
                job,
                line -> {
                  heard.put(line.substring(0, 1), line.substring(1));
                  if (line.startsWith(OUTPUT)) {
                    out.line(line.substring(1).replace('\0', '\n'));
                  }
                },
                cancelled);
    if (heard.containsKey(NO_ANSWER)) {
      throw new NoAnswerException(heard.get(NO_ANSWER));
    } else if (heard.containsKey(EXIT_CODE)) {
      return Integer.parseInt(heard.get(EXIT_CODE));
    } else if (cancelled.getAsBoolean()) {
      Optional.ofNullable(heard.get(STANDBY)).ifPresent(text -> out.line(text.replace('\0', '\n')));
      return TlcFront.INTERRUPTED;
    }
    out.errorAs(EC.GENERAL, end.message());
    return EC.ExitStatus.ERROR;
  }

  @Override
  public void run(Path folder, List<String> words, Consumer<String> parent) {
    CompletableFuture<Boolean> done =
        Threads.start(() -> answerHere(new TlcArguments(words), folder, parent));
    // A stopped check still ends its files.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stopping = true;
                  done.exceptionally(failure -> false).join();
                }));
    Threads.await(done);
  }

  private boolean answerHere(TlcArguments arguments, Path folder, Consumer<String> parent) {
    Consumer<String> printer = text -> parent.accept(OUTPUT + text.replace('\n', '\0'));
    TlcMessages out = new TlcMessages(printer, arguments.has("-tool"));
    TlcMessages standby =
        new TlcMessages(
            text -> parent.accept(STANDBY + text.replace('\n', '\0')), arguments.has("-tool"));
    try {
      int exitCode =
          arguments.simulates()
              ? new TlcSimulation(arguments, out, () -> stopping)
                  .withStandby(standby)
                  .run(Runtime.getRuntime().maxMemory())
              : new TlcFront(arguments, printer, () -> stopping)
                  .checkPastViolations(folder.resolve("search"), standby);
      parent.accept(EXIT_CODE + exitCode);
    } catch (NoAnswerException e) {
      parent.accept(NO_ANSWER + e.reason.replace('\n', ' '));
    } catch (IOException | UncheckedIOException e) {
      parent.accept(EXIT_CODE + TlcFront.cannotWrite(out, e));
    }
    return true;
  }
}
