package tla.ipa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HuntSetTest {
  private static Measurement found(long states, double seconds) {
    return ImmutableMeasurement.of(Measurement.VIOLATED, states, seconds, 0);
  }

  @Test
  void aTraceIsConfirmedOnlyIfTlcFailsAfterAsManyStates() {
    Measurement missed = ImmutableMeasurement.of(Measurement.CUT_OFF, 999, 60, 0);
    Measurement passed = ImmutableMeasurement.of(Measurement.PROVED, 0, 1, 0);
    List<Measurement> runs =
        List.of(found(24, 9), missed, found(26, 4), found(24, 1), passed, found(12, 1));

    assertThat(HuntSet.bugCells(runs, 3, 24))
        .containsExactly("2 of 3", "9", "> 60", "26", "24", "1 of 2");
  }

  @Test
  void onlyModelValuesAreRewrittenForTlc() {
    assertThat(TraceModel.expression("[to |-> n1, ok |-> TRUE, text |-> \"n2\", term |-> 12]"))
        .isEqualTo(
            "[to |-> OfTlcExt!TLCModelValue(\"n1\"), ok |-> TRUE, text |-> \"n2\", term |-> 12]");
  }
}
