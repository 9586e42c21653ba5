package tla.ipa.core.internal.tlc;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.cache.ResultStore;

/** Answers from the cache for a job that has passed before. */
public final class CachingRunner implements TlcRunner {

  private final TlcRunner runner;
  private final ResultStore store;
  private final Optional<Path> tlcJar;

  public CachingRunner(TlcRunner runner, Settings settings) {
    this.runner = runner;
    store = ResultStore.of(settings);
    tlcJar = TlcJars.of(settings);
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

  private static String encode(TlcOutcome outcome) {
    Entry entry = new Entry();
    entry.states = outcome.run().distinctStates();
    entry.generated = outcome.run().generatedStates();
    entry.depth = outcome.run().depth();
    entry.output = outcome.run().output();
    entry.observations = List.copyOf(outcome.observations());
    entry.printed = outcome.printed();
    entry.warnings = outcome.warnings();
    return new Gson().toJson(entry);
  }

  private static TlcOutcome decode(TlcJob job, String text) {
    Entry entry = new Gson().fromJson(text, Entry.class);
    Run run =
        TlcReport.runOf(job, Run.Status.PASSED)
            .withDistinctStates(entry.states)
            .withGeneratedStates(entry.generated)
            .withDepth(entry.depth)
            .withCached(true)
            .withOutput(entry.output);
    return ImmutableTlcOutcome.builder()
        .kind(TlcOutcome.Kind.PASSED)
        .run(run)
        .observations(entry.observations)
        .printed(entry.printed)
        .warnings(entry.warnings)
        .build();
  }

  /** What is stored of a run that passed, as JSON. */
  private static final class Entry {
    long states;
    long generated;
    int depth;
    String output = "";
    List<String> observations = List.of();
    List<String> printed = List.of();
    List<String> warnings = List.of();
  }
}
