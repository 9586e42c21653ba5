package tla.ipa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command on a real spec, with real runs of TLC. */
class CommandsTest {
  @TempDir Path folder;
  @TempDir Path cache;
  private Relay relay;

  @BeforeEach
  void writeSpec() throws IOException {
    relay = new Relay(folder);
  }

  @Test
  void aProofIsATableASentenceAndAReport() {
    Path report = cache.resolve("report.html");

    Outcome outcome = check(relay.composition, "--report", report);

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out)
        .containsPattern("Producer +passed")
        .containsIgnoringCase("proved")
        .contains("Safe");
    assertThat(outcome.err).contains("Producer: passed");
    assertThat(report).content(UTF_8).contains("Producer reads and writes slot");
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void aChartIsWrittenOnlyIfThereIsATrace() throws IOException {
    Path chart = cache.resolve("chart.svg");
    assertThat(check(relay.composition, "--chart", chart).err).contains("There is no trace");
    assertThat(chart).doesNotExist();

    relay.bounds(2, 1);

    assertThat(check(relay.composition, "--chart", chart).exitCode).isEqualTo(1);
    assertThat(chart).content(UTF_8).startsWith("<svg").contains(">Init<", "violates");
  }

  @Test
  void aViolationShowsOnlyWhatEachStepChanged() throws IOException {
    relay.bounds(2, 1);

    Outcome outcome = check(relay.composition);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(1);
    assertThat(outcome.out)
        .contains("10. Take", "[Consumer]", "seen gains 2")
        .containsOnlyOnce("seen = {}");
  }

  @Test
  void aMismatchInJsonNamesTheModuleAndTheAction() throws IOException {
    relay.abstractPutWhile("slot < 1");

    Outcome outcome = check(relay.composition, "--json");
    JsonObject failure = outcome.json().getAsJsonObject("failure");

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(3);
    assertThat(failure.get("module").getAsString()).isEqualTo("Producer");
    assertThat(failure.get("action").getAsString()).isEqualTo("Put");
  }

  @Test
  void badInputIsToldOnceWithItsPlaceAndNoStackTrace() throws IOException {
    Files.writeString(
        relay.composition, Files.readString(relay.composition).replace("Take", "Tale"));

    Outcome outcome = check(relay.composition);

    assertThat(outcome.exitCode).isEqualTo(2);
    assertThat(outcome.out).isEmpty();
    assertThat(outcome.err)
        .contains("Relay.ipa.toml:7:12: error: ")
        .containsOnlyOnce("mean \"Take\"")
        .doesNotContain("\tat ");
  }

  @Test
  void analyzeGivesTheClassesAndTheReasons() {
    Outcome text = Outcome.ofIpa("analyze", relay.composition);
    Outcome json = Outcome.ofIpa("analyze", relay.composition, "--json");

    assertThat(text.exitCode).as("%s", text).isZero();
    assertThat(text.out)
        .contains("Interaction variables: slot", "Why slot is")
        .containsPattern("internal +work");
    assertThat(json.json().get("interaction")).hasToString("[\"slot\"]");
  }

  @Test
  void suggestWritesOnlyWhenAskedAndNeverOverAnotherFile() throws IOException {
    String own = Files.readString(relay.composition);
    Outcome.ofIpa("suggest", relay.spec);
    assertThat(relay.composition).hasContent(own);
    Files.delete(relay.composition);

    Outcome saved = Outcome.ofIpa("suggest", relay.spec, "--save");

    assertThat(saved.exitCode).as("%s", saved).isZero();
    assertThat(relay.composition).hasContent(saved.out);
    assertThat(Outcome.ofIpa("analyze", relay.composition).exitCode).isZero();
  }

  @Test
  void aSavedDraftIsAttached() {
    Outcome outcome = Outcome.ofIpa("draft", relay.composition, "Consumer", "--save");

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(folder.resolve("AbsConsumer.tla")).hasContent(outcome.out);
    assertThat(relay.composition).content().contains("abstraction = \"AbsConsumer.tla\"");
  }

  @Test
  void exportListsItsFilesAndCollectRefusesRunsThatWereNotMade() {
    Path exported = folder.resolve("out");

    Outcome export = Outcome.ofIpa("export", relay.composition, exported);
    Outcome collect = Outcome.ofIpa("collect", exported, "--json");

    assertThat(export.exitCode).as("%s", export).isZero();
    assertThat(export.out.lines()).isNotEmpty().allMatch(file -> Files.exists(Path.of(file)));
    assertThat(collect.json().get("verdict").getAsString()).isIn("error", "inconclusive");
  }

  private Outcome check(Object... arguments) {
    return Outcome.ofIpa(
        Stream.concat(Stream.of("check", "--cache-folder", cache), Stream.of(arguments)).toArray());
  }
}
