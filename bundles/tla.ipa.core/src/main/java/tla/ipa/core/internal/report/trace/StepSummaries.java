package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.Chart;
import tla.ipa.core.NextSteps;
import tla.ipa.core.Step;
import tla.ipa.core.StepSummary;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.api.ImmutableMove;
import tla.ipa.core.internal.api.ImmutableNextSteps;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.ImmutableStepSummary;

/** Says in a few words what each step of a chart does. */
public final class StepSummaries {
  /** So many of the latest states tell the network, together with those that could follow. */
  private static final int RECENT = 100;

  private final List<Step> trace;
  private final Chart chart;
  private final NodeVariables owners;
  private final Map<Integer, List<Chart.Arrow>> arrows = new HashMap<>();

  public StepSummaries(List<Step> trace, Network network, Chart chart) {
    this.trace = trace;
    this.chart = chart;
    owners = new NodeVariables(network);
    for (Chart.Arrow arrow : chart.arrows()) {
      IntStream.concat(IntStream.of(arrow.fromStep()), arrow.toStep().stream())
          .distinct()
          .forEach(step -> arrows.computeIfAbsent(step, same -> new ArrayList<>()).add(arrow));
    }
  }

  /** Gives each move the summary that it would have as the next step of the trace. */
  public static NextSteps addTo(NextSteps next, List<Step> trace) {
    List<Step> sample =
        new ArrayList<>(trace.subList(Math.max(0, trace.size() - RECENT), trace.size()));
    next.moves().forEach(move -> sample.add(move.step()));
    Network network = Network.ofTrace(sample);
    List<NextSteps.Move> moves = new ArrayList<>();
    for (NextSteps.Move move : next.moves()) {
      StepSummary summary;
      if (trace.isEmpty()) {
        summary = ofStart(move.step(), sample);
      } else {
        List<Step> pair =
            List.of(
                ImmutableStep.copyOf(trace.get(trace.size() - 1)).withAlias(Map.of()), move.step());
        summary = new StepSummaries(pair, network, ChartBuilder.of(pair, network)).at(1);
      }
      moves.add(ImmutableMove.copyOf(move).withSummary(summary));
    }
    return ImmutableNextSteps.copyOf(next).withMoves(moves);
  }

  /** An initial state is known by what the others do not all have. */
  private static StepSummary ofStart(Step start, List<Step> all) {
    ImmutableStepSummary.Builder summary = ImmutableStepSummary.builder().node("").label("Init");
    start
        .state()
        .forEach(
            (name, value) -> {
              if (all.stream().anyMatch(other -> !value.equals(other.state().get(name)))) {
                summary.addChanges(name + " = " + value.text());
              }
            });
    return summary.build();
  }

  public StepSummary at(int step) {
    Chart.Event event = chart.events().get(step);
    ImmutableStepSummary.Builder summary =
        ImmutableStepSummary.builder().node(nameOf(event.lane())).label(event.label());
    if (step == 0) {
      return summary.build();
    }
    Map<String, Set<String>> reading = new LinkedHashMap<>();
    Map<String, Set<String>> sending = new LinkedHashMap<>();
    for (Chart.Arrow arrow : arrows.getOrDefault(step, List.of())) {
      if (arrow.fromStep() == step) {
        add(sending, "sends " + arrow.type(), arrow.toLane());
      } else {
        String verb = arrow.fate() == Chart.Fate.READ ? "reads " : "loses ";
        add(reading, verb + arrow.type(), OptionalInt.of(arrow.fromLane()));
      }
    }
    reading.forEach((words, nodes) -> summary.addReading(phrase(words, " from ", nodes)));
    sending.forEach((words, nodes) -> summary.addSending(phrase(words, " to ", nodes)));
    Changes.of(trace, step).stream()
        .filter(change -> !owners.isInNetwork(change))
        .sorted(ChartBuilder.SHORT_FIRST)
        .forEach(change -> summary.addChanges(ValueText.of(change)));
    return summary.build();
  }

  private void add(Map<String, Set<String>> phrases, String words, OptionalInt lane) {
    Set<String> nodes = phrases.computeIfAbsent(words, same -> new LinkedHashSet<>());
    Optional.of(nameOf(lane)).filter(name -> !name.isEmpty()).ifPresent(nodes::add);
  }

  private static String phrase(String words, String preposition, Set<String> nodes) {
    return nodes.isEmpty() ? words : words + preposition + String.join(", ", nodes);
  }

  private String nameOf(OptionalInt lane) {
    String name = lane.isPresent() ? chart.lanes().get(lane.getAsInt()) : Chart.OTHER;
    return name.equals(Chart.OTHER) ? "" : ValueText.nameOf(name);
  }
}
