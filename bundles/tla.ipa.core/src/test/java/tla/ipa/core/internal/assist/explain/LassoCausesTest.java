package tla.ipa.core.internal.assist.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Reason;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;

class LassoCausesTest {
  @TempDir Path folder;

  /** Only a is ever served, and the clock ticks for ever. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "\\A p \\in P : (pc[p] = 1) ~> (pc[p] = 2); For p = b: .* holds in state \\d+, and from there on .* never holds.*pc\\[p\\] = 2 is false",
        "<>(pc[A] = 2) /\\ <>(clock = 5); from state 1 on, .*clock = 5.* never holds",
        "[]<>(pc[A] = 0); from state [2-9] on, .*pc\\[A\\] = 0.* never holds",
        "<>[](clock = 0); never holds.*State \\d+: .*clock = 0 is false",
        "\\A p \\in P : WF_vars(Serve(p)); For p = b: .* is false from state 1 on",
      })
  void aLassoSaysWhichPartIsFalseAndFromWhere(String property, String pattern) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "CONSTANTS P, A VARIABLES pc, clock vars == <<pc, clock>>",
                "Init == pc = [p \\in P |-> 0] /\\ clock = 0",
                "Move(p, at) == pc[p] = at /\\ pc' = [pc EXCEPT ![p] = at + 1] /\\ UNCHANGED clock",
                "Serve(p) == Move(p, 1)",
                "Work == Serve(A) \\/ \\E p \\in P : Move(p, 0)",
                "Tick == clock' = 1 - clock /\\ UNCHANGED pc",
                "Spec == Init /\\ [][Work \\/ Tick]_vars /\\ WF_vars(Work) /\\ WF_vars(Tick)",
                "Live == " + property)
            .file("Spec.cfg", "SPECIFICATION Spec PROPERTY Live CONSTANTS P = {a, b} A = a")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(
            String.join(" ", Exprs.map(result.failure().orElseThrow().explanation(), Reason::text)))
        .containsPattern(pattern);
  }
}
