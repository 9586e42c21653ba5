package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.TlaValue;

/** Tells the collections that hold messages from those that hold logs, votes or history. */
final class ChannelFinder {
  private static final int MAX_DEPTH = 4;

  private final Nodes nodes;
  private final List<Channel> channels = new ArrayList<>();

  private ChannelFinder(Nodes nodes) {
    this.nodes = nodes;
  }

  static List<Channel> find(List<Series> variables, Nodes nodes) {
    ChannelFinder finder = new ChannelFinder(nodes);
    variables.forEach(finder::search);
    List<Channel> channels = finder.channels;
    // Beside a network that is called one, a node's own collection is what it has received.
    if (channels.stream().anyMatch(ChannelFinder::isNamed)) {
      channels.removeIf(channel -> !isNamed(channel) && channel.indexRoles().size() == 1);
    }
    return channels;
  }

  /** Each message that is in some state, once. */
  static List<Message> messagesOf(List<Channel> channels, List<Series> variables) {
    Map<String, Message> all = new LinkedHashMap<>();
    for (Channel channel : channels) {
      variables.stream()
          .filter(variable -> variable.path().get(0).equals(channel.variable()))
          .flatMap(Series::values)
          .flatMap(value -> channel.messagesIn(value).stream())
          .forEach(message -> all.putIfAbsent(message.indices() + message.value().text(), message));
    }
    return List.copyOf(all.values());
  }

  private static boolean isNamed(Channel channel) {
    return NameHints.isNetwork(List.of(channel.variable())) || NameHints.isNetwork(channel.path());
  }

  private void search(Series part) {
    if (part.path().size() > MAX_DEPTH || part.byIndices().isEmpty()) {
      return;
    }
    List<List<String>> domains = part.domains();
    int indices = part.byIndices().keySet().iterator().next().size();
    if (indices < 2 && isOfNodes(part, domains)) {
      search(part.entries(Channel.NODE));
    } else if (indices == 0 && isOfPairs(domains)) {
      search(part.entries(Channel.PAIR));
    } else {
      part.fields().forEach(this::search);
      containerOf(part).flatMap(kind -> channel(part, kind, indices)).ifPresent(channels::add);
    }
  }

  /** A sequence is a function of numbered nodes only if it always has them all. */
  private boolean isOfNodes(Series part, List<List<String>> domains) {
    boolean numbered = part.values().anyMatch(value -> value.kind() == TlaValue.Kind.SEQUENCE);
    return domains.stream()
        .allMatch(
            domain ->
                !domain.isEmpty()
                    && nodes.all().containsAll(domain)
                    && (!numbered || domain.size() == domains.get(0).size()));
  }

  private boolean isOfPairs(List<List<String>> domains) {
    return domains.size() == 1
        && !domains.get(0).isEmpty()
        && domains.get(0).stream()
            .map(Parts::pair)
            .allMatch(pair -> !pair.isEmpty() && nodes.all().containsAll(pair));
  }

  /** The empty bag is the empty sequence, so only values with elements count. */
  private static Optional<Channel.Container> containerOf(Series part) {
    Set<TlaValue.Kind> kinds =
        part.values()
            .filter(value -> value.kind() == TlaValue.Kind.ATOM || !value.children().isEmpty())
            .map(TlaValue::kind)
            .collect(Collectors.toSet());
    if (kinds.equals(Set.of(TlaValue.Kind.SET))) {
      return Optional.of(Channel.Container.SET);
    }
    if (kinds.equals(Set.of(TlaValue.Kind.SEQUENCE))) {
      return Optional.of(Channel.Container.SEQUENCE);
    }
    boolean counts =
        kinds.equals(Set.of(TlaValue.Kind.FUNCTION))
            && part.values()
                .flatMap(bag -> bag.children().stream())
                .allMatch(count -> Parts.isNumber(count.text()));
    return counts ? Optional.of(Channel.Container.BAG) : Optional.empty();
  }

  private Optional<Channel> channel(Series part, Channel.Container container, int indices) {
    MessageFields fields = new MessageFields(part, nodes.all());
    Map<String, Channel.Role> ends = fields.ends();
    Optional<String> type = fields.typeField();
    boolean named = NameHints.isNetwork(part.path());
    boolean addressed = ends.values().stream().anyMatch(role -> role != Channel.Role.UNKNOWN);
    boolean queue = container == Channel.Container.SEQUENCE && isServedInOrder(part, indices == 2);
    boolean isNetwork;
    if (!fields.areCompound()) {
      // A set of nodes says whom a node has heard from, whatever it is called.
      isNetwork =
          container == Channel.Container.SEQUENCE
              ? named || (queue && indices == 2)
              : named && fields.areWords();
    } else if (indices == 1) {
      isNetwork = named || addressed || (queue && (type.isPresent() || !ends.isEmpty()));
    } else {
      int known = ends.size() + indices;
      isNetwork =
          named
              || addressed
              || (known > 0 && (type.isPresent() || queue))
              || (ends.size() > 1 && fields.areRecords());
    }
    return isNetwork
        ? Optional.of(
            ImmutableChannel.of(
                part.path().get(0),
                part.path().subList(1, part.path().size()),
                container,
                indexRoles(part, fields, indices),
                ends,
                type,
                nodes.all()))
        : Optional.empty();
  }

  /** An index has the role of a field that always agrees with it. Otherwise the sender is first. */
  private static List<Channel.Role> indexRoles(Series part, MessageFields fields, int indices) {
    if (indices == 0) {
      return List.of();
    }
    Channel.Role first = fields.roleOfIndex(0);
    if (indices == 1) {
      boolean outgoing =
          first == Channel.Role.SENDER
              || (first == Channel.Role.UNKNOWN
                  && (NameHints.isOutgoing(part.path())
                      || fields.ends().containsValue(Channel.Role.RECEIVER)));
      return List.of(outgoing ? Channel.Role.SENDER : Channel.Role.RECEIVER);
    }
    return first == Channel.Role.RECEIVER || fields.roleOfIndex(1) == Channel.Role.SENDER
        ? List.of(Channel.Role.RECEIVER, Channel.Role.SENDER)
        : List.of(Channel.Role.SENDER, Channel.Role.RECEIVER);
  }

  /** Whether it ever loses its head. A log that loses its only entry does so too. */
  private static boolean isServedInOrder(Series part, boolean evenIfEmptied) {
    for (List<TlaValue> values : part.byIndices().values()) {
      for (int i = 1; i < values.size(); i++) {
        List<TlaValue> old = values.get(i - 1).children();
        if (old.size() > (evenIfEmptied ? 0 : 1)
            && old.subList(1, old.size()).equals(values.get(i).children())) {
          return true;
        }
      }
    }
    return false;
  }
}
