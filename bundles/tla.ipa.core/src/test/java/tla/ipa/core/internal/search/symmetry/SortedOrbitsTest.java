package tla.ipa.core.internal.search.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

/** Symmetries with too many permutations to try, on structures whose number is well known. */
class SortedOrbitsTest {
  @TempDir Path folder;

  private CheckResult check(String start, String next, String invariant) {
    return new Fixture(folder)
        .spec(
            "CONSTANTS Node, Row, Column",
            "VARIABLE x",
            "Init == x = " + start,
            "Next == " + next,
            "Safe == " + invariant)
        .model(
            "CONSTANTS Node = {n1, n2, n3, n4, n5, n6}",
            "Row = {r1, r2, r3, r4} Column = {\"a\", \"b\", \"c\", \"d\"}",
            "INVARIANT Safe")
        .check();
  }

  /** Fewer states would mean that two were merged which differ by more than a renaming. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "graphs; 156; {}; \\E m \\in Node : \\E n \\in Node \\ {m} : x' = x \\cup {{m, n}}",
        "mappings; 130; [n \\in Node |-> n]; \\E m, n \\in Node : x' = [x EXCEPT ![m] = n]",
        "matrices; 317; {}; \\E r \\in Row, c \\in Column : x' = x \\cup {[row |-> r, column |->"
            + " c]}",
        "multisets; 28; [n \\in Node |-> 0]; \\E n \\in Node, k \\in 0..2 : x' = [x EXCEPT ![n] ="
            + " k]",
        "partitions; 11; {{n} : n \\in Node}; \\E p, q \\in x : x' = (x \\ {p, q}) \\cup {p \\cup"
            + " q}"
      })
  void eachStructureIsVisitedAndFewTwice(String name, long count, String start, String next) {
    CheckResult result = check(start, next, "x = x");

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(result).get("direct")).isBetween(count, count + count / 4);
  }

  /** A ring of six and two rings of three look the same from every node. */
  @ParameterizedTest
  @CsvSource({"=", "#"})
  void structuresThatNoRoleTellsApartStayApart(String relation) {
    CheckResult result =
        check(
            "[n \\in Node |-> n]",
            "\\E m, n \\in Node : x' = [x EXCEPT ![m] = x[n], ![n] = x[m]]",
            "~\\A n \\in Node : x[n] # n /\\ x[x[n]] # n /\\ x[x[x[x[n]]]] # n /\\ x[x[x[n]]] "
                + relation
                + " n");

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.foundSymmetry()).hasSize(1);
  }
}
