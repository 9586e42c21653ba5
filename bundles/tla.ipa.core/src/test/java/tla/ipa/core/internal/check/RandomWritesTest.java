package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;

/**
 * Random writes to variables that nothing reads. A check must fail exactly if a search of the spec
 * as written does. {@code -Dwrites.count=N} tries more.
 */
class RandomWritesTest {
  /** The forms of a number, a Boolean, a set, a sequence, a function and a record. */
  private static final Map<String, List<String>> FORMS =
      Map.of(
          "N",
          List.of(
              "x",
              "x",
              "0",
              "1",
              "2",
              "n",
              "(#N + 1)",
              "(#N - #N)",
              "(6 \\div #N)",
              "Len(#Q)",
              "Cardinality(#S)",
              "#F[#N]",
              "#Q[#N]",
              "Head(#Q)",
              "#R.a",
              "#R.b",
              "(IF #B THEN #N ELSE #N)",
              "(CASE #B -> #N [] #B -> #N)",
              "(2 * #N)",
              "(IF #B THEN Nil ELSE #N)"),
          "B",
          List.of(
              "(#N < #N)",
              "(#N = #N)",
              "(#N \\in #S)",
              "(#Q # <<>>)",
              "(#N \\in DOMAIN #F)",
              "(Len(#Q) > 0)",
              "(#B /\\ #B)",
              "(#B \\/ #B)",
              "(#B => #B)",
              "(~#B)",
              "(\\E i \\in #S : #F[i] > 0)",
              "(\\A i \\in DOMAIN #Q : #Q[i] > #N)"),
          "S",
          List.of(
              "s",
              "s",
              "{}",
              "{#N}",
              "(1..#N)",
              "(#S \\cup #S)",
              "(#S \\ #S)",
              "(DOMAIN #F)",
              "{#F[i] : i \\in #S}",
              "{i \\in #S : #B}",
              "(IF #B THEN #S ELSE #S)"),
          "Q",
          List.of(
              "q",
              "q",
              "<<>>",
              "<<#N, #N>>",
              "Append(#Q, #N)",
              "Tail(#Q)",
              "(#Q \\o #Q)",
              "[#Q EXCEPT ![#N] = @ + #N]",
              "SelectSeq(#Q, LAMBDA i : i > #N)",
              "(IF #B THEN #Q ELSE #Q)"),
          "F",
          List.of(
              "f",
              "f",
              "[#F EXCEPT ![#N] = #N]",
              "[#F EXCEPT ![#N] = @ + 1]",
              "(#F @@ (#N :> #N))",
              "[i \\in #S |-> #N]",
              "(IF #B THEN #F ELSE #F)"),
          "R",
          List.of(
              "r",
              "r",
              "[a |-> #N]",
              "[a |-> #N, b |-> #N]",
              "[#R EXCEPT !.a = #N]",
              "[#R EXCEPT !.b = @ + 1]",
              "(IF #B THEN #R ELSE #R)"));

  private static final Pattern HOLE = Pattern.compile("#([A-Z])");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("writes.count", 30));
  }

  /** The first forms of each kind have no holes, or only those of numbers. */
  private static String term(String kind, int depth, SplittableRandom random) {
    List<String> forms = FORMS.get(kind);
    String form = forms.get(random.nextInt(depth > 0 ? forms.size() : 2));
    return HOLE.matcher(form)
        .replaceAll(hole -> Matcher.quoteReplacement(term(hole.group(1), depth - 1, random)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCheckFailsExactlyWhereTheSpecDoes(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String writes =
        Stream.of("N", "S", "Q", "F", "R")
            .map(
                kind ->
                    kind.toLowerCase(Locale.ROOT)
                        + "' = "
                        + term(kind, Math.max(0, random.nextInt(7) - 3), random))
            .collect(Collectors.joining(" /\\ "));
    Fixture spec =
        new Fixture(folder)
            .spec(
                "CONSTANT Nil",
                "VARIABLES x, n, s, q, f, r",
                "Init == x = 0 /\\ n = 1 /\\ s = {1} /\\ q = <<1>> /\\ f = [i \\in 0..2 |-> 1] /\\ r = [a |-> 1, b |-> 2]",
                "Next == x < 4 /\\ x' = x + 1 /\\ " + writes,
                "Safe == x < 5")
            .model("INVARIANT Safe", "CONSTANT Nil = Nil");

    CheckResult result = spec.check();

    assertThat(result.verdict()).as(writes).isEqualTo(spec.check(Mode.WHOLE).verdict());
    assertThat(Fixture.messages(result.problems()))
        .as(writes)
        .noneMatch(text -> text.contains("audit"));
  }
}
