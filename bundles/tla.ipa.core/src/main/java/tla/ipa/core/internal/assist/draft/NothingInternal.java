package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;

/** Says why a module has no variable that an abstraction could leave out. */
final class NothingInternal {
  private static final int MOST_EXAMPLES = 3;

  private NothingInternal() {}

  /** Empty if it has one. */
  static List<Reason> reasons(Tracking tracking, String module) {
    if (!tracking.hiddenIn(module).isEmpty()) {
      return List.of();
    }
    List<Reason> reasons = new ArrayList<>();
    reasons.add(
        Problems.reason(
            null,
            "This draft hides nothing: all that "
                + module
                + " depends on is read by another module or a property too, or bounds the model."));
    tracking.interaction().dependencyVariables(module).stream()
        .flatMap(variable -> otherGuardOn(variable, tracking, module).stream())
        .limit(MOST_EXAMPLES)
        .forEach(reasons::add);
    return reasons;
  }

  private static Optional<Reason> otherGuardOn(String variable, Tracking tracking, String module) {
    for (ActionModule other : tracking.modules()) {
      for (Leaf action : other.actions()) {
        Expr mention = action.effects().guards().get(variable);
        if (mention != null && !other.name().equals(module)) {
          return Optional.of(
              Problems.reason(
                  mention.position(),
                  action.name() + " (module " + other.name() + ") reads " + variable + " too."));
        }
      }
    }
    return Optional.empty();
  }
}
