package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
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
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.input.system.Folders;

/** Our whole search against TLC, on every model below a folder. See docs/testing.md. */
@EnabledIfSystemProperty(named = "conformance.folder", matches = ".+")
class ConformanceTest {
  private static final Duration LIMIT = Duration.ofSeconds(Long.getLong("conformance.seconds", 20));

  @TempDir static Path scratch;

  @Test
  void verdictsAndCountsAreTlcs() throws IOException {
    Map<String, Integer> tally = new TreeMap<>();
    Pattern wanted = Pattern.compile(System.getProperty("conformance.only", ""));
    for (Path model : Folders.files(Path.of(System.getProperty("conformance.folder")))) {
      if (model.toString().endsWith(".cfg") && wanted.matcher(model.toString()).find()) {
        specOf(model).ifPresent(spec -> tally.merge(compare(spec, model), 1, Integer::sum));
      }
    }
    System.out.println(tally);
    assertThat(tally).containsKey("agree").doesNotContainKey("differ");
  }

  /** A model belongs to the module with the longest name that starts its own. */
  private static Optional<Path> specOf(Path model) {
    String name = model.getFileName().toString();
    return Folders.list(model.getParent()).stream()
        .filter(file -> file.toString().endsWith(".tla"))
        .filter(file -> name.startsWith(file.getFileName().toString().replace(".tla", "")))
        .max(Comparator.comparing(file -> file.toString().length()));
  }

  private static Path withoutSymmetry(Path model) {
    try {
      String text = Files.readString(model, StandardCharsets.ISO_8859_1);
      return Files.writeString(
          scratch.resolve(model.getFileName()),
          text.replaceAll("(?m)^\\s*SYMMETRY\\s+\\w+", ""),
          StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String compare(Path spec, Path model) {
    ImmutableSettings settings =
        ImmutableSettings.builder()
            .cache(false)
            .workerLimit(1)
            .extent(Extent.COMPLETE)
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
      boolean agree =
          ours.verdict() == tlc.verdict()
              && (ours.verdict() != Verdict.PROVED
                  || Fixture.states(ours).get(run).equals(Fixture.states(tlc).get(Run.DIRECT)));
      label =
          agree
              ? "agree"
              : tlc.summary().contains("ran out of time") ? "too long for TLC" : "differ";
      detail =
          agree
              ? ""
              : Fixture.states(ours)
                  + " TLC: "
                  + tlc.verdict()
                  + Fixture.states(tlc)
                  + " "
                  + tlc.summary();
    }
    System.out.println(
        label + ": " + model + ": " + ours.verdict() + " " + ours.summary() + " " + detail);
    return label;
  }
}
