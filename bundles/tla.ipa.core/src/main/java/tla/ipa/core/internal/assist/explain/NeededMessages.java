package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.analysis.network.Message;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.analysis.network.Parts;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.language.value.TlaValues;

/**
 * Finds the messages that a step reads and leaves in the network, as when it counts a quorum: they
 * are those without which the spec would not allow it.
 */
public final class NeededMessages {
  private static final long MEMORY_BYTES = 128L << 20;

  /** A longer trace is left as it is, and so are the steps after so many evaluations. */
  private static final int MOST_STEPS = 300;

  private static final int MOST_EVALUATIONS = 3_000;

  private final Spec spec;
  private final List<Channel> channels;
  private final StateEvaluator evaluator;
  private final Map<String, Expr> actions = new HashMap<>();
  private int evaluations;

  private NeededMessages(Spec spec, List<Channel> channels, BooleanSupplier stop) {
    this.spec = spec;
    this.channels = channels;
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    evaluator = new StateEvaluator(spec.background(), List.of(), variables, MEMORY_BYTES, stop);
    Programs.actionsAsWritten(spec).forEach(leaf -> actions.put(leaf.name(), leaf.body()));
  }

  /** The trace, with what its steps need from that index on, if it is a behaviour of the spec. */
  public static List<Step> addTo(List<Step> trace, int from, Spec spec, BooleanSupplier stop) {
    Set<String> variables = Set.copyOf(Exprs.map(spec.variables(), StateVariable::name));
    if (trace.size() > MOST_STEPS
        || !trace.stream().allMatch(step -> step.state().keySet().equals(variables))) {
      return trace;
    }
    List<Channel> channels = new ArrayList<>(Network.ofTrace(trace).channels());
    channels.removeIf(channel -> channel.container() == Channel.Container.SEQUENCE);
    if (channels.isEmpty()) {
      return trace;
    }
    List<Step> steps = new ArrayList<>(trace);
    try {
      NeededMessages finder = new NeededMessages(spec, channels, stop);
      for (int i = Math.max(1, from); i < trace.size(); i++) {
        finder.evaluator.setLevel(i);
        steps.set(
            i,
            ImmutableStep.copyOf(trace.get(i))
                .withNeeds(finder.neededBy(trace.get(i - 1), trace.get(i))));
      }
      return steps;
    } catch (EvaluationException | HaltException | OutOfRoomException | StackOverflowError e) {
      // The chart only has fewer arrows.
      return steps;
    }
  }

  private List<String> neededBy(Step before, Step step) {
    Set<Message> kept = new LinkedHashSet<>(messagesIn(before));
    Set<Message> after = new HashSet<>(messagesIn(step));
    Set<String> candidates = new LinkedHashSet<>();
    kept.forEach(message -> candidates.add(message.value().text()));
    // What the step adds, takes or chooses is known to concern it.
    Stream.concat(kept.stream(), after.stream())
        .filter(message -> !kept.contains(message) || !after.contains(message))
        .forEach(message -> candidates.remove(message.value().text()));
    step.arguments().values().forEach(candidates::remove);
    if (candidates.isEmpty() || !isStep(before, step, Set.of())) {
      return List.of();
    }
    Set<String> spare = new HashSet<>();
    dropSpare(List.copyOf(candidates), spare, before, step);
    candidates.removeAll(spare);
    return evaluations > MOST_EVALUATIONS ? List.of() : List.copyOf(candidates);
  }

  /** Tries to do without them all, and else without each half. */
  private void dropSpare(List<String> some, Set<String> spare, Step before, Step step) {
    if (isStep(before, step, Sets.union(spare, some))) {
      spare.addAll(some);
    } else if (some.size() > 1) {
      dropSpare(some.subList(0, some.size() / 2), spare, before, step);
      dropSpare(some.subList(some.size() / 2, some.size()), spare, before, step);
    }
  }

  private List<Message> messagesIn(Step step) {
    return channels.stream()
        .flatMap(channel -> channel.messagesIn(Wording.valueIn(step, channel.variable())).stream())
        .collect(Collectors.toList());
  }

  private boolean isStep(Step before, Step step, Set<String> dropped) {
    return evaluations++ < MOST_EVALUATIONS
        && evaluator.valueOf(
                actions.getOrDefault(step.action(), spec.next()),
                without(before, dropped),
                without(step, dropped))
            == Ids.TRUE;
  }

  private int[] without(Step step, Set<String> dropped) {
    Map<String, TlaValue> state = new HashMap<>(step.state());
    for (Channel channel : channels) {
      state.computeIfPresent(
          channel.variable(), (name, value) -> without(value, channel.path(), dropped));
    }
    return evaluator.stateOf(state, new int[0]);
  }

  private static TlaValue without(TlaValue value, List<String> path, Set<String> dropped) {
    List<String> arguments = Parts.arguments(value);
    List<TlaValue> keys = new ArrayList<>();
    List<TlaValue> children = new ArrayList<>();
    for (int i = 0; i < value.children().size(); i++) {
      TlaValue child = value.children().get(i);
      if (!path.isEmpty()) {
        boolean leads = path.get(0).startsWith("[") || path.get(0).equals(value.keys().get(i));
        child = leads ? without(child, path.subList(1, path.size()), dropped) : child;
      } else if (dropped.contains(arguments.isEmpty() ? child.text() : arguments.get(i))) {
        continue;
      }
      children.add(child);
      if (!arguments.isEmpty()) {
        keys.add(Parts.parsed(arguments.get(i)));
      }
    }
    return value.kind() == TlaValue.Kind.SET
        ? TlaValues.setInOrder(children)
        : TlaValues.functionInOrder(keys, children);
  }
}
