package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.eval.store.JournalFile;
import tla.ipa.core.internal.machine.cache.SearchCache;

class SearchCacheTest {
  @TempDir Path folder;

  private Path checkpoint(String name, int bytes, Duration age) throws IOException {
    return Files.setLastModifiedTime(
        Files.write(folder.resolve(name), new byte[bytes]),
        FileTime.fromMillis(System.currentTimeMillis() - age.toMillis()));
  }

  @Test
  void shortRunsDoNotEvictALongOne() throws IOException {
    List<Path> files = new ArrayList<>(List.of(checkpoint("long", 1_000, Duration.ofDays(2))));
    files.add(checkpoint("stale", 2_000, Duration.ofDays(8)));
    for (int i = 0; i < 20; i++) {
      files.add(checkpoint("short" + i, 10 + i, Duration.ofMinutes(i)));
    }

    SearchCache.sweep(files, 1_057);

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("long", "short19", "short18", "short0");
  }

  @Test
  void aCheckpointStaysOrGoesWithItsJournal() throws IOException {
    Duration hour = Duration.ofHours(1);
    List<Path> files =
        List.of(
            checkpoint("long", 10, hour),
            checkpoint("long.journal", 1_000, hour),
            checkpoint("short", 20, hour),
            checkpoint("short.journal", 500, hour),
            checkpoint("newest", 10, Duration.ZERO),
            checkpoint("headless.journal", 1, hour),
            checkpoint("running.journal", 400, hour));

    try (JournalFile open = new JournalFile(folder.resolve("running"))) {
      SearchCache.sweep(files, 1_200);
    }

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("long", "long.journal", "newest", "running.journal");
  }
}
