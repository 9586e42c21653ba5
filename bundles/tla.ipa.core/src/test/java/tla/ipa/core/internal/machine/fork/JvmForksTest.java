package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.fork.ForkResult.Kind;
import tla.ipa.core.internal.tlc.Jobs;
import tlc2.tool.fp.MemFPSet;

@Timeout(120)
class JvmForksTest {
  /** Tells its folder, and then does what its first argument says. */
  public static final class Task implements ForkTask {
    Object kept;

    @Override
    public void run(Path folder, List<String> arguments, Consumer<String> out) throws Exception {
      System.out.println("printed");
      if (arguments.get(0).equals("listen")) {
        kept = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
      } else if (arguments.get(0).equals("fingerprints")) {
        kept = new MemFPSet();
      }
      out.accept(folder.toString());
      switch (arguments.get(0)) {
        case "echo":
          arguments.forEach(out);
          out.accept(Files.readString(Path.of("note.txt")));
          out.accept(
              Files.readString(Path.of(System.getProperty("user.home"), ".tlaplus/esc.txt")));
          break;
        case "throw":
          throw new IllegalStateException("on purpose");
        case "hoard":
          for (List<long[]> hoard = new ArrayList<>(); hoard.size() < 1000; ) {
            hoard.add(new long[1 << 20]);
          }
          break;
        default:
          Thread.sleep(Long.MAX_VALUE);
      }
    }
  }

  /** A parent with one fork that never ends. */
  public static final class Parent {
    public static void main(String[] arguments) {
      run(System.out::println, () -> false, arguments);
    }
  }

  private final List<String> lines = new ArrayList<>();

  private static ForkResult run(
      Consumer<String> onLine, BooleanSupplier stop, String... arguments) {
    ForkJob job =
        ImmutableForkJob.builder()
            .task(Task.class)
            .putFiles("note.txt", "\u00e9\u4e16")
            .addArguments(arguments)
            .memoryBytes(100 << 20)
            .brief(true)
            .build();
    return new JvmForks(Jobs.NO_CACHE).run(job, onLine, stop);
  }

  private static Process startParent(Path temp, String task) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + temp,
            "-cp",
            ClassPath.join(ClassPath.own()) + File.pathSeparator + ClassPath.sourceOf(Parent.class),
            Parent.class.getName(),
            task)
        .start();
  }

  private static ProcessHandle forkOf(Process parent) throws IOException {
    assertThat(new BufferedReader(new InputStreamReader(parent.getInputStream(), UTF_8)).readLine())
        .isNotNull();
    return parent.children().findFirst().get();
  }

  /** An orphan stays listed, without a command, until some process reaps it. */
  private static boolean hasEnded(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }

  @Test
  void linesComeBackUnchangedAndApartFromWhatIsPrinted() {
    String awkward = "a \"b\"\n\\n\r\\b \u4e16";
    ForkResult result = run(lines::add, () -> false, "echo", "", awkward);
    assertThat(result.kind()).isEqualTo(Kind.FINISHED);
    assertThat(lines.subList(1, lines.size()))
        .containsExactly("echo", "", awkward, "\u00e9\u4e16", "NO_STATISTICS\n");
    assertThat(result.output()).isEqualTo("printed\n");
    assertThat(Path.of(lines.get(0))).doesNotExist();
  }

  @Test
  void aTaskThatThrowsHasCrashed() {
    ForkResult result = run(lines::add, () -> false, "throw");
    assertThat(result.kind()).isEqualTo(Kind.CRASHED);
    assertThat(result.message()).contains("on purpose");
  }

  @Test
  void aJvmThatWillNotStartSaysWhy() {
    ForkJob job =
        ImmutableForkJob.builder()
            .task(Task.class)
            .memoryBytes(100 << 20)
            .addJvmOptions("-XX:NoSuchOption=1")
            .build();
    ForkResult result = new JvmForks(Jobs.NO_CACHE).run(job, lines::add, () -> false);
    assertThat(result.kind()).isEqualTo(Kind.CRASHED);
    assertThat(result.message()).contains("could not start", "NoSuchOption");
  }

  @Test
  void runningOutOfMemoryComesWithAdvice() {
    ForkResult result = run(lines::add, () -> false, "hoard");
    assertThat(result.kind()).isEqualTo(Kind.OUT_OF_MEMORY);
    assertThat(result.message()).contains("--memory");
  }

  /** TLC's set of fingerprints would open a port. The second case shows that one is noticed. */
  @ParameterizedTest
  @CsvSource({"fingerprints, 0", "listen, 1"})
  @EnabledOnOs(OS.LINUX)
  void aForkOpensNoPortUnaskedAndLeavesNothingWhenStopped(String task, int ports) {
    List<ProcessHandle> forks = new ArrayList<>();
    Consumer<String> onLine =
        line -> {
          lines.add(line);
          forks.addAll(Processes.forksOf(ProcessHandle.current()));
          assertThat(Processes.listening(forks.get(0))).hasSize(ports);
        };
    assertThat(run(onLine, () -> !lines.isEmpty(), task).kind()).isEqualTo(Kind.STOPPED);
    assertThat(forks).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    assertThat(Path.of(lines.get(0))).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aParentThatIsEndedLeavesNoProcessAndNoFile(@TempDir Path temp) throws Exception {
    Process parent = startParent(temp, "wait");
    ProcessHandle fork = forkOf(parent);
    parent.toHandle().destroy();
    parent.waitFor();
    assertThat(fork.isAlive()).isFalse();
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aForkDiesWithAKilledParentAndTheNextRunClearsItsFiles(@TempDir Path temp) throws Exception {
    Process parent = startParent(temp, "wait");
    ProcessHandle fork = forkOf(parent);
    Path mine = Files.createDirectory(temp.resolve("tla-ipa-notes"));
    List<Path> left = Folders.list(temp);
    startParent(temp, "echo").waitFor();
    assertThat(Folders.list(temp)).as("while their owner lives").hasSize(2).isEqualTo(left);
    parent.destroyForcibly().waitFor();
    Processes.await(() -> hasEnded(fork));
    startParent(temp, "echo").waitFor();
    assertThat(Folders.list(temp)).containsExactly(mine);
  }

  @Test
  void aFileNameCannotLeadOutOfTheFolder(@TempDir Path temp) {
    assertThatThrownBy(() -> Folders.write(temp.resolve("in"), Map.of("../out", "")))
        .isInstanceOf(IOException.class);
    assertThat(temp.resolve("out")).doesNotExist();
  }
}
