package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.mutation.ModelFiles;

/**
 * Our whole search against TLC, in verdict and number of states, on every model below {@code
 * conformance.folder}. Both check deadlock and liveness, and for liveness TLC gets the model
 * without its SYMMETRY. A model that TLC refuses and we accept counts as a difference.
 *
 * <p>{@code conformance.seconds} limits each run, {@code conformance.only} is a pattern for the
 * paths, and {@code conformance.libraries} lists folders, with commas between them.
 */
@EnabledIfSystemProperty(named = "conformance.folder", matches = ".+")
class ConformanceTest {
  private static final Duration LIMIT = Duration.ofSeconds(Long.getLong("conformance.seconds", 20));

  @TempDir static Path scratch;

  @Test
  void verdictsAndCountsAreTlcs() throws IOException {
    Map<String, Integer> tally = new TreeMap<>();
    Pattern wanted = Pattern.compile(System.getProperty("conformance.only", ""));
    ModelFiles.specsByModel(Path.of(System.getProperty("conformance.folder")), wanted)
        .forEach((model, spec) -> tally.merge(compare(spec, model), 1, Integer::sum));
    System.out.println(tally);
    assertThat(tally).containsKey("agree").doesNotContainKey("differ");
  }

  private static Path withoutSymmetry(Path model) {
    try {
      String text = Files.readString(model, StandardCharsets.ISO_8859_1);
      return Files.writeString(
          scratch.resolve(model.getFileName()),
          ModelFiles.withoutSymmetry(text),
          StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean agrees(CheckResult ours, String run, CheckResult tlc) {
    return ours.verdict() == tlc.verdict()
        && (ours.verdict() != Verdict.PROVED
            || Fixture.states(ours).get(run).equals(Fixture.states(tlc).get(Run.DIRECT)));
  }

  private static String compare(Path spec, Path model) {
    ImmutableSettings settings =
        ImmutableSettings.builder()
            .cache(false)
            .workerLimit(1)
            .timeout(LIMIT)
            .model(model)
            .libraries(
                Stream.ofNullable(System.getProperty("conformance.libraries"))
                    .flatMap(list -> Stream.of(list.split(",")))
                    .map(Path::of)
                    .collect(Collectors.toList()))
            .build();
    CheckResult ours = Fixture.check(spec, settings.withMode(Mode.WHOLE));
    String label;
    String detail = "";
    if (ours.runs().isEmpty()) {
      label = "not read";
    } else if (ours.runs().stream().anyMatch(run -> run.engine().equals(Optional.of(Engine.TLC)))) {
      label = "go to TLC";
      detail = Fixture.messages(ours.problems()).toString();
    } else if (ours.summary().contains("ran out of time")) {
      label = "too long";
    } else {
      // Liveness has a run of its own under SYMMETRY, where TLC would misjudge it.
      String run = Fixture.states(ours).containsKey(Run.LIVENESS) ? Run.LIVENESS : Run.DIRECT;
      Path plain = run.equals(Run.DIRECT) ? model : withoutSymmetry(model);
      CheckResult tlc = Fixture.check(spec, settings.withMode(Mode.DIRECT).withModel(plain));
      CheckResult threaded = Fixture.check(spec, Fixture.onThreads(settings).withMode(Mode.WHOLE));
      boolean agree = agrees(ours, run, tlc) && agrees(threaded, run, tlc);
      boolean late =
          Stream.of(tlc, threaded).anyMatch(it -> it.summary().contains("ran out of time"));
      label = agree ? "agree" : late ? "too long for TLC or on threads" : "differ";
      detail =
          agree
              ? ""
              : Fixture.states(ours)
                  + (" on threads: " + threaded.verdict() + Fixture.states(threaded))
                  + (" TLC: " + tlc.verdict() + Fixture.states(tlc) + " " + tlc.summary());
    }
    System.out.println(
        label + ": " + model + ": " + ours.verdict() + " " + ours.summary() + " " + detail);
    return label;
  }
}
