package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the usual names of variables and fields say of them. */
final class NameHints {
  private static final Pattern WORD_END = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
  private static final Pattern SENDER = word("m?(source|src|from|sender|snd|sndr|origin)(id)?");
  private static final Pattern RECEIVER =
      word("m?(dest|destination|dst|to|receiver|recipient|rcv|rcvr|target)(id)?");
  private static final Pattern ADDRESS = word("m|msg|message|id|node|server|proc|process|pid|addr");
  private static final Pattern TYPE = word("(m|msg|message)?(type|typ|kind|tag)");
  private static final Pattern QUANTITY =
      word(
          "m?(\\w*(term|bal|ballot|view|index|idx|version|epoch|round|number|num|count|clock|time"
              + "|val|value|slot|offset|len|length)|seq|seqno|ts|op|commit|data)");
  private static final Pattern NETWORK =
      word(
          "\\w*(msg|message|network|channel|mailbox|inbox|outbox|packet|rpc)s?"
              + "|net|chans?|links?|wire|transit|flight|inflight|sent");
  private static final Pattern OUTGOING = word("out|outbox|outboxes|outgoing|sent|send");

  private NameHints() {}

  /** {@code mdest} and {@code from_id} name an end, and {@code fromIndex} does not. */
  static Channel.Role roleOf(String field) {
    List<String> words = words(lastOf(field));
    words.removeIf(ADDRESS.asMatchPredicate());
    String word = words.size() == 1 ? words.get(0) : "";
    if (SENDER.matcher(word).matches()) {
      return Channel.Role.SENDER;
    }
    return RECEIVER.matcher(word).matches() ? Channel.Role.RECEIVER : Channel.Role.UNKNOWN;
  }

  static boolean isType(String field) {
    return has(lastOf(field), TYPE);
  }

  /** Whether a small number in the field is more likely a term or the like than a node. */
  static boolean isQuantity(String field) {
    return has(lastOf(field), QUANTITY);
  }

  static boolean isNetwork(List<String> path) {
    return has(String.join(" ", path), NETWORK);
  }

  static boolean isOutgoing(List<String> path) {
    return has(String.join(" ", path), OUTGOING);
  }

  private static String lastOf(String field) {
    return field.substring(field.lastIndexOf('.') + 1);
  }

  private static boolean has(String name, Pattern word) {
    return words(name).stream().anyMatch(word.asMatchPredicate());
  }

  private static List<String> words(String name) {
    return WORD_END.splitAsStream(name).collect(Collectors.toCollection(ArrayList::new));
  }

  private static Pattern word(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }
}
