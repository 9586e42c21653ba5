package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The sets of values that lie in the kept variables, such as the terms of all servers or the
 * entries of all logs. They are found from the shapes that the variables were seen to have.
 */
final class KeptSets {
  private static final int MOST_BINDERS = 3;
  private static final int MOST_STEPS = 40;

  /** The values of an expression, as its names range over their sets. */
  static final class Family {
    private final List<Expr> binders;
    final Expr element;

    private Family(List<Expr> binders, Expr element) {
      this.binders = binders;
      this.element = element;
    }

    boolean isSingle() {
      return binders.isEmpty();
    }

    /** The set of the values. */
    Expr set() {
      if (binders.isEmpty()) {
        return Expr.of(Op.SET, element);
      }
      Expr last = binders.get(binders.size() - 1);
      Expr inner =
          element.is(Op.LOCAL) && element.symbol() == last.symbol()
              ? last.arg(0)
              : Expr.binder(Op.MAP, last.symbol(), last.arg(0), element);
      return new Family(binders.subList(0, binders.size() - 1), inner).union(set -> set);
    }

    /** The union of the sets that are made from the values. */
    Expr union(UnaryOperator<Expr> toSet) {
      return binders.isEmpty()
          ? toSet.apply(element)
          : Exprs.builtin("UNION", new Family(binders, toSet.apply(element)).set());
    }

    private Family over(Expr set, UnaryOperator<Expr> newElement) {
      Symbol name = Symbol.bound(List.of("k", "n", "x").get(binders.size()));
      List<Expr> more = new ArrayList<>(binders);
      more.add(Block.choice(name, set));
      return new Family(more, newElement.apply(Expr.local(name)));
    }
  }

  /** Each with some values that it was seen to have. */
  final Map<Family, Set<Integer>> families = new LinkedHashMap<>();

  private final Evidence evidence;
  private final Values values;
  private final ValueNames names;
  private final List<SeenStep> steps;
  private final Map<Integer, Expr> namedSets = new HashMap<>();

  KeptSets(
      Set<String> variables,
      List<Expr> sets,
      Evidence evidence,
      ValueNames names,
      Collection<SeenStep> seen) {
    this.evidence = evidence;
    this.values = evidence.values;
    this.names = names;
    steps = Evidence.someOf(seen, MOST_STEPS);
    for (Expr set : sets) {
      Set<Integer> had = valuesOf(new Family(List.of(), set));
      had.stream().filter(any -> had.size() == 1).forEach(only -> namedSets.putIfAbsent(only, set));
    }
    variables.forEach(variable -> add(new Family(List.of(), Exprs.variable(variable))));
  }

  private Set<Integer> valuesOf(Family family) {
    Evidence.Probe probe = evidence.probe(List.of(), family.set());
    Set<Integer> all = new LinkedHashSet<>();
    steps.forEach(step -> IntStream.of(evidence.elementsOf(probe.valueIn(step))).forEach(all::add));
    return all;
  }

  private void add(Family family) {
    Set<Integer> seen = valuesOf(family);
    if (seen.isEmpty()) {
      return;
    }
    families.put(family, seen);
    Expr e = family.element;
    Set<String> fields = new LinkedHashSet<>(names.fieldsOf(seen.iterator().next()));
    seen.forEach(value -> fields.retainAll(names.fieldsOf(value)));
    fields.forEach(
        field -> add(new Family(family.binders, Expr.of(Op.APPLY, e, Exprs.string(field)))));
    if (!fields.isEmpty() || family.binders.size() == MOST_BINDERS) {
      return;
    }
    if (seen.stream().allMatch(values::isSet)) {
      add(family.over(e, member -> member));
    } else if (seen.stream().allMatch(values::isFunction)) {
      Set<Integer> domains =
          seen.stream().map(values.functions::domain).collect(Collectors.toSet());
      Expr domain = Exprs.builtin("DOMAIN", e);
      if (domains.size() == 1) {
        domain = namedSets.getOrDefault(domains.iterator().next(), domain);
      } else if (!seen.stream().allMatch(values::isTuple)) {
        add(family.over(domain, key -> key));
      }
      add(family.over(domain, key -> Expr.of(Op.APPLY, e, key)));
    }
  }
}
