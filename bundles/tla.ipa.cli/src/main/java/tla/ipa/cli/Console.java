package tla.ipa.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;

/** Standard output, for the one result of a command, and standard error, for all else. */
final class Console {
  /** Text from a spec must not be able to drive the terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private static final Path WORKING_FOLDER = Path.of("").toAbsolutePath();

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private final String terminalSize;
  private final AtomicBoolean answered = new AtomicBoolean();
  private volatile boolean cancelled;

  /** The terminal's size is "rows columns", or empty if standard error is not a terminal. */
  Console(PrintWriter out, PrintWriter err, boolean json, String terminalSize) {
    this.out = out;
    this.err = err;
    this.json = json;
    this.terminalSize = terminalSize;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Prints the command's result, in the form that was asked for. */
  void answer(Supplier<String> asJson, Supplier<String> asText) {
    String result = json ? asJson.get() + "\n" : asText.get();
    if (!answered.getAndSet(true)) {
      out.print(result);
      out.flush();
    }
  }

  void tell(String message) {
    err.println(printable(message));
    err.flush();
  }

  void tell(List<Problem> problems) {
    problems.forEach(problem -> tell(describe(problem)));
  }

  void apply(FileChange change) {
    change.apply();
    tell("Wrote " + describe(change) + ".");
  }

  int fail(String message) {
    return fail(new InputException(null, message));
  }

  int fail(InputException cause) {
    tell(cause.problems());
    answer(() -> Reports.json(Reports.error(cause)), () -> "");
    return Verdict.ERROR.exitCode();
  }

  /** The caller closes it before it prints anything else. */
  ProgressLines progress() {
    String[] size = terminalSize.split(" ");
    return terminalSize.matches("[1-9]\\d{0,3} [1-9]\\d{0,3}")
        ? new LiveProgress(this, Integer.parseInt(size[0]), Integer.parseInt(size[1]))
        : new SparseProgress(this, System::nanoTime);
  }

  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void flush() {
    out.flush();
    err.flush();
  }

  static String describe(FileChange change) {
    return shown(change.file()) + " (" + change.title() + ")";
  }

  static String describe(Problem problem) {
    return problem.position().map(at -> label(at) + ": ").orElse("")
        + problem.severity().name().toLowerCase(Locale.ROOT)
        + ": "
        + shortenPaths(problem.message());
  }

  static String label(Position at) {
    return shown(at.file()) + ":" + at.line() + ":" + at.column();
  }

  /** Relative to the working folder, where that is shorter. */
  static String shown(Path path) {
    if (!Objects.equals(path.getRoot(), WORKING_FOLDER.getRoot())) {
      return path.toString();
    }
    String relative = WORKING_FOLDER.relativize(path).toString();
    return relative.isEmpty()
        ? "."
        : relative.length() < path.toString().length() ? relative : path.toString();
  }

  /** For a sentence from the core, whose paths are absolute. */
  static String shortenPaths(String sentence) {
    return sentence.replaceAll(
        "(?<![^\\s(\"])" + Pattern.quote(WORKING_FOLDER + File.separator), "");
  }

  static String printable(String text) {
    return CONTROL.matcher(text.replace("\r\n", "\n")).replaceAll("?");
  }

  boolean isJson() {
    return json;
  }
}
