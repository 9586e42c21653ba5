package tla.ipa.core.internal.analysis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;

/** A set of actions, with what the composition attaches to it. */
@Value.Immutable
public interface ActionModule {
  String name();

  List<Leaf> actions();

  /** Each action once, however many copies it has. */
  default Set<String> actionNames() {
    return new LinkedHashSet<>(Exprs.map(actions(), Leaf::name));
  }

  /** For some of its actions, the abstract actions that may match their steps. */
  Map<String, List<String>> actionMap();
}
