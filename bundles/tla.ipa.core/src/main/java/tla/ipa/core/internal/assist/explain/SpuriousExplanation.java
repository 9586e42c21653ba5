package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import tla.ipa.core.CompositionText;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Position;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Sets;

/** Says what keeps the spec from following a counterexample of C_i or A. */
final class SpuriousExplanation implements Explanation {
  private final Project project;
  private final RunTrace trace;
  private final OptionalInt impossible;
  private final Map<String, TlaValue> reached;
  private final List<Candidate> candidates = new ArrayList<>();

  /** Takes the first step that the spec cannot take, and the state in which the spec got stuck. */
  SpuriousExplanation(
      Project project,
      RunTrace trace,
      OptionalInt impossible,
      Map<String, TlaValue> reached,
      Probe probe) {
    this.project = project;
    this.trace = trace;
    this.impossible = impossible;
    this.reached = reached;
    impossible.ifPresent(index -> askAbout(trace.steps.get(index), probe));
  }

  private void askAbout(Step step, Probe probe) {
    Map<String, TlaValue> target = new HashMap<>(step.state());
    target.keySet().retainAll(project.tracking().kept());
    for (ActionModule module : project.tracking().modules()) {
      for (Leaf leaf : module.actions()) {
        boolean concerned =
            step.abstracted()
                ? step.module().equals(Optional.of(module.name()))
                    && !Collections.disjoint(
                        leaf.effects().writes().keySet(),
                        Sets.intersection(step.changed(), target.keySet()))
                : step.action().equals(leaf.name());
        if (concerned) {
          candidates.add(
              new Candidate(
                  module.name(), leaf, probe.ask(leaf.body(), reached, target).afterStutters()));
        }
      }
    }
  }

  @Override
  public Failure addTo(Failure failure) {
    List<Step> steps = trace.withArguments();
    ImmutableFailure.Builder explained = ImmutableFailure.builder().from(failure).trace(steps);
    if (impossible.isEmpty()) {
      return endsOtherwise(explained);
    }
    Step step = steps.get(impossible.getAsInt());
    String module = step.module().orElseThrow();
    Set<String> kept = project.tracking().kept();
    explained.addExplanation(
        Problems.reason(
            step.position().orElse(null),
            Wording.call(step.action(), step.arguments())
                + " "
                + Wording.changes(steps.get(impossible.getAsInt() - 1), step, kept)
                + "."));
    if (candidates.isEmpty()) {
      explained.addExplanation(
          Problems.reason(null, "No action of " + module + " writes what it changes."));
    }
    Candidate.closest(candidates.stream()).ifPresent(closest -> contrast(closest, step, explained));
    if (step.abstracted()) {
      Composition composition = project.sources().composition().orElseThrow();
      explained.addFixes(
          FileChange.of(
              "Detach the abstraction of " + module,
              composition.file(),
              composition.text(),
              CompositionText.of(composition.file(), composition.text())
                  .withAbstraction(module, Optional.empty())
                  .text()));
    }
    return explained.build();
  }

  private void contrast(Candidate closest, Step step, ImmutableFailure.Builder explained) {
    NearestWay attempt = closest.attempt();
    Wording wording = new Wording(project.program(), project.sources().spec());
    Position at = closest.action.position();
    if (attempt.distance == 0) {
      explained.addExplanation(
          Problems.reason(
              at,
              closest.call()
                  + " of the spec has this step, but only outside the model's constraints."));
      return;
    }
    List<String> wrong = attempt.wrongAmong(project.tracking().kept(), variable -> variable);
    Set<String> read = attempt.obstacle().map(TellingParts::variablesOf).orElse(Set.of());
    explained
        .addExplanation(
            Problems.reason(at, "The closest action of the spec is " + closest.call() + "."))
        .addAllExplanation(wording.obstacle(attempt))
        .addAllExplanation(wording.wrongValues(attempt, closest.action, step, wrong));
    if (!read.isEmpty() || !wrong.isEmpty()) {
      explained.variables(new TreeSet<>(Sets.union(read, wrong)));
    }
    if (step.abstracted() && attempt.obstacle().isPresent()) {
      Set<String> hidden = Sets.difference(read, project.tracking().kept());
      explained.addExplanation(
          Problems.reason(
              step.position().orElse(null),
              hidden.isEmpty()
                  ? "That guard reads only kept variables, so " + step.action() + " can restate it."
                  : "No abstraction tracks "
                      + String.join(" or ", hidden)
                      + ". Give "
                      + step.action()
                      + " a guard to the same effect, on kept variables or on one that you declare."));
    }
  }

  private Failure endsOtherwise(ImmutableFailure.Builder explained) {
    trace
        .last()
        .state()
        .forEach(
            (variable, value) -> {
              TlaValue real = reached.getOrDefault(variable, value);
              if (!real.equals(value)) {
                Difference both = Difference.of(variable, value, real);
                explained
                    .addVariables(variable)
                    .addExplanation(
                        Problems.reason(
                            null,
                            "The trace ends with "
                                + both.place
                                + " = "
                                + both.first
                                + ". The shortest behaviour of the spec that follows it ends with "
                                + both.second
                                + "."));
              }
            });
    return explained.build();
  }
}
