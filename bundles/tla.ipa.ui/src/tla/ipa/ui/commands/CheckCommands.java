package tla.ipa.ui.commands;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Run;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Errand;
import tla.ipa.ui.widgets.Ui;

/** The commands that start and stop checks. Each can be given a key. */
public final class CheckCommands extends AbstractHandler {
  static final String CHECK = "tla.ipa.ui.check";
  static final String ONE_MODULE = "tla.ipa.ui.checkModule";
  static final String ABSTRACTIONS = "tla.ipa.ui.checkAbstractions";
  static final String AGAIN = "tla.ipa.ui.checkAgain";
  static final String STOP = "tla.ipa.ui.stop";

  private static final Map<String, Runnable> WORK =
      Map.of(
          CHECK,
          () -> ActivePart.check(request -> request),
          "tla.ipa.ui.checkSafety",
          () -> ActivePart.check(request -> request.withExtent(Extent.SAFETY)),
          "tla.ipa.ui.hunt",
          () -> ActivePart.check(request -> request.withMode(Mode.HUNT)),
          "tla.ipa.ui.checkWith",
          () -> CheckDialog.ask().ifPresent(ActivePart::check),
          "tla.ipa.ui.recheckWithTlc",
          () -> Current.check(request -> Current.models().asLast(request).onTlc()),
          ONE_MODULE,
          () -> askForModule().ifPresent(CheckCommands::checkOnly),
          ABSTRACTIONS,
          () -> checkOnly(Run.ABSTRACT),
          AGAIN,
          CheckCommands::checkAgain,
          STOP,
          CheckCommands::stop);

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Objects.requireNonNull(WORK.get(event.getCommand().getId())).run();
    return null;
  }

  static void checkOnly(String run) {
    ActivePart.check(request -> request.withOnlyRun(run));
  }

  /** Repeats the check that the Status view shows, or makes the first. */
  static void checkAgain() {
    if (Current.checks().current().isPresent()) {
      Current.checkAgain();
    } else {
      ActivePart.check(request -> request);
    }
  }

  /** A check may have run for hours, so stopping a draft leaves it alone. */
  static void stop() {
    if (Errand.running().isEmpty()) {
      Current.checks().running().forEach(Check::stop);
    }
    Errand.running().forEach(Errand::stop);
  }

  private static Optional<String> askForModule() {
    List<String> modules =
        Current.shown().analysis().stream()
            .flatMap(analysis -> analysis.modules().stream())
            .filter(module -> module.abstraction().isPresent())
            .map(ModuleSummary::name)
            .collect(toList());
    if (modules.isEmpty()) {
      Ui.refuse("Only a module with a written abstraction can be checked alone.");
      return Optional.empty();
    }
    return Ui.choose("Check One Module", "Check against its abstraction:", modules, name -> name);
  }
}
