package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * Hides the UNCHANGED lists while variables are split. An action then mentions only the variables
 * that it uses, and splitting any other passes it by.
 */
final class FoldedKeeps {
  /** Each run of KEEP, by the one KEEP of no variable that stands for it. */
  private final Map<Expr, List<Expr>> runs = new HashMap<>();

  Program fold(Program program) {
    return ImmutableProgram.copyOf(program).withActions(program.actions().mapBodies(this::fold));
  }

  private Expr fold(Expr e) {
    if (!e.is(Op.AND)) {
      return ActionParts.mapBranches(e, this::fold);
    }
    List<Expr> parts = new ArrayList<>();
    List<Expr> run = null;
    for (Expr part : e.args()) {
      if (!part.is(Op.KEEP)) {
        parts.add(fold(part));
        run = null;
        continue;
      }
      if (run == null) {
        run = new ArrayList<>();
        parts.add(Exprs.keep(""));
        runs.put(parts.get(parts.size() - 1), run);
      }
      run.add(part);
    }
    return e.withArgs(parts);
  }

  /** Puts the lists back, with slices in place of the variables that were split. */
  Program unfold(Program split) {
    Map<String, List<String>> slices = new HashMap<>();
    for (StateVariable variable : split.variables()) {
      slices.computeIfAbsent(variable.whole(), whole -> new ArrayList<>()).add(variable.name());
    }
    UnaryOperator<Expr> unfold =
        write -> {
          List<Expr> keeps = new ArrayList<>();
          for (Expr keep : runs.getOrDefault(write, List.of())) {
            slices
                .getOrDefault(keep.text(), List.of())
                .forEach(slice -> keeps.add(Exprs.keep(slice).at(keep.position())));
          }
          return keeps.isEmpty() ? write : Exprs.and(keeps);
        };
    return ImmutableProgram.copyOf(split)
        .withActions(split.actions().mapBodies(body -> ActionParts.mapWrites(body, unfold)));
  }
}
