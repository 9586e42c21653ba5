package tla.ipa.core.internal.cache;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.fork.ForkJob;
import tla.ipa.core.internal.fork.ForkResult;
import tla.ipa.core.internal.fork.Forks;
import tla.ipa.core.internal.fork.ImmutableForkResult;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;

/** Repeats the lines of a task that has ended in a proof before, and starts no JVM for it. */
public final class CachingForks implements Forks {
  /** Comes before the lines of a task that did not run again. */
  public static final String HIT = "cached";

  private final Forks forks;
  private final ResultStore store;
  private final Predicate<String> isProof;

  /** One of a task's lines says whether it is a proof. That must not depend on its arguments. */
  public CachingForks(Forks forks, Settings settings, Predicate<String> isProof) {
    this.forks = forks;
    this.store = CachingRunner.storeOf(settings);
    this.isProof = isProof;
  }

  @Override
  public ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
    Optional<String> key = keyOf(job);
    Optional<String> known = key.flatMap(store::get);
    if (known.isPresent()) {
      onLine.accept(HIT);
      String[] linesAndOutput = known.get().split("\n\n", 2);
      linesAndOutput[0].lines().forEach(onLine);
      return ImmutableForkResult.of(ForkResult.Kind.FINISHED, "", linesAndOutput[1]);
    }
    // The last line of each kind, by its first word.
    Map<String, String> latest = Collections.synchronizedMap(new LinkedHashMap<>());
    ForkResult result =
        forks.run(
            job,
            line -> {
              latest.put(line.split(" ", 2)[0], line);
              onLine.accept(line);
            },
            stop);
    if (result.kind() == ForkResult.Kind.FINISHED
        && latest.values().stream().anyMatch(isProof)
        && key.equals(keyOf(job))) {
      key.ifPresent(
          name -> store.put(name, String.join("\n", latest.values()) + "\n\n" + result.output()));
    }
    return result;
  }

  private static Optional<String> keyOf(ForkJob job) {
    String task = job.task().getName();
    return JobKeys.of(
        ImmutableTlcJob.builder()
            .name(task)
            .root(task)
            .files(job.files())
            .classPath(job.classPath())
            .build(),
        Optional.empty());
  }
}
