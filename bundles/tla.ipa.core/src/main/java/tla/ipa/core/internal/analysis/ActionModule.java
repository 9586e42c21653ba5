package tla.ipa.core.internal.analysis;

import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import tla.ipa.core.internal.action.Leaf;

/** A set of actions, with what the composition attaches to it. */
@Value.Immutable
public interface ActionModule {
  String name();

  List<Leaf> actions();

  /** For some of its actions, the abstract actions that may match their steps. */
  Map<String, List<String>> actionMap();
}
