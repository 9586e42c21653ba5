package tla.ipa.core.internal.tlc;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.Engine;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.machine.fork.ForkJob;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;
import tlc2.output.EC;

/** Follows the lines of one TLC run, and judges it. Lines of our own start with {@code @ipa}. */
public final class TlcReport {
  /** Starts a line that a generated module printed. */
  public static final String OBSERVATION = "<<\"ipa\",";

  /** Starts the last line, which holds TLC's error code. */
  public static final String RESULT = "@ipa result ";

  /** Starts a line with the distinct and the queued states so far. */
  public static final String COUNTS_START = "@ipa counts ";

  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final Pattern COUNTS = Pattern.compile(COUNTS_START + "(\\d{1,18}) (\\d{1,18})");
  private static final Pattern STATISTICS =
      Pattern.compile(
          "\\d+ states generated, (\\d{1,18}) distinct states found, (\\d{1,18}) states left");

  private final TlcOutputLines messages = new TlcOutputLines();
  private final boolean needsStates;
  private ImmutableRun run;
  private boolean succeeded;

  public TlcReport(TlcJob job) {
    needsStates = job.hasBehaviour();
    run = runOf(job, Run.Status.RUNNING);
  }

  /** The job's run before anything has been counted. */
  public static ImmutableRun runOf(TlcJob job, Run.Status status) {
    return ImmutableRun.builder()
        .name(job.name())
        .status(status)
        .engine(Engine.TLC)
        .generatedFiles(job.files())
        .build();
  }

  /** The outcome of a job for which TLC did not run. */
  public static TlcOutcome notRun(TlcJob job, Kind kind, String message) {
    Run run = runOf(job, statusOf(kind));
    return ImmutableTlcOutcome.builder().kind(kind).message(message).run(run).build();
  }

  /** The line that tells the counts so far. */
  public static String counts(long distinct, long queued) {
    return COUNTS_START + Math.max(0, distinct) + " " + Math.max(0, queued);
  }

  /** Runs the fork that checks the job, and reports on it. */
  public static TlcOutcome follow(
      TlcJob job, Forks forks, ForkJob fork, Consumer<Run> onRun, BooleanSupplier stop) {
    long start = System.nanoTime();
    TlcReport report = new TlcReport(job);
    onRun.accept(report.run);
    Consumer<String> onLine =
        line -> {
          if (report.add(line)) {
            onRun.accept(report.run.withSeconds((System.nanoTime() - start) / 1e9));
          }
        };
    ForkResult result = forks.run(fork, onLine, stop);
    TlcOutcome outcome = report.outcome(result, (System.nanoTime() - start) / 1e9);
    onRun.accept(outcome.run());
    return outcome;
  }

  /** Takes a line, and returns whether it told new counts. */
  public boolean add(String line) {
    Matcher counts = COUNTS.matcher(line);
    if (counts.matches()) {
      setCounts(counts);
      return true;
    }
    if (line.startsWith(RESULT)) {
      succeeded = line.equals(RESULT + EC.NO_ERROR);
    } else {
      messages.add(line);
    }
    return false;
  }

  /** Judges the lines so far, given how the fork ended. */
  public TlcOutcome outcome(ForkResult fork, double seconds) {
    Matcher statistics =
        STATISTICS.matcher(messages.last(EC.TLC_STATS).map(TlcMessage::body).orElse(""));
    boolean counted = statistics.lookingAt();
    if (counted) {
      setCounts(statistics);
      run =
          run.withGeneratedStates(firstNumberIn(EC.TLC_STATS))
              .withDepth((int) firstNumberIn(EC.TLC_SEARCH_DEPTH));
    }
    ImmutableTlcOutcome.Builder builder = ImmutableTlcOutcome.builder();
    Optional<TlcMessage> error = messages.all().stream().filter(TlcMessage::error).findFirst();
    if (fork.kind() != ForkResult.Kind.FINISHED) {
      // Even after a violation, whose trace may then be cut short.
      judgeUnfinished(fork, error, builder);
    } else if (error.isPresent()) {
      TlcErrors.describe(error.get(), messages, builder);
    } else if (!succeeded
        || messages.anyError()
        || messages.last(EC.TLC_SUCCESS).isEmpty()
        || messages.last(EC.TLC_FINISHED).isEmpty()
        || !counted) {
      builder.kind(Kind.BROKEN).message("TLC ended without a result.");
    } else if (run.queuedStates() > 0) {
      builder.kind(Kind.STOPPED).message("TLC stopped before it had explored every state.");
    } else if (needsStates && run.distinctStates() == 0) {
      builder
          .kind(Kind.NO_INITIAL_STATE)
          .message("The model has no initial state within its constraints.");
    } else {
      builder.kind(Kind.PASSED);
    }
    ImmutableTlcOutcome outcome =
        builder
            .run(run)
            .observations(messages.observations())
            .printed(messages.printed())
            .warnings(messages.warnings())
            .build();
    return outcome.withRun(
        run.withStatus(statusOf(outcome.kind()))
            .withSeconds(seconds)
            .withOutput(messages.text() + fork.output()));
  }

  private static void judgeUnfinished(
      ForkResult fork, Optional<TlcMessage> error, ImmutableTlcOutcome.Builder outcome) {
    if (error.filter(TlcErrors::isOutOfRoom).isPresent()) {
      outcome.kind(Kind.STOPPED).message(TlcErrors.advice(error.get()));
    } else if (fork.kind() != ForkResult.Kind.CRASHED) {
      outcome.kind(Kind.STOPPED).message(fork.message());
    } else {
      String cause = error.map(message -> " " + TlcErrors.cause(message.body())).orElse("");
      outcome.kind(Kind.BROKEN).message(fork.message() + cause);
    }
  }

  /** 0 if TLC has not given that message. */
  private long firstNumberIn(int code) {
    Matcher number = NUMBER.matcher(messages.last(code).map(TlcMessage::body).orElse(""));
    return number.find() ? Long.parseLong(number.group()) : 0;
  }

  private void setCounts(Matcher counts) {
    run =
        run.withDistinctStates(Long.parseLong(counts.group(1)))
            .withQueuedStates(Long.parseLong(counts.group(2)));
  }

  private static Run.Status statusOf(Kind kind) {
    if (kind == Kind.PASSED) {
      return Run.Status.PASSED;
    }
    return kind == Kind.STOPPED ? Run.Status.STOPPED : Run.Status.FAILED;
  }
}
