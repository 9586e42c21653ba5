package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.TlaValue;

/** Lists the messages in a value of a channel's variable. */
final class MessageReader {
  private final Channel channel;
  private final List<Message> messages = new ArrayList<>();

  private MessageReader(Channel channel) {
    this.channel = channel;
  }

  static List<Message> read(Channel channel, TlaValue value) {
    MessageReader reader = new MessageReader(channel);
    reader.descend(value, 0, List.of());
    return reader.messages;
  }

  private void descend(TlaValue value, int depth, List<String> indices) {
    if (depth == channel.path().size()) {
      boolean bag = value.kind() == TlaValue.Kind.FUNCTION;
      List<TlaValue> elements = Parts.elements(value);
      for (int i = 0; i < elements.size(); i++) {
        add(elements.get(i), bag ? Parts.count(value.children().get(i)) : 1, indices);
      }
      return;
    }
    String step = channel.path().get(depth);
    List<String> arguments = Parts.arguments(value);
    for (int i = 0; i < arguments.size(); i++) {
      List<String> more = new ArrayList<>(indices);
      if (step.equals(Channel.NODE)) {
        more.add(arguments.get(i));
      } else if (step.equals(Channel.PAIR)) {
        more.addAll(Parts.pair(arguments.get(i)));
      } else if (!step.equals(value.keys().get(i))) {
        continue;
      }
      descend(value.children().get(i), depth + 1, more);
    }
  }

  private void add(TlaValue value, int count, List<String> indices) {
    Map<String, TlaValue> fields = Parts.fields(value);
    Set<String> ends = new LinkedHashSet<>(indices);
    Map<Channel.Role, String> roles = new EnumMap<>(Channel.Role.class);
    for (int i = 0; i < Math.min(indices.size(), channel.indexRoles().size()); i++) {
      roles.putIfAbsent(channel.indexRoles().get(i), indices.get(i));
    }
    channel
        .fieldRoles()
        .forEach(
            (field, role) -> {
              TlaValue end = fields.get(field);
              if (end != null && channel.nodes().contains(end.text())) {
                ends.add(end.text());
                roles.putIfAbsent(role, end.text());
              }
            });
    Optional<TlaValue> type =
        Parts.isWord(value) ? Optional.of(value) : channel.typeField().map(fields::get);
    messages.add(
        ImmutableMessage.of(
            channel.variable(),
            indices,
            value,
            count,
            type.map(word -> Parts.unquoted(word.text())),
            ends,
            Optional.ofNullable(roles.get(Channel.Role.SENDER)),
            Optional.ofNullable(roles.get(Channel.Role.RECEIVER))));
  }
}
