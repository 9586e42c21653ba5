package tla.ipa.core.internal.analysis.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.InputException;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Counterparts;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.Interaction;
import tla.ipa.core.internal.analysis.Tagging;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.ImmutableAction;
import tla.ipa.core.internal.api.ImmutableAnalysis;
import tla.ipa.core.internal.api.ImmutableModuleSummary;
import tla.ipa.core.internal.api.ImmutableVariable;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ActionNode;
import tla.ipa.core.internal.language.action.Actions;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Presents a project's analysis as the API's values. */
public final class AnalysisView {
  private final Project project;
  private final Tracking tracking;
  private final Interaction interaction;
  private final Set<String> hideable;

  private AnalysisView(Project project) {
    this.project = project;
    this.tracking =
        project.split().hidden().isEmpty()
            ? asFirstChecked(project)
            : project.split().trackingOf(project.program());
    hideable = Hiding.candidates(project.program());
    this.interaction = tracking.interaction();
  }

  /**
   * Our own engine learns the modules that have no abstraction, also beside those that have one.
   */
  private static Tracking asFirstChecked(Project project) {
    return project.program().abstractions().isEmpty() || project.sources().settings().prefersTlc()
        ? project.tracking()
        : project.learningTheRest();
  }

  /** A broken abstraction is a problem of the analysis, and does not prevent it. */
  public static Analysis of(Sources sources) {
    try {
      return of(Project.load(sources, true));
    } catch (InputException e) {
      if (sources.abstractions().isEmpty()) {
        throw e;
      }
      Analysis without = of(Project.load(sources, false));
      return ImmutableAnalysis.builder()
          .from(without)
          .addAllProblems(e.problems())
          .inputs(Sets.union(without.inputs(), sources.abstractions().values()))
          .build();
    }
  }

  public static Analysis of(Project project) {
    return new AnalysisView(project).analysis();
  }

  private Analysis analysis() {
    Map<String, String> moduleOf = new HashMap<>();
    List<ActionModule> named =
        tracking.modules().stream()
            .filter(module -> !module.name().equals(Tagging.UNTAGGED))
            .collect(Collectors.toList());
    named.forEach(
        module -> taggedIn(module).forEach(action -> moduleOf.put(action, module.name())));
    List<Variable> variables = Exprs.map(project.program().variables(), this::variable);
    variables.sort(Comparator.comparing(Variable::name));
    ImmutableAnalysis.Builder analysis =
        ImmutableAnalysis.builder()
            .spec(project.sources().spec())
            .model(project.sources().model().file())
            .next(tree(project.program().actions(), moduleOf::get))
            .modules(Exprs.map(named, this::summary))
            .variables(variables)
            .occurrences(Occurrences.of(project.program(), tracking, project.split().hidden()))
            .problems(project.problems())
            .inputs(project.inputs());
    Hazards.of(project.tracking()).ifPresent(analysis::addProblems);
    return analysis.build();
  }

  private Set<String> taggedIn(ActionModule module) {
    return tracking.tagged().get(tracking.modules().indexOf(module)).actionNames();
  }

  private Variable variable(StateVariable variable) {
    String name = variable.name();
    Optional<String> owner = interaction.ownerOf(name);
    if (project.split().hidden().contains(name)) {
      return ImmutableVariable.of(
          name,
          Variable.Kind.HIDDEN,
          Optional.empty(),
          false,
          true,
          variable.declaration(),
          project.tracking().interaction().why(name));
    }
    Variable.Kind kind =
        interaction.isUnread(name)
            ? Variable.Kind.UNREAD
            : owner.isPresent() ? Variable.Kind.INTERNAL : Variable.Kind.INTERACTION;
    return ImmutableVariable.of(
        name,
        kind,
        owner,
        tracking.kept().contains(name),
        hideable.contains(name),
        variable.declaration(),
        interaction.why(name));
  }

  private ModuleSummary summary(ActionModule module) {
    String name = module.name();
    ImmutableModuleSummary.Builder summary =
        ImmutableModuleSummary.builder()
            .name(name)
            .learned(tracking.isLearned(name))
            .actions(taggedIn(module))
            .dependencyVariables(new TreeSet<>(interaction.dependencyVariables(name)))
            .internalVariables(new TreeSet<>(interaction.internalVariables(name)))
            .reads(gather(module.actions(), Effects::reads))
            .writes(gather(module.actions(), effects -> effects.writes().keySet()))
            .foreignWrites(tracking.foreignWrites(name, module.actions()))
            .abstraction(Optional.ofNullable(project.sources().abstractions().get(name)));
    Abstraction abstraction = project.program().abstractions().get(name);
    if (abstraction != null) {
      summary.abstractActions(tree(abstraction.actions(), leaf -> name).leaves());
      for (Leaf leaf : module.actions()) {
        List<Leaf> alike = Counterparts.rank(leaf, abstraction.actions().leaves());
        alike.removeIf(candidate -> Counterparts.likeness(leaf, candidate) <= 0);
        summary.putCounterparts(
            leaf.name(),
            module.actionMap().getOrDefault(leaf.name(), Exprs.map(alike, Leaf::name)));
      }
    }
    return summary.build();
  }

  /** Gives the module of a leaf, or null. */
  private interface Owner {
    @Nullable String of(String leaf);
  }

  private static Action tree(Actions actions, Owner owner) {
    return action(
        actions.tree(),
        actions.leaves().stream().collect(Collectors.groupingBy(Leaf::name)),
        owner);
  }

  private static Action action(ActionNode node, Map<String, List<Leaf>> leaves, Owner owner) {
    List<Leaf> below = new ArrayList<>();
    node.leafNames().forEach(name -> below.addAll(Objects.requireNonNull(leaves.get(name))));
    return ImmutableAction.builder()
        .name(node.name())
        .position(node.position())
        .extent(node.extent())
        .children(Exprs.map(node.children(), child -> action(child, leaves, owner)))
        .branches(
            node.branches().stream()
                .flatMap(branch -> branch.leafNames().stream())
                .collect(Collectors.toList()))
        .module(Optional.ofNullable(node.children().isEmpty() ? owner.of(node.name()) : null))
        .guards(gather(below, effects -> effects.guards().keySet()))
        .reads(gather(below, Effects::reads))
        .writes(gather(below, effects -> effects.writes().keySet()))
        .build();
  }

  private static Set<String> gather(List<Leaf> leaves, Function<Effects, Set<String>> part) {
    return leaves.stream()
        .flatMap(leaf -> part.apply(leaf.effects()).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
