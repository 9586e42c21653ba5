package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Omission;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;

/** Says what a result covers, whatever ran, and lets a proof stand only if that is all. */
final class Coverage {
  static final String DEADLOCK = "deadlock";

  private static final Set<Failure.Kind> BEYOND_SAFETY =
      Set.of(Failure.Kind.TEMPORAL, Failure.Kind.DEADLOCK, Failure.Kind.POSTCONDITION);

  private final Sources sources;
  private final Model model;
  private final @Nullable Spec spec;
  private final Settings settings;
  private final Ledger ledger;
  private final boolean plainTlc;

  /**
   * What was checked of a property but is not its name, and so takes a capital to start a sentence.
   */
  private final Set<String> parts = new HashSet<>();

  /** The spec is null if it could not be translated. Plain TLC's verdict stands as it is. */
  Coverage(Settings settings, Sources sources, @Nullable Spec spec, Ledger ledger) {
    this.settings = settings;
    this.ledger = ledger;
    this.sources = sources;
    this.model = sources.model();
    this.spec = spec;
    plainTlc = settings.mode().equals(Optional.of(Mode.DIRECT));
  }

  /** Names the models, and no more. */
  CheckResult withModels(CheckResult result) {
    return ImmutableCheckResult.copyOf(result)
        .withModel(model.file())
        .withOtherModels(sources.otherModels());
  }

  /** The summary of a proof comes as {@link Results#proof} made it. */
  CheckResult complete(CheckResult result) {
    // A failure is about all that its run was checking.
    boolean failed = result.verdict() != Verdict.PROVED && result.verdict() != Verdict.INCONCLUSIVE;
    Set<String> beyond =
        Sets.union(ledger.wholeProperties(), failed ? result.checked() : List.of());
    List<String> checked = new ArrayList<>();
    Set<String> notChecked = new LinkedHashSet<>();
    boolean deadlock = ledger.isProved(Goal.DEADLOCK);
    if (model.hasBehaviour() && model.checkDeadlock() && !deadlock && !(failed && isComplete())) {
      notChecked.add(DEADLOCK);
    }
    omissions()
        .filter(part -> !isCovered(part, beyond))
        .forEach(part -> notChecked.add(part.label()));
    for (String name : properties()) {
      if (!failed && !ledger.isSafe()) {
        notChecked.add(name);
      } else if (beyond.contains(name) || (spec != null && omissionsOf(name).findAny().isEmpty())) {
        checked.add(name);
      } else if (spec == null) {
        notChecked.add(name);
      } else if (spec.hasSafety(name)) {
        boolean restIsLiveness =
            omissionsOf(name).allMatch(part -> part.kind() == Omission.Kind.LIVENESS);
        String part = (restIsLiveness ? "the safety part of " : "a part of ") + name;
        checked.add(part);
        parts.add(part);
      }
    }
    for (String name : model.judgedAtEnd()) {
      if (ledger.isProved(Goal.POSTCONDITION)) {
        checked.add(name);
      } else {
        notChecked.add(TlaText.isIdentifier(name) ? "POSTCONDITION " + name : name);
      }
    }
    if (!plainTlc && !ledger.provedByTlc().isEmpty()) {
      checkedWithinConstraints().forEach(name -> notChecked.add(name + " outside the constraints"));
    }
    notChecked.addAll(model.notChecked());
    CheckResult judged = judge(result, checked, deadlock, beyond);
    if (result.failure().flatMap(Failure::kind).filter(BEYOND_SAFETY::contains).isPresent()) {
      // What has just failed was not left out.
      notChecked.clear();
    }
    if (deadlock) {
      checked.add(DEADLOCK);
    }
    String summary =
        judged.summary()
            + (judged.summary().endsWith(".") ? "" : ".")
            + translations()
            + (" Model: " + model.file().getFileName() + ".")
            + (notChecked.isEmpty() ? "" : " Not checked: " + String.join(", ", notChecked) + ".");
    return withModels(
        ImmutableCheckResult.copyOf(judged)
            .withSummary(summary)
            .withChecked(checked)
            .withNotChecked(notChecked));
  }

  /** Which of a PlusCal algorithm and its translation was checked, if they do not agree. */
  private String translations() {
    return Stream.ofNullable(spec)
        .flatMap(known -> known.translationWarnings().stream())
        .map(warning -> " " + warning.message())
        .collect(Collectors.joining());
  }

  private CheckResult judge(
      CheckResult result, List<String> checked, boolean deadlock, Set<String> beyond) {
    if (result.verdict() == Verdict.VIOLATED
        && !plainTlc
        && result.failure().filter(found -> found.loop().isEmpty()).isPresent()) {
      return omissions()
          .filter(part -> part.kind() == Omission.Kind.RESTRICTION)
          .findFirst()
          .map(part -> doubted(result, part))
          .orElse(result);
    } else if (result.verdict() == Verdict.INCONCLUSIVE && ledger.isSafe() && !checked.isEmpty()) {
      return ImmutableCheckResult.copyOf(result)
          .withSummary(
              holds(checked) + (deadlock ? ", with no deadlock. " : ". ") + result.summary());
    } else if (result.verdict() != Verdict.PROVED) {
      return result;
    } else if (checked.isEmpty() && !properties().isEmpty()) {
      return inconclusive(result, "None of the model's properties was checked.");
    }
    String proof =
        holds(checked)
            + (deadlock ? ", with no deadlock, " : ", ")
            + result.summary()
            + result.sideTrace().map(spurious -> " " + spurious.message()).orElse("");
    return answersAll(beyond)
        ? ImmutableCheckResult.copyOf(result).withSummary(proof)
        : inconclusive(result, proof + " But nothing can check the rest of the model.");
  }

  private static CheckResult inconclusive(CheckResult result, String message) {
    return ImmutableCheckResult.copyOf(result)
        .withVerdict(Verdict.INCONCLUSIVE)
        .withSummary(message)
        .withFailure(ImmutableFailure.builder().message(message).build());
  }

  private boolean isComplete() {
    return settings.extent() == Extent.COMPLETE;
  }

  /** Only the user can ask for less than the model does. */
  private boolean answersAll(Set<String> beyond) {
    return !ledger.hasGivenUp()
        && omissions()
            .filter(part -> part.isOfProperty() && !isCovered(part, beyond))
            .allMatch(part -> part.kind() == Omission.Kind.LIVENESS && !isComplete());
  }

  /** What a newcomer might not expect of a property that holds. */
  private String qualified(String name) {
    if (spec == null) {
      return name;
    }
    boolean live = spec.liveness().stream().anyMatch(part -> part.name().equals(name));
    return live && !spec.constraints().isEmpty() ? name + " (within the constraints)" : name;
  }

  private String holds(List<String> checked) {
    if (checked.isEmpty()) {
      return model.hasBehaviour()
          ? "The model has no property, and no Assert fails"
          : "The model has no behaviour, and every ASSUME holds";
    }
    List<String> initial =
        checked.stream().filter(this::isOfInitialStates).collect(Collectors.toList());
    List<String> others = List.copyOf(Sets.difference(checked, initial));
    if (initial.isEmpty()) {
      return holding(others);
    }
    return (others.isEmpty() ? "" : holding(others) + ", and ")
        + holding(initial)
        + " in the initial states";
  }

  /** As a state predicate under PROPERTY is. */
  private boolean isOfInitialStates(String name) {
    return spec != null
        && spec.hasSafety(name)
        && !spec.temporalInTlc().contains(name)
        && spec.properties().stream()
            .filter(part -> part.name().equals(name))
            .allMatch(part -> part.kind() == Condition.Kind.INITIAL);
  }

  private String holding(List<String> checked) {
    String all = Results.listed(Exprs.map(checked, this::qualified));
    return (parts.contains(checked.get(0))
            ? Character.toUpperCase(all.charAt(0)) + all.substring(1)
            : all)
        + (checked.size() == 1 ? " holds" : " hold");
  }

  /** Leaving out a part of the specification adds behaviours, so only a proof can be trusted. */
  private static CheckResult doubted(CheckResult violation, Omission part) {
    String message =
        "A trace fails, but "
            + part.label()
            + " cannot be applied and may rule it out. Move that part into the initial predicate"
            + " and the next-state action.";
    Failure found = violation.failure().orElseThrow();
    return ImmutableCheckResult.copyOf(violation)
        .withVerdict(Verdict.ERROR)
        .withSummary(message)
        .withFailure(
            ImmutableFailure.copyOf(found).withMessage(message).withPosition(part.position()));
  }

  /** What the specification assumes beyond its steps counts only in a check of liveness. */
  private boolean isCovered(Omission part, Set<String> beyond) {
    if (part.isOfProperty()) {
      return beyond.contains(part.formula());
    }
    return part.kind() == Omission.Kind.RESTRICTION
        ? omissions().anyMatch(other -> other.isOfProperty() && isCovered(other, beyond))
        : omissions().allMatch(other -> !other.isOfProperty() || isCovered(other, beyond));
  }

  /**
   * TLC's check of liveness skips the states and steps that a constraint cuts off. Ours does not.
   */
  private Stream<String> checkedWithinConstraints() {
    return spec == null || spec.constraints().isEmpty()
        ? Stream.empty()
        : spec.temporalInTlc().stream().filter(spec::hasSafety);
  }

  private Set<String> properties() {
    return Sets.union(
        Exprs.map(model.invariants(), Name::text), Exprs.map(model.properties(), Name::text));
  }

  private Stream<Omission> omissions() {
    return spec == null ? Stream.empty() : spec.omissions().stream();
  }

  private Stream<Omission> omissionsOf(String property) {
    return omissions().filter(part -> part.isOfProperty() && part.formula().equals(property));
  }
}
