package tla.ipa.core.internal.search.link.part;

import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Tests one of the parts of a formula that must all be as wanted, such as a conjunct or an instance
 * of {@code \A}. Its {@link StateAnswers} choose the part. So the cases to test are a sum over the
 * parts, and not a product.
 */
final class PropertyInterpreter {
  private final Interpreter in;

  /** Whether the elements of a view are parts, though each is in only some of the states. */
  private final boolean picks;

  PropertyInterpreter(Interpreter in, boolean picks) {
    this.in = in;
    this.picks = picks;
  }

  /** Whether the part is as it must be for the formula to have the wanted value. */
  boolean is(Meaning formula, boolean wanted) {
    Meaning head = formula.opened();
    Expr e = head.expr;
    int count = e.args().size();
    if ((e.is(Op.AND) || e.is(Op.OR)) && count > 0) {
      if (e.is(Op.AND) == wanted) {
        return is(head.arg(in.answers.chooseConjunct(count)), wanted);
      }
      return IntStream.range(0, count - 1).anyMatch(i -> in.holds(head.arg(i)) == wanted)
          || is(head.last(), wanted);
    } else if (e.is(wanted ? Op.FORALL : Op.EXISTS)
        && (picks || in.views.viewOf(head.arg(0), true) == null)) {
      int element = in.views.pickFrom(in.domainOf(head));
      return element == Ids.NONE || is(head.body(new Deferred.Known(element)), wanted);
    } else if (e.is(Op.IF) || e.is(Op.CASE)) {
      return is(in.branchOf(head), wanted);
    } else if (e.isBuiltin("\\lnot")) {
      return is(head.last(), !wanted);
    } else if (wanted && e.isBuiltin("=>")) {
      return !in.holds(head.arg(0)) || is(head.last(), true);
    } else if (wanted && e.isBuiltin("\\in") && in.isLinked(head.arg(0))) {
      return isIn(in.value(head.arg(0)), head.last());
    }
    return in.holds(head) == wanted;
  }

  /** A type is tested entry by entry. */
  private boolean isIn(Deferred value, Meaning set) {
    Meaning type = set.opened();
    if (value instanceof Deferred.Table && !((Deferred.Table) value).entries.isEmpty()) {
      Deferred.Table table = (Deferred.Table) value;
      if (type.expr.is(Op.FUNCTION_SET) && in.id(type.arg(0)) == table.domain) {
        return isIn(table.entries.get(in.answers.choose(table.entries.size())), type.last());
      }
      int[] fields = fieldsOf(type);
      if (in.values.sets.of(fields.clone()) == table.domain) {
        int field = in.answers.choose(fields.length);
        return isIn(
            table.entries.get(in.values.sets.indexOf(table.domain, fields[field])),
            type.arg(2 * field + 1));
      }
    } else if (picks
        && value instanceof CollectionView
        && ((CollectionView) value).isSet
        && type.expr.isBuiltin("SUBSET")) {
      // TLC makes the set even if no element is tested.
      in.holds(in.formulas.emptySetIn(type.last()));
      int element = in.views.pick((CollectionView) value);
      return element == Ids.NONE || isIn(new Deferred.Known(element), type.last());
    }
    return in.holds(in.formulas.membershipIn(set).body(value));
  }

  private int[] fieldsOf(Meaning type) {
    int count = type.expr.is(Op.RECORD_SET) ? type.expr.args().size() / 2 : 0;
    return IntStream.range(0, count).map(i -> in.id(type.arg(2 * i))).toArray();
  }
}
