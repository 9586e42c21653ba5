package tla.ipa.core.internal.check.plan;

import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.obligation.Goal;

/** What to run next. */
@Value.Immutable
public interface Decision {
  Approach approach();

  Set<Goal> goals();

  Ground ground();
}
