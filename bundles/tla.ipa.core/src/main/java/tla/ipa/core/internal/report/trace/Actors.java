package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tla.ipa.core.Chart;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Message;
import tla.ipa.core.internal.analysis.network.Parts;

/** Tells which node took a step. No one sign is sure, so each casts votes. */
final class Actors {
  private static final int STRONG = 3;
  private static final int FAIR = 2;
  private static final int WEAK = 1;

  private final Set<String> nodes;
  private final Map<String, Integer> votes = new HashMap<>();

  private Actors(Set<String> nodes) {
    this.nodes = nodes;
  }

  /**
   * The node, or {@link Chart#OTHER}.
   *
   * @param changed the nodes whose variables the step changed
   * @param author gives the lane of the step that sent a message
   */
  static String of(
      Step before,
      Step step,
      Set<String> nodes,
      Set<String> changed,
      Traffic traffic,
      Function<Message, String> author) {
    return process(before, step)
        .filter(nodes::contains)
        .orElseGet(() -> new Actors(nodes).elect(step, changed, traffic, author));
  }

  /** In PlusCal: the process that is {@code self}, or has moved on, or was at the step's label. */
  private static Optional<String> process(Step before, Step step) {
    TlaValue was = before.state().get("pc");
    TlaValue now = step.state().get("pc");
    if (was == null || now == null || !was.keys().equals(now.keys())) {
      return Optional.empty();
    }
    List<String> processes = Parts.arguments(was);
    List<String> moved = new ArrayList<>();
    List<String> atLabel = new ArrayList<>();
    for (int i = 0; i < processes.size(); i++) {
      String label = was.children().get(i).text();
      if (!label.equals(now.children().get(i).text())) {
        moved.add(processes.get(i));
      } else if (Parts.unquoted(label).equals(step.action())) {
        atLabel.add(processes.get(i));
      }
    }
    return Optional.ofNullable(step.arguments().get("self"))
        .or(() -> only(moved))
        .or(() -> only(atLabel));
  }

  private String elect(
      Step step, Set<String> changed, Traffic traffic, Function<Message, String> author) {
    vote(changed.stream(), changed.size() == 1 ? STRONG : WEAK);
    vote(step.arguments().values().stream().filter(nodes::contains).limit(1), FAIR);
    List<Message> read = new ArrayList<>(traffic.taken);
    read.addAll(traffic.seen);
    vote(read.stream().flatMap(message -> readersOf(message, author.apply(message))), STRONG);
    vote(
        read.stream()
            .filter(message -> !message.receiver().equals(Optional.of(author.apply(message))))
            .map(author),
        -FAIR);
    vote(traffic.sent.stream().flatMap(message -> message.sender().stream()), STRONG);
    vote(
        traffic.sent.stream()
            .filter(message -> !message.receiver().equals(message.sender()))
            .flatMap(message -> message.receiver().stream()),
        -FAIR);
    vote(
        nodes.stream()
            .filter(node -> !traffic.sent.isEmpty())
            .filter(node -> traffic.sent.stream().allMatch(sent -> sent.ends().contains(node))),
        traffic.sent.stream().anyMatch(sent -> sent.receiver().isPresent()) ? 0 : WEAK);
    int most = votes.values().stream().reduce(WEAK, Math::max);
    votes.values().removeIf(count -> count < most);
    return only(List.copyOf(votes.keySet())).orElse(Chart.OTHER);
  }

  /** The receiver, or else the ends that did not send it. */
  static Stream<String> readersOf(Message message, String author) {
    return message.receiver().isPresent()
        ? message.receiver().stream()
        : message.ends().stream()
            .filter(end -> !end.equals(author) && !message.sender().equals(Optional.of(end)));
  }

  private void vote(Stream<String> candidates, int weight) {
    candidates
        .filter(nodes::contains)
        .distinct()
        .forEach(node -> votes.merge(node, weight, Integer::sum));
  }

  private static Optional<String> only(List<String> nodes) {
    return nodes.size() == 1 ? Optional.of(nodes.get(0)) : Optional.empty();
  }
}
