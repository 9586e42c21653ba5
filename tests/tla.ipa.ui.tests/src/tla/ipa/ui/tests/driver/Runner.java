package tla.ipa.ui.tests.driver;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.engine.JupiterTestEngine;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs tests inside an installed product, where there is no Surefire, and then closes it. The
 * system property {@code tla.ipa.tests} names the classes, or methods as {@code Class#method}.
 */
public final class Runner implements IStartup {
  @Override
  public void earlyStartup() {
    String names = System.getProperty("tla.ipa.tests");
    if (names != null) {
      System.setProperty("standin.exit", "1");
      new Thread(() -> run(names.split(",")), "Tests").start();
    }
  }

  private static void run(String[] names) {
    try {
      Thread.currentThread().setContextClassLoader(Runner.class.getClassLoader());
      LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
      for (String name : names) {
        String qualified = "tla.ipa.ui.tests." + name;
        request.selectors(
            name.contains("#")
                ? DiscoverySelectors.selectMethod(qualified)
                : DiscoverySelectors.selectClass(qualified));
      }
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherConfig jupiter =
          LauncherConfig.builder()
              .enableTestEngineAutoRegistration(false)
              .addTestEngines(new JupiterTestEngine())
              .build();
      LauncherFactory.create(jupiter).execute(request.build(), listener);
      TestExecutionSummary summary = listener.getSummary();
      summary.printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 25);
      System.out.printf(
          "%s: %d of %d tests passed.%n",
          String.join(", ", names), summary.getTestsSucceededCount(), summary.getTestsFoundCount());
      if (summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0) {
        System.clearProperty("standin.exit");
      }
    } finally {
      Bot.run(
          () ->
              Arrays.stream(Bot.window().getActivePage().getDirtyEditors())
                  .forEach(editor -> Bot.window().getActivePage().closeEditor(editor, false)));
      Bot.display().asyncExec(PlatformUI.getWorkbench()::close);
    }
  }
}
