package tla.ipa.core.internal.input.system;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Runs work on a thread of its own, with the stack that deeply nested specs need. */
public final class Threads {
  /** Only what is used of it is touched. */
  public static final long STACK_BYTES = 512L << 20;

  private static final long POLL_MILLIS = 20;
  private static final int SPINS = 500;
  private static final long PAUSE_NANOS = 50_000;

  private Threads() {}

  public static <T> CompletableFuture<T> start(Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    start(work, result);
    return result;
  }

  private static <T> Thread start(Supplier<T> work, CompletableFuture<T> result) {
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
    return thread;
  }

  /** Waits for the work. If told to stop, it interrupts the work and waits no longer. */
  public static <T> Optional<T> awaitUnless(Supplier<T> work, BooleanSupplier stop) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread = start(work, result);
    try {
      while (!result.isDone() && !stop.getAsBoolean()) {
        thread.join(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (result.isDone()) {
      return Optional.of(await(result));
    }
    thread.interrupt();
    return Optional.empty();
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

  /** For a loop that waits on another thread, after so many tries. It sleeps once they are many. */
  public static void pause(int tries) {
    if (tries >= 0 && tries < SPINS) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
