package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.check.TlcModeCheck;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.machine.Ticker;
import tlc2.output.EC;

/** A mode of TLC that tells of its work as it goes, and so runs in the process that prints. */
abstract class TlcMode implements Progress {
  final TlcArguments arguments;
  final TlcMessages out;
  private final TlcAnswer answer;
  private final BooleanSupplier cancelled;
  private Consumer<String> printer;
  private Optional<TlcMessages> standby = Optional.empty();

  TlcMode(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled) {
    this.arguments = arguments;
    this.out = out;
    this.cancelled = cancelled;
    answer = new TlcAnswer(out, arguments);
    printer = out::line;
  }

  static TlcMode of(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled) {
    return arguments.simulates()
        ? new TlcSimulation(arguments, out, cancelled)
        : new TlcListing(arguments, out, cancelled);
  }

  /** Has it tell its progress there too, several times a second. */
  final TlcMode withStandby(TlcMessages latest) {
    standby = Optional.of(latest);
    return this;
  }

  /** Prints all but the last line, and returns TLC's exit code. */
  abstract int check(TlcModeCheck check, long heapBytes) throws IOException;

  /**
   * Returns TLC's exit code.
   *
   * @throws NoAnswerException if only TLC can check the spec so, or say what is wrong with it
   */
  final int run(long heapBytes) throws IOException {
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

  final void begin(int code, String mode, int workers, TlcModeCheck check) {
    answer.banner(code, mode, workers);
    answer.modules(check.files());
    out.info(EC.TLC_STARTING);
    out.info(EC.TLC_COMPUTING_INIT);
  }

  final CheckResult withProgress(Supplier<CheckResult> work, Consumer<TlcMessages> progress) {
    long interval = TimeUnit.SECONDS.toNanos(arguments.progressSeconds());
    AtomicLong due = new AtomicLong(System.nanoTime() + interval);
    Thread ticker =
        Ticker.start(
            () -> {
              if (System.nanoTime() - due.get() >= 0) {
                due.set(System.nanoTime() + interval);
                progress.accept(out);
              }
              standby.ifPresent(progress);
            });
    try {
      return work.get();
    } finally {
      ticker.interrupt();
    }
  }

  /** Tells what has failed, if anything has, and returns TLC's exit code. */
  final int tell(CheckResult result) throws IOException {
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

  /** Takes a line that the spec prints. */
  public final void print(String line) {
    printer.accept(line);
  }

  @Override
  public final void onRun(Run run) {}

  @Override
  public final boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
