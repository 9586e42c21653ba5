package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Has the compiled evaluator do all that is not a way into the state. An expression is compiled
 * with a hole wherever it needs the state or an outer name, and the {@link Interpreter} fills a
 * hole when the evaluator comes to it. So laziness, order and errors are those of any search.
 *
 * <p>One thread at a time may use it, and all that it serves. Threads lock it for that.
 */
public final class HoledFormulas {
  private static final Symbol ELEMENT = Symbol.bound("element");

  /** An expression, the one whose operand it is, and the names in it that the formula binds. */
  private static final class Hole {
    final Expr expr;
    final Expr parent;
    final List<Symbol> bound;

    Hole(Expr expr, Expr parent, List<Symbol> bound) {
      this.expr = expr;
      this.parent = parent;
      this.bound = bound;
    }
  }

  final Values values;
  final StateLayout layout;

  /** The elements of all collections that some union has joined. */
  final Comparables united;

  private final Surroundings surroundings;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Map<Expr, Formula> compiled = new HashMap<>();
  private final Map<Expr, Expr> memberships = new HashMap<>();
  private final Map<Expr, Expr> inclusions = new HashMap<>();
  private final Map<Expr, Expr> products = new HashMap<>();
  private final Map<String, Formula> operators = new HashMap<>();
  private final List<Hole> holes = new ArrayList<>();
  private @Nullable Interpreter filler;
  private Meanings scope = Meanings.NONE;

  public HoledFormulas(
      Values values, Obligation run, StateLayout layout, Surroundings surroundings) {
    this.values = values;
    this.layout = layout;
    this.surroundings = surroundings;
    united = new Comparables(values.order);
    Surroundings filling =
        new Surroundings() {
          @Override
          public int answer(int question, int arguments) {
            return fill(holes.get(question), arguments);
          }

          @Override
          public void spend(long work) {
            surroundings.spend(work);
          }

          @Override
          public boolean mustStop() {
            return surroundings.mustStop();
          }
        };
    evaluator = Evaluator.tracing(values, run.background().constants(), List.of(), filling);
    evaluation = evaluator.newEvaluation(12);
  }

  void stopIfAsked() {
    if (surroundings.mustStop()) {
      throw HaltException.stopped();
    }
  }

  /** The value of an expression whose own operator is the evaluator's to apply. */
  int value(Meaning meaning, Interpreter interpreter) {
    Formula formula = compiled.get(meaning.expr);
    if (formula == null) {
      formula = evaluator.formula(withHolesInside(meaning.expr, Set.of()));
      compiled.put(meaning.expr, formula);
    }
    Interpreter outerFiller = filler;
    Meanings outerScope = scope;
    filler = interpreter;
    scope = meaning.scope;
    try {
      return formula.value(evaluation);
    } finally {
      filler = outerFiller;
      scope = outerScope;
    }
  }

  /** An operator of the language, on two values. */
  int apply(String operator, int left, int right) {
    return operators
        .computeIfAbsent(operator, this::compiledOperator)
        .value(evaluation, left, right);
  }

  private Formula compiledOperator(String name) {
    List<Symbol> sides = List.of(Symbol.bound("left"), Symbol.bound("right"));
    return evaluator.operator(
        sides, Exprs.builtin(name, Expr.local(sides.get(0)), Expr.local(sides.get(1))));
  }

  /** {@code \A element \in {} : element \in set}, of which only the name and the body count. */
  Meaning membershipIn(Meaning set) {
    return new Meaning(
        memberships.computeIfAbsent(
            set.expr,
            e ->
                Expr.binder(
                    Op.FORALL,
                    ELEMENT,
                    Expr.of(Op.SET),
                    Exprs.builtin("\\in", Expr.local(ELEMENT), e))),
        set.scope);
  }

  /** {@code {} \subseteq set}, which fails where TLC cannot make the set. */
  Meaning emptySetIn(Meaning set) {
    return new Meaning(
        inclusions.computeIfAbsent(set.expr, e -> Exprs.builtin("\\subseteq", Expr.of(Op.SET), e)),
        set.scope);
  }

  /** That of a function that is written out. */
  Meaning domainOf(Meaning function) {
    List<Expr> sets = function.expr.args().subList(0, function.expr.args().size() - 1);
    return sets.size() == 1
        ? function.arg(0)
        : new Meaning(
            products.computeIfAbsent(function.expr, same -> Expr.of(Op.PRODUCT, sets)),
            function.scope);
  }

  private int fill(Hole hole, int arguments) {
    Meanings inner = scope;
    for (int i = 0; i < hole.bound.size(); i++) {
      inner =
          inner.with(hole.bound.get(i), Meaning.of(new Deferred.Known(values.child(arguments, i))));
    }
    Meaning meaning = new Meaning(hole.expr, inner);
    if (hidesOrder(hole.parent, meaning)) {
      throw new UnsupportedSpecException(
          hole.expr.position(), "the order in which TLC goes through this value");
    }
    return Objects.requireNonNull(filler).id(meaning);
  }

  /** Whether the parent may take an order from how its operand is written, which a value lacks. */
  private static boolean hidesOrder(Expr parent, Meaning operand) {
    if (parent.isBuiltin(Builtins.KEYS)) {
      Expr head = operand.opened().expr;
      return head.isBuiltin("@@") || head.isBuiltin("\\oplus") || head.is(Op.IF);
    }
    return (parent.is(Op.CHOOSE) || parent.is(Op.CALL) || parent.isBuiltin(Builtins.ITEMS))
        && operand.hasOwnOrder();
  }

  private Expr withHolesInside(Expr e, Set<Symbol> bound) {
    // These look into how their operands are written, which a hole would hide.
    if (e.is(Op.ENABLED) || e.isBuiltin("\\cdot") || e.isBuiltin("ToString")) {
      throw new UnsupportedSpecException(e.position(), e.is(Op.ENABLED) ? "ENABLED" : e.text());
    }
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      args.add(withHoles(e.arg(i), e, e.bindsIn(i) ? Sets.union(bound, e.symbols()) : bound));
    }
    return e.withArgs(args);
  }

  private Expr withHoles(Expr e, Expr parent, Set<Symbol> bound) {
    if (isOfConstants(e.facts()) && bound.containsAll(e.freeSymbols())) {
      return e;
    }
    if (!Interpreter.looksInto(e)) {
      return withHolesInside(e, bound);
    }
    List<Symbol> used = List.copyOf(Sets.intersection(e.freeSymbols(), bound));
    holes.add(new Hole(e, parent, used));
    return Exprs.builtin(
        Builtins.ASK,
        Exprs.number(holes.size() - 1),
        Expr.of(Op.TUPLE, Exprs.<Symbol, Expr>map(used, Expr::local)));
  }

  static boolean isOfConstants(Facts facts) {
    return facts.reads().isEmpty() && !facts.isAction();
  }
}
