package tla.ipa.core.internal.assist.explain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tla.ipa.core.Failure;
import tla.ipa.core.Reason;
import tla.ipa.core.Step;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;

/** Says which abstraction's init has no solution for an initial state of the spec, and why. */
final class InitExplanation implements Explanation {
  private final Program program;
  private final Map<String, StepQuestion> questions = new LinkedHashMap<>();

  InitExplanation(Program program, Step initial, Probe probe) {
    this.program = program;
    List<Expr> inits = new ArrayList<>();
    // An init may read the variables that the earlier ones set.
    program
        .abstractions()
        .forEach(
            (module, abstraction) -> {
              inits.add(abstraction.init());
              questions.put(
                  module, probe.ask(Exprs.and(inits), initial.state(), Map.of()).initially());
            });
  }

  @Override
  public Failure addTo(Failure failure) {
    for (Map.Entry<String, StepQuestion> question : questions.entrySet()) {
      NearestWay attempt = question.getValue().answer().orElseThrow();
      if (attempt.obstacle().isPresent()) {
        String module = question.getKey();
        Path file = Objects.requireNonNull(program.abstractions().get(module)).file();
        List<Reason> obstacle = new Wording(program, file).obstacle(attempt);
        List<Reason> reasons = new ArrayList<>();
        reasons.add(
            Problems.reason(
                null,
                TlaSources.moduleName(file)
                    + "Init must have a solution for every initial state of the spec."));
        reasons.addAll(obstacle);
        return ImmutableFailure.copyOf(failure)
            .withModule(module)
            .withPosition(obstacle.get(0).position())
            .withVariables(TellingParts.variablesOf(attempt.obstacle().get()))
            .withExplanation(reasons);
      }
    }
    return failure;
  }
}
