package tla.ipa.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a cancelled command that cleans up and reports like any other. */
final class Interruption {
  private static final int PATIENCE_SECONDS = 4;
  private static final int STUCK = -1;

  private final Console console;
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

  Interruption(Console console) {
    this.console = console;
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "ipa-interruption"));
  }

  void finished(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    if (exitCode.isDone()) {
      return;
    }
    console.cancel();
    int code = exitCode.completeOnTimeout(STUCK, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    if (code == STUCK) {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      code = console.fail("Interrupted.");
      console.flush();
    }
    Runtime.getRuntime().halt(code);
  }
}
