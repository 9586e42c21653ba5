package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.Orbits;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.CfgWriter;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.Phrases;

/**
 * Which sets of values the searches of one check may take as interchangeable, and which they did.
 */
final class Symmetries {
  private final Settings settings;
  private final Set<List<ModelValue>> used = new LinkedHashSet<>();
  private final Set<List<ModelValue>> tried = new HashSet<>();
  private final Set<List<ModelValue>> broken = new HashSet<>();

  Symmetries(Settings settings) {
    this.settings = settings;
  }

  /** None if they would lose some of the model's own symmetry. */
  List<List<ModelValue>> orbitsOf(Project project) {
    Spec spec = project.spec();
    List<Expr> unsliced = new ArrayList<>(List.of(spec.init(), spec.next()));
    Sets.union(spec.properties(), spec.constraints())
        .forEach(condition -> unsliced.add(condition.formula()));
    spec.view().ifPresent(unsliced::add);
    List<List<ModelValue>> found = Orbits.of(project.program(), unsliced);
    List<List<ModelValue>> declared = project.symmetry().orbits();
    if ((spec.symmetry().isPresent() && declared.isEmpty()) || !areWithin(declared, found)) {
      return List.of();
    }
    return settings.findsSymmetry()
        ? found
        : declared.stream()
                .allMatch(
                    orbit ->
                        declared.stream()
                                .filter(other -> !Collections.disjoint(orbit, other))
                                .count()
                            == 1)
            ? declared
            : List.of();
  }

  private static boolean areWithin(
      Collection<List<ModelValue>> small, Collection<List<ModelValue>> large) {
    return small.stream()
        .allMatch(
            orbit ->
                orbit.size() < 2 || large.stream().anyMatch(other -> other.containsAll(orbit)));
  }

  synchronized void hear(SearchPlan plan, RunOutcome outcome) {
    // A fork that is stopped does not say which it has dropped.
    boolean known =
        outcome.kind() != RunOutcome.Kind.STOPPED && outcome.kind() != RunOutcome.Kind.BROKEN;
    // What goes to TLC is searched with no symmetry but the model's.
    boolean unused = outcome.kind() == RunOutcome.Kind.UNSUPPORTED && outcome.proved().isEmpty();
    Set<List<ModelValue>> kept = unused ? tried : used;
    for (int i = 0; i < plan.orbits().size(); i++) {
      (!known ? tried : outcome.orbits().contains(i) ? kept : broken).add(plan.orbits().get(i));
    }
  }

  /** Those that were used though the model does not declare them, each as a set in TLA+. */
  synchronized List<String> undeclared(Project project) {
    return used.stream()
        .filter(orbit -> !areWithin(List.of(orbit), project.symmetry().orbits()))
        .map(orbit -> CfgWriter.value(ImmutableModelValue.of(ModelValue.Kind.SET, "", orbit)))
        .collect(Collectors.toList());
  }

  synchronized List<Problem> notes(Project project) {
    List<Problem> notes = new ArrayList<>();
    List<List<ModelValue>> declared = project.symmetry().orbits();
    Optional<Problem> obstacle = project.symmetry().obstacle();
    if (obstacle.isPresent()
        && (declared.isEmpty() || !areWithin(declared, Sets.union(used, tried)))) {
      notes.add(obstacle.get());
    }
    if (obstacle.isPresent()
        && broken.stream().anyMatch(orbit -> declared.stream().anyMatch(orbit::containsAll))) {
      notes.add(
          Problems.warning(
              obstacle.get().position().orElse(null),
              "a choice depended on the order of values that SYMMETRY calls alike; "
                  + (settings.asTlc()
                      ? "a search of the whole spec takes the model's word, as TLC does"
                      : "this check does not rely on that symmetry, but TLC would")));
    }
    if (!undeclared(project).isEmpty()) {
      notes.add(
          Problems.note(
              null,
              "the check uses a symmetry that the model does not declare: nothing tells apart the"
                  + " members of "
                  + Phrases.listed(undeclared(project))));
    }
    return notes;
  }
}
