package tla.ipa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadingsTest {
  private static final String WHOLE = "{name: direct, status: stopped, distinctStates: 900}";

  @Test
  void aProofCountsOnlyTheRunsThatPassed() {
    String modules =
        "{name: A, status: passed, distinctStates: 3}, {name: B, status: passed, distinctStates:"
            + " 4}";
    Measurement proof = read(false, 0, "{verdict: proved, runs: [" + modules + ", " + WHOLE + "]}");

    assertThat(proof.figure("states").text()).isEqualTo("7");
    assertThat(proof.word("way")).contains("modules");
    String links = "{verdict: proved, runs: [{name: links, status: passed, distinctStates: 3}]}";
    assertThat(read(false, 0, links).word("way")).contains("links");
  }

  @Test
  void aCheckThatIsOutOfTimeGivesBoundsThatStayTrue() {
    Measurement stopped = read(false, 4, "{verdict: inconclusive, runs: [" + WHOLE + "]}");

    assertThat(stopped.figure("seconds").text()).isEqualTo("over 20");
    assertThat(stopped.figure("states").text()).isEqualTo("over 900");
    assertThat(stopped.figure("reached").text()).isEqualTo("900");
    assertThat(Figure.exactly(41).over(stopped.figure("seconds")).text()).isEqualTo("under 2.0");
    assertThat(stopped.figure("seconds").over(stopped.figure("seconds")).text()).isEqualTo("?");
  }

  @Test
  void tlcThatIsCutOffCountsItsStatesAtExitAndNotAtItsLastProgress() {
    Measurement tlc = read(true, 143, "1,200 distinct states found\n" + StockTlc.COUNT + "1500");

    assertThat(tlc.verdict()).isEqualTo(Measurement.CUT_OFF);
    assertThat(tlc.figure("reached").text()).isEqualTo("1,500");
    assertThat(read(false, 150, "Parsing failed").verdict()).isEqualTo("error");
  }

  @Test
  void theMedianIsTheMiddleRunAndHidesNoFailure() {
    Settings usual = new Settings("run", List.of());
    Measurement quick = Measurement.of(Measurement.PROVED, 1);
    Measurement middle = Measurement.of(Measurement.PROVED, 2);
    Measurement slow = Measurement.of(Measurement.PROVED, 9);

    Measurement median = Measurement.median(List.of(slow, quick, middle), usual);
    assertThat(median.seconds()).isEqualTo(2);
    assertThat(median.figure("slowest").text()).isEqualTo("9");
    assertThat(
            Measurement.median(List.of(slow, middle, Measurement.of("error", 1)), usual).verdict())
        .isEqualTo("error");
  }

  @Test
  void onlyModelValuesAreRewrittenForTlc() {
    assertThat(TraceModel.expression("[to |-> n1, ok |-> TRUE, text |-> \"n2\", term |-> 12]"))
        .isEqualTo(
            "[to |-> OfTlcExt!TLCModelValue(\"n1\"), ok |-> TRUE, text |-> \"n2\", term |-> 12]");
  }

  private static Measurement read(boolean cutOff, int status, String output) {
    return Readings.of(new Meter.Ending(cutOff, status, 20.9, 0, output, ""), 20, Map.of());
  }
}
