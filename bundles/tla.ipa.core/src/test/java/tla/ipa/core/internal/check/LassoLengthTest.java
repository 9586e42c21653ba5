package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.language.expr.Exprs;

class LassoLengthTest {
  @TempDir Path folder;

  private Failure lasso(String... lines) {
    return new Fixture(folder)
        .spec(lines)
        .file("Spec.cfg", "SPECIFICATION Spec PROPERTY Live CHECK_DEADLOCK FALSE")
        .check(Mode.WHOLE)
        .failure()
        .orElseThrow();
  }

  private static List<String> values(Failure failure) {
    return Exprs.map(failure.trace(), step -> step.state().get("x").text());
  }

  @Test
  void theLoopIsWhereTheDemandIsMetEvenIfAllStatesAreOneComponent() {
    Failure failure =
        lasso(
            "VARIABLE x",
            "Next == x' = (x + 1) % 300 \\/ (x = 8 /\\ x' = 7)",
            "Spec == x = 0 /\\ [][Next]_x /\\ WF_x(Next)",
            "Live == <>[](x # 8)");
    assertThat(values(failure)).containsExactly("0", "1", "2", "3", "4", "5", "6", "7", "8", "7");
    assertThat(failure.loop()).hasValue(7);
  }

  @Test
  void aFartherShortLoopBeatsANearLongOne() {
    Failure failure =
        lasso(
            "VARIABLE x",
            "Next == \\/ x \\in 0..199 /\\ x' = (x + 1) % 200",
            "        \\/ x \\in {0, -1, -2} /\\ x' = x - 1",
            "        \\/ x = -3 /\\ x' = -2",
            "Spec == x = 0 /\\ [][Next]_x /\\ WF_x(Next)",
            "Live == <>(x = 1000)");
    assertThat(values(failure)).containsExactly("0", "-1", "-2", "-3", "-2");
  }

  @Test
  void aShortLoopThatIsUnfairIsNotTaken() {
    Failure failure =
        lasso(
            "VARIABLE x",
            "Leave == x = 1 /\\ x' = 2",
            "Next == Leave \\/ (x \\in {0, 1} /\\ x' = 1 - x) \\/ (x > 1 /\\ x' = (x + 1) % 5)",
            "Spec == x = 0 /\\ [][Next]_x /\\ WF_x(Next) /\\ SF_x(Leave)",
            "Live == <>(x = 1000)");
    assertThat(values(failure)).containsExactly("0", "1", "2", "3", "4", "0");
  }

  @Test
  void ofTheWaysToBreakAPropertyTheShortestIsShown() {
    Failure failure =
        lasso(
            "VARIABLE x",
            "Next == x < 50 /\\ x' = x + 1",
            "Spec == x = 0 /\\ [][Next]_x",
            "Live == \\A k \\in {-40, -2} : <>[](x < -k)");
    assertThat(values(failure)).containsExactly("0", "1", "2");
  }
}
