package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Finds a set, in the spec's terms, that had every value which a hole was seen to stand for. So a
 * term ranges up to the terms that the servers have, and not over 1..3.
 */
final class RangeFinder {
  /** The abstraction is evaluated for each element. */
  private static final int MOST_ELEMENTS = 2_000;

  private static final int STEPS_MEASURED = 50;

  private final Evidence evidence;
  private final Values values;
  private final Kinship kinship;
  private final ValueNames names;
  private final Map<Expr, Evidence.Probe> sets = new LinkedHashMap<>();
  private final Map<Expr, Evidence.Probe> intervals = new LinkedHashMap<>();

  /** The intervals that go one further. They let a number grow, so they come last. */
  private final Map<Expr, Evidence.Probe> wider = new LinkedHashMap<>();

  RangeFinder(
      Evidence evidence, Kinship kinship, ValueNames names, List<Expr> choiceSets, KeptSets kept) {
    this.evidence = evidence;
    this.values = evidence.values;
    this.kinship = kinship;
    this.names = names;
    choiceSets.forEach(set -> add(sets, set));
    names.numbers.forEach(number -> addIntervals(toSet -> toSet.apply(number)));
    names.sets.forEach(set -> add(wider, upTo(Exprs.builtin("Cardinality", set))));
    kept.families.forEach(
        (family, seen) -> {
          if (seen.stream().allMatch(values::isNumber)) {
            addIntervals(family::union);
            return;
          }
          add(sets, family.set());
          // A function on 1..N is a tuple too, but its length says nothing.
          if (seen.stream().allMatch(values::isTuple)
              && seen.stream().map(values::size).distinct().count() > 1) {
            addIntervals(toSet -> family.union(it -> toSet.apply(Exprs.builtin("Len", it))));
            add(sets, family.union(RangeFinder::prefixesOf));
          }
        });
  }

  private void addIntervals(Function<UnaryOperator<Expr>, Expr> over) {
    add(intervals, over.apply(RangeFinder::upTo));
    add(wider, over.apply(top -> upTo(Exprs.builtin("+", top, Exprs.number(1)))));
  }

  private void add(Map<Expr, Evidence.Probe> all, Expr set) {
    all.put(set, evidence.probe(List.of(), set));
  }

  private static Expr upTo(Expr top) {
    return Exprs.builtin("..", Exprs.number(0), top);
  }

  private static Expr prefixesOf(Expr sequence) {
    Symbol length = Symbol.bound("length");
    return Expr.binder(
        Op.MAP,
        length,
        upTo(Exprs.builtin("Len", sequence)),
        Exprs.builtin("SubSeq", sequence, Exprs.number(1), Expr.local(length)));
  }

  /**
   * Takes the hole's value in each step.
   *
   * @param near the variables and constants that the hole has to do with
   * @param literals whether the set may name the largest number that was seen
   */
  Optional<Expr> find(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen, boolean literals) {
    return new Finder(literals).rangeOf(near, seen);
  }

  /** One search for a range, and for those of its parts. */
  private final class Finder {
    private final boolean literals;

    Finder(boolean literals) {
      this.literals = literals;
    }

    Optional<Expr> rangeOf(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      if (seen.isEmpty() || all(seen, Ids::isBoolean)) {
        return Optional.of(seen.isEmpty() ? Expr.of(Op.SET) : Exprs.builtin("BOOLEAN"));
      }
      Map<Integer, Expr> named = new TreeMap<>();
      seen.forEach(it -> names.of(it.getValue()).ifPresent(name -> named.put(it.getValue(), name)));
      List<Map.Entry<SeenStep, Integer>> rest = new ArrayList<>(seen);
      rest.removeIf(it -> named.containsKey(it.getValue()));
      Expr listed = Expr.of(Op.SET, List.copyOf(named.values()));
      if (rest.isEmpty()) {
        return Optional.of(listed);
      }
      return (all(rest, values::isNumber) ? numbers(near, rest) : compounds(near, rest))
          .map(range -> named.isEmpty() ? range : Exprs.builtin("\\union", range, listed));
    }

    private Optional<Expr> numbers(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      Predicate<Expr> related = set -> !Collections.disjoint(near, kinship.namesIn(set));
      Optional<Expr> found =
          Stream.of(sets, intervals, wider)
              .flatMap(candidates -> smallest(candidates, related, seen).stream())
              .findFirst();
      if (found.isPresent() || !literals) {
        return found;
      }
      IntSummaryStatistics range =
          seen.stream().mapToInt(it -> values.intOf(it.getValue())).summaryStatistics();
      return Optional.of(
              Exprs.builtin("..", Exprs.number(range.getMin()), Exprs.number(range.getMax())))
          .filter(any -> (long) range.getMax() - range.getMin() < MOST_ELEMENTS);
    }

    private Optional<Expr> compounds(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      return smallest(sets, set -> set.facts().variables().isEmpty(), seen)
          .or(() -> smallest(sets, any -> true, seen))
          .or(() -> built(near, seen).filter(set -> isSmall(set, seen)));
    }

    /** All records, sets or sequences whose parts are in their own ranges. */
    private Optional<Expr> built(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      if (all(seen, values::isSet)) {
        return rangeOf(near, parts(seen, evidence::elementsOf))
            .map(members -> Exprs.builtin("SUBSET", members));
      } else if (all(seen, values::isTuple)) {
        return sequences(near, seen);
      } else if (!all(seen, values::isFunction)) {
        return Optional.empty();
      }
      Map<List<String>, List<Map.Entry<SeenStep, Integer>>> byFields = new LinkedHashMap<>();
      seen.forEach(
          it ->
              byFields
                  .computeIfAbsent(names.fieldsOf(it.getValue()), any -> new ArrayList<>())
                  .add(it));
      List<Optional<Expr>> kinds =
          Exprs.map(
              byFields.entrySet(),
              kind ->
                  kind.getKey().isEmpty()
                      ? functions(near, kind.getValue())
                      : records(kind.getKey(), kind.getValue()));
      return allOf(kinds)
          .flatMap(all -> all.stream().reduce((a, b) -> Exprs.builtin("\\union", a, b)));
    }

    private Optional<Expr> records(List<String> fields, List<Map.Entry<SeenStep, Integer>> seen) {
      List<Optional<Expr>> args = new ArrayList<>();
      for (String field : fields) {
        int key = values.atoms.string(field);
        args.add(Optional.of(Exprs.string(field)));
        args.add(
            rangeOf(
                kinship.namesNear(Expr.of(Op.APPLY, Expr.TRUE, Exprs.string(field))),
                parts(seen, record -> new int[] {values.functions.apply(record, key)})));
      }
      return allOf(args).map(all -> Expr.of(Op.RECORD_SET, all));
    }

    private Optional<Expr> functions(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      IntFunction<int[]> keys = it -> evidence.elementsOf(values.functions.domain(it));
      IntFunction<int[]> results =
          it -> IntStream.of(keys.apply(it)).map(key -> values.functions.apply(it, key)).toArray();
      boolean total =
          seen.stream().map(it -> values.functions.domain(it.getValue())).distinct().count() == 1;
      return allOf(List.of(rangeOf(near, parts(seen, keys)), rangeOf(near, parts(seen, results))))
          .map(
              both -> {
                Expr all = Expr.of(Op.FUNCTION_SET, both);
                return total && covers(all, seen)
                    ? all
                    : unionOver(Exprs.builtin("SUBSET", both.get(0)), part -> all.withArg(0, part));
              });
    }

    private Optional<Expr> sequences(Set<String> near, List<Map.Entry<SeenStep, Integer>> seen) {
      int first = values.size(seen.get(0).getValue());
      if (first > 1 && all(seen, it -> values.size(it) == first)) {
        return allOf(
                IntStream.range(0, first)
                    .mapToObj(
                        i -> rangeOf(near, parts(seen, it -> new int[] {values.child(it, i)})))
                    .collect(Collectors.toList()))
            .map(factors -> Expr.of(Op.PRODUCT, factors));
      }
      return allOf(
              List.of(
                  numbers(near, parts(seen, it -> new int[] {values.number(values.size(it))})),
                  rangeOf(near, parts(seen, values::children))))
          .map(
              both ->
                  unionOver(
                      both.get(0),
                      length ->
                          Expr.of(
                              Op.FUNCTION_SET,
                              Exprs.builtin("..", Exprs.number(1), length),
                              both.get(1))));
    }
  }

  private static Expr unionOver(Expr set, UnaryOperator<Expr> each) {
    Symbol name = Symbol.bound("d");
    return Exprs.builtin("UNION", Expr.binder(Op.MAP, name, set, each.apply(Expr.local(name))));
  }

  private static Optional<List<Expr>> allOf(List<Optional<Expr>> parts) {
    return parts.stream().allMatch(Optional::isPresent)
        ? Optional.of(Exprs.map(parts, Optional::orElseThrow))
        : Optional.empty();
  }

  private static List<Map.Entry<SeenStep, Integer>> parts(
      List<Map.Entry<SeenStep, Integer>> seen, IntFunction<int[]> partsOf) {
    return seen.stream()
        .flatMap(
            it ->
                IntStream.of(partsOf.apply(it.getValue()))
                    .mapToObj(part -> Map.entry(it.getKey(), part)))
        .collect(Collectors.toList());
  }

  private static boolean all(List<Map.Entry<SeenStep, Integer>> seen, IntPredicate test) {
    return seen.stream().allMatch(it -> test.test(it.getValue()));
  }

  private Optional<Expr> smallest(
      Map<Expr, Evidence.Probe> candidates,
      Predicate<Expr> wanted,
      List<Map.Entry<SeenStep, Integer>> seen) {
    return candidates.entrySet().stream()
        .filter(set -> wanted.test(set.getKey()) && covers(set.getValue(), seen))
        .min(Comparator.comparingLong(set -> sizesOf(set.getValue(), seen).getSum()))
        .map(Map.Entry::getKey);
  }

  boolean covers(Expr set, List<Map.Entry<SeenStep, Integer>> seen) {
    return covers(evidence.probe(List.of(), set), seen);
  }

  private boolean covers(Evidence.Probe set, List<Map.Entry<SeenStep, Integer>> seen) {
    return seen.stream()
        .allMatch(
            it ->
                IntStream.of(evidence.elementsOf(set.valueIn(it.getKey())))
                    .anyMatch(element -> element == it.getValue()));
  }

  private boolean isSmall(Expr set, List<Map.Entry<SeenStep, Integer>> seen) {
    Evidence.Probe probe = evidence.probe(List.of(), set);
    return Evidence.someOf(seen, STEPS_MEASURED).stream()
        .mapToInt(it -> evidence.elementsOf(probe.valueIn(it.getKey())).length)
        .allMatch(size -> size > 0 && size <= MOST_ELEMENTS);
  }

  private IntSummaryStatistics sizesOf(
      Evidence.Probe set, List<Map.Entry<SeenStep, Integer>> seen) {
    return Evidence.someOf(seen, STEPS_MEASURED).stream()
        .mapToInt(it -> evidence.elementsOf(set.valueIn(it.getKey())).length)
        .summaryStatistics();
  }
}
