package tla.ipa.core.internal.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tla.ipa.core.internal.mutation.Mutation.Kind;

class MutatorTest {
  private static final String HEADER = "---- MODULE M ----\n";
  private static final String FOOTER = "\n====\n";

  private static ModelFiles module(String... lines) {
    return new ModelFiles(
        "M", Map.of("M.tla", HEADER + String.join("\n", lines) + FOOTER, "M.cfg", "NEXT Next"));
  }

  private static List<String> mutants(Kind kind, String... lines) {
    ModelFiles files = module(lines);
    return Mutator.mutations(files, 1).stream()
        .filter(mutation -> mutation.kind() == kind)
        .map(mutation -> mutation.applyTo(files).text("M.tla"))
        .map(text -> text.replace(HEADER, "").replace(FOOTER, "").replaceAll("(?m) +$", ""))
        .collect(Collectors.toList());
  }

  @Test
  void aGuardIsDroppedWithAllItsLinesButAWriteStays() {
    assertThat(
            mutants(
                Kind.CONJUNCT,
                "Next == /\\ \\A p \\in P :",
                "             ok[p]",
                "        /\\ x' = y"))
        .containsExactly("Next == /\\ TRUE\n\n        /\\ x' = y");
  }

  @Test
  void aCallOfAnActionStays() {
    assertThat(mutants(Kind.CONJUNCT, "Put == x' = y", "Next == /\\ ready", "        /\\ Put"))
        .containsExactly("Put == x' = y\nNext == /\\ TRUE\n        /\\ Put");
  }

  @Test
  void anOperandEndsAtItsBracketOrAtTheNextKeyword() {
    assertThat(mutants(Kind.DISJUNCT, "Next == IF (a \\/ F(b, c)) \\/ ready THEN A ELSE B"))
        .containsExactlyInAnyOrder(
            "Next == IF (a \\/ FALSE  ) \\/ ready THEN A ELSE B",
            "Next == IF (a \\/ F(b, c)) \\/ FALSE THEN A ELSE B");
  }

  @Test
  void onlyATrueComparisonIsFlipped() {
    assertThat(
            mutants(Kind.COMPARISON, "Next == \\E p \\in P : f' = [f EXCEPT ![p].on = g[p] = p]"))
        .containsExactly("Next == \\E p \\in P : f' = [f EXCEPT ![p].on = g[p] # p]");
  }

  @Test
  void aListAfterALongerTokenStaysAligned() {
    assertThat(
            mutants(
                Kind.BOUND,
                "Next == /\\ x = 9 => /\\ A",
                "                    /\\ B",
                "        /\\ C"))
        .containsExactlyInAnyOrder(
            "Next == /\\ x = 10 => /\\ A\n                     /\\ B\n        /\\ C",
            "Next == /\\ x = 8 => /\\ A\n                    /\\ B\n        /\\ C");
  }

  @Test
  void commentsStringsAndUnusedDefinitionsAreLeftAlone() {
    assertThat(mutants(Kind.BOUND, "Unused == 5", "Used == 0 \\* 6", "Next == F(Used, \"7\")"))
        .containsExactly("Unused == 5\nUsed == 1 \\* 6\nNext == F(Used, \"7\")");
  }

  @Test
  void theSeedDecidesTheOrder() {
    ModelFiles files = module("Next == x < 1 /\\ y > 2 /\\ z # 3 /\\ x' = x + 4");
    assertThat(Mutator.mutations(files, 7).toString())
        .isEqualTo(Mutator.mutations(files, 7).toString())
        .isNotEqualTo(Mutator.mutations(files, 8).toString());
  }
}
