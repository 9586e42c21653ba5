package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;

/** Numbers the observations that the steps of one run may make. */
final class Observer {
  private final List<Observation> observations = new ArrayList<>();

  /** An expression that is TRUE, and makes the observation. */
  Expr observe(String module, Leaf action, @Nullable Leaf matchedBy) {
    observations.add(
        ImmutableObservation.of(
            module, action.name(), Optional.ofNullable(matchedBy).map(Leaf::name)));
    return Exprs.builtin(Builtins.OBSERVE, Exprs.number(observations.size() - 1));
  }

  List<Observation> all() {
    return List.copyOf(observations);
  }
}
