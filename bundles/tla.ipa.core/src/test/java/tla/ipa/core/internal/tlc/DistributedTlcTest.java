package tla.ipa.core.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;
import tla.ipa.core.internal.tlc.fork.JvmForks;
import tla.ipa.core.internal.tlc.fork.Processes;

@Timeout(180)
@EnabledOnOs(OS.LINUX)
class DistributedTlcTest {
  private final AtomicBoolean over = new AtomicBoolean();
  private final List<String> activities = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private String address;
  private TlcRunner runner;

  private static TlcRunner runnerOn(String address) {
    Settings settings = ImmutableSettings.copyOf(Jobs.NO_CACHE).withDistributed(address);
    return TlcRunners.of(settings, new JvmForks(settings));
  }

  @BeforeEach
  void pickAFreePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      address = "127.0.0.1:" + socket.getLocalPort();
    }
    runner = runnerOn(address);
  }

  @AfterEach
  void endTheWorkers() throws InterruptedException {
    over.set(true);
    threads.shutdown();
    assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  private Future<Integer> startWorker(Duration silence) {
    Settings settings = ImmutableSettings.builder().workerLimit(1).memoryBytes(400L << 20).build();
    Progress progress =
        new Progress() {
          @Override
          public void onRun(Run run) {}

          @Override
          public void onActivity(String sentence) {
            activities.add(sentence);
          }

          @Override
          public boolean isCancelled() {
            return over.get();
          }
        };
    return threads.submit(() -> DistributedWorker.serve(address, settings, progress, silence));
  }

  @Test
  void everyStateIsExploredThoughOneOfTwoWorkersIsKilledMidway() throws Exception {
    startWorker(Duration.ofMinutes(1));
    Processes.await(() -> !Processes.forksOf(ProcessHandle.current()).isEmpty());
    ProcessHandle victim = Processes.forksOf(ProcessHandle.current()).get(0);
    Future<Integer> survivor = startWorker(Duration.ZERO);
    Set<String> listening = new HashSet<>();
    Consumer<Run> killMidway =
        run -> {
          if (run.distinctStates() > 5000
              && Collections.frequency(activities, "Working on Test.") == 2
              && listening.isEmpty()) {
            Processes.forksOf(ProcessHandle.current())
                .forEach(fork -> listening.addAll(Processes.listening(fork)));
            victim.destroyForcibly();
          }
        };
    TlcJob job = Jobs.tree(40_000, "\\A i \\in 1..500 : i + x > 0");
    TlcOutcome outcome = runner.run(job, Jobs.SHARE, killMidway, () -> false);
    assertThat(outcome.kind()).as(outcome.run().output()).isEqualTo(Kind.PASSED);
    assertThat(outcome.run().output()).contains("connection lost");
    assertThat(outcome.run().distinctStates()).isEqualTo(40_000);
    assertThat(outcome.observations()).containsExactly("<<\"ipa\", \"Root\">>");
    assertThat(listening).isNotEmpty().allMatch(local -> local.endsWith("0100007F"));
    assertThat(survivor.get()).isEqualTo(1);
  }

  @Test
  void aWorkerServesJobAfterJobAndErrorsComeWithWholeTraces() throws Exception {
    startWorker(Duration.ofMinutes(1));
    TlcOutcome violation = Jobs.run(runner, Jobs.tree(100, "x # 44"));
    assertThat(violation.violated()).as(violation.run().output()).contains("Inv");
    assertThat(Jobs.values(violation, "x")).containsExactly("1", "2", "5", "11", "22", "44");
    TlcOutcome deadlock =
        Jobs.run(
            runner,
            Jobs.of(
                "CONSTANT S = {a, b} SYMMETRY Perms CHECK_DEADLOCK TRUE",
                "CONSTANT S",
                "VARIABLE x",
                "Perms == Permutations(S)",
                "Init == x = [p \\in S \\X {1} |-> 0]",
                "Next == \\E p \\in DOMAIN x : x[p] = 0 /\\ x' = [x EXCEPT ![p] = 1]"));
    assertThat(deadlock.kind()).as(deadlock.run().output()).isEqualTo(Kind.DEADLOCK);
    assertThat(deadlock.trace()).hasSize(3);
    assertThat(deadlock.run().distinctStates()).isEqualTo(3);
  }

  @Test
  void assumptionsInitialStatesAndActionPropertiesAreCheckedWithoutWorkers() {
    String[] toggle = {"VARIABLE x", "Init == x = 0", "Next == x' = 1 - x", "P == [][x' > x]_x"};
    assertThat(Jobs.run(runner, Jobs.of("PROPERTY P", toggle)).kind()).isEqualTo(Kind.PROPERTY);
    assertThat(Jobs.run(runner, Jobs.of("", String.join("\n", toggle), "ASSUME 1 > 2")).kind())
        .isEqualTo(Kind.ASSUMPTION);
    assertThat(Jobs.values(Jobs.run(runner, Jobs.counter(3, "x > 0")), "x")).containsExactly("0");
  }

  @Test
  void aPortInUseIsReported() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
      TlcOutcome outcome =
          Jobs.run(runnerOn("127.0.0.1:" + taken.getLocalPort()), Jobs.counter(1, "x < 9"));
      assertThat(outcome.kind()).isEqualTo(Kind.BROKEN);
      assertThat(outcome.message()).contains("Cannot listen");
    }
  }

  @Test
  void anAddressMustNameOneHostAndPort() {
    for (String bad :
        List.of("", "127.0.0.1:99999", "127.0.0.1:0", "127.0.0.1/x", "a b", "0.0.0.0")) {
      assertThatThrownBy(() -> Address.parse(bad)).as(bad).isInstanceOf(InputException.class);
    }
    assertThat(Address.parse("[::1]").getPort()).isEqualTo(10997);
  }
}
