package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import tla.ipa.core.internal.language.spec.Omission;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.report.words.CoverageWords;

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

  private final CoverageWords words;

  /** The spec is null if it could not be translated. Plain TLC's verdict stands as it is. */
  Coverage(Settings settings, Sources sources, @Nullable Spec spec, Ledger ledger) {
    this.settings = settings;
    this.ledger = ledger;
    this.sources = sources;
    this.model = sources.model();
    this.spec = spec;
    words = new CoverageWords(model, spec);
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
        checked.add(words.partOf(name, restIsLiveness));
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
      checkedWithinConstraints()
          .forEach(name -> notChecked.add(CoverageWords.outsideConstraints(name)));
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
    return withModels(
        ImmutableCheckResult.copyOf(judged)
            .withSummary(words.ended(judged.summary(), notChecked))
            .withChecked(checked)
            .withNotChecked(notChecked));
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
          .withSummary(words.safeSoFar(checked, deadlock, result.summary()));
    } else if (result.verdict() != Verdict.PROVED) {
      return result;
    } else if (checked.isEmpty() && !properties().isEmpty()) {
      return inconclusive(result, CoverageWords.NOTHING_CHECKED);
    }
    String proof = words.proof(checked, deadlock, result);
    return answersAll(beyond)
        ? ImmutableCheckResult.copyOf(result).withSummary(proof)
        : inconclusive(result, CoverageWords.withRestOpen(proof));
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

  /** Leaving out a part of the specification adds behaviours, so only a proof can be trusted. */
  private static CheckResult doubted(CheckResult violation, Omission part) {
    String message = CoverageWords.doubted(part);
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
