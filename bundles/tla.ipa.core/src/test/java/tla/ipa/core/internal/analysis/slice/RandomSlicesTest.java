package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;

/** Specs put together from parts at random, each of which must get direct TLC's answer. */
class RandomSlicesTest {
  private static final List<String> NETWORKS =
      List.of(
          "Empty == {}\nAll(b) == b\nWith(m, b) == b \\cup {m}\nWithout(m, b) == b \\ {m}",
          "Empty == {}\nAll(b) == b\nWith(m, b) == {m} \\cup b\nWithout(m, b) == {x \\in b : x # m}",
          "Empty == EmptyBag\nAll(b) == BagToSet(b)\nWith(m, b) == b (+) SetToBag({m})\n"
              + "Without(m, b) == b (-) SetToBag({m})",
          "Empty == <<>>\nAll(b) == DOMAIN b\n"
              + "With(m, b) == IF m \\in DOMAIN b THEN [b EXCEPT ![m] = 2] ELSE b @@ (m :> 1)\n"
              + "Without(m, b) == [x \\in DOMAIN b \\ {m} |-> b[x]]");
  private static final List<String> CHOICES =
      List.of(
          "\\E m \\in All(net) : m.t = TAG",
          "\\E m \\in All(net) : m.t # TAG",
          "\\E m \\in All(net) : m.n = r.FIELD",
          "\\E m \\in {x \\in All(net) : x.t \\in {TAG, TAG}} : (m.n = 0 \\/ m.t = TAG)",
          "\\E m \\in {M(TAG, 0), M(TAG, 1)} : m \\notin All(net)",
          "\\E m \\in {M(TAG, r.FIELD)} : (\\A x \\in All(net) : x.t = TAG => x.n = 0)",
          "\\E m \\in All(net) : Assert(m.t # TAG \\/ m.n = 0 \\/ r.p = r.q, \"no\") /\\ m.t = TAG");
  private static final List<String> NET_WRITES =
      List.of(
          "net",
          "With(m, net)",
          "Without(m, net)",
          "With(M(TAG, 1 - m.n), net)",
          "Without(m, With([m EXCEPT !.t = TAG], net))",
          "With(M(IF r.FIELD = 0 THEN TAG ELSE m.t, 1), Without(m, net))",
          "IF m.n = 0 THEN Without(M(TAG, 0), net) ELSE Empty");
  private static final List<String> RECORD_WRITES =
      List.of(
          "r",
          "[r EXCEPT !.FIELD = m.n]",
          "[r EXCEPT !.FIELD = 1 - @]",
          "[p |-> r.FIELD, q |-> r.q]",
          "IF m.t = TAG THEN [r EXCEPT !.p = 1] ELSE [r EXCEPT !.q = 0]");
  private static final List<String> INVARIANTS =
      List.of(
          "r \\in [p : 0..1, q : 0..1] /\\ All(net) \\subseteq [t : STRING, n : 0..1]",
          "\\A x \\in All(net) : x.n <= 1",
          "\\A x, y \\in All(net) : x.t = TAG /\\ y.t = TAG => x.n <= y.n",
          "r # [p |-> 1, q |-> 1] \\/ M(TAG, 1) \\notin All(net)");

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("ipa.randomSlices", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void slicingChangesNeitherTheVerdictNorTheStates(int seed) {
    Random random = new Random(31L * seed * seed + 1_000_003L * seed);
    List<String> lines =
        new ArrayList<>(
            List.of(
                pick(NETWORKS, random),
                "VARIABLES net, r",
                "M(t, n) == [t |-> t, n |-> n]",
                "Init == net = Empty /\\ r = [p |-> 0, q |-> 0]",
                "P == r.p = 0 /\\ net' = With(M(\"a\", 0), net) /\\ UNCHANGED r",
                "Q == r.q = 0 /\\ net' = With(M(\"b\", 1), net) /\\ UNCHANGED r"));
    for (String action : List.of("X", "Y", "Z")) {
      lines.add(
          String.format(
              "%s == %s /\\ net' = (%s) /\\ r' = (%s)",
              action,
              pick(CHOICES, random),
              pick(NET_WRITES, random),
              pick(RECORD_WRITES, random)));
    }
    lines.add("Next == P \\/ Q \\/ X \\/ Y \\/ Z");
    lines.add("Safe == " + pick(INVARIANTS, random));
    lines.add(
        "Bound == Cardinality(All(net)) <= 3 /\\ "
            + (lines.get(0).contains("Bag") ? "BagCardinality(net) <= 3" : "TRUE"));
    SlicedSpec spec =
        new SlicedSpec(folder, String.join("\n", lines))
            .model("CONSTRAINT Bound", "INVARIANT Safe");

    CheckResult direct = spec.fixture().check(Mode.DIRECT);
    assertThat(direct.verdict()).as(direct.summary()).isIn(Verdict.PROVED, Verdict.VIOLATED);
    CheckResult composed = spec.under("One: P X", "Two: Q Y Z").check();
    assertThat(composed.verdict()).as(composed.summary() + lines).isEqualTo(direct.verdict());
    spec.assertSameAs(direct);
  }

  private static String pick(List<String> parts, Random random) {
    return Pattern.compile("TAG|FIELD")
        .matcher(parts.get(random.nextInt(parts.size())))
        .replaceAll(
            hole ->
                hole.group().equals("TAG")
                    ? List.of("\"a\"", "\"b\"", "\"c\"").get(random.nextInt(3))
                    : List.of("p", "q").get(random.nextInt(2)));
  }
}
