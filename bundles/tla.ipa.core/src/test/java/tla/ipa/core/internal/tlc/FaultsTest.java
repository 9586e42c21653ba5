package tla.ipa.core.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.cache.CheckpointChecksums;
import tla.ipa.core.internal.machine.cache.Checkpoints;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.machine.fork.Processes;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

@Timeout(180)
class FaultsTest {
  private static final int SIZE = 150_000;
  private static final Forks FORKS = new JvmForks(Jobs.NO_CACHE);

  @TempDir Path saved;

  private TlcRunner saving(Duration interval) {
    return new ForkedTlc(FORKS, Optional.empty(), Optional.of(new Checkpoints(saved, interval)));
  }

  /** Slow enough at its start to be stopped there. */
  private static TlcJob slowTree(String invariant) {
    return Jobs.tree(
        SIZE, "(x \\in 40000..60000 => \\A i \\in 1..1000 : i + x > 0) /\\ " + invariant);
  }

  private void interrupt(TlcJob job) {
    AtomicLong states = new AtomicLong();
    TlcOutcome outcome =
        saving(Duration.ofSeconds(3))
            .run(
                job,
                Jobs.SHARE,
                run -> states.set(run.distinctStates()),
                () -> states.get() > 40_000);
    assertThat(outcome.kind()).isEqualTo(Kind.STOPPED);
    assertThat(Folders.list(saved)).singleElement().matches(CheckpointChecksums::exists);
  }

  @Test
  void aStoppedRunResumesWithItsObservationsOnMoreWorkers() {
    TlcJob job = slowTree("TRUE");
    interrupt(job);
    TlcOutcome outcome =
        saving(Duration.ofMillis(200))
            .run(job, ImmutableShare.of(2, 400L << 20), run -> {}, () -> false);
    assertThat(outcome.run().output()).contains("Recovery completed");
    assertThat(outcome.kind()).as(outcome.message()).isEqualTo(Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(SIZE);
    assertThat(outcome.observations()).containsExactly("<<\"ipa\", \"Root\">>");
    assertThat(saved).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aKilledRunIsStoppedAndResumesToTheWholeTrace() {
    TlcJob job = slowTree("x # 131072");
    Consumer<Run> killOnceSaved =
        run -> {
          for (ProcessHandle fork : Processes.forksOf(ProcessHandle.current())) {
            if (run.distinctStates() > 1
                && Folders.list(saved).stream().anyMatch(CheckpointChecksums::exists)) {
              assertThat(Processes.listening(fork)).isEmpty();
              fork.destroyForcibly();
              fork.onExit().join();
            }
          }
        };
    TlcOutcome killed =
        saving(Duration.ofMillis(900)).run(job, Jobs.SHARE, killOnceSaved, () -> false);
    assertThat(killed.kind()).isEqualTo(Kind.STOPPED);
    assertThat(killed.message()).contains("killed");
    TlcOutcome outcome = Jobs.run(saving(Duration.ofMillis(1)), job);
    assertThat(outcome.run().output()).contains("Recovery completed");
    assertThat(Jobs.values(outcome, "x")).hasSize(18).startsWith("1", "2", "4").endsWith("131072");
    assertThat(saved).as("nothing to resume past the violation").isEmptyDirectory();
  }

  @Test
  void aDamagedCheckpointIsNotUsed() throws IOException {
    TlcJob job = slowTree("x # 45000 * 2");
    interrupt(job);
    Path queue =
        Folders.files(saved).stream()
            .filter(file -> file.endsWith("queue.chkpt"))
            .findFirst()
            .get();
    byte[] bytes = Files.readAllBytes(queue);
    // The queue now claims to be empty, which TLC would believe.
    Arrays.fill(bytes, 0, 4, (byte) 0);
    Files.write(queue, bytes);
    TlcOutcome outcome = Jobs.run(saving(Duration.ofMinutes(5)), job);
    assertThat(outcome.run().output()).doesNotContain("Recovery");
    assertThat(outcome.kind()).isEqualTo(Kind.INVARIANT);
  }

  @Test
  void aShortRunThatIsStoppedLeavesNothing() {
    AtomicLong states = new AtomicLong();
    saving(Duration.ofDays(1))
        .run(
            Jobs.counter(Integer.MAX_VALUE, "TRUE"),
            Jobs.SHARE,
            run -> states.set(run.distinctStates()),
            () -> states.get() > 0);
    assertThat(saved).isEmptyDirectory();
  }

  @Test
  void runningOutOfMemoryIsStoppedWithAdvice() {
    TlcJob job =
        Jobs.counter(1, "Len([i \\in 1..90000000 |-> x]) > 0").withMaxSetSize(Integer.MAX_VALUE);
    TlcOutcome outcome = Jobs.run(saving(Duration.ofDays(1)), job);
    assertThat(outcome.kind()).isEqualTo(Kind.STOPPED);
    assertThat(outcome.message()).contains("--memory");
    assertThat(saved).isEmptyDirectory();
  }

  /** Runs a job, in a JVM whose limits its fork inherits. */
  public static final class Limited {
    public static void main(String[] arguments) {
      TlcOutcome outcome = Jobs.run(TlcRunners.of(Jobs.NO_CACHE, FORKS), Jobs.tree(SIZE, "TRUE"));
      System.out.println(outcome.kind() + " " + outcome.message());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDiskThatTakesNoMoreStopsTheRun() throws Exception {
    Process process =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 400 && exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Limited.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .startsWith("STOPPED")
        .contains("disk may be full");
  }

  @Test
  void tenRunsAtOnceShareACacheFolderUndisturbed() throws Exception {
    Settings settings = ImmutableSettings.builder().cacheFolder(saved).build();
    ExecutorService threads = Executors.newFixedThreadPool(10);
    List<Future<TlcOutcome>> outcomes = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      TlcJob job = Jobs.counter(i % 5, "x < 4");
      outcomes.add(threads.submit(() -> Jobs.run(TlcRunners.of(settings, FORKS), job)));
    }
    threads.shutdown();
    for (int i = 0; i < 10; i++) {
      assertThat(outcomes.get(i).get().kind()).isEqualTo(i % 5 < 4 ? Kind.PASSED : Kind.INVARIANT);
      assertThat(outcomes.get(i).get().run().distinctStates()).isEqualTo(i % 5 + 1);
    }
    assertThat(Folders.files(saved)).hasSize(4);
  }
}
