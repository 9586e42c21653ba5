package tla.ipa.core.internal.differential;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcOutcome;

/** Asks plain TLC, on the generated files themselves. */
final class Oracle {
  private static final Set<TlcOutcome.Kind> VIOLATIONS =
      Set.of(TlcOutcome.Kind.INVARIANT, TlcOutcome.Kind.PROPERTY, TlcOutcome.Kind.ASSERT);

  private Oracle() {}

  static Verdict verdict(Map<String, String> files) {
    TlcOutcome outcome = run(files);
    return outcome.kind() == TlcOutcome.Kind.PASSED
        ? Verdict.PROVED
        : VIOLATIONS.contains(outcome.kind()) ? Verdict.VIOLATED : Verdict.ERROR;
  }

  /** What is wrong, unless TLC can follow the trace on the spec and ends in that violation. */
  static Optional<String> objection(Design design, Failure failure) {
    List<Step> trace = failure.trace();
    if (trace.isEmpty()
        || !trace.stream().allMatch(step -> step.state().keySet().equals(design.variables()))) {
      return Optional.of("the trace does not give every variable");
    }
    StringBuilder model =
        new StringBuilder("INIT Start NEXT Follow\n" + SpecText.constants(design));
    StringBuilder text = new StringBuilder("VARIABLE position\n");
    for (String process : SpecText.processes(design)) {
      text.append("CONSTANT " + process + "\n");
      model.append(process + " = " + process + "\n");
    }
    text.append(
            "Trace == <<"
                + String.join(",\n", Exprs.map(trace, step -> tuple(design, step)))
                + ">>\n")
        .append("Start == Init /\\ position = 1 /\\ vars = Trace[1]\n")
        .append(
            "Follow == Next /\\ position < "
                + trace.size()
                + " /\\ position' = position + 1 /\\ vars' = Trace[position']");
    design.settings.stream()
        .filter(
            setting ->
                setting.keyword.endsWith("CONSTRAINT")
                    || failure.property().equals(Optional.of(setting.name)))
        .forEach(setting -> model.append(setting.keyword + " " + setting.name + "\n"));
    Map<String, String> files = SpecText.extended(design, text.toString());
    files.put(SpecText.MODEL, model.toString());
    TlcOutcome outcome = run(files);
    // In the last state but one, TLC may try an action whose Assert fails before the trace's own.
    boolean asserts = outcome.kind() == TlcOutcome.Kind.ASSERT;
    int length = trace.size() - (asserts && failure.property().isPresent() ? 1 : 0);
    return VIOLATIONS.contains(outcome.kind()) && outcome.trace().size() == length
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

  private static TlcOutcome run(Map<String, String> files) {
    return Jobs.runWarm(ImmutableTlcJob.builder().name("Oracle").root("Spec").files(files).build());
  }
}
