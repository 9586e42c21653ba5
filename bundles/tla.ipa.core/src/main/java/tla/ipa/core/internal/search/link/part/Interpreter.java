package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Evaluates expressions on one state or step. It follows the ways into the state itself, so that
 * {@code [f EXCEPT ![i] = g[j]]} asks for nothing. All else goes to the {@link HoledFormulas}.
 */
final class Interpreter {
  private static final Set<Op> FOLLOWED =
      EnumSet.of(
          Op.VARIABLE,
          Op.LOCAL,
          Op.CALL,
          Op.LET,
          Op.NAMED,
          Op.OPAQUE,
          Op.PRIME,
          Op.UNCHANGED,
          Op.BOX_ACTION,
          Op.APPLY,
          Op.RECURSIVE_FUNCTION,
          Op.EXCEPT);

  final Values values;
  final HoledFormulas formulas;
  final StateAnswers answers;
  final ViewOperators views = new ViewOperators(this);

  /** By the index of the variable. It is null where one is not set. */
  final @Nullable Deferred[] current;

  final @Nullable Deferred[] next;

  Interpreter(
      HoledFormulas formulas,
      StateAnswers answers,
      @Nullable Deferred[] current,
      @Nullable Deferred[] next) {
    this.formulas = formulas;
    this.answers = answers;
    this.current = current;
    this.next = next;
    values = formulas.values;
  }

  /** Whether it may read less of the state than the expression's operands have. */
  static boolean looksInto(Expr e) {
    return FOLLOWED.contains(e.op()) || ViewOperators.concerns(e);
  }

  Interpreter between(@Nullable Deferred[] from, @Nullable Deferred[] to) {
    return new Interpreter(formulas, answers, from, to);
  }

  boolean holds(Meaning meaning) {
    return values.truthOf(id(meaning));
  }

  int id(Meaning meaning) {
    return id(value(meaning));
  }

  int id(Deferred value) {
    if (value instanceof Deferred.Known) {
      return ((Deferred.Known) value).id;
    } else if (value instanceof CollectionView) {
      return views.content((CollectionView) value);
    } else if (value instanceof Deferred.Cell) {
      Deferred.Cell cell = (Deferred.Cell) value;
      if (cell.link == Deferred.Cell.UNREAD) {
        throw new MisfitException(cell.variable);
      }
      return answers.valueOf(cell);
    }
    Deferred.Table table = (Deferred.Table) value;
    int[] entries = new int[table.entries.size() + 1];
    for (int i = 0; i < entries.length - 1; i++) {
      entries[i] = id(table.entries.get(i));
    }
    return values.functions.on(table.domain, entries);
  }

  Deferred value(Meaning meaning) {
    Deferred known = meaning.value;
    if (known != null && (meaning.evaluator == null || meaning.evaluator == this)) {
      return known;
    }
    Deferred value = evaluated(meaning);
    meaning.value = value;
    meaning.evaluator = this;
    return value;
  }

  private Deferred evaluated(Meaning meaning) {
    Expr e = meaning.expr;
    if (isClosed(e)) {
      return compiled(meaning);
    }
    switch (e.op()) {
      case VARIABLE:
        return variable(e.text());
      case CALL:
        formulas.stopIfAsked();
        return e.definition().isRecursive()
                && HoledFormulas.isOfConstants(e.definition().facts())
                && !isLinked(meaning)
            ? compiled(meaning)
            : value(Objects.requireNonNull(meaning.expanded()));
      case LOCAL:
      case LET:
      case NAMED:
      case OPAQUE:
        return value(Objects.requireNonNull(meaning.expanded()));
      case IF:
      case CASE:
        return value(branchOf(meaning));
      case PRIME:
        return primed(meaning.last());
      case UNCHANGED:
        return truth(isUnchanged(meaning.last()));
      case BOX_ACTION:
        return truth(holds(meaning.arg(0)) || isUnchanged(meaning.last()));
      case APPLY:
        return isClosed(e.arg(0)) ? compiled(meaning) : applied(meaning);
      case RECURSIVE_FUNCTION:
        return listed(meaning);
      case EXCEPT:
        return excepted(meaning);
      case EXISTS:
      case FORALL:
        return quantified(meaning);
      default:
        Meaning function = e.isBuiltin("DOMAIN") ? meaning.last().opened() : meaning;
        if (function.expr.is(Op.RECURSIVE_FUNCTION)) {
          return value(formulas.domainOf(function));
        }
        Deferred value = views.value(meaning);
        return value != null ? value : compiled(meaning);
    }
  }

  /**
   * Over several names, TLC changes the first fastest, and here it changes slowest. So only the
   * last may stop early, or an error that TLC comes to might be passed over. Nor may a loop over a
   * set with an order of its own.
   */
  private Deferred quantified(Meaning loop) {
    Meaning domain = domainOf(loop);
    Deferred byLinks = isLinked(loop) ? views.quantified(loop, false) : null;
    if (byLinks != null || !goesInAnotherOrder(loop)) {
      return byLinks != null ? byLinks : compiled(loop);
    }
    boolean exists = loop.expr.is(Op.EXISTS);
    boolean found = false;
    for (int element : values.sets.elements(id(domain))) {
      found |= holds(loop.body(new Deferred.Known(element))) == exists;
    }
    return truth(found == exists);
  }

  static boolean goesInAnotherOrder(Meaning quantifier) {
    return Exprs.bindersOf(quantifier.expr).size() > 1 || quantifier.arg(0).hasOwnOrder();
  }

  /** That of its first name. As in TLC, those of the others must be sets even if this is empty. */
  Meaning domainOf(Meaning quantifier) {
    List<Expr> binders = Exprs.bindersOf(quantifier.expr);
    for (Expr inner : binders.subList(1, binders.size())) {
      if (binders.stream()
          .noneMatch(outer -> inner.arg(0).freeSymbols().contains(outer.symbol()))) {
        Meaning domain = new Meaning(inner.arg(0), quantifier.scope);
        if (views.viewOf(domain, true) == null) {
          values.sets.sizeOf(id(domain));
        }
      }
    }
    return quantifier.arg(0);
  }

  private static boolean isClosed(Expr e) {
    return e.freeSymbols().isEmpty() && HoledFormulas.isOfConstants(e.facts());
  }

  boolean isLinked(Meaning meaning) {
    return meaning.isLinked(formulas.layout);
  }

  Deferred compiled(Meaning meaning) {
    return new Deferred.Known(formulas.value(meaning, this));
  }

  static Deferred truth(boolean holds) {
    return new Deferred.Known(Ids.of(holds));
  }

  private Deferred variable(String name) {
    Deferred value = current[formulas.layout.indexOf(name)];
    if (value == null) {
      throw EvaluationException.unset(name);
    }
    return value;
  }

  private Deferred primed(Meaning meaning) {
    return between(next, new Deferred[next.length]).value(meaning);
  }

  /** The branch of an IF or a CASE that is taken. */
  Meaning branchOf(Meaning conditional) {
    int count = conditional.expr.args().size();
    for (int i = 0; i + 1 < count; i += 2) {
      if (holds(conditional.arg(i))) {
        return conditional.arg(i + 1);
      }
    }
    if (count % 2 == 0) {
      throw EvaluationException.error("no condition of a CASE holds");
    }
    return conditional.last();
  }

  boolean isUnchanged(Meaning operand) {
    Meaning head = operand.opened();
    if (!head.expr.is(Op.TUPLE)) {
      return areEqual(primed(head), value(head));
    }
    return IntStream.range(0, head.expr.args().size()).allMatch(i -> isUnchanged(head.arg(i)));
  }

  boolean areEqual(Deferred left, Deferred right) {
    if (left.equals(right)) {
      return true;
    } else if (left instanceof CollectionView || right instanceof CollectionView) {
      return views.areEqual(left, right);
    } else if (left instanceof Deferred.Table || right instanceof Deferred.Table) {
      Deferred.Table first = asTable(left);
      Deferred.Table second = asTable(right);
      if (first != null && second != null && first.domain == second.domain) {
        boolean equal = true;
        // All are compared, since which difference comes first depends on the order of the domain.
        for (int i = 0; i < first.entries.size(); i++) {
          equal &= areEqual(first.entries.get(i), second.entries.get(i));
        }
        return equal;
      }
    }
    return values.order.equal(id(left), id(right));
  }

  /** Null if it is no function. */
  Deferred.@Nullable Table asTable(Deferred value) {
    if (value instanceof Deferred.Table) {
      return (Deferred.Table) value;
    }
    int id = id(value);
    return values.isFunction(id) ? Deferred.Table.of(values, id) : null;
  }

  /** A recursive function is evaluated only where it is applied. */
  private Deferred applied(Meaning application) {
    Meaning function = application.arg(0);
    Meaning head = function.opened();
    if (!head.expr.is(Op.RECURSIVE_FUNCTION)) {
      return entry(value(function), id(application.last()));
    }
    formulas.stopIfAsked();
    int key = id(application.last());
    if (!holds(formulas.membershipIn(formulas.domainOf(head)).body(new Deferred.Known(key)))) {
      throw values.functions.outsideDomain(key, "a function");
    }
    return value(head.entry(key, values));
  }

  private Deferred listed(Meaning recursiveFunction) {
    int domain = id(formulas.domainOf(recursiveFunction));
    List<Deferred> entries = new ArrayList<>();
    for (int key : values.sets.elements(domain)) {
      entries.add(value(recursiveFunction.entry(key, values)));
    }
    return new Deferred.Table(domain, entries);
  }

  private Deferred entry(Deferred function, int key) {
    if (function instanceof Deferred.Table) {
      Deferred.Table table = (Deferred.Table) function;
      int index = indexIn(table, key);
      if (index >= 0) {
        return table.entries.get(index);
      }
    } else if (!ViewOperators.isFunctionView(function)) {
      return new Deferred.Known(values.functions.apply(id(function), key));
    } else {
      int entry = views.entry((CollectionView) function, key);
      if (entry != Ids.NONE) {
        return new Deferred.Known(entry);
      }
    }
    throw values.functions.outsideDomain(key, "a function");
  }

  private int indexIn(Deferred.Table table, int key) {
    return values.sets.contains(table.domain, key) ? values.sets.indexOf(table.domain, key) : -1;
  }

  private Deferred excepted(Meaning except) {
    Deferred function = value(except.arg(0));
    int[] path = new int[except.expr.args().size() - 2];
    Arrays.setAll(path, i -> id(except.arg(i + 1)));
    return changed(except, function, path, 0);
  }

  /** As in TLC, a key outside the domain changes nothing. */
  private Deferred changed(Meaning except, Deferred old, int[] path, int depth) {
    if (depth == path.length) {
      return value(except.body(old));
    } else if (ViewOperators.isFunctionView(old)) {
      CollectionView view = (CollectionView) old;
      int entry = views.entry(view, path[depth]);
      return entry == Ids.NONE
          ? view
          : view.with(path[depth], id(changed(except, new Deferred.Known(entry), path, depth + 1)));
    }
    Deferred.Table table = asTable(old);
    if (table == null) {
      throw values.notA("a function", id(old));
    }
    int index = indexIn(table, path[depth]);
    return index < 0
        ? table
        : table.with(index, changed(except, table.entries.get(index), path, depth + 1));
  }
}
