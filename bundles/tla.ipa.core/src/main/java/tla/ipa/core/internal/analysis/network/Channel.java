package tla.ipa.core.internal.analysis.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.TlaValue;

/** A place that holds messages, such as {@code net.queue[i][j]}, for all its indices together. */
@Value.Immutable
public interface Channel {
  /** In a path, any one node. */
  String NODE = "[node]";

  /** In a path, any tuple of two nodes. It gives two indices. */
  String PAIR = "[node, node]";

  /** How the messages are held. */
  enum Container {
    SET,
    /** A function from message to count. */
    BAG,
    SEQUENCE
  }

  /** What a node is to a message. */
  enum Role {
    SENDER,
    RECEIVER,
    /** It may differ from one type of message to the next, as for a client and a server. */
    UNKNOWN
  }

  String variable();

  /** From the variable to a container: names of fields, {@link #NODE} and {@link #PAIR}. */
  List<String> path();

  Container container();

  /** For each index of the path. */
  List<Role> indexRoles();

  /**
   * The fields of a message that hold its ends. A tuple's are numbers, and a dot leads into a
   * record. A message need not have them all.
   */
  Map<String, Role> fieldRoles();

  /** The field that tells the type of a message. */
  Optional<String> typeField();

  /** The values that count as an end. A field that holds another, such as Nil, names none. */
  Set<String> nodes();

  /** The messages in this value of the variable. A sequence gives its own in order. */
  default List<Message> messagesIn(TlaValue value) {
    return MessageReader.read(this, value);
  }
}
