package tla.ipa.core.internal.language.action;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Action;
import tla.ipa.core.internal.check.Fixture;

class EffectsTest {
  @TempDir Path folder;

  private static String names(List<String> variables) {
    return variables.isEmpty() ? null : String.join(" ", variables);
  }

  /** Each row is an action, then what it guards on, reads and writes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "a > 0 /\\ b' = c; a; a c; b",
        "Set(a, b); ; b; a",
        "LET t == b + 1 IN a' = t; ; b; a",
        "LET t == a IN t' = b; ; b; a",
        "Apply(LAMBDA v : v + c, b) > 0 /\\ a' = 0; b c; b c; a",
        "Apply(LAMBDA v : v' = c, a); ; c; a",
        // A recursion may fail, so it is evaluated though nothing reads a.
        "a' = Depth(2); c; c; a",
        "I!Bump; b; b; a",
        "ENABLED (b > 0 /\\ c' = a) /\\ a' = 0; b; b; a",
        "a' = 1 /\\ UNCHANGED <<b, <<rest>>>> /\\ UNCHANGED c; ; ; a",
        "a' = b /\\ a' > 0; b; b; a",
        "a' = b /\\ c' = a' + 1; ; b; a c",
        "UNCHANGED a /\\ c' = a'; ; a; c",
        "a' = b /\\ a' = c; b c; b c; a",
        "a' \\in 0..b; b; b; a",
        "\\E i \\in 0..b : a' = i; b; b; a",
        "a' = IF b > 0 THEN 1 ELSE 0; ; b; a",
        "IF b > 0 THEN a' = 1 ELSE a' = 0; b; b; a",
        "a' = Assert(b > 0, 1); b; b; a",
        "a' = Hook; ; c; a",
        "a' = a; ; ; ",
        "\\A i \\in {1} : a' = b; a b; a b; a"
      })
  void anActionReadsAndWrites(String body, String guards, String reads, String writes) {
    Action action =
        new Fixture(folder)
            .module("Inner", "EXTENDS Naturals", "VARIABLES p, q", "Bump == q > 0 /\\ p' = 1")
            .spec(
                "VARIABLES a, b, c",
                "I == INSTANCE Inner WITH p <- a, q <- b",
                "rest == <<c>>",
                "Set(v, e) == v' = e",
                "Apply(F(_), v) == F(v)",
                "RECURSIVE Depth(_)",
                "Depth(n) == IF n = 0 THEN c ELSE Depth(n - 1)",
                "Hook == b",
                "Other == c",
                "Init == a = 0 /\\ b = 0 /\\ c = 0",
                "Next == " + body)
            .model("CONSTANT Hook <- Other")
            .analyze()
            .next();
    assertThat(Arrays.asList(names(action.guards()), names(action.reads()), names(action.writes())))
        .containsExactly(guards, reads, writes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "A \\/ \\E i \\in {1} : B(i); Next(A B)",
        "Both \\/ Helpers; Next(Both(A B) Helpers)",
        "(A \\/ B(1)) /\\ h' = h + 1; Next(A B)",
        "IF x > 0 THEN A ELSE B(1); Next(A B)",
        "CASE x > 0 -> A [] OTHER -> Both; Next(A#1 Both(A#2 B))",
        "LET Local == x' = 5 /\\ y' = 5 IN Local \\/ A; Next(Local A)",
        "A \\/ (x' = 2 /\\ y' = 2) \\/ (x > 0 /\\ B(2)) \\/ UNCHANGED <<x, y>>; Next(A Next.1 B Next.2)",
        "(x' = 2 /\\ y' = 2) \\/ UNCHANGED <<x, y>>; Next",
        "(I!Up /\\ UNCHANGED <<y, h>>) \\/ Framed; Next(I!Up Framed(Guarded#1 Guarded#2))",
        "I!Next \\/ Wrapper; Next(I!Next(I!Up I!Down) Wrapper)",
        "Hook \\/ A; Next(Hook(Both(A#1 B)) A#2)"
      })
  void theTreeFollowsChoicesAmongNamedOperators(String next, String tree) {
    Action root =
        new Fixture(folder)
            .module("Inner", "VARIABLE x", "Up == x' = 1", "Down == x' = 0", "Next == Up \\/ Down")
            .spec(
                "VARIABLES x, y, h",
                "I == INSTANCE Inner",
                "A == x' = 1 /\\ UNCHANGED y",
                "B(i) == y' = i /\\ UNCHANGED x",
                "Both == A \\/ B(1)",
                "Put(v) == x' = v",
                "Helpers == (Put(1) \\/ Put(2)) /\\ UNCHANGED <<y, h>>",
                "Wrapper == B(3)",
                "Guarded(v) == x = 0 /\\ x' = v",
                "Framed == (Guarded(1) \\/ Guarded(2)) /\\ UNCHANGED <<y, h>>",
                "Hook == FALSE",
                "Init == x = 0 /\\ y = 0 /\\ h = 0",
                "Next == " + next)
            .model("CONSTANT Hook <- Both")
            .analyze()
            .next();
    assertThat(show(root)).isEqualTo(tree);
  }

  private static String show(Action node) {
    return node.name()
        + (node.children().isEmpty()
            ? ""
            : node.children().stream()
                .map(EffectsTest::show)
                .collect(Collectors.joining(" ", "(", ")")));
  }
}
