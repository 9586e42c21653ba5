package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Builds the {@link History} for conjuncts in {@link TemporalForm}. */
final class HistoryWriter {
  private final List<StateVariable> variables = new ArrayList<>();
  private final List<Expr> inits = new ArrayList<>();
  private final List<Expr> premises = new ArrayList<>();
  private final List<Expr> updates = new ArrayList<>();
  private final List<Condition> invariants = new ArrayList<>();

  /** Whether the conjunct is a safety property for which a finite history is known. */
  static boolean accepts(Expr conjunct) {
    return accepts(conjunct, false);
  }

  /** Under {@code []}, a disjunction would need a record for each state in which it starts. */
  private static boolean accepts(Expr e, boolean underAlways) {
    if (!TemporalForm.isTemporal(e)) {
      return true;
    }
    boolean disjunction = e.is(Op.OR) || e.is(Op.EXISTS);
    return !TemporalForm.isLeaf(e)
        && !(disjunction && underAlways)
        && e.args().stream()
            .allMatch(part -> accepts(part, underAlways || TemporalForm.isAlways(e)));
  }

  void add(Name property, Expr conjunct) {
    Expr initially = Exprs.not(new Recorder(property, List.of()).earlier(Expr.TRUE));
    // Only a behaviour that starts in P can break P => []Q.
    boolean hasPremise = conjunct.isBuiltin("=>") && !TemporalForm.isTemporal(conjunct.arg(0));
    premises.add(
        hasPremise
            ? new Recorder(property, List.of()).soFar(Exprs.and(initially, conjunct.arg(0)))
            : Expr.TRUE);
    Expr broken = new Recorder(property, List.of()).broken(conjunct, initially, true);
    invariants.add(
        ImmutableCondition.of(
            property.text(), Condition.Kind.STATE, Exprs.not(broken).at(property.position())));
  }

  Optional<History> build() {
    return invariants.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ImmutableHistory.of(
                variables, Exprs.and(inits), mayYetBreak(), Exprs.and(updates), invariants));
  }

  private Expr mayYetBreak() {
    return premises.contains(Expr.TRUE) ? Expr.TRUE : Exprs.or(premises);
  }

  /** Adds variables that have an entry for each value of the enclosing quantifiers. */
  private final class Recorder {
    private final Name property;
    private final List<Expr> quantifiers;

    Recorder(Name property, List<Expr> quantifiers) {
      this.property = property;
      this.quantifiers = quantifiers;
    }

    /**
     * True once the behaviour has broken the formula, which must hold wherever it is due. If that
     * alone breaks the property, it need not stay true.
     */
    Expr broken(Expr formula, Expr due, boolean alone) {
      if (!TemporalForm.isTemporal(formula)) {
        Expr now = Exprs.and(due, Exprs.not(formula));
        return alone ? now : soFar(now);
      }
      switch (formula.op()) {
        case AND:
          return Exprs.or(Exprs.map(formula.args(), part -> broken(part, due, alone)));
        case OR:
          return Exprs.and(Exprs.map(formula.args(), part -> broken(part, due, false)));
        case FORALL:
        case EXISTS:
          List<Expr> deeper = new ArrayList<>(quantifiers);
          deeper.add(formula);
          Expr entry =
              new Recorder(property, deeper)
                  .broken(formula.last(), due, alone && formula.is(Op.FORALL));
          return formula.is(Op.FORALL)
              ? Expr.binder(Op.EXISTS, formula.symbol(), formula.arg(0), entry)
              : Exprs.and(
                  soFar(due), Expr.binder(Op.FORALL, formula.symbol(), formula.arg(0), entry));
        case TEMPORAL:
          return formula.last().is(Op.BOX_ACTION)
              ? earlier(Exprs.and(soFar(due), Exprs.not(formula.last())))
              : broken(formula.last(), soFar(due), alone);
        default:
          return broken(formula.last(), Exprs.and(due, formula.arg(0)), alone);
      }
    }

    private Expr soFar(Expr predicate) {
      return Exprs.or(earlier(predicate), predicate);
    }

    /** True if the predicate held in an earlier state, or of an earlier step. */
    Expr earlier(Expr predicate) {
      String name = History.PREFIX + (variables.size() + 1);
      variables.add(ImmutableStateVariable.of(name, name, property.position()));
      Expr entry = Exprs.variable(name);
      for (Expr quantifier : quantifiers) {
        entry = Expr.of(Op.APPLY, entry, Expr.local(quantifier.symbol()));
      }
      inits.add(Exprs.equal(Exprs.variable(name), table(Expr.FALSE)));
      updates.add(Exprs.equal(Exprs.next(name), table(Exprs.or(entry, predicate))));
      return entry;
    }

    private Expr table(Expr entry) {
      Expr table = entry;
      for (int i = quantifiers.size() - 1; i >= 0; i--) {
        Expr quantifier = quantifiers.get(i);
        table = Expr.binder(Op.FUNCTION, quantifier.symbol(), quantifier.arg(0), table);
      }
      return table;
    }
  }
}
