package tla.ipa.core.internal.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.ImmutableActions;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.type.Checks;

/**
 * Hides variables that only guards read, by weakening those guards. The result has every behaviour
 * of the spec, as seen on the other variables, and perhaps more. It also fails wherever the spec
 * does.
 */
public final class Hiding {
  private final Program program;
  private final Map<String, Set<String>> sources = new HashMap<>();
  private final Set<String> guarding = new HashSet<>();
  private final Set<String> visible = new HashSet<>();
  private final Set<String> hidden;

  /**
   * Hides those of the wanted variables that nothing needs but guards and other hidden variables.
   */
  public Hiding(Program program, Set<String> wanted, Set<String> keep) {
    this.program = program;
    Set<String> all = program.variableNames();
    visible.addAll(keep);
    Sets.union(program.properties(), program.constraints())
        .forEach(condition -> visible.addAll(condition.variables()));
    for (Leaf leaf : program.actions().leaves()) {
      visible.addAll(Sets.difference(all, ActionParts.alwaysSet(leaf.body(), all)));
      survey(leaf.body(), Map.of());
    }
    close(guarding);
    visible.addAll(Sets.difference(guarding, wanted));
    close(visible);
    Set<String> left = Sets.difference(Sets.intersection(all, guarding), visible);
    // What can fail in the guards and writes that go is still evaluated, and may need more.
    for (int known = -1;
        !left.isEmpty() && known != left.size();
        left = Sets.difference(left, visible)) {
      known = left.size();
      for (Leaf leaf : program.actions().leaves()) {
        survey(checked(leaf, left), Map.of());
      }
      close(visible);
    }
    hidden = left;
  }

  private Expr checked(Leaf leaf, Set<String> unseen) {
    return unseen.stream().anyMatch(leaf.body().facts()::mentions)
        ? Checks.forHidden(leaf.body(), unseen, program.types())
        : leaf.body();
  }

  /** All the variables that could be hidden. */
  public static Set<String> candidates(Program program) {
    return new Hiding(program, program.variableNames(), Set.of()).hidden();
  }

  public Set<String> hidden() {
    return hidden;
  }

  public Program program() {
    return ImmutableProgram.copyOf(program)
        .withInit(Checks.forInit(program.init(), hidden, program.types()))
        .withActions(
            ImmutableActions.of(
                program.actions().tree(), Exprs.map(program.actions().leaves(), this::weakened)));
  }

  public Leaf weakened(Leaf leaf) {
    boolean weakens =
        ActionParts.parts(leaf.body()).stream()
            .anyMatch(part -> !part.is(Op.ASSIGN) && !part.is(Op.KEEP) && isHidden(part, Set.of()));
    return ImmutableLeaf.copyOf(leaf)
        .withBody(action(checked(leaf, hidden), Set.of()))
        .withWeakened(weakens);
  }

  /** The map gives, for each bound name, the variables that its set depends on. */
  private void survey(Expr e, Map<Symbol, Set<String>> bound) {
    if (e.is(Op.ASSIGN)) {
      sources
          .computeIfAbsent(e.text(), variable -> new HashSet<>())
          .addAll(readBy(e.last(), bound));
    } else if (ActionParts.isCompound(e) && !Checks.isCheck(e)) {
      Map<Symbol, Set<String>> inner = new HashMap<>(bound);
      e.symbols().forEach(symbol -> inner.put(symbol, readBy(e.arg(0), bound)));
      e.args().forEach(part -> survey(part, inner));
    } else if (!e.is(Op.KEEP)) {
      boolean stays = e.is(Op.OPAQUE) || Checks.isCheck(e) || e.facts().has(Facts.Trait.ASSERTS);
      (stays ? visible : guarding).addAll(readBy(e, bound));
    }
  }

  private static Set<String> readBy(Expr e, Map<Symbol, Set<String>> bound) {
    Set<String> read = new HashSet<>(e.facts().variables().keySet());
    e.freeSymbols().forEach(symbol -> read.addAll(bound.getOrDefault(symbol, Set.of())));
    return read;
  }

  private void close(Set<String> variables) {
    for (int known = -1; known < variables.size(); ) {
      known = variables.size();
      List.copyOf(variables)
          .forEach(variable -> variables.addAll(sources.getOrDefault(variable, Set.of())));
    }
  }

  /** A name is lost if it was chosen from a hidden set. */
  private boolean isHidden(Expr e, Set<Symbol> lost) {
    return !visible.containsAll(e.facts().variables().keySet())
        || !Collections.disjoint(e.freeSymbols(), lost);
  }

  private Expr action(Expr e, Set<Symbol> lost) {
    if (!ActionParts.isCompound(e)) {
      return !ActionParts.sets(e)
          ? guard(e, true, lost)
          : e.is(Op.ASSIGN) && !visible.contains(e.text())
              ? Exprs.keep(e.text()).at(e.position())
              : e;
    } else if (e.is(Op.EXISTS) && isHidden(e.arg(0), lost)) {
      return action(e.last(), Sets.union(lost, e.symbols()));
    } else if (e.is(Op.IF) && isHidden(e.arg(0), lost)) {
      return Exprs.or(
          Exprs.and(guard(e.arg(0), true, lost), action(e.arg(1), lost)),
          Exprs.and(guard(Exprs.not(e.arg(0)), true, lost), action(e.arg(2), lost)));
    } else if (e.is(Op.CASE)
        && IntStream.range(0, e.args().size() / 2)
            .anyMatch(arm -> isHidden(e.arg(2 * arm), lost))) {
      return action(ActionParts.asIf(e), lost);
    }
    return ActionParts.mapBranches(e, branch -> action(branch, lost));
  }

  /** What the formula implies, or else what implies it, in terms of the visible variables. */
  private Expr guard(Expr formula, boolean weaker, Set<Symbol> lost) {
    if (!isHidden(formula, lost)) {
      return formula;
    }
    Expr e = Substitution.head(formula);
    if (e.is(Op.AND) || e.is(Op.OR)) {
      return e.mapArgs(part -> guard(part, weaker, lost));
    } else if (e.isBuiltin("\\lnot")) {
      return e.withLast(guard(e.last(), !weaker, lost));
    } else if (e.isBuiltin("=>")) {
      return e.withArgs(List.of(guard(e.arg(0), !weaker, lost), guard(e.last(), weaker, lost)));
    } else if ((e.is(Op.FORALL) || e.is(Op.EXISTS)) && !isHidden(e.arg(0), lost)) {
      return e.withLast(guard(e.last(), weaker, lost));
    }
    return weaker ? Expr.TRUE : Expr.FALSE;
  }
}
