package tla.ipa.core.internal.cache;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.tlc.ImmutableTlcOutcome;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcReport;
import tla.ipa.core.internal.tlc.TlcRunner;

/** Answers from the cache for a job that has passed before. */
public final class CachingRunner implements TlcRunner {
  private static final long MAX_BYTES = 64 << 20;

  private final TlcRunner runner;
  private final ResultStore store;
  private final Optional<Path> tlcJar;

  public CachingRunner(TlcRunner runner, Settings settings) {
    this.runner = runner;
    store = storeOf(settings);
    tlcJar = settings.tlcJar();
  }

  static ResultStore storeOf(Settings settings) {
    return new ResultStore(CacheFolder.of(settings).resolve("passed"), MAX_BYTES);
  }

  @Override
  public TlcOutcome run(TlcJob job, Share share, Consumer<Run> onRun, BooleanSupplier stop) {
    Optional<String> key = JobKeys.of(job, tlcJar);
    Optional<TlcOutcome> known = key.flatMap(store::get).map(text -> decode(job, text));
    if (known.isPresent()) {
      onRun.accept(known.get().run());
      return known.get();
    }
    TlcOutcome outcome = runner.run(job, share, onRun, stop);
    // A library may have been replaced while TLC ran.
    if (outcome.kind() == TlcOutcome.Kind.PASSED && key.equals(JobKeys.of(job, tlcJar))) {
      key.ifPresent(name -> store.put(name, encode(outcome)));
    }
    return outcome;
  }

  /** The count, the observations, an empty line and the output. */
  private static String encode(TlcOutcome outcome) {
    List<String> lines = new ArrayList<>(List.of(Long.toString(outcome.run().distinctStates())));
    lines.addAll(outcome.observations());
    return String.join("\n", lines) + "\n\n" + outcome.run().output();
  }

  private static TlcOutcome decode(TlcJob job, String text) {
    String[] parts = text.split("\n\n", 2);
    List<String> lines = List.of(parts[0].split("\n"));
    Run run =
        TlcReport.runOf(job, Run.Status.PASSED)
            .withDistinctStates(Long.parseLong(lines.get(0)))
            .withCached(true)
            .withOutput(parts[1]);
    return ImmutableTlcOutcome.builder()
        .kind(TlcOutcome.Kind.PASSED)
        .run(run)
        .observations(lines.subList(1, lines.size()))
        .build();
  }
}
