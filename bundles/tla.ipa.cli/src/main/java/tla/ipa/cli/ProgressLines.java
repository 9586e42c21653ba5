package tla.ipa.cli;

import java.util.Locale;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;

/** Progress on standard error. */
abstract class ProgressLines implements Progress, AutoCloseable {
  final Console console;

  ProgressLines(Console console) {
    this.console = console;
  }

  @Override
  public boolean isCancelled() {
    return console.isCancelled();
  }

  @Override
  public void close() {}

  static String describe(Run run) {
    if (run.status() == Run.Status.WAITING) {
      return "waiting";
    } else if (run.hunt().isPresent()) {
      Run.HuntProgress hunt = run.hunt().get();
      return String.format(
          Locale.ROOT,
          "%s, %,d steps (deepest walk %,d%s), %.1f s",
          ResultText.status(run),
          hunt.steps(),
          hunt.deepestWalk(),
          hunt.findsNew() ? "" : ", nothing new",
          run.seconds());
    }
    return String.format(
        Locale.ROOT,
        "%s, %,d states%s, %.1f s",
        ResultText.status(run),
        run.distinctStates(),
        run.status() == Run.Status.RUNNING ? pace(run) : "",
        run.seconds());
  }

  private static String pace(Run run) {
    String rate =
        run.seconds() < 1
            ? ""
            : String.format(Locale.ROOT, ", %,.0f/s", run.distinctStates() / run.seconds());
    String depth = run.depth() == 0 ? "" : ", depth " + run.depth();
    return String.format(Locale.ROOT, " (%,d queued%s%s)", run.queuedStates(), rate, depth);
  }
}
