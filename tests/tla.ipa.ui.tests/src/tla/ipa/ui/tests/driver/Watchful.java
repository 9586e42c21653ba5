package tla.ipa.ui.tests.driver;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test in which the workbench logs an error, and takes a picture of any that fails. */
public final class Watchful
    implements BeforeEachCallback, AfterTestExecutionCallback, AfterEachCallback, ILogListener {
  /** Between tests, the workbench may close without asking about a check that still runs. */
  private static final Listener AGREES_TO_EXIT =
      event -> {
        if (event.widget instanceof Shell && Bot.textOf(event.widget).equals("Exit")) {
          Stream.of(((Shell) event.widget).getChildren())
              .flatMap(child -> Bot.all(child, Button.class))
              .limit(1)
              .forEach(agree -> Bot.fire(agree, SWT.Selection, new Event()));
        }
      };

  private final List<Throwable> errors = new CopyOnWriteArrayList<>();

  @Override
  public void beforeEach(ExtensionContext context) {
    errors.clear();
    Bot.run(() -> Bot.display().removeFilter(SWT.Show, AGREES_TO_EXIT));
    Platform.addLogListener(this);
    Bot.run(() -> Bot.window().getShell().forceActive());
  }

  @Override
  public void logging(IStatus status, String plugin) {
    if (status.matches(IStatus.ERROR)) {
      errors.add(new AssertionError(status.getMessage(), status.getException()));
    }
  }

  @Override
  public void afterTestExecution(ExtensionContext context) {
    if (context.getExecutionException().isPresent()) {
      String name = context.getRequiredTestMethod().getName() + ".png";
      Bot.screenshot(
          Path.of(System.getProperty("tla.ipa.results"), name), Bot.display()::getBounds);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Bot.run(
        () ->
            Arrays.stream(Bot.window().getShell().getShells())
                .filter(Shell::isVisible)
                .forEach(Shell::close));
    Bot.run(() -> Bot.display().addFilter(SWT.Show, AGREES_TO_EXIT));
    Platform.removeLogListener(this);
    if (!errors.isEmpty()) {
      throw new AssertionError("The workbench logged an error", errors.get(0));
    }
  }
}
