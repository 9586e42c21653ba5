package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * The nodes of a protocol and the variables that carry its messages, as far as some states show
 * them. It is a guess from values and their names, so no verdict may rest on its being right.
 */
@Value.Immutable
public interface Network {
  Nodes nodes();

  /** In the order of the variables. One that is empty in every state cannot be told. */
  List<Channel> channels();

  /**
   * Finds the network.
   *
   * @param states a trace, or a sample. States that follow each other tell more.
   * @param constants the values of the model's constants; none, if they are not known
   */
  static Network of(List<Map<String, TlaValue>> states, Map<String, TlaValue> constants) {
    List<Series> variables = Series.ofVariables(states);
    NodeFinder finder = new NodeFinder(variables, constants);
    List<Channel> first = ChannelFinder.find(variables, finder.candidates());
    Nodes nodes = finder.nodes(ChannelFinder.messagesOf(first, variables));
    return ImmutableNetwork.of(nodes, ChannelFinder.find(variables, nodes));
  }

  static Network ofTrace(List<Step> trace) {
    return of(Exprs.map(trace, Step::state), Map.of());
  }

  /** All that the channels hold in the state, with the messages that a bag counts 0 times. */
  default List<Message> messagesIn(Map<String, TlaValue> state) {
    List<Message> messages = new ArrayList<>();
    for (Channel channel : channels()) {
      TlaValue value = state.get(channel.variable());
      if (value != null) {
        messages.addAll(channel.messagesIn(value));
      }
    }
    return messages;
  }
}
