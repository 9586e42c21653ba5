package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tla.ipa.core.Step;
import tla.ipa.core.internal.analysis.network.Message;

/** What one step did to the network. */
final class Traffic {
  /** With a message for each copy. */
  final List<Message> sent = new ArrayList<>();

  final List<Message> taken = new ArrayList<>();

  /** Those that a bag now counts below 0, which is how some specs lose a message. */
  final List<Message> lost = new ArrayList<>();

  /** Those that it chose or needed, and left where they are. */
  final List<Message> seen = new ArrayList<>();

  /** The messages of one state. One that moves from a channel to the next stays the same. */
  static final class Contents {
    private final Map<String, Message> messages = new LinkedHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    Contents(List<Message> all) {
      for (Message message : all) {
        String key = keyOf(message);
        messages.putIfAbsent(key, message);
        counts.merge(key, message.count(), Integer::sum);
      }
    }

    private int countOf(String key) {
      return counts.getOrDefault(key, 0);
    }
  }

  Traffic(Contents before, Contents after, Step step) {
    after.messages.forEach(
        (key, message) -> {
          int now = after.countOf(key);
          boolean fresh = !before.messages.containsKey(key);
          int more = fresh ? Math.max(1, now) : now - Math.max(0, before.countOf(key));
          sent.addAll(copies(more, message));
          if (now < 0 && before.countOf(key) >= 0) {
            lost.add(message);
          }
        });
    Set<String> named = new HashSet<>(step.arguments().values());
    named.addAll(step.needs());
    before.messages.forEach(
        (key, message) -> {
          if (after.countOf(key) >= 0) {
            taken.addAll(copies(before.countOf(key) - after.countOf(key), message));
          }
        });
    taken.forEach(message -> named.remove(message.value().text()));
    lost.forEach(message -> named.remove(message.value().text()));
    before.messages.values().stream()
        .filter(message -> named.contains(message.value().text()))
        .forEach(seen::add);
  }

  static String keyOf(Message message) {
    return message.indices().isEmpty()
        ? message.value().text()
        : new TreeSet<>(message.ends()) + message.receiver().orElse("") + message.value().text();
  }

  /** A bag may count anything, so a few copies stand for many. */
  static List<Message> copies(int count, Message message) {
    return Collections.nCopies(Math.max(0, Math.min(count, 8)), message);
  }
}
