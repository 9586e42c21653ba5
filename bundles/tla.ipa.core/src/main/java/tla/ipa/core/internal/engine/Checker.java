package tla.ipa.core.internal.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.cache.CacheFolder;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.expr.UnsupportedSpecException;
import tla.ipa.core.internal.model.Model;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.project.Project;
import tla.ipa.core.internal.project.Sources;
import tla.ipa.core.internal.source.Nearest;
import tla.ipa.core.internal.source.SourceText;
import tla.ipa.core.internal.source.TlaSource;
import tla.ipa.core.internal.spec.Condition;
import tla.ipa.core.internal.spec.History;
import tla.ipa.core.internal.spec.Spec;
import tla.ipa.core.internal.spec.StateVariable;
import tla.ipa.core.internal.tlc.ImmutableShare;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcJob;

/** Chooses how to check a spec, runs that, and completes the result. */
public final class Checker {
  private final Session session;
  private final Map<String, String> inputs = new TreeMap<>();
  private Mode mode = Mode.DIRECT;
  private @Nullable Spec spec;

  public Checker(Session session) {
    this.session = session;
  }

  /** Never throws for bad input. */
  public CheckResult check(Path file) {
    CheckResult result;
    Sources sources = null;
    try {
      remember(List.of(file.toAbsolutePath().normalize()));
      sources = session.unlessStopped(() -> Sources.of(file, session.settings()));
      result = checkUnlessStopped(sources);
    } catch (CancellationException e) {
      result = stopped(e);
    } catch (InputException e) {
      e.problems().forEach(session::add);
      remember(
          e.problems().stream()
              .flatMap(problem -> problem.position().stream())
              .map(Position::file)
              .collect(Collectors.toList()));
      Problem first = e.problems().get(0);
      result =
          Results.of(Verdict.ERROR, mode, first.label())
              .failure(
                  ImmutableFailure.builder()
                      .message(first.label())
                      .position(first.position())
                      .build())
              .build();
      result = sources == null ? result : coverage(sources).withModels(result);
    }
    return ImmutableCheckResult.builder()
        .from(result)
        .seconds(session.seconds())
        .runs(session.endRuns())
        .problems(session.problems())
        .printed(session.printed())
        .inputs(inputs)
        .build();
  }

  /** The runs that a written check starts with, or the direct one if the spec needs that. */
  public List<TlcJob> jobs(Path file) {
    Sources sources = Sources.of(file, session.settings());
    boolean askedForDirect = session.settings().mode().equals(Optional.of(Mode.DIRECT));
    if (!askedForDirect && sources.abstractions().isEmpty()) {
      throw new InputException(
          null,
          file + ": no module has an abstraction, and learned ones cannot be run by TLC alone");
    }
    Optional<Project> project = load(sources, !askedForDirect);
    if (askedForDirect
        || project.isEmpty()
        || Hazards.of(project.get().requireValid().tracking()).isPresent()) {
      return List.of(new DirectCheck(session, sources, project.orElse(null), askedForDirect).job());
    }
    return Exprs.map(
        new Placement(project.get().tracking(), onlyModule(project.get())).next(), Obligation::job);
  }

  private CheckResult checkUnlessStopped(Sources sources) {
    CheckResult result;
    try {
      result = check(sources);
    } catch (CancellationException e) {
      result = stopped(e);
    }
    return coverage(sources).complete(result);
  }

  private CheckResult stopped(CancellationException cause) {
    return Results.failed(Verdict.INCONCLUSIVE, mode, String.valueOf(cause.getMessage()));
  }

  private Coverage coverage(Sources sources) {
    return new Coverage(sources, spec, mode == Mode.DIRECT);
  }

  private CheckResult check(Sources sources) {
    mode =
        session
            .settings()
            .mode()
            .orElse(sources.abstractions().isEmpty() ? Mode.LEARNED : Mode.WRITTEN);
    mode = mode == Mode.WRITTEN && sources.abstractions().isEmpty() ? Mode.LEARNED : mode;
    remember(
        Sets.union(
            List.of(sources.spec(), sources.model().file()), sources.abstractions().values()));
    Project project = load(sources, mode == Mode.WRITTEN).orElse(null);
    CacheFolder.warning(session.settings()).ifPresent(session::add);
    if (project == null || mode == Mode.DIRECT) {
      sources.model().notes().forEach(session::add);
      return direct(sources, project);
    }
    project.requireValid().problems().forEach(session::add);
    if (hasHazard(project)) {
      return direct(sources, project);
    }
    if (project.tracking().modules().size() == 1 && sources.composition().isEmpty()) {
      session.add(
          Problems.note(
              null,
              "no split into modules promises to hide enough state, so the spec is checked directly"));
      // TLC cannot check the safety in a temporal formula alone, but our own search can.
      if (!project.spec().hasTemporalSafety()) {
        return direct(sources, project);
      }
    }
    onlyModule(project);
    SettingNotes.of(project).forEach(session::add);
    CheckResult result =
        mode == Mode.WRITTEN ? new WrittenCheck(session, project).run() : learned(project);
    if (result.verdict() == Verdict.ERROR && project.program().isImpure()) {
      // A trace evaluates the unread writes too, and outside TLC's own search TLCGet has no answer.
      session.add(
          Problems.note(
              null, "the spec is checked directly, because its trace needs the state of TLC"));
      return direct(sources, project);
    }
    // Direct TLC has checked each property as a whole.
    return result.verdict() == Verdict.PROVED && result.mode() != Mode.DIRECT
        ? project
            .spec()
            .history()
            .map(history -> checkHistory(project, history, result))
            .orElse(result)
        : result;
  }

  private boolean hasHazard(Project project) {
    Optional<Problem> hazard = session.unlessStopped(() -> Hazards.of(project.tracking()));
    hazard.ifPresent(session::add);
    return hazard.isPresent();
  }

  /** Every action writes the history, so the whole spec is searched, once all else is proved. */
  private CheckResult checkHistory(Project project, History history, CheckResult proof) {
    session.add(
        Problems.note(
            history.invariants().get(0).formula().position(),
            "the whole spec is searched for "
                + Results.listed(
                    new LinkedHashSet<>(Exprs.map(history.invariants(), Condition::name)))
                + ", because no single state or step decides it"));
    Optional<Project> whole =
        analysed(() -> Project.undivided(project.sources(), history.addedTo(project.spec())));
    if (whole.isEmpty() || hasHazard(whole.get())) {
      return direct(project.sources(), project);
    }
    CheckResult result =
        new LearnedCheck(session, whole.get(), everything(), session::mustStop).run();
    return result.verdict() == Verdict.PROVED
        ? proof
        : ImmutableCheckResult.copyOf(result)
            .withMode(mode)
            .withFailure(
                result
                    .failure()
                    .map(
                        failure ->
                            Traces.without(
                                Exprs.map(history.variables(), StateVariable::name), failure)));
  }

  /** Empty if only TLC can take the spec. */
  private Optional<Project> load(Sources sources, boolean withAbstractions) {
    Model model = sources.model();
    if (!model.hasBehaviour()) {
      Stream.concat(model.invariants().stream(), model.properties().stream())
          .findFirst()
          .ifPresent(
              name -> {
                throw new InputException(
                    name.position(),
                    "to check "
                        + name.text()
                        + ", the model needs a SPECIFICATION, or INIT and NEXT");
              });
      return Optional.empty();
    }
    spec =
        analysed(() -> Project.read(sources, withAbstractions ? sources.abstractions() : Map.of()))
            .orElse(null);
    Optional<Spec> read = Optional.ofNullable(spec);
    read.ifPresent(known -> known.warnings().forEach(session::add));
    Optional<Project> project = read.flatMap(known -> analysed(() -> Project.of(sources, known)));
    project.ifPresent(known -> remember(known.inputs()));
    return project;
  }

  private <T> Optional<T> analysed(Supplier<T> analysis) {
    try {
      return Optional.of(session.unlessStopped(analysis));
    } catch (UnsupportedSpecException e) {
      session.add(
          Problems.warning(
              e.position(), "the spec is checked directly, because " + e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<String> onlyModule(Project project) {
    Optional<String> only = session.settings().onlyModule();
    Set<String> written = project.program().abstractions().keySet();
    if (only.isPresent() && !written.contains(only.get())) {
      throw new InputException(
          null,
          "only a module with a written abstraction can be checked alone, and "
              + only.get()
              + " is not one."
              + Nearest.hint(only.get(), written));
    }
    return only;
  }

  private CheckResult direct(Sources sources, @Nullable Project project) {
    DirectCheck check = new DirectCheck(session, sources, project, mode == Mode.DIRECT);
    CheckResult result = check.run(everything(), session::report, session::mustStop);
    remember(Exprs.map(check.modules(), TlaSource::file));
    return result;
  }

  private Share everything() {
    return ImmutableShare.of(session.settings().workers(), session.memoryBytes());
  }

  /**
   * Our own direct search knows neither VIEW nor a symmetry that we dropped, so it might not end
   * where TLC does. Then TLC runs beside it, and the first answer counts.
   */
  private CheckResult learned(Project project) {
    int workers = session.settings().workers();
    Model model = project.sources().model();
    boolean onlyTlcHasSymmetry =
        model.symmetry().isPresent()
            && project.program().symmetry().isEmpty()
            && !project.spec().hasTemporalSafety();
    if (model.view().isEmpty() && !onlyTlcHasSymmetry) {
      return new LearnedCheck(session, project, everything(), session::mustStop).run();
    }
    AtomicReference<CheckResult> first = new AtomicReference<>();
    BooleanSupplier stop = () -> first.get() != null || session.mustStop();
    UnaryOperator<CheckResult> offer =
        result -> {
          // TLC refuses some forms of safety that our own search checks.
          boolean refused =
              result.verdict() == Verdict.ERROR
                  && result.mode() == Mode.DIRECT
                  && project.spec().hasTemporalSafety();
          first.compareAndSet(
              null, result.verdict() == Verdict.INCONCLUSIVE || refused ? null : result);
          return result;
        };
    Share half = ImmutableShare.of(Math.max(1, workers / 2), session.memoryBytes() / 2);
    AtomicReference<Run> tlcRun = new AtomicReference<>();
    CompletableFuture<CheckResult> tlc =
        Threads.start(
            () ->
                offer.apply(
                    new DirectCheck(session, project.sources(), project, false)
                        .run(half, tlcRun::set, stop)));
    CheckResult learned = offer.apply(new LearnedCheck(session, project, half, stop).run());
    Threads.await(tlc);
    CheckResult answer = Objects.requireNonNullElse(first.get(), learned);
    if (answer.mode() == Mode.DIRECT) {
      session.report(Objects.requireNonNull(tlcRun.get()));
    }
    return answer;
  }

  private void remember(Collection<Path> files) {
    files.stream()
        .filter(Files::isRegularFile)
        .forEach(file -> inputs.computeIfAbsent(file.toString(), same -> SourceText.sha256(file)));
  }
}
