package tla.ipa.core.internal.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.fork.ImmutableForkJob;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.kernel.Kernel;
import tla.ipa.core.internal.project.CompositionChanges;
import tla.ipa.core.internal.project.Project;
import tla.ipa.core.internal.search.LearnTask;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcRemarks;

/** Learns the abstractions in a fork, and refines the composition until the answer is real. */
final class LearnedCheck {
  /** From the third round on, small specs are ended by the direct search and not by more rounds. */
  private static final long DIRECT_MILLIS_PER_ROUND = 500;

  private final Session session;
  private final Project project;
  private final Share share;
  private final BooleanSupplier stop;

  LearnedCheck(Session session, Project project, Share share, BooleanSupplier stop) {
    this.session = session;
    this.project = project;
    this.share = share;
    this.stop = stop;
  }

  CheckResult run() {
    Refinement refinement = new Refinement(project.tracking(), project.keep(), List.of());
    KernelRun run = search(new Kernel(refinement.tracking(), true), 0);
    while (run.found(Finding.Kind.SPURIOUS) && !run.finding().orElseThrow().direct) {
      refinement = refinement.after(run.finding().orElseThrow(), run.kernel());
      List<String> changes = refinement.changes();
      session.add(Problems.note(null, changes.get(changes.size() - 1)));
      session.say("Trying again: " + changes.get(changes.size() - 1));
      run =
          search(
              new Kernel(refinement.tracking(), true),
              (changes.size() - 1) * DIRECT_MILLIS_PER_ROUND);
    }
    if (run.found(Finding.Kind.OPERAND) || run.found(Finding.Kind.SPURIOUS)) {
      session.add(
          Problems.note(
              null,
              "a write could not be evaluated apart from its variable, so the spec is searched as one module"));
      run = search(new Kernel(Refinement.undivided(project.program(), Set.of()), false), 0);
    }
    ImmutableCheckResult result =
        ImmutableCheckResult.copyOf(run.found(Finding.Kind.PROVED) ? proof(run) : run.failure());
    List<ActionModule> modules = refinement.tracking().tagged();
    boolean suggested = project.sources().composition().isEmpty();
    if ((suggested && modules.size() > 1) || (!suggested && !refinement.changes().isEmpty())) {
      String title = suggested ? "Save the suggested modules" : "Save the refined composition";
      return result.withCompositionChange(
          CompositionChanges.of(title, project, modules, refinement.keep()));
    }
    return result;
  }

  private CheckResult proof(KernelRun run) {
    Finding finding = run.finding().orElseThrow();
    Set<String> fired =
        new HashSet<>(Exprs.map(finding.fired, step -> run.kernel().origin(step).action().name()));
    String how =
        finding.direct
            ? "by a search of the whole spec."
            : "under learned abstractions of " + Results.listed(names(run.kernel())) + ".";
    return Results.proof(Mode.LEARNED, how)
        .neverFired(
            Sets.difference(Exprs.map(project.program().actions().leaves(), Leaf::name), fired))
        .build();
  }

  private KernelRun search(Kernel kernel, long directMillis) {
    List<String> names = new ArrayList<>(names(kernel).size() > 1 ? names(kernel) : List.of());
    names.add(Run.DIRECT);
    LearnedRuns runs = new LearnedRuns(session, names, kernel.model().files());
    ImmutableForkJob.Builder job =
        ImmutableForkJob.builder()
            .task(LearnTask.class)
            .memoryBytes(share.memoryBytes())
            .addArguments(Integer.toString(share.workers()), Long.toString(directMillis));
    KernelRun run = new KernelRun(session, kernel, Mode.LEARNED, job, runs::update, stop);
    runs.end(run);
    session.hear(TlcRemarks.printed(run.output()), TlcRemarks.warnings(run.output()));
    return run;
  }

  private static List<String> names(Kernel kernel) {
    return Exprs.map(kernel.tracking().modules(), ActionModule::name);
  }
}
