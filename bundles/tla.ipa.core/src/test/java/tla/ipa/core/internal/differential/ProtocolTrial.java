package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcRunners;

/** Holds our checks of one generated protocol against TLC on one worker. */
final class ProtocolTrial {
  private static final String COMPOSITION = "Spec.ipa.toml";

  /** TLC's tableau of a few formulas takes minutes. */
  private static final Duration PATIENCE = Duration.ofSeconds(6);

  private final long seed;
  private final Tally tally;
  private final Dice dice;
  private final Protocol protocol;
  private final List<String> faults = new ArrayList<>();
  private final Set<List<Object>> confirmed = new HashSet<>();

  ProtocolTrial(long seed, Tally tally) {
    this.seed = seed;
    this.tally = tally;
    dice = new Dice(seed);
    protocol = new Protocol(dice);
  }

  void run() throws IOException {
    TlcOutcome oracle = tlc("", protocol.model(false));
    Verdict truth = Oracle.verdictOf(oracle.kind());
    tally.count("specs");
    tally.count((protocol.temporal ? "temporal " : "safety ") + oracle.kind());
    if (truth == Verdict.ERROR) {
      // TLC refuses some temporal formulas, such as a tautology.
      tally.count("no oracle");
      return;
    }
    try (Workspace workspace = new Workspace(protocol.files("", protocol.model(true)))) {
      ImmutableSettings settings = Workspace.settings(seed);
      workspace.write(Map.of(COMPOSITION, composition(workspace)));
      compare(truth, "chosen", workspace.check(SpecText.SPEC, settings.withMode(Mode.LEARNED)));
      compare(truth, "given", workspace.check(COMPOSITION, settings));
      compare(truth, "bare", workspace.check(SpecText.SPEC, settings));
      if (!faults.isEmpty()) {
        tally.fault("seed " + seed + ", in " + workspace.save("protocol" + seed) + ": " + faults);
      }
    }
  }

  private String composition(Workspace workspace) {
    Program program =
        Project.load(Sources.of(workspace.path(SpecText.SPEC), Workspace.SETTINGS), false)
            .program();
    tally.countIf(
        program.variableNames().stream().anyMatch(name -> name.matches("node.+")), "fields sliced");
    tally.countIf(
        program.variableNames().stream().anyMatch(name -> name.matches("box.+")), "inboxes sliced");
    return Workspace.anySplit(
        dice,
        SpecText.SPEC,
        program,
        dice.some(2 + dice.below(2), protocol.actions),
        protocol.actions);
  }

  private void compare(Verdict truth, String check, CheckResult result) {
    if (result.verdict() != truth || (truth == Verdict.PROVED && !result.notChecked().isEmpty())) {
      faults.add("TLC " + truth + ", " + check + " " + result.verdict() + ": " + result.summary());
    } else if (truth == Verdict.VIOLATED) {
      confirm(check, result.failure().orElseThrow());
    }
    boolean proved = result.verdict() == Verdict.PROVED;
    tally.countIf(proved && !result.hidden().isEmpty(), check + " proved with hidden variables");
    tally.countIf(
        proved && !result.foundSymmetry().isEmpty(), check + " proved with found symmetry");
    tally.countIf(proved && Workspace.isByModules(result), check + " proved by modules");
    tally.countIf(
        result.runs().stream().anyMatch(run -> run.engine().equals(Optional.of(Engine.TLC))),
        check + " on TLC");
  }

  /** TLC is held to the trace, and must find the same fault in it. */
  private void confirm(String check, Failure failure) {
    List<Map<String, TlaValue>> states = Exprs.map(failure.trace(), Step::state);
    if (!confirmed.add(List.of(states, failure.loop()))) {
      return;
    }
    int length = states.size();
    Failure.Kind kind = failure.kind().orElseThrow();
    int afterLast = Math.min(length, failure.loop().orElse(length) + 2);
    String definitions =
        (protocol.hasNamedNodes() ? "CONSTANTS n1, n2, n3\n" : "")
            + "VARIABLE at\nWay == <<"
            + String.join(",\n", Exprs.map(states, ProtocolTrial::tuple))
            + ">>\n"
            + "Follow == at' = (IF at < "
            + length
            + " THEN at + 1 ELSE "
            + afterLast
            + ") /\\ [Next]_vars /\\ vars' = Way[at']\n"
            + "Along == Init /\\ at = 1 /\\ vars = Way[1] /\\ [][Follow]_<<vars, at>> /\\ WF_at(Follow) /\\ Fair\n"
            + "Moves == at < "
            + length
            + " \\/ ENABLED Next\n";
    String model =
        (protocol.hasNamedNodes() ? "n1 = n1 n2 = n2 n3 = n3\n" : "")
            + "SPECIFICATION Along\n"
            + (kind == Failure.Kind.DEADLOCK
                ? "INVARIANT Moves"
                : protocol.temporal ? "PROPERTY Live" : "INVARIANT Safe");
    TlcOutcome outcome = tlc(definitions, model);
    tally.countIf(
        outcome.kind() != TlcOutcome.Kind.STOPPED,
        failure.loop().isPresent() ? "lassos confirmed" : "traces confirmed");
    // A step that is not the spec's shows as a deadlock, and an unfair loop as a pass.
    if (Oracle.verdictOf(outcome) != Verdict.VIOLATED
        && outcome.kind() != TlcOutcome.Kind.STOPPED) {
      faults.add(
          check
              + ": on its "
              + kind
              + " trace TLC gives "
              + outcome.kind()
              + " "
              + outcome.message());
    }
  }

  private static String tuple(Map<String, TlaValue> state) {
    return Stream.of("node", "box", "gate", "lock", "best")
        .map(name -> state.get(name).text())
        .collect(Collectors.joining(", ", "<<", ">>"));
  }

  private TlcOutcome tlc(String definitions, String model) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    return TlcRunners.of(Jobs.NO_CACHE, Workspace.FORKS)
        .run(
            ImmutableTlcJob.builder()
                .name("Oracle")
                .root("Spec")
                .files(protocol.files(definitions, model))
                .liveness(true)
                .build(),
            Jobs.SHARE,
            run -> {},
            () -> System.nanoTime() - end > 0);
  }
}
