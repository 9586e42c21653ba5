package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.TemporalForm;
import tla.ipa.core.internal.obligation.Deadlock;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;

/** Checks the deadlock and the liveness that a proof of safety has left open. */
final class Remainder {
  /** A model that is silent on deadlock gets a fifth more states for it, and at least these. */
  private static final long LEAST_STATES = 10_000;

  private final Session session;
  private final Sources sources;
  private final Spec spec;
  private final @Nullable Project project;
  private final CheckResult proof;
  private final List<Condition> liveness;
  private final Deadlock deadlock;

  Remainder(
      Session session, Sources sources, Spec spec, @Nullable Project project, CheckResult proof) {
    this.session = session;
    this.sources = sources;
    this.spec = spec;
    this.project = project;
    this.proof = proof;
    liveness = new ArrayList<>(livenessOf(session, spec));
    liveness.removeIf(property -> proof.checked().contains(property.name()));
    boolean decided = proof.checked().contains(Coverage.DEADLOCK) || proof.deadlock().isPresent();
    deadlock = decided ? Deadlock.IGNORED : deadlockOf(session, sources.model());
  }

  /** A .cfg that is silent on deadlock is often meant for TLC's flag that turns the check off. */
  static Deadlock deadlockOf(Session session, Model model) {
    Extent extent = session.settings().extent();
    if (extent == Extent.SAFETY || !model.hasBehaviour() || !model.checkDeadlock()) {
      return Deadlock.IGNORED;
    }
    return extent == Extent.COMPLETE || model.deadlock().isPresent()
        ? Deadlock.FAILS
        : Deadlock.NOTED;
  }

  static List<Condition> livenessOf(Session session, Spec spec) {
    return session.settings().extent() != Extent.SAFETY
            && spec.fairness().stream().allMatch(TemporalForm::isForCycles)
        ? spec.liveness()
        : List.of();
  }

  static OptionalLong boundOf(Session session) {
    return session.settings().extent() == Extent.COMPLETE
        ? OptionalLong.empty()
        : OptionalLong.of(session.settings().bound());
  }

  /**
   * The proof with what it now covers too, or else what failed.
   *
   * @param bounded whether safety was proved by less than the states of the whole spec
   * @param seeksDeadlock whether deadlock alone is worth a search
   */
  CheckResult check(boolean bounded, boolean seeksDeadlock) {
    if (liveness.isEmpty() && (deadlock == Deadlock.IGNORED || !seeksDeadlock)) {
      return proof;
    }
    OptionalLong bound = bounded ? boundOf(session) : OptionalLong.empty();
    if (liveness.isEmpty() && deadlock == Deadlock.NOTED) {
      bound = OptionalLong.of(Math.max(LEAST_STATES, session.states() / 5));
    }
    try {
      if (liveness.isEmpty()
          && deadlock == Deadlock.FAILS
          && project != null
          && project.split().reduces()) {
        return byModules(project);
      }
      Obligation run =
          WholeCheck.withLiveness(WholeCheck.obligation(spec, project), spec, liveness)
              .withName(name())
              .withProperties()
              .withPostconditions();
      SearchPlan plan =
          ImmutableSearchPlan.builder()
              .addRuns(run)
              .deadlock(deadlock)
              .bound(bound)
              .safe(true)
              .build();
      return WholeCheck.run(session, proof.mode(), plan, spec)
          .map(this::merged)
          .orElseGet(this::atBound);
    } catch (LeftToTlcException e) {
      session.add(e.note());
      // TLC might need hours for a model that modules prove in minutes.
      return bound.isPresent() && session.states() > LEAST_STATES ? proof : onTlc();
    }
  }

  private String name() {
    return liveness.isEmpty() ? Run.DEADLOCK : Run.LIVENESS;
  }

  /** Written runs do not share their states, so the modules are learned for this. */
  private CheckResult byModules(Project written) {
    Spec bare = ImmutableSpec.copyOf(spec).withAbstractions(Map.of()).withProperties();
    LearnedCheck check = new LearnedCheck(session, Project.of(written.sources(), bare));
    SearchPlan plan = check.plan().withSafe(true).withPurpose(Run.DEADLOCK);
    return merged(
        ImmutableCheckResult.copyOf(check.run(plan))
            .withMode(proof.mode())
            .withCompositionChange(Optional.empty()));
  }

  /** The proof, with a note that the rest was too large. */
  CheckResult atBound() {
    if (!liveness.isEmpty() || deadlock == Deadlock.FAILS) {
      session.add(
          Problems.note(
              null,
              String.format(
                  Locale.ROOT,
                  "%s is left open, because the whole spec has more than %,d states; a complete check has no such bound",
                  name(),
                  session.settings().bound())));
    }
    return proof;
  }

  /** TLC refuses some temporal formulas, and those then stay unchecked. */
  CheckResult onTlc() {
    if (liveness.isEmpty() && deadlock != Deadlock.FAILS) {
      return proof;
    }
    CheckResult result =
        DirectCheck.ofRemainder(
                session,
                sources,
                spec,
                project,
                name(),
                Exprs.map(liveness, Condition::name),
                deadlock == Deadlock.FAILS)
            .run();
    if (result.verdict() == Verdict.ERROR) {
      session.add(
          Problems.warning(
              result.failure().flatMap(Failure::position).orElse(null),
              name() + " is left open. " + result.summary()));
      return proof;
    }
    return merged(ImmutableCheckResult.copyOf(result).withMode(proof.mode()));
  }

  private CheckResult merged(CheckResult rest) {
    if (rest.verdict() == Verdict.INCONCLUSIVE) {
      return Results.failed(
          rest.verdict(),
          proof.mode(),
          "Safety holds, but " + name() + " is still open. " + rest.summary());
    } else if (rest.verdict() != Verdict.PROVED) {
      return rest;
    }
    return ImmutableCheckResult.builder()
        .from(proof)
        .addAllChecked(rest.checked())
        .build()
        .withDeadlock(proof.deadlock().or(rest::deadlock));
  }
}
