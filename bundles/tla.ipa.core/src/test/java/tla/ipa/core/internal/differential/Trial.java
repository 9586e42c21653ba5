package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.tlc.TlcOutcome;

/** Holds our checks of one generated spec against TLC's. */
final class Trial {
  private static final int WRITTEN_PERCENT = Integer.getInteger("differential.written", 60);

  private final long seed;
  private final Tally tally;

  private final long checkSeed;

  private final Design design;
  private final TlcOutcome oracle;
  private final Verdict truth;
  private final List<String> faults = new ArrayList<>();
  private final Set<List<Map<String, TlaValue>>> confirmed = new HashSet<>();

  /** Whether a check that showed a fault gave a proof. */
  private boolean faultyProof;

  Trial(long seed, Set<Construct> constructs, Tally tally) {
    this.seed = seed;
    this.tally = tally;
    Dice dice = new Dice(seed);
    design = Goals.drawSpec(dice, constructs, 42);
    checkSeed = dice.below(Integer.MAX_VALUE);
    oracle = Oracle.outcome(design);
    truth = Oracle.verdictOf(oracle);
  }

  void run() throws IOException {
    tally.count("specs");
    tally.count("TLC " + truth);
    countByConstruct("");
    Optional<String> fault = firstFault(Long.toString(seed));
    if (fault.isEmpty()) {
      return;
    }
    if (faultyProof) {
      countByConstruct(truth == Verdict.PROVED ? " partial proofs" : " wrong proofs");
    } else {
      countByConstruct(" other faults");
    }
    tally.fault(fault.get());
  }

  private void countByConstruct(String suffix) {
    design.constructs.forEach(construct -> tally.count(construct + suffix));
  }

  /** If there is one, the files are saved under the name. */
  private Optional<String> firstFault(String name) throws IOException {
    try (Workspace workspace = new Workspace(design)) {
      try {
        Dice dice = new Dice(checkSeed);
        checkWhole(workspace);
        List<Rule> involved = checkLearned(workspace, dice);
        if (faults.isEmpty() && design.sweeps.isEmpty() && dice.percent(WRITTEN_PERCENT)) {
          checkWritten(workspace, dice, involved);
        }
      } catch (RuntimeException e) {
        faults.add(
            e + " at " + Arrays.stream(e.getStackTrace()).limit(4).collect(Collectors.toList()));
      }
      return faults.isEmpty()
          ? Optional.empty()
          : Optional.of(
              "seed "
                  + seed
                  + " "
                  + design.constructs
                  + ", in "
                  + workspace.save(name)
                  + ": "
                  + faults);
    }
  }

  private void checkWhole(Workspace workspace) {
    CheckResult result =
        workspace.check(SpecText.SPEC, Workspace.settings(seed).withMode(Mode.WHOLE));
    require(result.verdict() == truth, "whole", result);
    confirmTrace(result);
    Run run = result.runs().get(0);
    tally.count("whole on " + run.engine().orElseThrow());
    // TLC takes some temporal forms for liveness, and is then given no symmetry.
    boolean unreduced = Oracle.isTlcs(result) && design.hasTemporalForm() && design.symmetric;
    // With a premise, the oracle has a variable more.
    if (truth == Verdict.PROVED
        && !unreduced
        && result.verdict() == truth
        && design.premise.isEmpty()
        && result.notChecked().isEmpty()) {
      tally.count("counts compared");
      if (run.distinctStates() != oracle.run().distinctStates()) {
        faults.add(
            "whole finds "
                + run.distinctStates()
                + " states, TLC "
                + oracle.run().distinctStates());
      }
    }
  }

  /** Returns the actions that the violation needs, or else all. */
  private List<Rule> checkLearned(Workspace workspace, Dice dice) {
    CheckResult result =
        workspace.check(
            dice.percent(8) ? SpecText.SPEC : Workspace.LEARNED, Workspace.settings(seed));
    require(truth != Verdict.ERROR && result.verdict() == truth, "learned", result);
    confirmTrace(result);
    tally.countIf(Workspace.isByModules(result), "learned by modules " + result.verdict());
    tally.countIf(result.compositionChange().isPresent(), "refined or suggested");
    Set<String> taken = new HashSet<>();
    result
        .failure()
        .ifPresent(failure -> failure.trace().forEach(step -> taken.add(step.action())));
    List<Rule> involved = new ArrayList<>(design.rules);
    involved.removeIf(rule -> !taken.contains(rule.name));
    tally.countIf(
        involved.stream().map(rule -> rule.module).distinct().count() > 1,
        "violations by several modules");
    return involved.isEmpty() ? design.rules : involved;
  }

  private void checkWritten(Workspace workspace, Dice dice, List<Rule> involved)
      throws IOException {
    Tracking tracking = workspace.tracking();
    boolean right = dice.percent(truth == Verdict.PROVED ? 75 : 35);
    List<Abstractions.Flaw> flaws = new ArrayList<>(List.of(Abstractions.Flaw.values()));
    flaws.addAll(Collections.nCopies(3, Abstractions.Flaw.MISSING_FOREIGN_WRITE));
    flaws.add(Abstractions.Flaw.BORROWED_ACTION);
    Abstractions.Flaw flaw =
        right ? Abstractions.Flaw.NONE : dice.pick(flaws.subList(1, flaws.size()));
    workspace.write(
        new Abstractions(dice, design, tracking, flaw, involved).files(Workspace.WRITTEN));
    CheckResult result = workspace.check(Workspace.WRITTEN, Workspace.settings(seed));
    Verdict verdict = result.verdict();
    boolean sound = right && !movesCopies(tracking) && !changesAForm(tracking);
    boolean tooCoarse =
        verdict == Verdict.INCONCLUSIVE
            && result.failure().filter(failure -> !failure.trace().isEmpty()).isPresent();
    require(
        verdict == truth || tooCoarse || (verdict == Verdict.MISMATCH && !sound),
        "written with flaw " + flaw,
        result);
    confirmTrace(result);
    tally.count("written");
    tally.count((sound ? "right " : "flawed ") + verdict);
    tally.countIf(
        tracking.program().variableNames().stream().anyMatch(name -> name.startsWith("net[")),
        "written with slices");
    tally.countIf(
        tracking.modules().stream()
            .anyMatch(module -> !tracking.foreignWrites(module.name(), module.actions()).isEmpty()),
        "written with foreign writes");
    tally.countIf(tracking.program().symmetry().isPresent(), "written with symmetry");
  }

  /** An action that reads every tag is copied, and a copy may go where its abstraction is not. */
  private boolean movesCopies(Tracking tracking) {
    return IntStream.range(0, tracking.modules().size())
        .mapToObj(
            i ->
                Sets.difference(
                    tracking.modules().get(i).actionNames(),
                    tracking.tagged().get(i).actionNames()))
        .anyMatch(moved -> !design.faults.keySet().containsAll(moved));
  }

  /** An operand that reads the hidden target is part of a foreign write's form, yet is left out. */
  private boolean changesAForm(Tracking tracking) {
    return design.rules.stream()
        .anyMatch(
            rule ->
                rule.writes.values().stream()
                    .flatMap(write -> write.changes.stream())
                    .filter(change -> change.operand.reads.contains(change.target))
                    .anyMatch(change -> tracking.isForeign(rule.module, change.target)));
  }

  private void confirmTrace(CheckResult result) {
    if (result.verdict() == Verdict.VIOLATED) {
      Failure failure = result.failure().orElseThrow();
      if (confirmed.add(Exprs.map(failure.trace(), Step::state))) {
        tally.count("traces confirmed");
        Oracle.objection(design, Oracle.isTlcs(result), failure)
            .ifPresent(objection -> faults.add(result.mode() + ": " + objection));
      }
    }
  }

  /**
   * A spec with a Java override goes to TLC as it is written. TLC refuses some temporal forms, and
   * checks the others within the constraints only. The result must say so.
   */
  private boolean admitsALimitOfTlc(CheckResult result) {
    if (!Oracle.isTlcs(result) || !design.hasTemporalForm()) {
      return false;
    }
    return result.verdict() == Verdict.PROVED
        ? !result.notChecked().isEmpty()
            && result.notChecked().stream()
                .allMatch(part -> part.endsWith(" outside the constraints"))
        : result.verdict() == Verdict.ERROR && result.summary().contains("must be of forms");
  }

  /** Every generated property is safety, so a proof must also cover them all, and say so. */
  private void require(boolean condition, String check, CheckResult result) {
    boolean proved = result.verdict() == Verdict.PROVED;
    if (admitsALimitOfTlc(result)) {
      tally.knownLimit(
          "seed "
              + seed
              + " "
              + design.constructs
              + ": TLC "
              + truth
              + ", "
              + check
              + " "
              + result.verdict()
              + ": "
              + result.summary());
      return;
    }
    if (!condition) {
      faults.add("TLC " + truth + ", " + check + " " + result.verdict() + ": " + result.summary());
    } else if (proved
        && !(result.checked().containsAll(design.propertyNames())
            && result.notChecked().isEmpty())) {
      faults.add(
          check
              + " covers "
              + result.checked()
              + " of "
              + design.propertyNames()
              + ", and leaves out "
              + result.notChecked());
    }
    faultyProof |= proved && !faults.isEmpty();
  }
}
