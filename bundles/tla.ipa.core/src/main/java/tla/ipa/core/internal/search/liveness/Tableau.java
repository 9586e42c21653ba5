package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * An automaton for the behaviours of a scenario. Its state is the set of formulas that are still
 * due, and state 0 is the first. To keep a promise {@code <>p} is one more demand.
 */
final class Tableau {
  private static final int MOST_STATES = 2_000;

  /** A transition, with what it means for each demand. Equal ones are one object. */
  static final class Move {
    final int number;
    final int target;

    /** The demands for which it is not calm, and those for which it is good. */
    final BitSet stirs;

    final BitSet meets;

    Move(int number, int target, BitSet stirs, BitSet meets) {
      this.number = number;
      this.target = target;
      this.stirs = stirs;
      this.meets = meets;
    }
  }

  /** One way to go on: the formulas due after this step, and the promises among them put off. */
  private static final class Option {
    final BitSet due = new BitSet();
    final BitSet putOff = new BitSet();

    Option with(Option other) {
      Option both = new Option();
      List.of(this, other).forEach(part -> both.due.or(part.due));
      List.of(this, other).forEach(part -> both.putOff.or(part.putOff));
      return both;
    }

    boolean asksNoMoreThan(Option other) {
      Option both = with(other);
      return both.due.equals(other.due) && both.putOff.equals(other.putOff);
    }
  }

  /** By state, then by the number of a label. */
  final List<Move[][]> moves = new ArrayList<>();

  final List<Move> all = new ArrayList<>();

  /** The demands that no step is good for, so that all repeated steps must be calm for them. */
  final BitSet strict = new BitSet();

  /** The demands that no step is calm for. */
  final BitSet pressing = new BitSet();

  private final List<Scenario.Demand> demands;
  private final List<Ltl> formulas = new ArrayList<>();
  private final Map<Ltl, Integer> numbers = new HashMap<>();
  private final BitSet promises = new BitSet();
  private final List<BitSet> states = new ArrayList<>();
  private final Map<List<Object>, Move> known = new HashMap<>();

  Tableau(Scenario scenario, List<BitSet> labels) {
    demands = scenario.demands;
    BitSet first = new BitSet();
    BitSet relevant = new BitSet();
    for (Ltl formula : scenario.rest) {
      first.set(number(formula));
      formula.addPredicatesTo(relevant);
    }
    for (int i = 0; i < demands.size(); i++) {
      strict.set(i, demands.get(i).good.equals(Ltl.constant(false)));
      pressing.set(i, demands.get(i).calm.equals(Ltl.constant(false)));
    }
    promises.stream().forEach(promise -> pressing.set(demands.size() + promise));
    states.add(first);
    while (moves.size() < states.size()) {
      List<Ltl> due =
          states.get(moves.size()).stream().mapToObj(formulas::get).collect(Collectors.toList());
      Map<BitSet, List<Option>> options = new HashMap<>();
      Move[][] row = new Move[labels.size()][];
      for (int i = 0; i < row.length; i++) {
        BitSet label = labels.get(i);
        BitSet seen = (BitSet) label.clone();
        seen.and(relevant);
        row[i] =
            options.computeIfAbsent(seen, same -> allOf(due, seen)).stream()
                .map(option -> move(option, label))
                .toArray(Move[]::new);
      }
      moves.add(row);
    }
  }

  private int number(Ltl formula) {
    Integer number = numbers.get(formula);
    if (number == null) {
      number = formulas.size();
      formulas.add(formula);
      numbers.put(formula, number);
      promises.set(number, formula.kind() == Ltl.Kind.EVENTUALLY);
      formula.parts().forEach(this::number);
    }
    return number;
  }

  private Move move(Option option, BitSet label) {
    if (!states.contains(option.due)) {
      if (states.size() == MOST_STATES) {
        throw new UnsupportedSpecException(null, "a temporal formula with this many cases");
      }
      states.add(option.due);
    }
    BitSet stirs = (BitSet) pressing.clone();
    BitSet meets = new BitSet();
    for (int i = 0; i < demands.size(); i++) {
      stirs.set(i, !demands.get(i).calm.holdsOn(label));
      meets.set(i, demands.get(i).good.holdsOn(label));
    }
    promises.stream()
        .forEach(promise -> meets.set(demands.size() + promise, !option.putOff.get(promise)));
    int target = states.indexOf(option.due);
    return known.computeIfAbsent(
        List.of(target, stirs, meets),
        same -> {
          all.add(new Move(all.size(), target, stirs, meets));
          return all.get(all.size() - 1);
        });
  }

  private List<Option> allOf(List<Ltl> parts, BitSet label) {
    List<Option> options = List.of(new Option());
    for (Ltl part : parts) {
      List<Option> own = options(part, label);
      options = weakest(options.stream().flatMap(option -> own.stream().map(option::with)));
    }
    return options;
  }

  private List<Option> options(Ltl formula, BitSet label) {
    Option later = new Option();
    later.due.set(number(formula));
    switch (formula.kind()) {
      case AND:
        return allOf(formula.parts(), label);
      case OR:
        return weakest(formula.parts().stream().flatMap(part -> options(part, label).stream()));
      case ALWAYS:
        return Exprs.map(options(formula.only(), label), later::with);
      case EVENTUALLY:
        later.putOff.set(number(formula));
        return weakest(Stream.concat(options(formula.only(), label).stream(), Stream.of(later)));
      default:
        return formula.holdsOn(label) ? List.of(new Option()) : List.of();
    }
  }

  private static List<Option> weakest(Stream<Option> options) {
    List<Option> kept = new ArrayList<>();
    options.forEach(
        option -> {
          if (kept.stream().noneMatch(other -> other.asksNoMoreThan(option))) {
            kept.removeIf(option::asksNoMoreThan);
            kept.add(option);
          }
        });
    return kept;
  }
}
