package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Problem;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.Checker;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.Compositions;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.tlc.TlcRunner;
import tla.ipa.core.internal.tlc.TlcRunners;
import tlc2.output.EC;

/** Checks a spec on TLC's arguments, and answers with its messages and exit codes. */
public final class TlcFront {
  /** What a shell reports for a program that Ctrl-C has ended. */
  static final int INTERRUPTED = 130;

  private final TlcArguments arguments;
  private final TlcMessages out;
  private final BooleanSupplier cancelled;
  private final TlcStatistics statistics;
  private final TlcAnswer answer;
  private Optional<ViolationPrinter> violations = Optional.empty();
  private volatile boolean needsTlc;

  public TlcFront(List<String> words, PrintWriter writer, BooleanSupplier cancelled) {
    this(
        new TlcArguments(words),
        text -> {
          writer.print(text + "\n");
          writer.flush();
        },
        cancelled);
  }

  TlcFront(TlcArguments arguments, Consumer<String> printer, BooleanSupplier cancelled) {
    this.arguments = arguments;
    out = new TlcMessages(printer, arguments.has("-tool"));
    answer = new TlcAnswer(out, arguments);
    this.cancelled = cancelled;
    statistics = new TlcStatistics(out, arguments, cancelled);
  }

  public int run() {
    try {
      return answerOrHandOver();
    } catch (IOException | UncheckedIOException e) {
      return cannotWrite(out, e);
    }
  }

  static int cannotWrite(TlcMessages out, Exception cause) {
    out.errorAs(EC.GENERAL, "Cannot write a file or start a process: " + cause.getMessage());
    return EC.ExitStatus.ERROR;
  }

  private int answerOrHandOver() throws IOException {
    try {
      arguments.requireKnown();
      return arguments.simulates() || arguments.has("-continue")
          ? ModeTask.answer(arguments, out, cancelled)
          : checkAndTell();
    } catch (NoAnswerException e) {
      return RealTlc.takeOver(e, arguments, out, cancelled);
    }
  }

  /** Answers {@code -continue} in this process, which is a fork with that folder. */
  int checkPastViolations(Path folder, TlcMessages standby) throws IOException {
    statistics.alsoTell(new TlcStatistics(standby, arguments, cancelled));
    try (ViolationPrinter printer = new ViolationPrinter(out, arguments, statistics, folder)) {
      violations = Optional.of(printer);
      return checkAndTell();
    }
  }

  private int checkAndTell() throws IOException {
    Settings settings = arguments.settings();
    Optional<Path> composition = settings.mode().isPresent() ? Optional.empty() : composition();
    // An editor asks for coverage on each check, and shows only that of whole actions.
    if (arguments.has("-coverage") && composition.isEmpty() && !arguments.isOfEditor()) {
      settings = ImmutableSettings.copyOf(settings).withMode(Mode.WHOLE).withCountsParts(true);
    }
    answer.banner(EC.TLC_MODE_MC, "Model-Checking", arguments.workers());
    composition.ifPresent(file -> out.note("Using the composition " + file + "."));
    out.info(EC.TLC_STARTING);
    out.info(EC.TLC_COMPUTING_INIT);
    CheckResult result = check(composition.orElse(arguments.spec()), settings);
    if (composition.isPresent() && !isAnswer(result) && !needsTlc && !cancelled.getAsBoolean()) {
      out.warning(
          "The composition gave no answer, so the spec is checked without it: " + result.summary());
      result = check(arguments.spec(), settings);
    }
    if (cancelled.getAsBoolean() && !isAnswer(result)) {
      statistics.progress(result.runs());
      return INTERRUPTED;
    }
    if (!isAnswer(result)) {
      throw noAnswer(result);
    }
    return tell(result);
  }

  private CheckResult check(Path file, Settings settings) {
    Forks forks = new JvmForks(settings);
    TlcRunner tlc = TlcRunners.of(settings, forks);
    if (RealTlc.isUsers(arguments) || arguments.lists()) {
      tlc =
          (job, share, onRun, stop) -> {
            needsTlc = true;
            throw new CancellationException();
          };
    }
    Session session = new Session(settings, statistics, forks, tlc);
    return new Checker(violations.map(session::goingOnWith).orElse(session)).check(file);
  }

  private NoAnswerException noAnswer(CheckResult result) {
    List<Problem> errors = new ArrayList<>(result.problems());
    errors.removeIf(problem -> problem.severity() != Problem.Severity.ERROR);
    Optional<Problem> last = result.problems().stream().reduce((first, second) -> second);
    return new NoAnswerException(
        needsTlc
            ? "IPA's own engine cannot check this model"
                + last.map(cause -> " (" + cause.label() + ")").orElse("")
            : "IPA has no whole answer: " + result.summary(),
        errors);
  }

  private static boolean isAnswer(CheckResult result) {
    return result.verdict() == Verdict.PROVED
        ? result.notChecked().isEmpty()
        : result.verdict() != Verdict.MISMATCH
            && result.failure().flatMap(Failure::kind).isPresent();
  }

  /** Of the compositions of the spec that lie beside it, one of the same model comes first. */
  private Optional<Path> composition() throws IOException {
    if (!Files.isRegularFile(arguments.spec())) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(arguments.folder())) {
      return files
          .filter(file -> file.toString().endsWith(".ipa.toml"))
          .sorted()
          .flatMap(this::read)
          .filter(found -> found.spec().equals(arguments.spec()))
          .min(Comparator.comparing(found -> !found.model().equals(arguments.config())))
          .map(Composition::file);
    }
  }

  private Stream<Composition> read(Path file) {
    try {
      return Stream.of(Compositions.read(file));
    } catch (InputException e) {
      out.warning("Passing over a composition: " + e.problems().get(0).label());
      return Stream.empty();
    }
  }

  private int tell(CheckResult result) throws IOException {
    List<Run> counted = TlcStatistics.counted(result);
    if (violations.isEmpty()) {
      answer.modules(
          result.inputs().keySet().stream()
              .filter(file -> file.endsWith(".tla"))
              .map(Path::of)
              .collect(Collectors.toList()));
    }
    statistics.initialStates(counted);
    printed(result.printed());
    violations.ifPresent(ViolationPrinter::tellCount);
    answer.warnings(result.problems());
    int exitCode = EC.ExitStatus.SUCCESS;
    if (result.verdict() == Verdict.PROVED) {
      statistics.success(counted);
    } else {
      exitCode = answer.failure(result.failure().orElseThrow());
    }
    if (arguments.has("-coverage")) {
      statistics.coverage(counted);
    }
    noteOnCounts(result, counted).ifPresent(out::note);
    statistics.totals(counted);
    answer.finished();
    return exitCode;
  }

  private void printed(List<String> values) throws IOException {
    Optional<String> file = arguments.value("-userfile");
    if (violations.isPresent()) {
      values.forEach(violations.get()::print);
    } else if (file.isPresent()) {
      Files.write(Path.of(file.get()), values);
    } else {
      values.forEach(out::line);
    }
  }

  private static Optional<String> noteOnCounts(CheckResult result, List<Run> counted) {
    String advice = " With --whole they are those of TLC.";
    if (!counted.stream().allMatch(TlcStatistics::isOfWholeSpec)) {
      return Optional.of(
          "The counts are sums over the runs of modules ("
              + counted.stream()
                  .map(run -> run.name() + ": " + run.distinctStates())
                  .collect(Collectors.joining(", "))
              + ")."
              + advice);
    }
    return result.mode() == Mode.WHOLE
            || counted.stream().noneMatch(run -> run.engine().equals(Optional.of(Engine.IPA)))
        ? Optional.empty()
        : Optional.of(
            "The counts may leave out variables that nothing reads, and states that mirror others."
                + advice);
  }
}
