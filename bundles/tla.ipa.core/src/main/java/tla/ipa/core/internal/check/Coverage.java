package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Omission;
import tla.ipa.core.internal.language.spec.Spec;

/**
 * Says what a result covers, whatever ran. A run is taken to check the conditions of the spec. It
 * lists as checked only what it covers beyond them: whole properties by name, and deadlock.
 */
final class Coverage {
  static final String DEADLOCK = "deadlock";

  private static final Set<Failure.Kind> BEYOND_SAFETY =
      Set.of(Failure.Kind.TEMPORAL, Failure.Kind.DEADLOCK, Failure.Kind.POSTCONDITION);

  private final Sources sources;
  private final Model model;
  private final @Nullable Spec spec;
  private final boolean plainTlc;
  private final boolean safetyOnTlc;

  /** The spec is null if it could not be translated. Plain TLC's verdict stands as it is. */
  Coverage(Sources sources, @Nullable Spec spec, boolean plainTlc, boolean safetyOnTlc) {
    this.safetyOnTlc = safetyOnTlc;
    this.sources = sources;
    this.model = sources.model();
    this.spec = spec;
    this.plainTlc = plainTlc;
  }

  /** Names the models, and no more. */
  CheckResult withModels(CheckResult result) {
    return ImmutableCheckResult.copyOf(result)
        .withModel(model.file())
        .withOtherModels(sources.otherModels());
  }

  /** The summary of a proof comes as {@link Results#proof} made it. */
  CheckResult complete(CheckResult result) {
    List<String> beyond = result.checked();
    List<String> checked = new ArrayList<>();
    Set<String> notChecked = new LinkedHashSet<>();
    // A property may have that name too.
    boolean deadlock =
        Collections.frequency(beyond, DEADLOCK) > (properties().contains(DEADLOCK) ? 1 : 0);
    if (model.hasBehaviour() && model.checkDeadlock() && !deadlock && result.deadlock().isEmpty()) {
      notChecked.add(DEADLOCK);
    }
    omissions()
        .filter(part -> !isCovered(part, beyond))
        .forEach(part -> notChecked.add(part.label()));
    for (String name : properties()) {
      if (beyond.contains(name) || (spec != null && omissionsOf(name).findAny().isEmpty())) {
        checked.add(name);
      } else if (spec == null) {
        notChecked.add(name);
      } else if (spec.hasSafety(name)) {
        boolean restIsLiveness =
            omissionsOf(name).allMatch(part -> part.kind() == Omission.Kind.LIVENESS);
        checked.add((restIsLiveness ? "the safety part of " : "a part of ") + name);
      }
    }
    for (Name name : model.postconditions()) {
      if (beyond.contains(name.text())) {
        checked.add(name.text());
      } else {
        notChecked.add("POSTCONDITION " + name.text());
      }
    }
    if (!plainTlc && safetyOnTlc && !beyond.isEmpty()) {
      checkedWithinConstraints().forEach(name -> notChecked.add(name + " outside the constraints"));
    }
    notChecked.addAll(model.notChecked());
    CheckResult judged = judge(result, checked, deadlock);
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
            + (" Model: " + model.file().getFileName() + ".")
            + (notChecked.isEmpty() ? "" : " Not checked: " + String.join(", ", notChecked) + ".");
    return withModels(
        ImmutableCheckResult.copyOf(judged)
            .withSummary(summary)
            .withChecked(checked)
            .withNotChecked(notChecked));
  }

  private CheckResult judge(CheckResult result, List<String> checked, boolean deadlock) {
    if (result.verdict() == Verdict.VIOLATED
        && !plainTlc
        && result.failure().filter(found -> found.loop().isEmpty()).isPresent()) {
      return omissions()
          .filter(part -> part.kind() == Omission.Kind.RESTRICTION)
          .findFirst()
          .map(part -> doubted(result, part))
          .orElse(result);
    } else if (result.verdict() != Verdict.PROVED) {
      return result;
    } else if (checked.isEmpty() && !properties().isEmpty()) {
      String message = "None of the model's properties was checked.";
      return ImmutableCheckResult.copyOf(result)
          .withVerdict(Verdict.INCONCLUSIVE)
          .withSummary(message)
          .withFailure(ImmutableFailure.builder().message(message).build());
    }
    return ImmutableCheckResult.copyOf(result)
        .withSummary(
            holds(checked) + (deadlock ? ", with no deadlock, " : ", ") + result.summary());
  }

  private String holds(List<String> checked) {
    if (checked.isEmpty()) {
      return model.hasBehaviour()
          ? "The model has no property, and no Assert fails"
          : "The model has no behaviour, and every ASSUME holds";
    }
    return Results.listed(checked).replaceFirst("^the ", "The ").replaceFirst("^a part", "A part")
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
  private boolean isCovered(Omission part, List<String> beyond) {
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
