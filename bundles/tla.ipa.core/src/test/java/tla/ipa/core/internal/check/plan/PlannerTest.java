package tla.ipa.core.internal.check.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ReductionKind;

class PlannerTest {
  private static <T extends Enum<T>> Set<T> all(Class<T> type, String names) {
    return Stream.ofNullable(names)
        .flatMap(text -> Stream.of(text.split(" ")))
        .map(name -> Enum.valueOf(type, name))
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // mode | facts | barred | open goals | approach | its goals
        "LEARNED | | | SAFETY DEADLOCK LIVENESS | LEARNED | SAFETY DEADLOCK LIVENESS",
        "LEARNED | | | SAFETY | LEARNED | SAFETY",
        "LEARNED | COMPOSITION | | SAFETY DEADLOCK LIVENESS | LEARNED | SAFETY DEADLOCK",
        "LEARNED | LIVENESS_BEYOND_ENGINE | | SAFETY LIVENESS | LEARNED | SAFETY",
        "LEARNED | LIVENESS_BEYOND_ENGINE | | LIVENESS | TLC | LIVENESS",
        "LEARNED | HAZARD | | SAFETY LIVENESS | WHOLE | SAFETY LIVENESS",
        "LEARNED | | REWRITING | SAFETY DEADLOCK | WHOLE | SAFETY DEADLOCK",
        "LEARNED | | | SAFETY POSTCONDITION | WHOLE | SAFETY POSTCONDITION",
        "LEARNED | BEYOND_ENGINE | | SAFETY DEADLOCK LIVENESS | TLC | SAFETY DEADLOCK",
        "LEARNED | BEYOND_ENGINE | | POSTCONDITION | AFTER_TLC | POSTCONDITION",
        "LEARNED | TLC_ASKED TLC_PREFERRED COMPOSITION | | SAFETY | TLC | SAFETY",
        "LEARNED | TLC_PREFERRED TEMPORAL_SAFETY | | SAFETY | WHOLE | SAFETY",
        "LEARNED | | | HISTORY LIVENESS | HISTORY | HISTORY",
        "WRITTEN | COMPOSITION SPLIT | | SAFETY DEADLOCK | WRITTEN | SAFETY",
        "WRITTEN | COMPOSITION SPLIT MIXES | | SAFETY DEADLOCK | MIXED | SAFETY DEADLOCK",
        "WRITTEN | COMPOSITION SPLIT | ABSTRACTION | SAFETY | LEARNED | SAFETY",
        "WRITTEN | COMPOSITION SPLIT | | DEADLOCK | LEARNED | DEADLOCK",
        "WRITTEN | COMPOSITION SPLIT | | DEADLOCK LIVENESS | WHOLE | DEADLOCK LIVENESS",
        "WRITTEN | COMPOSITION SPLIT TLC_PREFERRED | | DEADLOCK | TLC | DEADLOCK",
        "WRITTEN | COMPOSITION SPLIT TLC_PREFERRED EXPORTED | | DEADLOCK | LEARNED | DEADLOCK",
        "WHOLE | SYMMETRY_DECLARED | | SAFETY LIVENESS | WHOLE | SAFETY",
        "DIRECT | | | SAFETY DEADLOCK LIVENESS POSTCONDITION | PLAIN_TLC | SAFETY DEADLOCK"
            + " LIVENESS",
      })
  void chooses(
      Mode mode, String facts, String barred, String open, Approach approach, String goals) {
    Situation now =
        ImmutableSituation.of(
            mode, all(Situation.Fact.class, facts), all(ReductionKind.class, barred));

    Decision decision = Planner.next(all(Goal.class, open), now);

    assertThat(decision.approach()).isEqualTo(approach);
    assertThat(decision.goals()).isEqualTo(all(Goal.class, goals));
  }
}
