package tla.ipa.core.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.InputException;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Occurrence;
import tla.ipa.core.Variable;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.source.TlaSources;

class InteractionTest {
  @TempDir Path folder;

  private Analysis analysis() {
    return new Fixture(folder)
        .spec(
            "VARIABLES shared, mine, feed, yours, source, gift, history",
            "Init == shared = 0 /\\ mine = 0 /\\ feed = 0 /\\ yours = 0 /\\ source = 0 /\\ gift = 0"
                + " /\\ history = 0",
            "A == shared = 0 /\\ mine = 0 /\\ mine' = feed /\\ history' = mine /\\ UNCHANGED"
                + " <<shared, feed, yours, source, gift>>",
            "B ==\tshared = 1 /\\ yours = 0 /\\ shared' = source + yours /\\ mine' = gift /\\"
                + " UNCHANGED <<feed, yours, source, gift, history>>",
            "Next == A \\/ B",
            "Safe == TRUE")
        .modules("A: A", "B: B")
        .analyze();
  }

  @Test
  void thePapersRulesClassifyEachVariable() {
    Analysis analysis = analysis();
    assertThat(analysis.variablesOf(Variable.Kind.INTERACTION)).containsExactly("gift", "shared");
    assertThat(analysis.variablesOf(Variable.Kind.UNREAD)).containsExactly("history");
    assertThat(analysis.modules())
        .extracting(ModuleSummary::internalVariables)
        .containsExactly(List.of("feed", "mine"), List.of("source", "yours"));
    assertThat(analysis.modules().get(1).foreignWrites()).containsExactly("mine");
  }

  @Test
  void aChainOfPlacesSaysWhy() {
    Variable gift =
        analysis().variables().stream()
            .filter(variable -> variable.name().equals("gift"))
            .findFirst()
            .orElseThrow();
    assertThat(gift.why())
        .extracting(
            reason ->
                reason.position().orElseThrow().line()
                    + ":"
                    + reason.position().orElseThrow().column()
                    + " "
                    + reason.text())
        .containsExactly(
            "6:69 B (module B) computes mine from gift",
            "5:20 A (module A) has a guard that reads mine");
  }

  @Test
  void everyOccurrenceCoversItsVariable() {
    List<Occurrence> occurrences = analysis().occurrences();
    assertThat(occurrences)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            found ->
                assertThat(TlaSources.originalText(found.position())).isEqualTo(found.variable()));
    assertThat(occurrences)
        .filteredOn(found -> found.kind() == Occurrence.Kind.FOREIGN_WRITE)
        .extracting(found -> found.position().line() + " " + found.variable())
        .containsExactly("6 mine");
  }

  @Test
  void definitionsThatShareDeeplyAreNotExpanded() {
    List<String> lines = new ArrayList<>(List.of("VARIABLES x, y", "D0(v) == v + y"));
    IntStream.range(1, 200)
        .forEach(i -> lines.add("D" + i + "(v) == D" + (i - 1) + "(v) + D" + (i - 1) + "(v + 1)"));
    lines.addAll(
        List.of(
            "Init == x = 0 /\\ y = 0",
            "Next == D199(x) > 0 /\\ x' = 1 /\\ UNCHANGED y",
            "Safe == TRUE"));
    assertThat(new Fixture(folder).spec(lines.toArray(new String[0])).analyze().next().guards())
        .containsExactly("x", "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"\\/; more than 50000 actions", "/\\; too many parts"})
  void actionsThatMultiplyAreRefused(String junction, String cause) {
    List<String> lines = new ArrayList<>(List.of("VARIABLE x", "A0 == x' = 1"));
    IntStream.range(1, 60)
        .forEach(i -> lines.add("A" + i + " == A" + (i - 1) + " " + junction + " A" + (i - 1)));
    lines.addAll(List.of("Init == x = 0", "Next == A59", "Safe == TRUE"));
    org.assertj.core.api.Assertions.assertThatThrownBy(
            new Fixture(folder).spec(lines.toArray(new String[0]))::analyze)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Spec.tla:", cause);
  }
}
