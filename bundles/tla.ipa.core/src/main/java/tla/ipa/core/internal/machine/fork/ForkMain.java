package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.language.patch.Patches;
import util.ToolIO;

/** The main class of a fork. It lives until its standard input ends, as when the parent dies. */
public final class ForkMain {
  /** Starts a warning of TLC's in a fork's output. Its further lines are indented. */
  public static final String WARNING = "Warning: ";

  /** The system property that holds {@link ForkJob#grace}, in milliseconds. */
  static final String GRACE = "ipa.grace";

  private static final String TASK_FILE = "task";

  private ForkMain() {}

  public static void main(String[] arguments) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> startDaemon(ForkMain::haltSoon)));
    Wire wire = new Wire();
    startDaemon(() -> run(Path.of(arguments[0]), wire));
    System.in.readAllBytes();
    System.exit(0);
  }

  /** Writes the job into the folder. Arguments go by file, where no code page can change them. */
  static void prepare(Path home, ForkJob job) throws IOException {
    Folders.write(workFolder(home), job.files());
    List<String> words =
        new ArrayList<>(List.of(job.task().getName(), Boolean.toString(job.usesTlc())));
    words.addAll(job.arguments());
    Folders.write(home, Map.of(TASK_FILE, String.join("\0", words)));
  }

  static Path workFolder(Path home) {
    return home.resolve("work");
  }

  static void run(Path home, Wire wire) {
    PrintStream printed =
        new PrintStream(new LineStream(line -> wire.send(Wire.PRINTED, line)), true, UTF_8) {
          @Override
          public void println(@Nullable String text) {
            super.println(
                text != null && text.startsWith(WARNING) ? text.replace("\n", "\n ") : text);
          }
        };
    System.setOut(printed);
    System.setErr(printed);
    try {
      List<String> words = List.of(Files.readString(home.resolve(TASK_FILE)).split("\0", -1));
      if (Boolean.parseBoolean(words.get(1))) {
        Patches.apply();
        ToolIO.out = printed;
        ToolIO.err = printed;
      }
      ForkTask task =
          Class.forName(words.get(0)).asSubclass(ForkTask.class).getConstructor().newInstance();
      task.run(
          workFolder(home), words.subList(2, words.size()), line -> wire.send(Wire.LINE, line));
      wire.send(Wire.FINISHED, "");
    } catch (Throwable e) {
      e.printStackTrace(printed);
      wire.send(
          Wire.FAILED, String.valueOf(e.getClass() == IOException.class ? e.getMessage() : e));
    }
  }

  /** Starts a thread that does not keep the JVM alive. */
  public static Thread startDaemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void haltSoon() {
    try {
      Thread.sleep(Long.getLong(GRACE, 0));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(1);
  }
}
