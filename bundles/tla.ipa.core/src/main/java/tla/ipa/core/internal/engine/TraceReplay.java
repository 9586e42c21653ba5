package tla.ipa.core.internal.engine;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.action.ImmutableProgram;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.explain.Explainer;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.fork.ImmutableForkJob;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.kernel.Kernel;
import tla.ipa.core.internal.search.ReplayTask;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.value.TlaValues;

/** Replays a counterexample of C_i or A on the spec. */
final class TraceReplay {
  private final List<Step> trace;
  private final List<Integer> stageStarts = new ArrayList<>();
  private final KernelRun run;

  TraceReplay(
      Session session, Tracking tracking, List<Step> trace, Share share, BooleanSupplier stop) {
    this.trace = trace;
    List<String> followed = List.copyOf(tracking.kept());
    List<List<String>> stages = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      Map<String, TlaValue> state = trace.get(i).state();
      List<String> stage =
          Exprs.map(
              followed,
              variable -> Optional.ofNullable(state.get(variable)).map(TlaValue::text).orElse(""));
      if (stages.isEmpty() || !stages.get(stages.size() - 1).equals(stage)) {
        stages.add(stage);
        stageStarts.add(i);
      }
    }
    // A failure in Init has no trace, and shows before any stage is looked at.
    stages = stages.isEmpty() ? List.of(Collections.nCopies(followed.size(), "")) : stages;
    Program spec =
        ImmutableProgram.copyOf(tracking.program())
            .withAbstractions(Map.of())
            .withDeclared(List.of())
            .withSymmetry(Optional.empty());
    // With all of these kept, no write is foreign, so each is evaluated as it is written.
    Set<String> read = new HashSet<>(tracking.kept());
    tracking.modules().forEach(module -> read.addAll(tracking.hiddenIn(module.name())));
    Kernel kernel = new Kernel(new Tracking(spec, tracking.modules(), read), false);
    ImmutableForkJob.Builder job =
        ImmutableForkJob.builder()
            .task(ReplayTask.class)
            .memoryBytes(share.memoryBytes())
            .putFiles(ReplayTask.STAGES_FILE, new Gson().toJson(stages))
            .arguments(
                Exprs.map(
                    followed, variable -> Integer.toString(kernel.variables().indexOf(variable))));
    session.say("Replaying a counterexample on the spec");
    run = new KernelRun(session, kernel, Mode.WRITTEN, job, progress -> {}, stop);
  }

  boolean isSpurious() {
    return run.found(Finding.Kind.SPURIOUS);
  }

  /** The end of the check, unless the trace is spurious. */
  CheckResult failure() {
    return run.failure();
  }

  /**
   * Of a spurious trace, the index of the first step that the spec cannot take, if there is one.
   */
  OptionalInt firstImpossibleStep() {
    int followed = run.finding().orElseThrow().followed;
    return followed < stageStarts.size()
        ? OptionalInt.of(stageStarts.get(followed))
        : OptionalInt.empty();
  }

  /** Says where the spec parts from a spurious trace, and why. */
  Failure describe(Explainer explainer, String opening) {
    List<Finding.State> behaviour = run.finding().orElseThrow().trace;
    if (behaviour.isEmpty()) {
      return describe(opening);
    }
    Map<String, TlaValue> reached = new HashMap<>();
    List<String> variables = run.kernel().variables();
    for (int i = 0; i < variables.size(); i++) {
      reached.put(
          variables.get(i), TlaValues.parse(behaviour.get(behaviour.size() - 1).values.get(i)));
    }
    return explainer.spurious(describe(opening), firstImpossibleStep(), reached);
  }

  private Failure describe(String opening) {
    ImmutableFailure.Builder failure = ImmutableFailure.builder().trace(trace);
    OptionalInt impossible = firstImpossibleStep();
    if (impossible.isEmpty()) {
      return failure
          .message(
              opening
                  + " The spec can follow that trace on the kept variables, but does not end in the same way.")
          .build();
    }
    Step step = trace.get(impossible.getAsInt());
    return failure
        .action(step.action())
        .module(step.module())
        .position(step.position())
        .variables(step.changed())
        .message(
            opening
                + " The spec cannot take step "
                + (impossible.getAsInt() + 1)
                + " of that trace, "
                + step.action()
                + step.module()
                    .map(
                        module -> (step.abstracted() ? " of the abstraction of " : " of ") + module)
                    .orElse("")
                + ".")
        .build();
  }
}
