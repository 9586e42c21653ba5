package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.machine.cluster.UnreliableCluster;
import tla.ipa.core.internal.search.LinksAlone;

/**
 * Small specs, each with the verdict of current TLC, as in the files of the folder semantics.
 *
 * <p>A case starts with "#### what it shows: verdict". A line that starts with "-- " goes into the
 * model. Every spec has the variable x, and gets those of Init, Next and Inv that it lacks.
 */
class SemanticsTest {
  private static final Path CASES = Path.of("src/test/resources/semantics");

  private static final String START =
      "EXTENDS Integers, Sequences, FiniteSets, Bags, TLC, TLCExt, Randomization, Json,"
          + " FiniteSetsExt, BagsExt, Bitwise\n"
          + "VARIABLE x";
  private static final Map<String, String> DEFAULTS =
      Map.of("Init", "x = 0", "Next", "x' = (x + 1) % 3", "Inv", "x = x");

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    Pattern chosen = Pattern.compile(System.getProperty("semantics", ""));
    List<Arguments> cases = new ArrayList<>();
    for (Path file : Neighbours.list(CASES, ".txt")) {
      for (String text : Files.readString(file).split("(?m)^#### ", -1)) {
        String[] parts = text.split("\n", 2);
        if (parts.length == 2 && chosen.matcher(file.getFileName() + " " + parts[0]).find()) {
          cases.add(Arguments.of(parts[0], parts[1]));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void getsTheVerdictOfTlc(String title, String text) {
    Fixture spec = specOf(text);
    String verdict = title.substring(title.lastIndexOf(": ") + 2);

    Fixture spread = specOf(text).with(all -> all.withCluster(new UnreliableCluster(folder, 0, 0)));
    for (CheckResult result : List.of(spec.check(), spec.check(Mode.WHOLE), spread.check())) {
      assertThat(result.verdict().name()).as(result.summary()).isEqualToIgnoringCase(verdict);
      assertThat(result.runs()).as(result.summary()).isNotEmpty();

      assertThat(result.runs())
          .as("%s", result.problems())
          .noneMatch(run -> run.engine().equals(Optional.of(Engine.TLC)));
    }
  }

  /** Links evaluate a spec in their own way, and a proof of theirs is held against its states. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void linksMissNoFailure(String title, String text) {
    Path file = specOf(text).input();
    Spec spec;
    try {
      spec = Project.read(Sources.of(file, ImmutableSettings.builder().build()), Map.of());
    } catch (InputException e) {
      assertThat(title).endsWith("error");
      return;
    }
    assumeTrue(spec.view().isEmpty(), "a VIEW may hide infinitely many states");

    assertThat(LinksAlone.ofAnySpec(file, 0, false).faults).isEmpty();
  }

  private Fixture specOf(String text) {
    List<String> module = new ArrayList<>(List.of(START));
    List<String> model = new ArrayList<>(List.of("CHECK_DEADLOCK FALSE INVARIANT Inv"));
    model.add(text.contains("SPECIFICATION") ? "" : "INIT Init NEXT Next");
    for (String line : text.split("\n", -1)) {
      (line.startsWith("-- ") ? model : module).add(line.replaceFirst("^-- ", ""));
    }
    for (String name : List.of("Init", "Next", "Inv")) {
      if (text.lines().noneMatch(line -> line.startsWith(name + " =="))) {
        module.add(name + " == " + DEFAULTS.get(name));
      }
    }
    return new Fixture(folder)
        .module("Spec", module.toArray(new String[0]))
        .file("Spec.cfg", model.toArray(new String[0]));
  }
}
