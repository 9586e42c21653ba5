package tla.ipa.core.internal.assist.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * A slice is printed as its whole variable. Where slicing has taken away the filter that confined a
 * read or a write to the slice, this puts one back.
 */
final class SliceFilters {
  private final Map<String, UnaryOperator<Expr>> tagTests = new HashMap<>();

  private final Set<String> sets = new HashSet<>();

  SliceFilters(Program program) {
    program.variables().stream()
        .filter(StateVariable::isSliceOfSet)
        .forEach(slice -> sets.add(slice.name()));
    program
        .variables()
        .forEach(slice -> slice.tagTest().ifPresent(test -> tagTests.put(slice.name(), test)));
  }

  Expr restoredIn(Expr e) {
    UnaryOperator<Expr> test = testOf(e);
    if (test != null) {
      return filter(e, test);
    } else if (e.is(Op.ASSIGN) && tagTests.containsKey(e.text())) {
      return sets.contains(e.text()) ? e.withLast(written(e.last(), e.text())) : e;
    } else if ((e.isBuiltin("\\in") || e.isBuiltin("\\notin")) && isSlices(e.last(), any -> true)) {
      return e.withArg(0, restoredIn(e.arg(0)));
    } else if (e.symbols().size() == 1
        && e.args().size() == 2
        && isSlices(e.arg(0), slice -> namesTag(e.last(), slice))) {
      return e.withLast(restoredIn(e.last()));
    }
    return e.mapArgs(this::restoredIn);
  }

  /** A value that is made from the slice by adding and removing leaves the other slices alone. */
  private Expr written(Expr value, String slice) {
    if (value.is(Op.VARIABLE, slice) || (!value.is(Op.SET) && !mayBeSet(value))) {
      return value;
    } else if (value.is(Op.IF)) {
      return value.withArgs(
          List.of(
              restoredIn(value.arg(0)),
              written(value.arg(1), slice),
              written(value.arg(2), slice)));
    } else if (value.is(Op.SET)) {
      UnaryOperator<Expr> test = Objects.requireNonNull(tagTests.get(slice));
      Expr others = filter(Exprs.variable(slice), element -> Exprs.not(test.apply(element)));
      return value.args().isEmpty() ? others : Exprs.builtin("\\union", others, restoredIn(value));
    }
    int base = value.isBuiltin("\\union") && !value.arg(0).facts().mentions(slice) ? 1 : 0;
    return value
        .withArg(base, written(value.arg(base), slice))
        .withArg(1 - base, restoredIn(value.arg(1 - base)));
  }

  private static boolean mayBeSet(Expr value) {
    return value.is(Op.IF)
        || value.is(Op.FILTER)
        || value.isBuiltin("\\union")
        || value.isBuiltin("\\");
  }

  private boolean isSlices(Expr e, Predicate<UnaryOperator<Expr>> each) {
    UnaryOperator<Expr> test = testOf(e);
    return e.isBuiltin("\\union")
        ? e.args().stream().allMatch(part -> isSlices(part, each))
        : test != null && each.test(test);
  }

  /** If the expression is the elements of one slice, what tells them from the others. */
  private @Nullable UnaryOperator<Expr> testOf(Expr e) {
    Expr slice = e.isBuiltin("DOMAIN") ? e.last() : e;
    return slice.is(Op.VARIABLE) && (slice != e || sets.contains(slice.text()))
        ? tagTests.get(slice.text())
        : null;
  }

  /** A formula that reads the tag's field does the confining itself. */
  private static boolean namesTag(Expr formula, UnaryOperator<Expr> test) {
    Expr field = test.apply(Expr.TRUE).arg(0).last();
    boolean[] found = {false};
    Exprs.walk(List.of(formula), e -> found[0] |= e.is(Op.APPLY) && Alike.are(e.last(), field));
    return found[0];
  }

  private static Expr filter(Expr set, UnaryOperator<Expr> test) {
    Symbol element = Symbol.bound("m");
    return Expr.binder(Op.FILTER, element, set, test.apply(Expr.local(element)));
  }
}
