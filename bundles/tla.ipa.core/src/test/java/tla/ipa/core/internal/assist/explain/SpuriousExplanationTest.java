package tla.ipa.core.internal.assist.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static tla.ipa.core.internal.assist.explain.MismatchExplanationTest.sentences;

import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

class SpuriousExplanationTest {
  @TempDir Path folder;

  /**
   * Each side counts once, after two hidden steps. Its abstraction counts twice, and one second
   * count breaks Safe, so every run has a spurious trace.
   */
  private Fixture counters(String guard) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES n, pollsA, usedA, pollsB, usedB",
                "Init == n = <<0, 0>> /\\ pollsA = 0 /\\ usedA = FALSE /\\ pollsB = 0 /\\ usedB = FALSE",
                side("A", "B", 1, guard),
                side("B", "A", 2, guard),
                "Next == PollA \\/ CountA \\/ PollB \\/ CountB",
                "Safe == \\A i \\in 1..2 : n[i] < 2");
    for (int i = 1; i <= 2; i++) {
      String side = i == 1 ? "A" : "B";
      fixture.abstraction(
          side,
          "Add(i) == n[i] < 2 /\\ n' = [n EXCEPT ![i] = @ + 1]",
          "Rest == UNCHANGED n",
          "Abs" + side + "Next == Rest \\/ \\E i \\in {" + i + "} : Add(i)");
    }
    return fixture.modules("A: PollA CountA", "B: PollB CountB");
  }

  private static String side(String own, String other, int index, String guard) {
    return ("PollX == pollsX < 2 /\\ pollsX' = pollsX + 1 /\\ UNCHANGED <<n, usedX, pollsY, usedY>>\n"
            + "CountX == pollsX = 2 /\\ "
            + guard
            + " /\\ n' = [n EXCEPT ![I] = @ + 1] /\\ usedX' = TRUE /\\ pollsX' = 0"
            + " /\\ UNCHANGED <<pollsY, usedY>>")
        .replaceAll("X\\b", own)
        .replaceAll("Y\\b", other)
        .replace("[I]", "[" + index + "]");
  }

  private static Failure spurious(CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.INCONCLUSIVE);
    return result.failure().orElseThrow();
  }

  @Test
  void theGuardThatNoHiddenStepCanMakeTrueIsNamed() {
    Fixture fixture = counters("~usedX");
    Failure failure = spurious(fixture.check());
    String side = failure.module().orElseThrow();
    int index = side.equals("A") ? 1 : 2;

    assertThat(failure.message())
        .contains("cannot take step " + failure.trace().size() + " of that trace, Add");
    assertThat(sentences(failure))
        .startsWith(
            String.format(Locale.ROOT, "Add(i = %d) changes n[%d] from 1 to 2.", index, index),
            "The closest action of the spec is Count" + side + ".",
            "Its guard ~used" + side + " is false, where used" + side + " = TRUE.");
    assertThat(failure.variables()).containsExactly("used" + side);

    failure.fixes().get(0).apply();
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aGuardOnKeptVariablesCanBeRestated() {
    Failure failure = spurious(counters("n[I] = 0").check());

    assertThat(sentences(failure))
        .endsWith("That guard reads only kept variables, so Add can restate it.");
    assertThat(failure.variables()).containsExactly("n");
  }
}
