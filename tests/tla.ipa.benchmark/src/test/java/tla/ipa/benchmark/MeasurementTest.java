package tla.ipa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementTest {
  private static final Measurement CUT_OFF =
      ImmutableMeasurement.of(Measurement.CUT_OFF, 5000, 60, 1);
  private static final Measurement PROVED = ImmutableMeasurement.of(Measurement.PROVED, 70, 2.5, 1);
  private static final Measurement FAILED = ImmutableMeasurement.of("error", 0, 0.1, 1);

  @Test
  void aCutOffRunGivesLowerBoundsAndAFailedOneNothing() {
    assertThat(Report.comparison(List.of(CUT_OFF, PROVED, FAILED)))
        .containsExactly("> 5,000", "> 60", "70", "2.50", "error", "?", "> 24", "?");
  }

  @Test
  void aBoundDecidesATargetOnlyFromItsOwnSide() {
    Figure speedUp = CUT_OFF.time().over(PROVED.time());
    assertThat(Figure.exactly(10).atMost(speedUp)).isEqualTo("met");
    assertThat(Figure.exactly(50).atMost(speedUp)).isEqualTo("open");
    assertThat(CUT_OFF.time().atMost(Figure.exactly(30))).isEqualTo("missed");
    assertThat(FAILED.time().atMost(Figure.exactly(30))).isEqualTo("open");
  }

  @Test
  void theMedianIsTheMiddleRunAndHidesNoFailure() {
    Measurement quick = ImmutableMeasurement.copyOf(PROVED).withSeconds(1);
    Measurement slow = ImmutableMeasurement.copyOf(PROVED).withSeconds(9);
    assertThat(Measurement.median(List.of(slow, quick, PROVED))).isEqualTo(PROVED);
    assertThat(Measurement.median(List.of(slow, PROVED, FAILED))).isEqualTo(FAILED);
  }

  @Test
  void resultsOutliveTheRunThatMeasuredThem(@TempDir Path folder) throws IOException {
    new Results(folder.resolve("results.tsv")).add("a run", CUT_OFF);
    assertThat(new Results(folder.resolve("results.tsv")).all())
        .isEqualTo(Map.of("a run", CUT_OFF));
  }
}
