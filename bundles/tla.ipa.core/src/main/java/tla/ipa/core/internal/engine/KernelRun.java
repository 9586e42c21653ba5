package tla.ipa.core.internal.engine;

import com.google.gson.Gson;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.cache.CachingForks;
import tla.ipa.core.internal.fork.ForkResult;
import tla.ipa.core.internal.fork.Forks;
import tla.ipa.core.internal.fork.ImmutableForkJob;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.kernel.Kernel;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.spec.Condition;
import tla.ipa.core.internal.tlc.ImmutableTlcLocation;

/** One search on a kernel in a fork, and what its answer means to the user. */
final class KernelRun {
  private final Session session;
  private final Kernel kernel;
  private final Mode mode;
  private final ForkResult end;
  private final AtomicReference<Finding> finding = new AtomicReference<>();
  private final AtomicBoolean cached = new AtomicBoolean();

  /** Blocks until the fork ends. The job lacks only the kernel. */
  KernelRun(
      Session session,
      Kernel kernel,
      Mode mode,
      ImmutableForkJob.Builder job,
      Consumer<String> onProgress,
      BooleanSupplier stop) {
    this.session = session;
    this.kernel = kernel;
    this.mode = mode;
    job.putAllFiles(kernel.files()).classPath(kernel.tracking().program().background().classPath());
    Forks forks =
        session.settings().cache()
            ? new CachingForks(session.forks(), session.settings(), KernelRun::isProof)
            : session.forks();
    end =
        forks.run(
            job.build(),
            line -> {
              if (line.startsWith(Finding.LINE)) {
                finding.set(findingIn(line));
              } else if (line.equals(CachingForks.HIT)) {
                cached.set(true);
              } else if (line.startsWith(Finding.PROGRESS)) {
                onProgress.accept(line.substring(Finding.PROGRESS.length()));
              }
            },
            stop);
  }

  private static Finding findingIn(String line) {
    return new Gson().fromJson(line.substring(Finding.LINE.length()), Finding.class);
  }

  private static boolean isProof(String line) {
    return line.startsWith(Finding.LINE) && findingIn(line).kind == Finding.Kind.PROVED;
  }

  boolean wasCached() {
    return cached.get();
  }

  /** What TLC printed in the fork. */
  String output() {
    return end.output();
  }

  Kernel kernel() {
    return kernel;
  }

  /** Empty unless the fork ran to its end. */
  Optional<Finding> finding() {
    return Optional.ofNullable(end.kind() == ForkResult.Kind.FINISHED ? finding.get() : null);
  }

  boolean found(Finding.Kind kind) {
    return finding().filter(found -> found.kind == kind).isPresent();
  }

  /** The end of the check, for any answer but a proof or a spurious trace. */
  CheckResult failure() {
    if (finding().isEmpty()) {
      return unfinished();
    }
    Finding found = finding().get();
    Program program = kernel.tracking().program();
    List<Step> trace = Traces.of(found, kernel);
    ImmutableFailure.Builder failure = ImmutableFailure.builder().trace(trace);
    Optional<Condition> property =
        found.property < 0
            ? Optional.empty()
            : Optional.of(program.properties().get(found.property));
    Optional<Origin> origin =
        found.step < 0 ? Optional.empty() : Optional.of(kernel.origin(found.step));
    Optional<Step> last = trace.stream().skip(1).reduce((first, second) -> second);
    failure
        .property(property.map(Condition::name))
        .module(origin.map(Origin::module).or(() -> last.flatMap(Step::module)))
        .action(origin.map(known -> known.action().name()).or(() -> last.map(Step::action)))
        .position(
            found.locations.stream()
                .flatMap(at -> originOf(at).stream())
                .findFirst()
                .or(() -> property.map(known -> known.formula().position()))
                .or(() -> origin.map(known -> known.action().position())));
    String subject =
        origin
            .map(known -> known.action().name())
            .or(() -> property.map(Condition::name))
            .orElse(trace.isEmpty() ? "Init" : "a constraint");
    String cause = Results.cause(found.message);
    switch (found.kind) {
      case VIOLATED:
        failure.variables(new TreeSet<>(property.orElseThrow().variables()));
        return Results.failed(
            Verdict.VIOLATED,
            mode,
            failure
                .message(
                    "The spec violates " + property.get().name() + " " + Results.steps(trace) + ".")
                .build());
      case ASSERT:
        return Results.failed(
            Verdict.VIOLATED,
            mode,
            failure
                .message(
                    "An Assert in " + subject + " fails " + Results.steps(trace) + ": " + cause)
                .build());
      case NO_INITIAL_STATE:
        return Results.noInitialState(mode, program.init().position());
      case ASSUMPTION:
        return Results.failed(
            Verdict.ERROR,
            mode,
            failure.message("The model does not meet an ASSUME: " + cause).build());
      default:
        return Results.failed(
            Verdict.ERROR,
            mode,
            failure.message("TLC cannot evaluate " + subject + ": " + cause).build());
    }
  }

  private CheckResult unfinished() {
    switch (end.kind()) {
      case OUT_OF_MEMORY:
        return Results.failed(
            Verdict.INCONCLUSIVE,
            mode,
            "The search ran out of memory. Allow it more with --memory, use a smaller model"
                + " or smaller modules, or use --direct, which keeps its states on disk.");
      case STOPPED:
        return Results.failed(
            Verdict.INCONCLUSIVE, mode, session.whyStopped("The search was stopped."));
      default:
        return Results.failed(
            Verdict.ERROR, mode, "The search failed: " + Results.cause(end.message()));
    }
  }

  private Optional<Position> originOf(int[] at) {
    return kernel
        .model()
        .sourceMap()
        .originOf(ImmutableTlcLocation.of(kernel.model().root(), at[0], at[1], at[2], at[3]));
  }
}
