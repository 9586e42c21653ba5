package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.check.TlcModeCheck;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.machine.Ticker;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.simulate.Simulation;
import tla.ipa.core.internal.search.simulate.WalkCounts;
import tla.ipa.core.internal.search.simulate.WalkSettings;
import tlc2.output.EC;

/** Answers {@code -simulate} and {@code -generate} in this process, with TLC's messages. */
final class TlcSimulation implements Simulation.Listener, Progress {
  private final TlcArguments arguments;
  private final TlcMessages out;
  private final TlcAnswer answer;
  private final BooleanSupplier cancelled;
  private Consumer<String> printer;
  private Optional<TlcMessages> standby = Optional.empty();
  private final WalkCounts counts = new WalkCounts();
  private volatile boolean started;
  private volatile @Nullable TlcModeCheck checked;

  TlcSimulation(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled) {
    this.arguments = arguments;
    this.out = out;
    this.cancelled = cancelled;
    answer = new TlcAnswer(out, arguments);
    printer = out::line;
  }

  /** Has it tell its progress there too, several times a second. */
  TlcSimulation withStandby(TlcMessages latest) {
    standby = Optional.of(latest);
    return this;
  }

  /**
   * Returns TLC's exit code.
   *
   * @throws NoAnswerException if only TLC can check the spec so, or say what is wrong with it
   */
  int run(long heapBytes) throws IOException {
    Optional<Path> userFile = arguments.value("-userfile").map(Path::of);
    try (PrintWriter printed =
        new PrintWriter(
            userFile.isPresent() ? Files.newBufferedWriter(userFile.get()) : Writer.nullWriter())) {
      printer = userFile.isPresent() ? printed::println : printer;
      int exitCode =
          check(
              new TlcModeCheck(Session.of(arguments.settings(), this), arguments.spec()),
              heapBytes);
      answer.finished();
      return exitCode;
    } catch (InputException e) {
      throw new NoAnswerException(
          "IPA has no whole answer: " + e.problems().get(0).label(), e.problems());
    } catch (UnsupportedSpecException e) {
      throw new NoAnswerException("IPA cannot check the model in this mode: " + e.getMessage());
    }
  }

  /** Prints all but the last line, and returns TLC's exit code. */
  private int check(TlcModeCheck check, long heapBytes) throws IOException {
    checked = check;
    WalkSettings settings =
        arguments.walks().deadlock(check.checksDeadlock()).heapBytes(heapBytes).build();
    answer.banner(
        EC.TLC_MODE_SIMU, "Random Simulation with seed " + settings.seed(), settings.workers());
    answer.modules(check.files());
    out.info(EC.TLC_STARTING);
    out.info(EC.TLC_COMPUTING_INIT);
    int exitCode = tell(withProgress(() -> check.simulate(settings, counts, this)));
    if (started) {
      progress(out);
      out.info(EC.TLC_STATS_SIMU, counts.states(), settings.seed(), settings.aril());
    }
    return exitCode;
  }

  private CheckResult withProgress(Supplier<CheckResult> work) {
    long interval = TimeUnit.SECONDS.toNanos(arguments.progressSeconds());
    AtomicLong due = new AtomicLong(System.nanoTime() + interval);
    Thread ticker =
        Ticker.start(
            () -> {
              if (System.nanoTime() - due.get() >= 0) {
                due.set(System.nanoTime() + interval);
                progress(out);
              }
              standby.ifPresent(this::progress);
            });
    try {
      return work.get();
    } finally {
      ticker.interrupt();
    }
  }

  /** Tells what has failed, if anything has, and returns TLC's exit code. */
  private int tell(CheckResult result) throws IOException {
    answer.warnings(result.problems());
    Optional<Failure> failure = result.failure();
    int exitCode = EC.ExitStatus.SUCCESS;
    if (failure.flatMap(Failure::kind).isPresent()) {
      exitCode = answer.failure(failure.get());
    } else if (cancelled.getAsBoolean()) {
      exitCode = TlcFront.INTERRUPTED;
    } else if (failure.isPresent()) {
      out.errorAs(EC.GENERAL, failure.get().message());
      exitCode = EC.ExitStatus.ERROR;
    }
    result.printed().forEach(printer);
    return exitCode;
  }

  private void progress(TlcMessages to) {
    double variance = counts.varianceOfLength();
    to.infoAs(
        EC.TLC_PROGRESS_SIMU,
        arguments.has("-tool")
            ? TlcMessages.textOf(EC.TLC_PROGRESS_STATS, counts.walks(), counts.states(), -1, -1)
            : String.format(
                Locale.ROOT,
                "Progress: %d states checked, %d traces generated (trace length: mean=%.0f,"
                    + " var(x)=%.0f, sd=%.0f)",
                counts.states(),
                counts.walks(),
                counts.meanLength(),
                variance,
                Math.sqrt(variance)));
  }

  @Override
  public void started(long all, long inside) {
    out.info(EC.TLC_COMPUTING_INIT_PROGRESS, all);
    if (inside > 0) {
      out.info(EC.TLC_INIT_GENERATED1, inside, "");
      started = true;
    }
  }

  @Override
  public void failed(RunOutcome outcome, Obligation run) {
    Failure failure = Objects.requireNonNull(checked).failureOf(outcome, run);
    out.together(all -> new TlcFailure(all, failure, arguments).print());
  }

  @Override
  public void walked(int worker, long walk, List<Step> trace) {
    String name = arguments.value("file").orElseThrow() + "_" + worker + "_" + walk;
    StringBuilder text =
        new StringBuilder("---------------- MODULE " + name + " -----------------\n");
    for (int i = 0; i < trace.size(); i++) {
      text.append("\\* " + TlcMessages.label(trace.get(i)) + "\nSTATE_" + (i + 1) + " == \n")
          .append(TlcMessages.conjunction(trace.get(i).state(), Map.of()))
          .append("\n\n");
    }
    try {
      Files.writeString(Path.of(name), text.append("=".repeat(49)).append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void print(String line) {
    printer.accept(line);
  }

  @Override
  public void onRun(Run run) {}

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
