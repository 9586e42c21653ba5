package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;

/** Tells the nodes from the other values that index variables, such as those to agree on. */
final class NodeFinder {
  /** PlusCal's variable, whose domain is the processes. */
  private static final List<String> PROGRAM_COUNTER = List.of("pc");

  /** The arguments that some functions share. */
  private static final class Domain {
    final Set<String> members = new LinkedHashSet<>();
    final List<List<String>> functions = new ArrayList<>();

    /** How much state a member has: one for each function, and more if that gives a record. */
    int weight;

    boolean isNumeric() {
      return members.stream().allMatch(Parts::isNumber);
    }

    boolean isProcesses() {
      return functions.contains(PROGRAM_COUNTER);
    }
  }

  private final Map<String, TlaValue> constants;
  private final Map<Set<String>, String> constantSets = new HashMap<>();
  private final List<Domain> domains = new ArrayList<>();

  NodeFinder(List<Series> variables, Map<String, TlaValue> constants) {
    this.constants = constants;
    new TreeMap<>(constants)
        .forEach(
            (name, value) -> {
              if (value.kind() == TlaValue.Kind.SET) {
                constantSets.putIfAbsent(membersOf(value), name);
              }
            });
    Map<List<List<String>>, Domain> found = new LinkedHashMap<>();
    variables.forEach(variable -> collect(variable, variables, found));
    found.forEach(
        (history, domain) -> {
          // A sequence that grows, or a bag, has a domain too. Nodes that join are in many.
          boolean plain =
              history.size() == 1 && domain.members.stream().allMatch(NodeFinder::isAtom);
          if (plain
              || domain.isProcesses()
              || domain.functions.size() > (history.size() == 1 ? 1 : 2)) {
            domains.add(domain);
          }
        });
    domains.sort(
        Comparator.comparing((Domain domain) -> domain.members.size() < 2)
            .thenComparing(domain -> -domain.weight)
            .thenComparing(Domain::isNumeric));
  }

  /** Every value that may be a node, so that a first look can find the messages. */
  Nodes candidates() {
    return nodesOf(groups(domain -> true));
  }

  /** The nodes, given the messages that were found with the candidates. */
  Nodes nodes(List<Message> messages) {
    List<Set<String>> groups =
        groups(
            domain -> domain.weight > 1 || domain.isProcesses() || isAddressed(domain, messages));
    // A node with no variables of its own, such as a lone coordinator, still signs its messages.
    Set<String> others = new LinkedHashSet<>();
    for (Message message : messages) {
      Parts.fields(message.value())
          .forEach(
              (field, value) -> {
                if (NameHints.roleOf(field) == Channel.Role.SENDER
                    && value.kind() == TlaValue.Kind.ATOM) {
                  others.add(value.text());
                }
              });
    }
    groups.forEach(others::removeAll);
    for (TlaValue constant : constants.values()) {
      Set<String> members = membersOf(constant);
      if (!Collections.disjoint(members, others)
          && groups.stream().allMatch(group -> Collections.disjoint(group, members))) {
        groups.add(members);
        others.removeAll(members);
      }
    }
    if (!others.isEmpty()) {
      groups.add(others);
    }
    return nodesOf(groups);
  }

  private void collect(Series part, List<Series> variables, Map<List<List<String>>, Domain> found) {
    List<List<String>> history = part.domains();
    if (history.get(0).isEmpty()) {
      return;
    }
    if (isPlainRecord(part, history, variables)) {
      part.fields().forEach(field -> collect(field, variables, found));
      return;
    }
    Domain domain = found.computeIfAbsent(history, same -> new Domain());
    boolean ofPairs = history.get(0).stream().noneMatch(key -> Parts.pair(key).isEmpty());
    if (ofPairs && NameHints.isNetwork(part.path())) {
      List<String> ends = new ArrayList<>();
      history.get(0).forEach(key -> ends.addAll(Parts.pair(key)));
      List<String> distinct = List.copyOf(new TreeSet<>(ends));
      found.computeIfAbsent(List.of(distinct), same -> new Domain()).members.addAll(distinct);
      return;
    }
    history.forEach(domain.members::addAll);
    domain.functions.add(part.path());
    TlaValue entry = part.values().findFirst().orElseThrow().children().get(0);
    domain.weight += entry.kind() == TlaValue.Kind.RECORD ? Math.min(3, entry.keys().size()) : 1;
  }

  /** A function of strings is a record too. Its strings are nodes if they are met elsewhere. */
  private boolean isPlainRecord(Series part, List<List<String>> history, List<Series> variables) {
    TlaValue first = part.values().findFirst().orElseThrow();
    if (first.kind() != TlaValue.Kind.RECORD || part.path().equals(PROGRAM_COUNTER)) {
      return false;
    }
    List<String> names = history.get(0);
    if (constantSets.containsKey(Set.copyOf(names))) {
      return false;
    }
    if (first.children().stream().map(TlaValue::kind).distinct().count() > 1) {
      return true;
    }
    return variables.stream()
        .filter(other -> !other.path().equals(part.path()))
        .flatMap(Series::values)
        .noneMatch(
            value ->
                Parts.arguments(value).equals(names)
                    || names.stream().anyMatch(value.text()::contains));
  }

  /** The first domain is taken in any case. */
  private List<Set<String>> groups(Predicate<Domain> isNodes) {
    List<Set<String>> groups = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    // Processes come last, so that those with variables of their own are groups of their own.
    for (boolean processes : List.of(false, true)) {
      for (Domain domain : domains) {
        Set<String> fresh = new LinkedHashSet<>(domain.members);
        fresh.removeAll(taken);
        // Overlapping numbers, such as the slots 1..4 and the servers 1..3, are not one kind.
        boolean clashes = !processes && domain.isNumeric() && fresh.size() < domain.members.size();
        if (domain.isProcesses() == processes
            && !fresh.isEmpty()
            && !clashes
            && (domain.equals(domains.get(0)) || isNodes.test(domain))) {
          groups.add(fresh);
          taken.addAll(fresh);
        }
      }
    }
    return groups;
  }

  /** Whether messages are sent to or from its members, and do not merely carry them. */
  private static boolean isAddressed(Domain domain, List<Message> messages) {
    return messages.stream()
            .flatMap(
                message -> Stream.concat(message.sender().stream(), message.receiver().stream()))
            .anyMatch(domain.members::contains)
        || (!messages.isEmpty()
            && messages.stream()
                .allMatch(
                    message ->
                        message.ends().size() == 2
                            && !Collections.disjoint(message.ends(), domain.members)));
  }

  private Nodes nodesOf(List<Set<String>> groups) {
    ImmutableNodes.Builder nodes = ImmutableNodes.builder();
    for (Set<String> group : groups) {
      nodes.addGroups(ImmutableGroup.of(Optional.ofNullable(constantSets.get(group)), group));
    }
    for (Domain domain : domains) {
      Set<String> rest = new HashSet<>(domain.members);
      groups.stream()
          .filter(group -> !domain.isNumeric() || domain.members.containsAll(group))
          .forEach(rest::removeAll);
      if (rest.isEmpty()) {
        nodes.addAllVariables(domain.functions);
      }
    }
    return nodes.build();
  }

  private static Set<String> membersOf(TlaValue value) {
    return value.kind() == TlaValue.Kind.SET
        ? new LinkedHashSet<>(Exprs.map(value.children(), TlaValue::text))
        : Set.of();
  }

  private static boolean isAtom(String text) {
    return "[<({".indexOf(text.charAt(0)) < 0;
  }
}
