package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import tla.ipa.core.internal.language.patch.Patches;
import tlc2.TLCGlobals;
import tlc2.tool.AbstractChecker;
import util.ToolIO;

/** The main class of a reused JVM. Each line of its input names a prepared folder, or stops. */
public final class WarmMain {
  static final String STOP = "stop";
  static final String MAX_STATES = "ipa.maxStates";

  private static volatile boolean stopping;

  private WarmMain() {}

  public static void main(String[] arguments) throws Exception {
    BlockingQueue<Path> homes = new LinkedBlockingQueue<>();
    ForkMain.startDaemon(() -> listen(homes));
    Wire wire = new Wire();
    Patches.apply();
    TlcStatics statics = TlcStatics.capture(Path.of(arguments[0], "warm-up"));
    while (true) {
      Path home = homes.take();
      ToolIO.setUserDir(ForkMain.workFolder(home).toString());
      Set<Thread> before = threads();
      Thread task = ForkMain.startDaemon(() -> ForkMain.run(home, wire));
      while (task.isAlive()) {
        task.join(10);
        AbstractChecker tlc = TLCGlobals.mainChecker;
        if (tlc != null
            && (stopping || tlc.getDistinctStatesGenerated() > Long.getLong(MAX_STATES))) {
          tlc.stop();
        } else if (stopping && isSearch(home)) {
          task.interrupt();
        }
      }
      statics.reset();
      Set<Thread> left = threads();
      left.removeAll(before);
      wire.send(allAtRest(left) ? Wire.FINISHED : Wire.FAILED, "");
    }
  }

  private static void listen(BlockingQueue<Path> homes) {
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(
            line -> {
              stopping = line.equals(STOP);
              if (!stopping) {
                homes.add(Path.of(line));
              }
            });
    Runtime.getRuntime().halt(0);
  }

  private static Set<Thread> threads() {
    Thread[] threads = new Thread[Thread.activeCount() + 16];
    return new HashSet<>(Arrays.asList(threads).subList(0, Thread.enumerate(threads)));
  }

  private static boolean allAtRest(Set<Thread> threads) throws InterruptedException {
    for (int i = 0; i < 500; i++) {
      if (threads.stream().noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) {
        return true;
      }
      Thread.sleep(1);
    }
    return false;
  }

  private static boolean isSearch(Path home) {
    return Files.exists(ForkMain.workFolder(home).resolve("plan0"));
  }
}
