package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.spec.History;

/** What the one run of a plan puts out beside its outcome. */
@Value.Immutable
public interface SearchOutputs {
  /**
   * A variable that tells no states apart. Each step sets it to the tuple of the values that make
   * it one of TLC's actions, as {@code n} does in {@code \E n \in Node : Send(n)}.
   */
  String LABEL = History.PREFIX + ".label";

  /** The one variable that a probe must set. */
  String PROBE = History.PREFIX + ".probe";

  Optional<Dump> dump();

  /** For each step, the arguments of its action by name, for each text of the label's value. */
  List<Map<String, Map<String, String>>> arguments();

  /** Actions that are cut short. The steps of each from the run's states are counted. */
  List<Expr> probes();

  default Map<String, String> argumentsOf(int step, String label) {
    return arguments().get(step).getOrDefault(label, Map.of());
  }
}
