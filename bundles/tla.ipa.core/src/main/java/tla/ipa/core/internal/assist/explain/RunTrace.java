package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.Projection;
import tla.ipa.core.internal.obligation.RunOutcome;

/** A trace of C_i or A, with the questions that find the arguments of its steps. */
final class RunTrace {
  final List<Step> steps;

  /** The variables whose writes the run describes, with the description in the last step. */
  final Map<String, TlaValue> lastWrites = new TreeMap<>();

  private final Tracking tracking;
  private final Obligation obligation;
  private final Probe probe;
  private final Set<String> followed;
  private final List<StepQuestion> questions = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();

  RunTrace(
      Tracking tracking, Obligation obligation, RunOutcome outcome, List<Step> steps, Probe probe) {
    this.tracking = tracking;
    this.obligation = obligation;
    this.steps = steps;
    this.probe = probe;
    // The run does not track the variables of foreign writes, but here their values are followed.
    followed = Sets.union(obligation.shown(), obligation.described());
    Expr init = tracking.program().init();
    questions.add(
        probe
            .ask(
                Projection.onto(init, Projection.neededByInit(init, followed)),
                Map.of(),
                steps.get(0).state())
            .initially()
            .exactly());
    Map<Origin, Expr> bodies = new HashMap<>();
    for (int i = 1; i < steps.size(); i++) {
      RunOutcome.TraceState state = outcome.trace().get(i);
      Origin origin = obligation.origins().get(state.step());
      boolean own = origin.module().equals(Optional.of(obligation.name()));
      for (String variable : obligation.described()) {
        lastWrites.put(variable, Objects.requireNonNull(state.values().get(variable)));
      }
      Expr body =
          bodies.computeIfAbsent(
              origin,
              same ->
                  own
                      ? describing(origin.action().body(), followed)
                      : Projection.onto(origin.action().body(), followed));
      origins.add(origin);
      questions.add(ask(body, i, own ? lastWrites : Map.of(), Set.of()).exactly());
    }
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }

  Leaf lastAction() {
    return origins.get(origins.size() - 1).action();
  }

  /** The way that the last step took. */
  Optional<NearestWay> lastAttempt() {
    return questions.get(questions.size() - 1).answer();
  }

  /** How close an abstract action comes to the last step. It may set declared variables freely. */
  StepQuestion askAboutLast(Leaf action) {
    Set<String> declared = tracking.program().declaredNames();
    Set<String> compared = Sets.union(tracking.kept(), lastWrites.keySet());
    Expr body =
        describing(
            Projection.keepingTheRest(action.body(), compared), Sets.union(compared, declared));
    return ask(body, steps.size() - 1, lastWrites, declared);
  }

  /** The steps, with their arguments as far as the probe found them. */
  List<Step> withArguments() {
    List<Step> all = new ArrayList<>(steps);
    for (int i = 1; i < all.size(); i++) {
      all.set(
          i,
          ImmutableStep.copyOf(all.get(i))
              .withArguments(
                  questions.get(i).answer().map(NearestWay::arguments).orElse(Map.of())));
    }
    return all;
  }

  private StepQuestion ask(Expr body, int step, Map<String, TlaValue> writes, Set<String> free) {
    Map<String, TlaValue> target = new HashMap<>(steps.get(step).state());
    target.keySet().removeAll(free);
    writes.forEach((variable, write) -> target.put(Probe.descriptionOf(variable), write));
    return probe.ask(body, steps.get(step - 1).state(), target).following(questions.get(step - 1));
  }

  /** Adds its description to each foreign write. */
  private Expr describing(Expr body, Set<String> variables) {
    return ActionParts.mapWrites(
        Projection.onto(body, variables),
        write -> {
          if (!obligation.described().contains(write.text())) {
            return write;
          }
          Expr description =
              write.is(Op.KEEP) ? Expr.of(Op.TUPLE) : obligation.shapes().describe(write);
          return Exprs.and(write, Exprs.assign(Probe.descriptionOf(write.text()), description));
        });
  }
}
