package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.mutation.ModelFiles;
import tla.ipa.core.internal.search.LinksAlone;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

/** Holds our checks of one mutant against TLC's. */
final class MutantTrial {
  static final Set<Kind> UNDECIDED = Set.of(Kind.STOPPED, Kind.BROKEN, Kind.NO_INITIAL_STATE);

  private static final Set<Kind> OF_STATES = Set.of(Kind.INVARIANT, Kind.DEADLOCK, Kind.ASSERT);

  private static final ImmutableSettings NO_OPTION =
      ImmutableSettings.builder().cache(false).timeout(TlcVerdicts.LIMIT).build();

  private final String name;
  private final String change;
  private final ModelFiles files;
  private final TlcVerdicts tlc;
  private final Tally tally;
  private final Dice dice;
  private final List<String> faults = new ArrayList<>();

  MutantTrial(String name, String change, ModelFiles files, TlcVerdicts tlc, Tally tally) {
    this.name = name;
    this.change = change;
    this.files = files;
    this.tlc = tlc;
    this.tally = tally;
    dice = new Dice(name.hashCode());
  }

  /** TLC has decided the mutant. */
  void run() throws IOException {
    try (Workspace workspace = new Workspace(files.texts())) {
      try {
        if (compare(workspace, "plain", spec(), NO_OPTION).isPresent()) {
          tally.count("mutants");
          tally.count("TLC " + tlc.of(files));
        }
        // A wrong proof can show only where TLC fails, and a proof takes longest.
        if (tlc.of(files) != Kind.PASSED || dice.percent(30)) {
          compareByModules(workspace);
          compareByLinks(workspace);
        }
      } catch (RuntimeException e) {
        faults.add(e + " at " + List.of(e.getStackTrace()).subList(0, 3));
      }
      if (!faults.isEmpty()) {
        tally.fault(name + " (" + change + "), in " + workspace.save(name) + ": " + faults);
      }
    }
  }

  /** The search of the whole spec ends a small model before any module is tried. */
  private void compareByModules(Workspace workspace) throws IOException {
    ImmutableSettings settings = Fixture.onThreads(NO_OPTION).withMode(Mode.LEARNED);
    Program program = programOf(workspace).orElse(null);
    List<String> actions =
        program == null
            ? List.of()
            : program.actions().leaves().stream()
                .map(Leaf::name)
                .distinct()
                .collect(Collectors.toList());
    // The check itself splits only where that pays.
    boolean given = program != null && actions.size() > 1 && dice.percent(70);
    if (given) {
      List<String> first = dice.some(1 + dice.below(actions.size() / 2), actions);
      workspace.write(
          Map.of(Workspace.LEARNED, Workspace.anySplit(dice, spec(), program, first, actions)));
    }
    compare(workspace, given ? "given" : "chosen", given ? Workspace.LEARNED : spec(), settings)
        .filter(Workspace::isByModules)
        .ifPresent(
            result -> {
              tally.count("by modules " + result.verdict());
              tally.countIf(!result.hidden().isEmpty(), "by modules with hidden variables");
              tally.countIf(!result.foundSymmetry().isEmpty(), "by modules with found symmetry");
              tally.countIf(
                  program != null
                      && !program.variableNames().stream().allMatch(TlaText::isIdentifier),
                  "by modules with slices");
            });
  }

  /** With no other search beside them, which could find the failure first. */
  private void compareByLinks(Workspace workspace) throws IOException {
    Kind expected = tlc.of(files);
    LinksAlone links;
    try {
      links =
          LinksAlone.ofAnySpec(workspace.path(spec()), dice.below(100), expected == Kind.DEADLOCK);
    } catch (InputException | UnsupportedSpecException e) {
      return;
    }
    boolean proved = links.proved.containsAll(links.goals);
    tally.count(
        "by links "
            + (proved ? "proved" : "not proved")
            + " where TLC "
            + (expected == Kind.PASSED ? "passes" : "fails"));
    // Any other failure may be that of an assumption or a temporal formula, which links leave
    // alone.
    if (!links.faults.isEmpty() || (proved && OF_STATES.contains(expected))) {
      faults.add("TLC " + expected + ", links " + links);
    }
  }

  private Optional<Program> programOf(Workspace workspace) {
    try {
      return Optional.of(
          Threads.await(
              Threads.start(
                  () ->
                      Project.load(Sources.of(workspace.path(spec()), NO_OPTION), false)
                          .program())));
    } catch (InputException | UnsupportedSpecException e) {
      return Optional.empty();
    }
  }

  /** Empty if the check ran out of time. */
  private Optional<CheckResult> compare(
      Workspace workspace, String check, String file, ImmutableSettings settings)
      throws IOException {
    CheckResult result = workspace.check(file, settings);
    if (result.verdict() == Verdict.INCONCLUSIVE
        && result.seconds() >= TlcVerdicts.LIMIT.toSeconds()) {
      tally.count(check + " too long");
      System.out.println("TOO LONG " + check + ": " + workspace.save(name));
      return Optional.empty();
    }
    Kind expected = tlc.of(files);
    if (!agrees(result, expected)) {
      Optional<String> reason = reasonToDiffer(workspace, result, expected);
      reason.ifPresent(it -> tally.count(check + " " + it));
      if (reason.isEmpty()) {
        faults.add(
            "TLC " + expected + ", " + check + " " + result.verdict() + ": " + result.summary());
      }
    }
    countReductions(check, result);
    return Optional.of(result);
  }

  private static boolean agrees(CheckResult result, Kind kind) {
    return !UNDECIDED.contains(kind)
        && result.verdict() == Oracle.verdictOf(kind)
        && (kind != Kind.PASSED || result.notChecked().isEmpty());
  }

  private Optional<String> reasonToDiffer(Workspace workspace, CheckResult result, Kind expected)
      throws IOException {
    if (expected == Kind.PASSED
        && result.verdict() == Verdict.INCONCLUSIVE
        && result.summary().contains("every fair behaviour")) {
      return Optional.of("with no fair behaviour");
    }
    ModelFiles unreduced = files.withoutSymmetry();
    if (!unreduced.texts().equals(files.texts()) && agrees(result, tlc.of(unreduced))) {
      return Optional.of("as TLC without the SYMMETRY");
    }
    if (expected != Kind.PASSED
        && result.verdict() != Verdict.INCONCLUSIVE
        && result.failure().flatMap(Failure::kind).isPresent()) {
      CheckResult whole =
          workspace.check(spec(), NO_OPTION.withMode(Mode.WHOLE).withWorkerLimit(1));
      if (agrees(whole, expected)) {
        return Optional.of("met another failure first");
      } else if (whole.verdict() == result.verdict()) {
        // Of several failures at one depth, we and TLC may report different ones.
        tally.knownLimit(
            workspace.save(name) + ": TLC " + expected + ", and we: " + result.summary());
        return Optional.of("failed in another way");
      }
    }
    return Optional.of("as a fresh TLC").filter(any -> agrees(result, tlc.afresh(files).kind()));
  }

  private void countReductions(String check, CheckResult result) {
    tally.countIf(
        result.runs().stream().anyMatch(run -> run.engine().equals(Optional.of(Engine.TLC))),
        check + " on TLC");
    tally.countIf(!result.foundSymmetry().isEmpty(), check + " with found symmetry");
    tally.countIf(result.auditedStates() > 0, check + " proved by a reduction");
  }

  private String spec() {
    return files.root() + ".tla";
  }
}
