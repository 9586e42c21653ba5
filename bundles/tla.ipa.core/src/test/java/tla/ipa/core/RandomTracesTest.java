package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tla.ipa.core.internal.analysis.network.Parts;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** A chart is guessed from any values at all, and a wrong guess must not cost the report. */
class RandomTracesTest {
  private static final List<String> VARIABLES = List.of("pc", "msgs", "net", "x", "y", "z");
  private static final List<String> FIELDS = List.of("type", "from", "to", "inbox", "a", "b");
  private static final List<List<String>> DOMAINS =
      List.of(
          List.of("n1", "n2"),
          List.of("1", "2", "3"),
          List.of("0", "1"),
          List.of("\"a\"", "\"b\""),
          List.of("<<n1, n2>>", "<<n2, n1>>"),
          List.of("\"\"", "\"x y\"", "Nil", "-1", "TRUE"));

  private final SplittableRandom random = new SplittableRandom(1);

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private List<TlaValue> some(int count, int depth) {
    return Stream.generate(() -> value(depth)).limit(count).collect(Collectors.toList());
  }

  private TlaValue value(int depth) {
    int count = random.nextInt(3);
    switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0:
        return TlaValues.parse(pick(pick(DOMAINS)));
      case 1:
        return TlaValues.set(
            Stream.generate(this::message).limit(count).collect(Collectors.toList()));
      case 2:
        return TlaValues.sequence(
            random.nextBoolean() ? some(count, depth - 1) : List.of(message()));
      case 3:
        return TlaValues.function(List.of(message()), List.of(TlaValues.atom("" + (count - 1))));
      case 4:
        return TlaValues.function(
            List.of(TlaValues.string(pick(FIELDS)), TlaValues.string("b")), some(2, depth - 1));
      default:
        List<String> domain = pick(DOMAINS);
        return TlaValues.function(
            Exprs.map(domain, TlaValues::parse),
            Collections.nCopies(domain.size(), value(depth - 1)));
    }
  }

  private TlaValue message() {
    return TlaValues.function(
        Stream.generate(() -> TlaValues.string(pick(FIELDS))).limit(4).collect(Collectors.toList()),
        some(4, 0));
  }

  /** As a rule it keeps the value's form, and changes something deep inside. */
  private TlaValue changed(TlaValue value) {
    List<TlaValue> children = new ArrayList<>(value.children());
    if (value.kind() == TlaValue.Kind.SET) {
      children.add(message());
      return TlaValues.set(children.subList(random.nextInt(2), children.size()));
    } else if (children.isEmpty() || random.nextInt(12) == 0) {
      return value(value.kind() == TlaValue.Kind.ATOM ? random.nextInt(8) / 7 : 2);
    }
    int index = random.nextInt(children.size());
    children.set(index, changed(children.get(index)));
    return TlaValues.function(Exprs.map(Parts.arguments(value), TlaValues::parse), children);
  }

  private List<Step> trace() {
    Map<String, TlaValue> state = new TreeMap<>();
    VARIABLES.forEach(variable -> state.put(variable, value(3)));
    List<Step> trace = new ArrayList<>();
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      trace.add(
          ImmutableStep.builder()
              .action("A")
              .putArguments(pick(List.of("self", "i")), value(0).text())
              .state(state)
              .build());
      state.replaceAll((variable, value) -> random.nextInt(3) == 0 ? changed(value) : value);
    }
    return trace;
  }

  @Test
  void everyTraceHasASoundChartAndATableWithEachVariable() {
    int arrows = 0;
    for (int round = 0; round < Integer.getInteger("rounds", 400); round++) {
      List<Step> trace = trace();
      TraceAnalysis analysis = new TraceAnalysis(trace);
      Chart chart = analysis.chart();
      int last = trace.size() - 1;
      for (Chart.Arrow arrow : chart.arrows()) {
        assertThat(arrow.fromLane()).isBetween(0, chart.lanes().size() - 1);
        assertThat(arrow.toLane().orElse(0)).isBetween(0, chart.lanes().size() - 1);
        assertThat(arrow.toStep().orElse(last)).isBetween(arrow.fromStep(), last);
        arrows++;
      }
      assertThat(chart.events().stream().flatMap(event -> event.notes().stream()))
          .allMatch(note -> note.lane() >= 0);
      assertThat(analysis.layout(Optional.empty(), 300, 7).stepTops()).hasSize(last + 2).isSorted();
      assertThat(analysis.summary(last).label()).startsWith("A");
      assertThat(
              Exprs.map(Reports.lines(analysis.table(last), any -> true, 40), TableLine::variable))
          .as("%s", Exprs.map(trace.get(last).state().values(), TlaValue::text))
          .containsAll(VARIABLES);
    }
    assertThat(arrows).isGreaterThan(400);
  }
}
