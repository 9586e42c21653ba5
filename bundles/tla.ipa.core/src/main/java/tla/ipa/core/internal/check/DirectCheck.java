package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.CfgWriter;
import tla.ipa.core.internal.input.model.ImmutableModel;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.SpecReader;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.report.words.VerdictWords;
import tla.ipa.core.internal.tlc.EmbeddedFailures;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.TlcJars;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.TlcLocation;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcState;

/** Plain TLC on the user's own modules. */
final class DirectCheck {

  private final Session session;
  private final Sources sources;
  private final @Nullable Spec spec;
  private final @Nullable Project project;
  private final Model model;
  private final SpecReader reader;
  private final String name;
  private final boolean liveness;

  /** The spec is null if it cannot be translated, and the project if it was not analysed. */
  private DirectCheck(
      Session session,
      Sources sources,
      @Nullable Spec spec,
      @Nullable Project project,
      String name,
      Model model) {
    this.spec = spec;
    this.session = session;
    this.sources = sources;
    this.project = project;
    this.name = name;
    this.model = model;
    liveness = isLiveness(spec, model.properties());
    reader = sources.reader();
  }

  private static boolean isLiveness(@Nullable Spec spec, List<Name> properties) {
    return properties.stream()
        .anyMatch(name -> spec == null || spec.temporalInTlc().contains(name.text()));
  }

  /** Unless the user asked for plain TLC, liveness is left for later. */
  static DirectCheck of(
      Session session,
      Sources sources,
      @Nullable Spec spec,
      @Nullable Project project,
      boolean askedFor,
      boolean deadlock) {
    ImmutableModel model = ImmutableModel.copyOf(sources.model());
    if (askedFor && session.settings().extent() != Extent.SAFETY) {
      return new DirectCheck(
          session, sources, spec, project, Run.DIRECT, model.withDeadlock(deadlock));
    }
    List<Name> properties = new ArrayList<>(model.properties());
    properties.removeIf(name -> spec != null && !spec.hasSafety(name.text()));
    return new DirectCheck(
        session,
        sources,
        spec,
        project,
        Run.DIRECT,
        // Under symmetry, TLC's check of liveness can miss a violation.
        model
            .withSymmetry(model.symmetry().filter(any -> !isLiveness(spec, properties)))
            .withProperties(properties)
            .withDeadlock(deadlock));
  }

  /** Checks only these properties, and deadlock if asked to. */
  static DirectCheck ofRemainder(
      Session session,
      Sources sources,
      Spec spec,
      @Nullable Project project,
      String name,
      List<String> properties,
      boolean deadlock) {
    ImmutableModel model = ImmutableModel.copyOf(sources.model());
    return new DirectCheck(
        session,
        sources,
        spec,
        project,
        name,
        model
            .withInvariants()
            .withProperties(
                model.properties().stream()
                    .filter(known -> properties.contains(known.text()))
                    .collect(Collectors.toList()))
            .withSymmetry(model.symmetry().filter(any -> properties.isEmpty()))
            .withDeadlock(deadlock));
  }

  TlcJob job() {
    String root =
        spec == null
            ? reader.parse().name()
            : model
                .rootModule()
                .map(TlaSource::name)
                .orElseGet(() -> TlaSources.read(sources.spec()).name());
    ImmutableTlcJob.Builder job =
        ImmutableTlcJob.builder()
            .name(name)
            .root(root)
            .classPath(reader.classPath())
            .maxSetSize(model.maxSetSize())
            .liveness(liveness)
            .hasBehaviour(model.hasBehaviour())
            .cacheable(
                !session.settings().mode().equals(Optional.of(Mode.DIRECT))
                    && project != null
                    && !project.program().isImpure()
                    && !usesHost());
    modules().forEach(source -> job.putFiles(source.name() + ".tla", textOf(source, root)));
    return job.putFiles(root + ".cfg", CfgWriter.write(model)).build();
  }

  private boolean usesHost() {
    return modules().stream().anyMatch(source -> source.name().equals(BundledModules.HOST));
  }

  private String textOf(TlaSource source, String root) {
    return source.name().equals(root) && usesHost()
        ? BundledModules.withHost(source.text())
        : source.text();
  }

  CheckResult run() {
    Share share = ImmutableShare.of(session.settings().workers(), session.memoryBytes());
    TlcOutcome outcome =
        session
            .tlc()
            .run(session.unlessStopped(this::job), share, session::report, session::mustStop);
    session.report(outcome.run());
    List<String> warnings = new ArrayList<>(outcome.warnings());
    // Reading the spec has given this warning already.
    warnings.removeIf(warning -> spec != null && warning.contains("subscript of the next-state"));
    session.hear(outcome.printed(), warnings);
    List<String> checked =
        Stream.concat(model.invariants().stream(), model.properties().stream())
            .map(Name::text)
            .distinct()
            .collect(Collectors.toList());
    return ImmutableCheckResult.copyOf(judge(outcome)).withChecked(checked).withRuns(outcome.run());
  }

  private CheckResult judge(TlcOutcome outcome) {
    List<Step> trace = trace(outcome);
    Optional<Step> last = trace.stream().skip(1).reduce((first, second) -> second);
    Optional<Name> property =
        outcome
            .violated()
            .flatMap(
                violated ->
                    Stream.concat(model.invariants().stream(), model.properties().stream())
                        .filter(name -> name.text().equals(violated))
                        .findFirst());
    ImmutableFailure.Builder failure =
        ImmutableFailure.builder()
            .trace(trace)
            .loop(outcome.loop())
            .kind(kindOf(outcome))
            .property(outcome.violated())
            .action(last.map(Step::action))
            .module(last.flatMap(Step::module))
            .position(
                outcome.locations().stream()
                    .flatMap(at -> positionOf(at).stream())
                    .findFirst()
                    .or(() -> property.map(Name::position)));

    switch (outcome.kind()) {
      case PASSED:
        return Results.proof(Mode.DIRECT, VerdictWords.byTlc(model.hasBehaviour())).build();
      case INVARIANT:
      case PROPERTY:
        return violated(failure, VerdictWords.violation(outcome.violated(), trace, outcome.loop()));
      case DEADLOCK:
        return violated(failure.property("deadlock"), VerdictWords.deadlock(trace));
      case ASSERT:
        return violated(failure, VerdictWords.assertOnTlc(trace, outcome.message()));
      case NO_INITIAL_STATE:
        return Results.noInitialState(
            Mode.DIRECT, model.init().or(model::specification).map(Name::position).orElse(null));
      case STOPPED:
        return Results.failed(
            Verdict.INCONCLUSIVE, Mode.DIRECT, session.whyStopped(outcome.message()));
      default:
        return mayBeItsOwn(outcome)
            ? Results.failed(
                Verdict.INCONCLUSIVE, Mode.DIRECT, VerdictWords.oldTlcFailed(outcome.message()))
            : Results.failed(
                Verdict.ERROR,
                Mode.DIRECT,
                failure.message(VerdictWords.tlcFailed(outcome.message())).build());
    }
  }

  /** Whoever asks for TLC gets its answer, whatever that is. */
  private boolean mayBeItsOwn(TlcOutcome outcome) {
    Settings settings = session.settings();
    return name.equals(Run.DIRECT)
        && outcome.kind() != TlcOutcome.Kind.ASSUMPTION
        && !TlcJars.isAskedFor(settings)
        && TlcJars.of(settings).isEmpty()
        && !EmbeddedFailures.isOfSpec(outcome.message());
  }

  private static Optional<Failure.Kind> kindOf(TlcOutcome outcome) {
    if (outcome.kind() == TlcOutcome.Kind.PROPERTY) {
      return Optional.of(
          outcome.loop().isPresent()
              ? Failure.Kind.TEMPORAL
              : outcome.trace().size() > 1 ? Failure.Kind.STEP : Failure.Kind.INITIAL);
    }
    return Stream.of(Failure.Kind.values())
        .filter(kind -> kind.name().equals(outcome.kind().name()))
        .findFirst();
  }

  private static CheckResult violated(ImmutableFailure.Builder failure, String message) {
    return Results.failed(Verdict.VIOLATED, Mode.DIRECT, failure.message(message).build());
  }

  private List<Step> trace(TlcOutcome outcome) {
    List<ImmutableStep.Builder> steps = new ArrayList<>();
    for (TlcState state : outcome.trace()) {
      String action = steps.isEmpty() ? "Init" : state.action();
      Optional<String> module = project == null ? Optional.empty() : project.moduleOf(action);
      steps.add(
          ImmutableStep.builder()
              .action(action)
              .module(module)
              .position(state.location().flatMap(this::positionOf))
              .state(new TreeMap<>(state.values())));
    }
    return Traces.withChanges(steps);
  }

  private Optional<Position> positionOf(TlcLocation at) {
    return modules().stream()
        .filter(
            source -> source.name().equals(at.module()) && BundledModules.isUsers(source.file()))
        .findFirst()
        .map(source -> source.position(at.line(), at.column(), at.endLine(), at.endColumn()));
  }

  /** The user's modules, once there is a job. */
  List<TlaSource> modules() {
    return spec == null ? reader.sources() : spec.background().sources();
  }
}
