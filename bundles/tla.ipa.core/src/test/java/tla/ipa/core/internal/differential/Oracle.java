package tla.ipa.core.internal.differential;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcRunners;

/** Asks plain TLC, on the generated files themselves. */
final class Oracle {
  /** A variable that holds what {@link Design#premise} was in the first state. */
  static final String PREMISE = "premise";

  private static final Set<TlcOutcome.Kind> VIOLATIONS =
      Set.of(TlcOutcome.Kind.INVARIANT, TlcOutcome.Kind.PROPERTY, TlcOutcome.Kind.ASSERT);

  private Oracle() {}

  static Verdict verdict(Map<String, String> files) {
    return verdictOf(run(files, List.of()));
  }

  static boolean isTlcs(CheckResult result) {
    return result.runs().stream()
        .anyMatch(
            run -> run.name().equals(Run.DIRECT) && run.engine().equals(Optional.of(Engine.TLC)));
  }

  static TlcOutcome outcome(Design design) {
    boolean remembers = design.premise.isPresent();
    Map<String, String> files = SpecText.extended(design, plainForms(design));
    files.put(
        SpecText.MODEL,
        (remembers ? "INIT Begin NEXT Advance\n" : "INIT Init NEXT Next\n")
            + SpecText.constants(design)
            + SpecText.symmetry(design)
            + String.join("", Exprs.map(design.settings, Oracle::modelLine)));
    return run(files, JavaOverride.classPath(design));
  }

  /**
   * Defines the plain forms of the properties, and Begin and Advance, which also remember the
   * premise. Our variables are set before Next, or its trailing guards would trail no longer.
   */
  private static String plainForms(Design design) {
    StringBuilder text =
        new StringBuilder(
            design
                .premise
                .map(
                    premise ->
                        Term.of(
                                "VARIABLE $1\n"
                                    + "Begin == Init /\\ $1 = $2\n"
                                    + "Advance == $1' = $1 /\\ Next\n",
                                PREMISE,
                                premise)
                            .text)
                .orElse("Begin == Init\nAdvance == Next\n"));
    for (Design.Setting setting : design.settings) {
      setting.plainForm.ifPresent(
          form -> text.append("Plain" + setting.name + " == " + form + "\n"));
    }
    return text.toString();
  }

  private static String modelLine(Design.Setting setting) {
    return setting
            .plainForm
            .map(form -> (form.startsWith("[]") ? "PROPERTY" : "INVARIANT") + " Plain")
            .orElse(setting.keyword + " ")
        + setting.name
        + "\n";
  }

  /** For a model that should not deadlock. */
  static Verdict verdictOf(TlcOutcome outcome) {
    return outcome.kind() == TlcOutcome.Kind.DEADLOCK ? Verdict.ERROR : verdictOf(outcome.kind());
  }

  /** For a model that asks about deadlock. */
  static Verdict verdictOf(TlcOutcome.Kind kind) {
    return kind == TlcOutcome.Kind.PASSED
        ? Verdict.PROVED
        : VIOLATIONS.contains(kind) || kind == TlcOutcome.Kind.DEADLOCK
            ? Verdict.VIOLATED
            : Verdict.ERROR;
  }

  /** What is wrong, unless TLC can follow the trace on the spec and ends in that violation. */
  static Optional<String> objection(Design design, boolean byTlc, Failure failure) {
    Optional<String> objection = objection(design, byTlc, failure, design.builtStrings);
    // An ENABLED in a property may build the strings before any step does, and so in another order.
    if (objection.isPresent() && byTlc && design.uses(Construct.ENABLED_IN_PROPERTY)) {
      List<String> reversed = new ArrayList<>(design.builtStrings);
      Collections.reverse(reversed);
      return objection(design, true, failure, reversed);
    }
    return objection;
  }

  private static Optional<String> objection(
      Design design, boolean byTlc, Failure failure, List<String> builtStrings) {
    List<Step> trace = failure.trace();
    if (trace.isEmpty()
        || !trace.stream().allMatch(step -> step.state().keySet().equals(design.variables()))) {
      return Optional.of("the trace does not give every variable");
    }
    StringBuilder model =
        new StringBuilder("INIT Start NEXT Follow\n" + SpecText.constants(design));
    StringBuilder text = new StringBuilder(plainForms(design) + "VARIABLE position\n");
    // The trace has built strings as literals, and TLC must still meet them in its own order.
    builtStrings.forEach(built -> text.append("ASSUME \"" + built + "\" # \"\"\n"));
    for (String process : SpecText.processes(design)) {
      text.append("CONSTANT " + process + "\n");
      model.append(process + " = " + process + "\n");
    }
    text.append(
            "Trace == <<"
                + String.join(",\n", Exprs.map(trace, step -> tuple(design, step)))
                + ">>\n")
        .append("Start == Begin /\\ position = 1 /\\ vars = Trace[1]\n")
        .append(
            "Follow == position' = position + 1 /\\ Advance /\\ position < "
                + trace.size()
                + " /\\ vars' = Trace[position']");
    // TLC's check of liveness names no property, and its trace may go on after the violation.
    boolean asLiveness = byTlc && design.hasTemporalForm() && failure.property().isEmpty();
    design.settings.stream()
        .filter(
            setting ->
                setting.isConstraint()
                    || failure.property().equals(Optional.of(setting.name))
                    || (asLiveness && setting.plainForm.isPresent()))
        .forEach(setting -> model.append(modelLine(setting)));
    Map<String, String> files = SpecText.extended(design, text.toString());
    files.put(SpecText.MODEL, model.toString());
    TlcOutcome outcome = run(files, JavaOverride.classPath(design));
    // In the last state but one, TLC may try an action whose Assert fails before the trace's own.
    boolean asserts = outcome.kind() == TlcOutcome.Kind.ASSERT;
    int length = trace.size() - (asserts && failure.property().isPresent() ? 1 : 0);
    return VIOLATIONS.contains(outcome.kind()) && (asLiveness || outcome.trace().size() == length)
        ? Optional.empty()
        : Optional.of(
            "on the trace of "
                + trace.size()
                + " states, TLC gives "
                + outcome.kind()
                + " after "
                + outcome.trace().size()
                + " "
                + outcome.message());
  }

  private static String tuple(Design design, Step step) {
    return "<<"
        + String.join(
            ", ",
            Exprs.map(
                design.variables(), name -> Objects.requireNonNull(step.state().get(name)).text()))
        + ">>";
  }

  static TlcOutcome run(Map<String, String> files, List<Path> classPath) {
    return Jobs.run(
        TlcRunners.of(Jobs.NO_CACHE, Workspace.FORKS),
        ImmutableTlcJob.builder()
            .name("Oracle")
            .root("Spec")
            .files(files)
            .classPath(classPath)
            .build());
  }
}
