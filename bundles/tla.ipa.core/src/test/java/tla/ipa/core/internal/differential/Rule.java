package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.expr.Exprs;

/** One action of a generated spec. */
final class Rule {
  static final int ANY_PHASE = -1;
  static final String SHARED = "some";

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

  /**
   * Pairs of disjuncts that end the action, when every variable is set. No abstraction has them.
   */
  final List<List<String>> trailingGuards = new ArrayList<>();

  /** The test that the guards and writes call {@link #SHARED}. */
  Optional<Term> shared = Optional.empty();

  /** How to say that the conjuncts $2 know the test $1 by that name. */
  String sharing = "";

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

  List<String> trailingTexts() {
    String template = "(($1) \\/ $2)";
    return Exprs.map(trailingGuards, pair -> Term.of(template, pair.get(0), pair.get(1)).text);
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
    return binder + withShared("\n  /\\ " + String.join("\n  /\\ ", conjuncts));
  }

  private String withShared(String conjuncts) {
    if (shared.isEmpty() || !conjuncts.contains(SHARED)) {
      return conjuncts;
    }
    return Term.of(sharing, shared.get(), conjuncts).text;
  }
}
