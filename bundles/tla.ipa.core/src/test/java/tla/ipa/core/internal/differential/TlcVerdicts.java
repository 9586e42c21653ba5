package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.mutation.ModelFiles;
import tla.ipa.core.internal.tlc.ForkedTlc;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

/** How plain TLC ends on a model's own files, on one worker. A file can keep that between runs. */
final class TlcVerdicts implements AutoCloseable {
  /** For any one run. The bound on states does not end a model whose steps take long. */
  static final Duration LIMIT = Duration.ofSeconds(Long.getLong("mutants.seconds", 60));

  private final Optional<Path> jar;
  private final long maxStates;
  private final WarmForks warm;
  private final Optional<Path> store;
  private final Map<String, Kind> known = new HashMap<>();

  TlcVerdicts(Optional<Path> jar, long maxStates, Optional<Path> store) throws IOException {
    this.jar = jar;
    this.maxStates = maxStates;
    this.store = store;
    warm = new WarmForks(jar, maxStates);
    if (store.filter(Files::exists).isPresent()) {
      for (String line : Files.readAllLines(store.get())) {
        String[] words = line.split(" ", -1);
        known.put(words[0], Kind.valueOf(words[1]));
      }
    }
  }

  Kind of(ModelFiles files) throws IOException {
    String key = SourceText.sha256(jar + " " + maxStates + " " + files.texts());
    Kind kind = known.get(key);
    if (kind == null) {
      TlcOutcome outcome = run(files, warm, Optional.empty());
      kind = outcome.kind();
      known.put(key, kind);
      if (store.isPresent()) {
        Files.writeString(
            store.get(),
            String.join(
                " ",
                key,
                kind.name(),
                files.root(),
                outcome.run().distinctStates() + " " + outcome.run().seconds() + "\n"),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
    }
    return kind;
  }

  /** In a JVM of its own, where no earlier spec can have changed the order of strings. */
  TlcOutcome afresh(ModelFiles files) {
    return run(files, new JvmForks(Jobs.NO_CACHE), jar);
  }

  private static TlcOutcome run(ModelFiles files, Forks forks, Optional<Path> jar) {
    long end = System.nanoTime() + LIMIT.toNanos();
    return new ForkedTlc(forks, jar, Optional.empty())
        .run(
            ImmutableTlcJob.builder().name("TLC").root(files.root()).files(files.texts()).build(),
            Jobs.SHARE,
            run -> {},
            () -> System.nanoTime() - end > 0);
  }

  @Override
  public void close() {
    warm.close();
  }
}
