package tla.ipa.core.internal.tlc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.input.system.OwnedFolder;
import tla.ipa.core.internal.machine.Ticker;
import tla.ipa.core.internal.machine.cache.CheckpointChecksums;
import tla.ipa.core.internal.machine.cache.Checkpoints;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.tool.ModelChecker;
import tlc2.tool.queue.DiskStateQueue;
import tlc2.util.StatePoolWriter;
import util.UniqueString;

/**
 * Saves a long run from time to time and when it is stopped, and takes up a saved one; inside the
 * fork. A checkpoint is taken only while every worker waits between two states. TLC's own
 * checkpoints stay off: it also takes one after a violation, and that one would hide it.
 */
final class Resumption {

  private final OwnedFolder folder;
  private final CheckpointChecksums checksums;
  private final long intervalNanos;
  private final Set<String> observations = ConcurrentHashMap.newKeySet();
  private final long start = System.nanoTime();
  private final Thread hook = new Thread(this::saveAtExit);
  private long lastSaved = start;
  private @Nullable Path resumed;
  private @Nullable Thread timer;
  private volatile boolean over;

  private Resumption(OwnedFolder folder, String key, long intervalMillis) {
    this.folder = folder;
    checksums = new CheckpointChecksums(folder.path(), key);
    intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMillis);
  }

  /** Takes {@link Checkpoints#arguments}. Empty if there are none or the folder is read-only. */
  static Optional<Resumption> open(List<String> arguments) {
    if (arguments.isEmpty()) {
      return Optional.empty();
    }
    Path parent = Path.of(arguments.get(0));
    String key = arguments.get(1);
    long interval = Long.parseLong(arguments.get(2));
    for (Path saved : Folders.newestFirst(OwnedFolder.abandoned(parent, key))) {
      OwnedFolder adopted = null;
      try {
        adopted = OwnedFolder.adopt(saved, key);
        Resumption run = new Resumption(adopted, key, interval);
        run.resumed = run.checksums.restore(run.observations::add);
        return Optional.of(run);
      } catch (IOException e) {
        Optional.ofNullable(adopted).ifPresent(OwnedFolder::delete);
      }
    }
    try {
      Files.createDirectories(parent);
      return Optional.of(new Resumption(OwnedFolder.create(parent, key), key, interval));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** TLC's flags for its folder and workers. It needs as many workers as have left a file. */
  List<String> flags(String root, int workers) throws IOException {
    if (resumed == null) {
      return TlcTask.freshFlags(folder.path(), workers);
    }
    int count = 0;
    for (; ; count++) {
      Path position = resumed.resolve(root + "-" + count + ".chkpt");
      if (!Files.exists(position)) {
        if (count >= workers) {
          break;
        }
        Files.write(position, new byte[2 * Long.BYTES]);
      }
    }
    return List.of("-recover", resumed.toString(), "-workers", Integer.toString(count));
  }

  /** Starts saving. Returns the consumer through which TLC's lines must go. */
  Consumer<String> begin(Consumer<String> out) {
    observations.forEach(out);
    Runtime.getRuntime().addShutdownHook(hook);
    timer = Ticker.start(this::saveIfDue);
    String recovered = "@!@!@ENDMSG " + EC.TLC_CHECKPOINT_RECOVER_END + " @!@!@";
    return line -> {
      if (line.startsWith(TlcReport.OBSERVATION)) {
        observations.add(line);
      }
      out.accept(line);
      // TLC skips the assumptions when it resumes, but they set the registers. Its workers start
      // after this message.
      if (line.equals(recovered)) {
        ((ModelChecker) TLCGlobals.mainChecker).checkAssumptions();
      }
    };
  }

  /** TLC has come to an end, so nothing is left to resume. */
  void end() {
    over = true;
    requireNonNull(timer).interrupt();
    folder.delete();
    Runtime.getRuntime().removeShutdownHook(hook);
  }

  private synchronized void saveIfDue() {
    if (System.nanoTime() - lastSaved >= intervalNanos) {
      save();
      lastSaved = System.nanoTime();
    }
  }

  private void saveAtExit() {
    if (System.nanoTime() - start >= intervalNanos / 30) {
      save();
    }
    // No save may start now, since it could not finish.
    synchronized (this) {
      over = true;
    }
    if (!CheckpointChecksums.exists(folder.path())) {
      folder.delete();
    }
  }

  private synchronized void save() {
    ModelChecker checker = (ModelChecker) TLCGlobals.mainChecker;
    if (over || checker == null) {
      return;
    }
    // TLC can miss the signal that its last worker is waiting.
    Thread reminder = Ticker.start(checker.theStateQueue::resumeAllStuck);
    try {
      // False once a worker has met an error.
      if (checker.theStateQueue.suspendAll()) {
        write(checker);
      }
    } catch (IOException | ReflectiveOperationException | InterruptedException e) {
      System.err.println("No checkpoint was saved: " + e.getMessage());
    } finally {
      reminder.interrupt();
      checker.theStateQueue.resumeAll();
    }
  }

  private void write(ModelChecker checker)
      throws IOException, ReflectiveOperationException, InterruptedException {
    Field writer = DiskStateQueue.class.getDeclaredField("writer");
    writer.setAccessible(true);
    ((StatePoolWriter) writer.get(checker.theStateQueue)).ensureWritten();
    // The fingerprints need no saving: TLC recovers them from the trace.
    checker.theStateQueue.beginChkpt();
    checker.trace.beginChkpt();
    UniqueString.internTbl.beginChkpt(checker.metadir);
    checksums.remove();
    checker.theStateQueue.commitChkpt();
    checker.trace.commitChkpt();
    UniqueString.internTbl.commitChkpt(checker.metadir);
    checksums.write(Path.of(checker.metadir), observations);
  }
}
