package tla.ipa.core.internal.report.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Change;
import tla.ipa.core.Chart;
import tla.ipa.core.Step;
import tla.ipa.core.internal.analysis.network.Message;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.api.ImmutableArrow;
import tla.ipa.core.internal.api.ImmutableChart;
import tla.ipa.core.internal.api.ImmutableEvent;
import tla.ipa.core.internal.api.ImmutableNote;

/** Gives each step of a trace to a node, and joins each message's sending to its readings. */
public final class ChartBuilder {
  /** With more nodes than this, those that take no part get no lane. */
  private static final int MOST_IDLE_LANES = 7;

  private static final int LONGEST_ARGUMENT = 24;

  /** Where not all changes fit, the long ones are cut off. */
  static final Comparator<Change> SHORT_FIRST =
      Comparator.comparing(change -> change.effect().length() > 60);

  /** One copy of a message. */
  private static final class Sending {
    final Message message;
    final int step;
    final String node;

    /** By step, the node that read it. */
    final Map<Integer, String> readers = new LinkedHashMap<>();

    OptionalInt lostIn = OptionalInt.empty();

    Sending(Message message, int step, String node) {
      this.message = message;
      this.step = step;
      this.node = node;
    }

    Optional<String> addressee() {
      List<String> ends = Actors.readersOf(message, node).collect(Collectors.toList());
      return ends.size() == 1 ? Optional.of(ends.get(0)) : Optional.empty();
    }
  }

  private final List<Step> trace;
  private final Network network;
  private final NodeVariables owners;
  private final List<String> actors = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<List<Change>> changes = new ArrayList<>();
  private final List<Sending> sendings = new ArrayList<>();
  private final Map<String, Deque<Sending>> inFlight = new HashMap<>();
  private final Map<String, Sending> latest = new HashMap<>();

  private ChartBuilder(List<Step> trace, Network network) {
    this.trace = trace;
    this.network = network;
    owners = new NodeVariables(network);
  }

  public static Chart of(List<Step> trace, Network network) {
    ChartBuilder builder = new ChartBuilder(trace, network);
    Traffic.Contents before = new Traffic.Contents(List.of());
    for (int index = 0; index < trace.size(); index++) {
      Traffic.Contents after = new Traffic.Contents(network.messagesIn(trace.get(index).state()));
      builder.add(index, new Traffic(before, after, trace.get(index)));
      before = after;
    }
    return builder.chart();
  }

  private void add(int index, Traffic traffic) {
    Step step = trace.get(index);
    List<Change> own = new ArrayList<>();
    String actor = Chart.OTHER;
    if (index > 0) {
      Step before = trace.get(index - 1);
      own.addAll(Changes.between(before.state(), step.state()));
      own.removeIf(owners::isInNetwork);
      own.sort(SHORT_FIRST);
      Set<String> changed = new HashSet<>();
      own.forEach(change -> owners.ownerOf(change).ifPresent(changed::add));
      actor = Actors.of(before, step, network.nodes().all(), changed, traffic, this::authorOf);
    }
    actors.add(actor);
    changes.add(own);
    labels.add(label(step, actor, traffic));
    read(index, actor, traffic);
    for (Message message : traffic.sent) {
      boolean signed = actor.equals(Chart.OTHER) && message.sender().isPresent();
      Sending sending = new Sending(message, index, signed ? message.sender().get() : actor);
      sendings.add(sending);
      latest.put(Traffic.keyOf(message), sending);
      queueOf(message).add(sending);
    }
    traffic.lost.forEach(message -> take(message).lostIn = OptionalInt.of(index));
  }

  private void read(int index, String actor, Traffic traffic) {
    for (Message message : traffic.taken) {
      Sending sending = take(message);
      if (message.receiver().orElse(actor).equals(actor)) {
        sending.readers.put(index, actor);
      } else {
        sending.lostIn = OptionalInt.of(index);
      }
    }
    for (Message message : traffic.seen) {
      Sending sending = oldest(message);
      // A step that sends a message again needs it to be there, and does not read it.
      boolean isForActor =
          message.receiver().map(actor::equals).orElse(!sending.node.equals(actor));
      if (isForActor && sending.lostIn.isEmpty()) {
        sending.readers.put(index, actor);
      }
    }
  }

  private Deque<Sending> queueOf(Message message) {
    return inFlight.computeIfAbsent(Traffic.keyOf(message), same -> new ArrayDeque<>());
  }

  /** Of the copies in flight, or else the last that was sent. */
  private Sending oldest(Message message) {
    Sending first = queueOf(message).peek();
    return first != null ? first : Objects.requireNonNull(latest.get(Traffic.keyOf(message)));
  }

  private Sending take(Message message) {
    Sending sending = oldest(message);
    queueOf(message).poll();
    return sending;
  }

  private String authorOf(Message message) {
    return oldest(message).node;
  }

  private static String label(Step step, String actor, Traffic traffic) {
    Set<String> shown = new HashSet<>(Set.of(actor));
    Stream.of(traffic.taken, traffic.seen, traffic.sent)
        .flatMap(List::stream)
        .forEach(message -> shown.add(message.value().text()));
    List<String> arguments = new ArrayList<>();
    step.arguments()
        .forEach(
            (name, value) -> {
              if (!shown.remove(value) && value.length() <= LONGEST_ARGUMENT) {
                arguments.add(name + " = " + ValueText.brief(value));
              }
            });
    return step.action() + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
  }

  private Chart chart() {
    List<String> lanes = lanes();
    ImmutableChart.Builder chart = ImmutableChart.builder().lanes(lanes);
    for (int index = 0; index < trace.size(); index++) {
      int lane = lanes.indexOf(actors.get(index));
      List<Chart.Note> notes = new ArrayList<>();
      for (Change change : changes.get(index)) {
        Optional<String> owner = owners.ownerOf(change);
        notes.add(
            ImmutableNote.of(
                owner.map(lanes::indexOf).orElse(lane),
                ValueText.of(owner.isPresent() ? owners.withoutOwner(change) : change),
                owner.isEmpty() && !lanes.equals(List.of(Chart.OTHER))));
      }
      notes.sort(Comparator.comparing(Chart.Note::shared));
      chart.addEvents(
          ImmutableEvent.of(
              labels.get(index), index == 0 ? OptionalInt.empty() : OptionalInt.of(lane), notes));
    }
    sendings.forEach(sending -> addArrows(chart, sending, lanes));
    return chart.build();
  }

  private List<String> lanes() {
    Set<String> busy = new HashSet<>(actors.subList(Math.min(1, actors.size()), actors.size()));
    changes.stream()
        .flatMap(List::stream)
        .forEach(change -> owners.ownerOf(change).ifPresent(busy::add));
    for (Sending sending : sendings) {
      busy.add(sending.node);
      sending.addressee().ifPresent(busy::add);
    }
    List<String> lanes = new ArrayList<>(network.nodes().all());
    if (lanes.size() > MOST_IDLE_LANES) {
      lanes.retainAll(busy);
    }
    if (lanes.isEmpty() || busy.contains(Chart.OTHER)) {
      lanes.add(Chart.OTHER);
    }
    return lanes;
  }

  private static void addArrows(ImmutableChart.Builder chart, Sending sending, List<String> lanes) {
    Message message = sending.message;
    ImmutableArrow unread =
        ImmutableArrow.of(
            typeOf(message),
            message.value().text(),
            sending.step,
            lanes.indexOf(sending.node),
            sending.lostIn,
            sending.addressee().stream().mapToInt(lanes::indexOf).findFirst(),
            sending.lostIn.isPresent() ? Chart.Fate.LOST : Chart.Fate.UNREAD);
    if (sending.readers.isEmpty()) {
      chart.addArrows(unread);
    }
    sending.readers.forEach(
        (step, node) ->
            chart.addArrows(
                unread.withFate(Chart.Fate.READ).withToStep(step).withToLane(lanes.indexOf(node))));
  }

  /** A message with no type is called by its content. */
  static String typeOf(Message message) {
    return message.type().orElseGet(() -> ValueText.brief(message.value().text()));
  }
}
