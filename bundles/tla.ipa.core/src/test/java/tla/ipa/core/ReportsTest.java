package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.api.ImmutableAction;
import tla.ipa.core.internal.api.ImmutableAnalysis;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableModuleSummary;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.ImmutableTlaValue;
import tla.ipa.core.internal.api.ImmutableVariable;
import tla.ipa.core.internal.input.source.SourceText;

class ReportsTest {
  private static final String HOSTILE = "<script>\"é\"&</script>";
  private static final Position AT =
      ImmutablePosition.of(Path.of("M.tla").toAbsolutePath(), 1, 2, 3, 4);

  @TempDir Path folder;

  @Test
  void aResultSurvivesJsonWhole() {
    assertThat(Reports.fromJson(Reports.json(result()))).isEqualTo(result());
  }

  @Test
  void aResultHasTheDocumentedKeys() {
    JsonObject json = JsonParser.parseString(Reports.json(result())).getAsJsonObject();
    JsonObject failure = json.getAsJsonObject("failure");

    assertThat(json.keySet())
        .contains("format", "mode", "seconds", "actionMap", "notChecked", "neverFired");
    assertThat(json.get("verdict").getAsString()).isEqualTo("mismatch");
    assertThat(json.get("runs").toString())
        .contains("\"status\":\"failed\",\"distinctStates\":5000000000");
    assertThat(failure.get("property").isJsonNull()).isTrue();
    assertThat(failure.get("trace").toString()).contains("\"state\":{\"x\":\"{1}\"}");
  }

  @Test
  void anAnalysisHasTheDocumentedKeys() {
    assertThat(JsonParser.parseString(Reports.json(analysis())).toString())
        .contains("\"actions\":[\"Win\"],\"interaction\":[\"term\"],\"unread\":[]")
        .contains("\"Vote\":{\"actions\":[\"Win\"],\"dependency\":[\"term\"],\"internal\":[");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{", "{\"format\": 2}", "{\"format\": 1}", "{\"format\": {}}"})
  void damagedJsonIsBadInput(String json) {
    assertThatThrownBy(() -> Reports.fromJson(json)).isInstanceOf(InputException.class);
  }

  @Test
  void aResultIsStaleOnceAnInputChangesOrGoes() throws IOException {
    Path file = Files.writeString(folder.resolve("M.tla"), "a");
    CheckResult result =
        ImmutableCheckResult.copyOf(result())
            .withInputs(Map.of(file.toString(), SourceText.sha256(file)));

    assertThat(Reports.isStale(result)).isFalse();
    Files.writeString(file, "b");
    assertThat(Reports.isStale(result)).isTrue();
    Files.delete(file);
    assertThat(Reports.isStale(result)).isTrue();
  }

  @Test
  void changesGoDownToEntriesAndElements() {
    TlaValue before =
        function(List.of("a", "b", "c", "d"), atom("1"), set("1", "2"), atom("0"), atom("0"));
    TlaValue after =
        function(List.of("a", "b", "c", "e"), atom("2"), set("2", "3", "4"), atom("0"), atom("9"));

    assertThat(Reports.changes(List.of(step(before), step(after)), 1))
        .containsExactly(
            "x[d] is removed", "x[a] = 2  (was 1)", "x[b] loses 1", "x[b] gains 3, 4", "x[e] = 9");
  }

  @Test
  void thePageHasEveryPartAndTextStaysText() {
    assertThat(Reports.html(result(), Optional.of(analysis())))
        .contains(
            "<svg",
            "Vote reads and writes term",
            ">Trace<",
            ">Variables<",
            ">Action map<",
            "5,000,000,000")
        .contains("&lt;script&gt;&quot;é&quot;&amp;")
        .doesNotContain("<script", "http:", "https:", "src=");
  }

  private static CheckResult result() {
    FileChange change = FileChange.of(HOSTILE, AT.file(), "a\r\n", "b");
    Step step =
        ImmutableStep.copyOf(step(function(List.of(HOSTILE), set("1"))))
            .withArguments(Map.of("n", HOSTILE))
            .withModule("Vote")
            .withAbstracted(true)
            .withPosition(AT);
    return ImmutableCheckResult.builder()
        .verdict(Verdict.MISMATCH)
        .mode(Mode.LEARNED)
        .summary(HOSTILE)
        .seconds(1.0 / 3)
        .addRuns(
            ImmutableRun.builder()
                .name("Vote")
                .status(Run.Status.FAILED)
                .distinctStates(5_000_000_000L)
                .queuedStates(2)
                .seconds(0.1)
                .cached(true)
                .output("out")
                .putGeneratedFiles("C.tla", "c")
                .build())
        .failure(
            ImmutableFailure.builder()
                .message(HOSTILE)
                .position(AT)
                .module("Vote")
                .action("Win")
                .addVariables("x")
                .addTrace(step(set("1")), step)
                .addExplanation(ImmutableReason.of(HOSTILE, Optional.of(AT)))
                .addFixes(change)
                .build())
        .addChecked(HOSTILE)
        .addNotChecked("deadlock")
        .addNeverFired("Lose")
        .putActionMap("Win", List.of(HOSTILE))
        .addUnneededAbstractActions("Vote.Idle")
        .addProblems(ImmutableProblem.of(Problem.Severity.NOTE, HOSTILE, Optional.empty()))
        .compositionChange(change)
        .putInputs("M.tla", "00")
        .build();
  }

  private static Analysis analysis() {
    return ImmutableAnalysis.builder()
        .spec(AT.file())
        .model(Path.of("M.cfg"))
        .next(ImmutableAction.builder().name("Win").position(AT).extent(AT).build())
        .addModules(
            ImmutableModuleSummary.builder()
                .name("Vote")
                .addActions("Win")
                .addDependencyVariables("term")
                .addInternalVariables("net[" + HOSTILE + "]")
                .addReads("term")
                .addWrites("term")
                .learned(true)
                .build())
        .addVariables(
            ImmutableVariable.builder()
                .name("term")
                .kind(Variable.Kind.INTERACTION)
                .kept(true)
                .hideable(false)
                .declaration(AT)
                .build())
        .build();
  }

  private static Step step(TlaValue x) {
    return ImmutableStep.builder().action("Win").putState("x", x).addChanged("x").build();
  }

  private static TlaValue atom(String text) {
    return ImmutableTlaValue.builder().kind(TlaValue.Kind.ATOM).text(text).build();
  }

  private static TlaValue set(String... elements) {
    return ImmutableTlaValue.of(
        TlaValue.Kind.SET,
        "{" + String.join(", ", elements) + "}",
        List.of(),
        Stream.of(elements).map(ReportsTest::atom).collect(Collectors.toList()));
  }

  private static TlaValue function(List<String> keys, TlaValue... values) {
    return ImmutableTlaValue.of(
        TlaValue.Kind.FUNCTION, keys + " to " + List.of(values), keys, List.of(values));
  }
}
