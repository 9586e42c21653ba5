package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** Knows what a draft may not read, and finds the parts of an expression that do read it. */
final class HiddenParts {
  /** What takes the place of the parts that are found. */
  interface StandIns {
    Expr forValue(Expr hidden);

    /** For the condition of an IF or a CASE. */
    Expr forTest(Expr hidden);
  }

  /** Notes the hidden values, and leaves nothing in their place. */
  private static final class Blanks implements StandIns {
    final List<Expr> values = new ArrayList<>();

    @Override
    public Expr forValue(Expr hidden) {
      values.add(hidden);
      return Expr.TRUE;
    }

    @Override
    public Expr forTest(Expr hidden) {
      return Expr.TRUE;
    }
  }

  private static final Set<String> MEASURES = Builtins.words("Len Cardinality Head Tail DOMAIN");

  private final Set<String> readable;
  private final boolean opensBranches;
  private final Set<Symbol> symbols = new HashSet<>();

  /**
   * @param opensBranches whether an IF keeps its form where its branches need only fields of a
   *     hidden choice, and a quantifier where it needs only values from outside it. These are then
   *     evaluated even where the spec would skip them, which can fail.
   */
  HiddenParts(Set<String> readable, boolean opensBranches) {
    this.readable = readable;
    this.opensBranches = opensBranches;
  }

  /** The symbol is chosen from a set that the draft may not read. */
  void add(Symbol symbol) {
    symbols.add(symbol);
  }

  boolean occurIn(Expr e) {
    return occurIn(e, "");
  }

  boolean occurIn(Expr e, String except) {
    return readsHidden(e.facts(), except) || !Collections.disjoint(e.freeSymbols(), symbols);
  }

  /** The hidden values that a stand-in would be needed for. */
  List<Expr> valuesIn(Expr e, String target) {
    Blanks blanks = new Blanks();
    replace(e, target, blanks);
    return blanks.values;
  }

  /**
   * Replaces each part that reads something hidden, and can be evaluated on its own, by a stand-in.
   *
   * @param target the variable of a foreign write, whose shape must stay; otherwise empty
   */
  Expr replace(Expr e, String target, StandIns standIns) {
    return replace(e, target, e.freeSymbols(), standIns);
  }

  /** Replaces the hidden parts that have a stand-in, wherever they are, and leaves the others. */
  Expr restate(Expr e, Function<Expr, Optional<Expr>> known) {
    if (!occurIn(e)) {
      return e;
    }
    return known
        .apply(e)
        .orElseGet(
            () ->
                opens(e, "")
                    ? restate(Substitution.unfold(e), known)
                    : e.mapArgs(arg -> restate(arg, known)));
  }

  private Expr replace(Expr e, String target, Set<Symbol> outer, StandIns standIns) {
    if (!occurIn(e, target)) {
      return e;
    }
    if (isSeparable(e, target, outer) && (isAccess(e) || isIndivisible(e))) {
      return standIns.forValue(e);
    }
    if (opens(e, target)) {
      return replace(Substitution.unfold(e), target, outer, standIns);
    }
    List<Expr> args = new ArrayList<>();
    for (Expr arg : e.args()) {
      boolean test = isTest(e, args.size()) && isSeparable(arg, target, outer) && occurIn(arg);
      args.add(test ? standIns.forTest(arg) : replace(arg, target, outer, standIns));
    }
    return e.withArgs(args);
  }

  private boolean isTest(Expr e, int index) {
    return e.is(Op.IF)
        ? index == 0
        : e.is(Op.CASE) && index % 2 == 0 && index < e.args().size() - 1;
  }

  private static boolean isSeparable(Expr e, String target, Set<Symbol> outer) {
    return outer.containsAll(e.freeSymbols()) && !e.facts().mentions(target);
  }

  private boolean opens(Expr e, String except) {
    return (e.is(Op.LET) || (e.is(Op.CALL) && readsHidden(e.definition().facts(), except)))
        && Substitution.canUnfold(e);
  }

  private boolean readsHidden(Facts facts, String except) {
    return facts.variables().keySet().stream()
        .anyMatch(variable -> !readable.contains(variable) && !variable.equals(except));
  }

  /** As {@code m.term} or {@code Len(queue[p])}. */
  private boolean isAccess(Expr e) {
    if (e.is(Op.VARIABLE) || e.is(Op.LOCAL)) {
      return occurIn(e);
    }
    return (e.is(Op.APPLY) || e.is(Op.PRIME) || (e.is(Op.BUILTIN) && MEASURES.contains(e.text())))
        && isAccess(e.arg(0));
  }

  /** As {@code m} or {@code m.term}, where m is a hidden choice. */
  boolean isFieldOfChoice(Expr e) {
    return e.is(Op.LOCAL)
        ? symbols.contains(e.symbol())
        : e.is(Op.APPLY) && e.last().is(Op.STRING) && e.arg(0).is(Op.LOCAL) && occurIn(e);
  }

  /** Its hidden parts are evaluated many times, or only under a condition. */
  private boolean isIndivisible(Expr e) {
    if (e.is(Op.CALL)) {
      return readsHidden(e.definition().facts(), "");
    }
    if (opensBranches && (e.is(Op.IF) || e.is(Op.CASE))) {
      return IntStream.range(0, e.args().size())
          .filter(index -> !isTest(e, index))
          .anyMatch(index -> !valuesIn(e.arg(index), "").stream().allMatch(this::isFieldOfChoice));
    }
    if (e.is(Op.IF) || e.is(Op.CASE) || e.is(Op.AND) || e.is(Op.OR) || e.isBuiltin("=>")) {
      return e.args().stream().skip(1).anyMatch(this::occurIn);
    }
    boolean quantifies =
        !e.symbols().isEmpty() && !e.is(Op.EXCEPT) && !e.is(Op.LET) && !e.is(Op.LAMBDA);
    return quantifies && (occurIn(e.arg(0)) || !(opensBranches ? isHollow(e) : e.is(Op.FUNCTION)));
  }

  /** Whether all that is hidden in a binder can be evaluated outside it. */
  private boolean isHollow(Expr binder) {
    StandIns blanks = new Blanks();
    return !occurIn(binder.mapArgs(arg -> replace(arg, "", binder.freeSymbols(), blanks)));
  }
}
