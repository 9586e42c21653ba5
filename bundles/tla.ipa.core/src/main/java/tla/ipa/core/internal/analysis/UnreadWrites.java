package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.type.Checks;
import tla.ipa.core.internal.language.type.Types;

/**
 * No run tracks a variable that nothing reads. What can fail in a write to one stays, as a guard.
 */
public final class UnreadWrites {
  private UnreadWrites() {}

  /**
   * If it takes a variable's own value to tell whether a write fails, that variable is now read.
   */
  public static Program checkedIn(Program program) {
    Set<String> unread =
        Sets.difference(
            program.variableNames(),
            Split.none(program).trackingOf(program).trackedBy(Split.WHOLE));
    if (unread.isEmpty()) {
      return program;
    }
    Types types = program.types();
    return ImmutableProgram.copyOf(program)
        .withInit(Checks.forInit(program.init(), unread, types))
        .withActions(program.actions().mapBodies(body -> Checks.forWrites(body, unread, types)));
  }

  /** A check that makes the runs track a variable of which a written abstraction says nothing. */
  static Optional<Expr> beyondAbstractions(Tracking tracking) {
    Program program = tracking.program();
    List<Expr> checks = new ArrayList<>();
    Exprs.search(
        Exprs.map(program.actions().leaves(), Leaf::body),
        e -> !(Checks.isCheck(e) && checks.add(e)) && ActionParts.isCompound(e));
    if (checks.isEmpty() || program.abstractions().isEmpty()) {
      return Optional.empty();
    }
    Tracking unchecked = tracking.withBodies(Checks::removedFrom);
    for (ActionModule module : tracking.modules()) {
      Set<String> added =
          Sets.difference(described(module, tracking), described(module, unchecked));
      if (program.abstractions().containsKey(module.name()) && !added.isEmpty()) {
        return checks.stream()
            .filter(check -> added.stream().anyMatch(check.facts()::mentions))
            .findFirst()
            .or(() -> Optional.of(checks.get(0)));
      }
    }
    return Optional.empty();
  }

  /** The variables whose writes by the module its abstraction must match. */
  private static Set<String> described(ActionModule module, Tracking tracking) {
    return module.actions().stream()
        .flatMap(action -> action.effects().writes().keySet().stream())
        .filter(
            variable ->
                tracking.kept().contains(variable) || tracking.isForeign(module.name(), variable))
        .collect(Collectors.toSet());
  }
}
