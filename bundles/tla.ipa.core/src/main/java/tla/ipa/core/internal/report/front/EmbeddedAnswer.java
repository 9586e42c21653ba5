package tla.ipa.core.internal.report.front;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.tlc.EmbeddedFailures;
import tlc2.output.EC;

/** Passes on what the embedded TLC prints, but lets no failure of its own be the answer. */
final class EmbeddedAnswer {
  private static final Pattern ERROR = Pattern.compile("^Error: |STARTMSG \\d+:[12] ");
  private static final int MOST_ERROR_CHARS = 20_000;

  private static final Set<Integer> VERDICTS =
      Set.of(
          EC.ExitStatus.SUCCESS,
          EC.ExitStatus.VIOLATION_DEADLOCK,
          EC.ExitStatus.VIOLATION_SAFETY,
          EC.ExitStatus.VIOLATION_LIVENESS,
          EC.ExitStatus.VIOLATION_ASSERT,
          TlcFront.INTERRUPTED);

  /** TLC's exit code for a flag that it does not know. */
  private static final int BAD_FLAG = 1;

  private final TlcMessages out;
  private final TlcArguments arguments;
  private final List<Problem> inputErrors;
  private final StringBuilder errors = new StringBuilder();
  private final List<String> held = new ArrayList<>();
  private boolean holding;

  /** If we have found errors in the input, they are the answer unless TLC can do with it. */
  EmbeddedAnswer(TlcMessages out, TlcArguments arguments, List<Problem> inputErrors) {
    this.out = out;
    this.arguments = arguments;
    this.inputErrors = inputErrors;
    holding = !inputErrors.isEmpty();
  }

  void hear(String line) {
    if (errors.length() > 0 ? errors.length() < MOST_ERROR_CHARS : ERROR.matcher(line).find()) {
      errors.append(line).append('\n');
    }
    held.add(line);
    holding &= !line.startsWith("Computing initial states");
    if (!holding) {
      release();
    }
  }

  private void release() {
    held.forEach(out::line);
    held.clear();
  }

  /** Takes TLC's exit code, and gives ours. */
  int end(int exitCode) {
    boolean stands = VERDICTS.contains(exitCode) || EmbeddedFailures.isOfSpec(errors.toString());
    if (holding && !VERDICTS.contains(exitCode) && exitCode != EC.ExitStatus.VIOLATION_ASSUMPTION) {
      inputErrors.forEach(problem -> out.errorAs(EC.GENERAL, problem.label()));
      return exitCode == EC.ExitStatus.ERROR_CONFIG_PARSE || isOfModel(inputErrors.get(0))
          ? EC.ExitStatus.ERROR_CONFIG_PARSE
          : EC.ExitStatus.ERROR_SPEC_PARSE;
    }
    release();
    if (!stands) {
      out.errorAs(
          EC.GENERAL,
          "There is no answer. The failure above may be a fault of the embedded TLC, which is"
              + " older than today's. With -cp tla2tools.jar, your own TLC checks this model.");
    }
    return stands || exitCode == BAD_FLAG ? exitCode : EC.ExitStatus.ERROR;
  }

  private boolean isOfModel(Problem error) {
    Path model = arguments.config();
    return !model.equals(arguments.spec())
        && error.position().map(at -> at.file().equals(model)).orElse(!Files.exists(model));
  }
}
