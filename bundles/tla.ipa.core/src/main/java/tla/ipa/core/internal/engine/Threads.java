package tla.ipa.core.internal.engine;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Runs work on a thread of its own, with the stack that deeply nested specs need. */
public final class Threads {
  private static final long STACK_BYTES = 512L << 20;

  private Threads() {}

  public static <T> CompletableFuture<T> start(Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread =
        new Thread(
            null,
            () -> {
              try {
                result.complete(work.get());
              } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
              }
            },
            "ipa",
            STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return result;
  }

  /** Waits, and throws what the work threw. */
  public static <T> T await(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (java.util.concurrent.CompletionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw e.getCause() instanceof RuntimeException ? (RuntimeException) e.getCause() : e;
    }
  }
}
