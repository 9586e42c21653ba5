package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/**
 * The operators that need only some of a {@link CollectionView}, or can take it a link at a time.
 * Any other use of one reads it whole, which is right, but gives a case for each way to combine the
 * links' values.
 */
final class ViewOperators {
  private static final Set<String> OPERATORS =
      Builtins.words(
          "= /= DOMAIN BagToSet \\in \\notin \\subseteq \\union \\ \\intersect @@ \\oplus \\ominus"
              + " BagIn CopiesIn Cardinality BagCardinality");

  private final Interpreter in;

  ViewOperators(Interpreter in) {
    this.in = in;
  }

  static boolean concerns(Expr e) {
    return e.is(Op.BUILTIN)
        ? OPERATORS.contains(e.text())
        : e.is(Op.EXISTS) || e.is(Op.FORALL) || e.is(Op.FILTER);
  }

  static boolean isFunctionView(Deferred value) {
    return value instanceof CollectionView && !((CollectionView) value).isSet;
  }

  /** Null if the expression is best left to the evaluator. */
  @Nullable Deferred value(Meaning meaning) {
    Expr e = meaning.expr;
    if (e.isBuiltin("=") || e.isBuiltin("/=")) {
      boolean equal = in.areEqual(in.value(meaning.arg(0)), in.value(meaning.last()));
      return Interpreter.truth(equal == e.isBuiltin("="));
    } else if (!(concerns(e) || e.is(Op.FUNCTION)) || !in.isLinked(meaning)) {
      return null;
    }
    switch (e.op()) {
      case FILTER:
        return through(meaning, ElementRule.Use.KEEP_IF_TRUE);
      case FUNCTION:
        return e.symbols().size() == 1 ? function(meaning) : null;
      default:
        return e.args().size() == 1 ? unary(meaning) : binary(meaning);
    }
  }

  /** Null unless it is a view of that kind. It evaluates no set that may have no list. */
  @Nullable CollectionView viewOf(Meaning meaning, boolean isSet) {
    if (!in.isLinked(meaning)) {
      return null;
    }
    Meaning head = meaning.opened();
    boolean mayBeView =
        !isSet
            || head.isValue()
            || Interpreter.looksInto(head.expr)
            || head.expr.is(Op.IF)
            || head.expr.is(Op.CASE);
    Deferred value = mayBeView ? in.value(meaning) : null;
    return value instanceof CollectionView && ((CollectionView) value).isSet == isSet
        ? (CollectionView) value
        : null;
  }

  int entry(CollectionView view, int element) {
    return view.entry(view.base.admit(element), in.answers);
  }

  private @Nullable Deferred unary(Meaning call) {
    String name = call.expr.text();
    boolean ofSet = name.equals("Cardinality");
    CollectionView view = viewOf(call.last(), ofSet);
    if (view == null) {
      Deferred operand = ofSet || name.equals("BagCardinality") ? null : in.value(call.last());
      return operand instanceof Deferred.Table
          ? new Deferred.Known(((Deferred.Table) operand).domain)
          : null;
    } else if (!ofSet && !name.equals("BagCardinality")) {
      return view.keys();
    }
    int count = measured(view, ofSet ? Measure.SIZE : Measure.COPIES);
    return count == CollectionView.UNKNOWN ? null : new Deferred.Known(count);
  }

  private int measured(CollectionView view, Measure measure) {
    int sum = measure.unit(in.values);
    try {
      for (int element : view.named()) {
        sum = measure.plus(in.values, sum, measure.share(in.values, element, entry(view, element)));
      }
    } catch (EvaluationException e) {
      return CollectionView.UNKNOWN;
    }
    for (int link : view.base.reach()) {
      // Once one element is found, it only matters whether the rule fails on another.
      Measure asked = measure == Measure.ANY && sum == Ids.TRUE ? Measure.DEFINED : measure;
      int share = in.answers.measure(view, link, asked);
      if (CollectionView.needsCell(share)) {
        return share;
      }
      sum = measure.plus(in.values, sum, share);
    }
    return sum;
  }

  private @Nullable Deferred binary(Meaning call) {
    String name = call.expr.text();
    Meaning left = call.arg(0);
    Meaning right = call.last();
    switch (name) {
      case "\\in":
      case "\\notin":
        CollectionView set = viewOf(right, true);
        return set == null
            ? null
            : Interpreter.truth((entry(set, in.id(left)) != Ids.NONE) == name.equals("\\in"));
      case "BagIn":
      case "CopiesIn":
        CollectionView bag = viewOf(right, false);
        int element = bag == null ? Ids.NONE : in.id(left);
        return bag == null
            ? null
            : new Deferred.Known(in.formulas.apply(name, element, part(bag, new int[] {element})));
      case "\\subseteq":
        return subset(left, right);
      case "\\union":
        CollectionView first = viewOf(left, true);
        return first != null
            ? withAll(first, right, Ids.TRUE)
            : withAll(viewOf(right, true), left, Ids.TRUE);
      case "\\":
        return withAll(viewOf(left, true), right, Ids.NONE);
      case "\\intersect":
        CollectionView one = viewOf(left, true);
        return one != null ? common(one, right) : common(viewOf(right, true), left);
      default:
        return merged(name, left, right);
    }
  }

  private @Nullable Deferred subset(Meaning left, Meaning right) {
    CollectionView small = viewOf(left, true);
    if (small != null) {
      // TLC makes the set even if no element is tested.
      in.holds(in.formulas.emptySetIn(right));
      return any(small, in.formulas.membershipIn(right), false, false);
    }
    CollectionView large = viewOf(right, true);
    return large == null
        ? null
        : Interpreter.truth(
            IntStream.of(in.values.sets.elements(in.id(left)))
                .allMatch(element -> entry(large, element) != Ids.NONE));
  }

  private @Nullable Deferred withAll(@Nullable CollectionView view, Meaning set, int entry) {
    if (view == null) {
      return null;
    }
    CollectionView changed = view;
    for (int element : in.values.sets.elements(in.id(set))) {
      changed = changed.with(element, entry);
    }
    return changed;
  }

  private @Nullable Deferred common(@Nullable CollectionView view, Meaning set) {
    return view == null
        ? null
        : new Deferred.Known(
            in.values.sets.filter(in.id(set), element -> entry(view, element) != Ids.NONE));
  }

  /** These operators change a function only on the domain of their other operand. */
  private @Nullable Deferred merged(String name, Meaning left, Meaning right) {
    CollectionView view = viewOf(left, false);
    boolean isLeft = view != null;
    view = isLeft || name.equals("\\ominus") ? view : viewOf(right, false);
    // Those of Bags also drop, or fail on, a count that is not positive.
    if (view == null || (!name.equals("@@") && measured(view, Measure.IS_BAG) != Ids.TRUE)) {
      return null;
    }
    int other = in.id(isLeft ? right : left);
    int[] keys = in.values.sets.elements(in.values.functions.domain(other));
    int own = part(view, keys);
    int result = in.formulas.apply(name, isLeft ? own : other, isLeft ? other : own);
    for (int key : keys) {
      view = view.with(key, in.values.functions.lookUp(result, key));
    }
    return view;
  }

  /** The function on those of the keys that it has. */
  private int part(CollectionView view, int[] keys) {
    int[] present = IntStream.of(keys).filter(key -> entry(view, key) != Ids.NONE).toArray();
    return in.values.functions.ofPairs(
        present, IntStream.of(present).map(key -> entry(view, key)).toArray());
  }

  private @Nullable Deferred function(Meaning function) {
    if (viewOf(function.arg(0), true) != null) {
      return through(function, ElementRule.Use.MAP);
    }
    int domain = in.id(function.arg(0));
    List<Deferred> entries = new ArrayList<>();
    for (int key : in.values.sets.elements(domain)) {
      entries.add(in.value(function.body(new Deferred.Known(key))));
    }
    return new Deferred.Table(domain, entries);
  }

  private @Nullable Deferred through(Meaning loop, ElementRule.Use use) {
    CollectionView domain = viewOf(loop.arg(0), true);
    Map.Entry<CollectionView, Integer> made =
        domain == null
            ? null
            : measuredThrough(domain, ElementRule.of(in, loop, use, false), Measure.DEFINED);
    return made == null ? null : made.getKey();
  }

  /**
   * The view that the rule makes of the domain, and its measure. The rule is told each kept cell
   * that it turns out to need. Null if it cannot be applied an element at a time.
   */
  private Map.@Nullable Entry<CollectionView, Integer> measuredThrough(
      CollectionView domain, @Nullable ElementRule rule, Measure measure) {
    if (rule == null) {
      return null;
    }
    CollectionView view = domain.through(rule);
    int result = measured(view, measure);
    if (CollectionView.needsCell(result)) {
      Deferred.Cell cell = in.formulas.layout.keptCell(CollectionView.cellNeededBy(result));
      return measuredThrough(domain, rule.knowing(cell, in.id(cell)), measure);
    }
    return result == CollectionView.UNKNOWN ? null : Map.entry(view, result);
  }

  /** A quantifier over a view or a union of views, or else null. */
  @Nullable Deferred quantified(Meaning loop, boolean exhaustive) {
    return quantified(loop, loop.arg(0), exhaustive);
  }

  private @Nullable Deferred quantified(Meaning loop, Meaning domain, boolean exhaustive) {
    boolean exists = loop.expr.is(Op.EXISTS);
    Meaning head = domain.opened();
    if (head.expr.isBuiltin("\\union") && in.isLinked(head.arg(0)) && in.isLinked(head.last())) {
      Deferred first = quantified(loop, head.arg(0), exhaustive);
      Deferred second = first == null ? null : quantified(loop, head.last(), exhaustive);
      return second != null && Interpreter.truth(exists).equals(first) ? first : second;
    }
    CollectionView view = viewOf(domain, true);
    if (view != null && domain.expr != loop.expr.arg(0)) {
      // To make a union, TLC compares the elements of its sides.
      view.base.admitWith(in.formulas.united);
    }
    return view == null ? null : any(view, loop, exists, exhaustive);
  }

  private @Nullable Deferred any(
      CollectionView domain, Meaning loop, boolean wanted, boolean exhaustive) {
    ElementRule rule =
        ElementRule.of(
            in,
            loop,
            wanted ? ElementRule.Use.KEEP_IF_TRUE : ElementRule.Use.KEEP_IF_FALSE,
            exhaustive);
    Map.Entry<CollectionView, Integer> found = measuredThrough(domain, rule, Measure.ANY);
    return found == null ? null : Interpreter.truth(found.getValue() == Ids.of(wanted));
  }

  /** One of the two is a view. */
  boolean areEqual(Deferred left, Deferred right) {
    if (!(left instanceof CollectionView)) {
      return areEqual(right, left);
    }
    CollectionView view = (CollectionView) left;
    Values values = in.values;
    if (right.equals(new Deferred.Known(view.isSet ? values.sets.of() : values.tuple()))) {
      return measured(view, Measure.ANY) == Ids.FALSE;
    } else if (right instanceof CollectionView) {
      CollectionView other = (CollectionView) right;
      int differs =
          other.base == view.base && other.isSet == view.isSet
              ? measured(view.differencesFrom(other), Measure.ANY)
              : CollectionView.UNKNOWN;
      if (differs != CollectionView.UNKNOWN) {
        return differs == Ids.FALSE;
      }
    }
    return values.order.equal(in.id(left), in.id(right));
  }

  /** Reads it whole. */
  int content(CollectionView view) {
    int whole = measured(view, Measure.CONTENT);
    return view.isSet ? in.values.functions.domain(whole) : whole;
  }

  /** One of its elements, or NONE. Other evaluations will take the others. */
  int pick(CollectionView view) {
    int[] links = view.base.reach();
    List<Integer> named = List.copyOf(view.named());
    int choice = in.answers.choose(links.length + named.size());
    int element =
        choice < links.length
            ? in.answers.pick(view.base, links[choice])
            : named.get(choice - links.length);
    return entry(view, element) == Ids.NONE ? Ids.NONE : element;
  }

  /** As above, for the domain of a quantifier. */
  int pickFrom(Meaning domain) {
    CollectionView view = viewOf(domain, true);
    if (view != null) {
      return pick(view);
    }
    int[] elements = in.values.sets.elements(in.id(domain));
    return elements.length == 0 ? Ids.NONE : elements[in.answers.choose(elements.length)];
  }
}
