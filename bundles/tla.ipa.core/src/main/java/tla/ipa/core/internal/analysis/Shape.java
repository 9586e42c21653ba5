package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * A write taken apart into a template, which mentions the variable, and operands, which do not. Two
 * writes do the same if they have the same key and their operands have equal values.
 */
public final class Shape {
  private final String variable;
  private final List<Symbol> holes = new ArrayList<>();
  private final List<Expr> operands = new ArrayList<>();
  private final Map<Symbol, Integer> inner = new HashMap<>();
  private final List<Object> key = new ArrayList<>();
  private final Expr template;
  private boolean separable = true;
  private boolean eager;

  private Shape(Expr assignment) {
    variable = assignment.text();
    key.add(variable);
    template = cut(assignment.last(), false);
  }

  /** Empty if the write cannot be applied to the variable knowing only its operands. */
  public static Optional<Shape> of(Expr assignment) {
    Shape shape = new Shape(assignment);
    return shape.separable ? Optional.of(shape) : Optional.empty();
  }

  public String variable() {
    return variable;
  }

  /** Equal for writes whose templates are the same up to bound names. */
  public Object key() {
    return Collections.unmodifiableList(key);
  }

  public List<Expr> operands() {
    return Collections.unmodifiableList(operands);
  }

  /** Whether evaluating all the operands does work that the write itself might skip. */
  public boolean isEager() {
    return eager;
  }

  /** The variable's new value, with the operands given by their index. */
  public Expr applyTo(IntFunction<Expr> operand) {
    Map<Symbol, Expr> filled = new HashMap<>();
    for (int i = 0; i < holes.size(); i++) {
      filled.put(holes.get(i), operand.apply(i));
    }
    return Substitution.apply(template, filled);
  }

  private Expr cut(Expr e, boolean conditional) {
    Facts facts = e.facts();
    boolean independent =
        !facts.mentions(variable) && e.freeSymbols().stream().noneMatch(inner::containsKey);
    // Neither an operator nor an infinite set is a value that TLC can compare.
    if (independent
        && !e.is(Op.LAMBDA)
        && !e.is(Op.UNBOUNDED)
        && !facts.has(Facts.Trait.INFINITE)) {
      return operand(e, conditional);
    }
    if (Substitution.canUnfold(e)) {
      return cut(Substitution.unfold(e), conditional);
    }
    if (e.is(Op.PRIME)
        || e.is(Op.UNCHANGED)
        || e.is(Op.BOX_ACTION)
        || e.is(Op.ENABLED)
        || (e.is(Op.CALL) && !e.definition().facts().variables().isEmpty())
        || (e.is(Op.LOCAL) && !inner.containsKey(e.symbol()))) {
      separable = false;
      return e;
    }
    if (!e.is(Op.LOCAL)) {
      e.symbols()
          .forEach(symbol -> inner.put(symbol, key.size() * 64 + e.symbols().indexOf(symbol)));
    }
    Object name =
        e.is(Op.LOCAL)
            ? inner.getOrDefault(e.symbol(), -1)
            : e.is(Op.CALL) ? e.definition() : e.text();
    key.add(List.of(e.op(), name, e.symbols().size(), e.args().size()));
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      if ((e.is(Op.RECORD) || e.is(Op.RECORD_SET)) && i % 2 == 0) {
        key.add(e.arg(i).text());
        args.add(e.arg(i));
      } else {
        boolean skippable =
            (i > 0 && (ActionParts.isCompound(e) || e.isBuiltin("=>")))
                || (e.bindsIn(i) && !e.is(Op.EXCEPT));
        args.add(cut(e.arg(i), conditional || skippable));
      }
    }
    return e.withArgs(args);
  }

  private Expr operand(Expr e, boolean conditional) {
    eager |= conditional && !e.args().isEmpty();
    Symbol hole = Symbol.bound("operand");
    holes.add(hole);
    operands.add(e);
    key.add(operands.size());
    return Expr.local(hole);
  }
}
