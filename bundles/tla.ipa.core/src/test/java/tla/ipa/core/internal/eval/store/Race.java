package tla.ipa.core.internal.eval.store;

import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.input.system.Threads;

/** Starts threads at one moment, and fails if any of them does. */
public final class Race {
  private Race() {}

  public static void run(int threads, IntConsumer work) {
    Phaser start = new Phaser(threads);
    IntStream.range(0, threads)
        .mapToObj(
            thread ->
                Threads.start(
                    () -> {
                      start.arriveAndAwaitAdvance();
                      work.accept(thread);
                      return true;
                    }))
        .collect(Collectors.toList())
        .forEach(Threads::await);
  }
}
