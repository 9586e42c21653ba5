package tla.ipa.core.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.cache.ResultStore;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

class CachingRunnerTest {
  private static final ImmutableTlcJob JOB = Jobs.counter(3, "x < 9");

  @TempDir Path folder;
  private int started;

  private TlcOutcome run(TlcJob job) {
    TlcRunner counting =
        (asked, share, onRun, stop) -> {
          started++;
          return Jobs.runWarm(asked);
        };
    return Jobs.run(
        new CachingRunner(counting, ImmutableSettings.builder().cacheFolder(folder).build()), job);
  }

  @Test
  void aHitStartsNoTlcAndKeepsCountsAndObservations() {
    TlcOutcome first = run(JOB);
    TlcOutcome second = run(JOB.withName("Renamed"));
    assertThat(started).isEqualTo(1);
    assertThat(first.run().cached()).isFalse();
    assertThat(second.run())
        .isEqualTo(
            ImmutableRun.copyOf(first.run()).withCached(true).withSeconds(0).withName("Renamed"));
    assertThat(second.observations()).isNotEmpty().isEqualTo(first.observations());
  }

  @Test
  void onlyPassedAndCacheableJobsAreKept() throws IOException {
    assertThat(run(Jobs.counter(3, "x < 2")).kind()).isEqualTo(Kind.INVARIANT);
    assertThat(run(JOB.withCacheable(false)).kind()).isEqualTo(Kind.PASSED);
    assertThat(Folders.files(folder)).isEmpty();
  }

  @Test
  void aDamagedEntryIsAMissAndIsMended() throws IOException {
    run(JOB);
    Path entry = Folders.files(folder).get(0);
    byte[] whole = Files.readAllBytes(entry);
    byte[] flipped = whole.clone();
    flipped[65] ^= 1;
    for (byte[] damaged :
        List.of(new byte[0], Arrays.copyOf(whole, whole.length - 1), flipped, new byte[] {-1})) {
      Files.write(entry, damaged);
      assertThat(run(JOB).run().cached()).isFalse();
      assertThat(run(JOB).run().cached()).isTrue();
    }
  }

  @Test
  void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException {
    Files.writeString(folder.resolve("passed"), "a file in the way");
    assertThat(run(JOB).kind()).isEqualTo(Kind.PASSED);
  }

  @Test
  void everyChangeToAJobOrItsCodeChangesTheKey() throws IOException {
    List<TlcJob> jobs =
        new ArrayList<>(
            List.of(
                JOB,
                JOB.withRoot("N"),
                JOB.withLiveness(true),
                JOB.withMaxSetSize(5),
                JOB.withFiles(Map.of("a", "bc")),
                JOB.withFiles(Map.of("ab", "c"))));
    JOB.files()
        .forEach(
            (name, text) -> {
              for (int at = 0; at < text.length(); at++) {
                Map<String, String> files = new HashMap<>(JOB.files());
                files.put(name, text.substring(0, at) + "?" + text.substring(at + 1));
                jobs.add(JOB.withFiles(files));
              }
            });
    List<Optional<String>> keys = new ArrayList<>();
    jobs.forEach(job -> keys.add(JobKeys.of(job, Optional.empty())));
    for (String code : List.of("one", "two")) {
      Folders.write(folder, Map.of("a/B.class", code));
      keys.add(JobKeys.of(JOB.withClassPath(List.of(folder)), Optional.empty()));
      keys.add(JobKeys.of(JOB, Optional.of(folder.resolve("a/B.class"))));
    }
    assertThat(keys).allMatch(Optional::isPresent).doesNotHaveDuplicates();
  }

  @Test
  void theLeastRecentlyUsedEntriesGoFirst() {
    ResultStore store = new ResultStore(folder, 250_000);
    List<String> keys =
        Stream.of("a", "b", "c").map(digit -> digit.repeat(64)).collect(Collectors.toList());
    for (int i = 0; i < 2; i++) {
      store.put(keys.get(i), "x".repeat(100_000));
      folder.resolve(keys.get(i)).toFile().setLastModified(1000L * (i + 1));
    }
    assertThat(store.get(keys.get(0))).isPresent();
    store.put(keys.get(2), "x".repeat(100_000));
    assertThat(Folders.list(folder))
        .containsExactly(folder.resolve(keys.get(0)), folder.resolve(keys.get(2)));
  }
}
