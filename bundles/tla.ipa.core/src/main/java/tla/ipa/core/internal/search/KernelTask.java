package tla.ipa.core.internal.search;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tla.ipa.core.internal.fork.ForkTask;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.kernel.Kernel;
import tla.ipa.core.internal.kernel.Plan;

/** Loads a kernel inside a fork, makes sure of its assumptions and Init, and sends one finding. */
abstract class KernelTask implements ForkTask {
  @Override
  public final void run(Path folder, List<String> arguments, Consumer<String> out)
      throws IOException {
    Gson gson = new Gson();
    Plan plan = gson.fromJson(Files.readString(folder.resolve(Kernel.PLAN_FILE)), Plan.class);
    Machine machine = new Machine(plan, Evaluator.load(folder, plan.root, plan.maxSetSize));
    Optional<Finding> early =
        assumptionFailure(machine.evaluator)
            .or(
                () ->
                    machine.evaluator.failureOf(
                        tracing -> tracing.forEachInitialState(machine.values::vectorOf)));
    out.accept(
        Finding.LINE
            + gson.toJson(
                early.isPresent() ? early.get() : search(machine, folder, arguments, out)));
  }

  abstract Finding search(
      Machine machine, Path folder, List<String> arguments, Consumer<String> out)
      throws IOException;

  private static Optional<Finding> assumptionFailure(Evaluator evaluator) {
    Optional<Finding> failure =
        evaluator
            .failureOf(Evaluator::falseAssumption)
            .or(
                () ->
                    evaluator
                        .falseAssumption()
                        .map(
                            location -> {
                              Finding finding = new Finding();
                              finding.message = "this assumption is false";
                              finding.locations.add(location);
                              return finding;
                            }));
    failure.ifPresent(finding -> finding.kind = Finding.Kind.ASSUMPTION);
    return failure;
  }
}
