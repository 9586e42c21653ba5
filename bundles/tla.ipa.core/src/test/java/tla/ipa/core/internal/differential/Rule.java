package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One action of a generated spec. */
final class Rule {
  static final int ANY_PHASE = -1;

  final String name;

  /** The module whose variables it uses. */
  final String home;

  /** The module that the composition puts it in. */
  String module;

  boolean takesProcess;
  int fromPhase = ANY_PHASE;
  int toPhase = ANY_PHASE;

  /** The tag of the message m that it takes. */
  Optional<String> received = Optional.empty();

  final List<Term> guards = new ArrayList<>();
  final Map<String, Write> writes = new LinkedHashMap<>();

  /** These come after the writes, and may read what those set. */
  final List<Term> lateGuards = new ArrayList<>();

  Rule(String name, String home) {
    this.name = name;
    this.home = home;
    this.module = home;
  }

  Write add(Change change) {
    Write write = writes.computeIfAbsent(Term.rootOf(change.target), Write::new);
    write.changes.add(change);
    return write;
  }

  /** The action as a disjunct of Next. */
  String call() {
    return takesProcess ? "(\\E p \\in P : " + name + "(p))" : name;
  }

  List<String> writeTexts(View view) {
    return writes.values().stream()
        .flatMap(write -> write.text(view).stream())
        .collect(Collectors.toList());
  }

  /** The action without its parameter, and with more conjuncts at its end. */
  String body(View view, Network network, List<String> more) {
    List<String> conjuncts = new ArrayList<>();
    String binder = "";
    if (received.isPresent()) {
      String tag = received.get();
      Term test = network.holds("m", tag);
      if (view.shows(test)) {
        binder = "\\E m \\in " + network.messages() + " :";
        conjuncts.add(test.text);
      } else {
        binder =
            "\\E m \\in {" + network.message(tag, "l") + " : l \\in " + network.loads(tag) + "} :";
      }
    }
    guards.stream().filter(view::shows).forEach(guard -> conjuncts.add(guard.text));
    conjuncts.addAll(writeTexts(view));
    lateGuards.stream().filter(view::shows).forEach(guard -> conjuncts.add(guard.text));
    conjuncts.addAll(more);
    return binder + "\n  /\\ " + String.join("\n  /\\ ", conjuncts);
  }
}
