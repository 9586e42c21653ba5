package tla.ipa.core.internal.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.expr.UnsupportedSpecException;
import tla.ipa.core.internal.model.Model;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.project.Project;
import tla.ipa.core.internal.project.Sources;
import tla.ipa.core.internal.source.Nearest;
import tla.ipa.core.internal.source.SourceText;
import tla.ipa.core.internal.tlc.ImmutableShare;
import tla.ipa.core.internal.tlc.Share;
import tla.ipa.core.internal.tlc.TlcJob;

/** Chooses how to check a spec, runs that, and completes the result. */
public final class Checker {
  private final Session session;
  private final Map<String, String> inputs = new TreeMap<>();
  private Mode mode = Mode.DIRECT;

  public Checker(Session session) {
    this.session = session;
  }

  /** Never throws for bad input. */
  public CheckResult check(Path file) {
    CheckResult result;
    try {
      remember(List.of(file.toAbsolutePath().normalize()));
      result = check(Sources.of(file, session.settings()));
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
    }
    return ImmutableCheckResult.builder()
        .from(result)
        .seconds(session.seconds())
        .runs(session.endRuns())
        .problems(session.problems())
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
    if (project == null || mode == Mode.DIRECT) {
      sources.model().notes().forEach(session::add);
      return direct(sources, project);
    }
    project.requireValid().problems().forEach(session::add);
    Optional<Problem> hazard = Hazards.of(project.tracking());
    if (hazard.isPresent()) {
      session.add(hazard.get());
      return direct(sources, project);
    }
    if (project.tracking().modules().size() == 1 && sources.composition().isEmpty()) {
      session.add(
          Problems.note(
              null,
              "no split into modules promises to hide enough state, so the spec is checked directly"));
      // TLC cannot check the safety part of a property alone, but our own search of one module can.
      if (project.spec().liveness().stream().noneMatch(project.spec()::hasSafety)) {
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
    return result.mode() == Mode.DIRECT
        ? result
        : ImmutableCheckResult.copyOf(result)
            .withChecked(Results.names(project.program().properties()))
            .withNotChecked(project.spec().notChecked());
  }

  private Optional<Project> load(Sources sources, boolean withAbstractions) {
    try {
      Project project = Project.load(sources, withAbstractions);
      remember(project.inputs());
      return Optional.of(project);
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
    Share share = ImmutableShare.of(session.settings().workers(), session.memoryBytes());
    return new DirectCheck(session, sources, project, mode == Mode.DIRECT)
        .run(share, session::report, session::mustStop);
  }

  /**
   * Our own direct search knows neither VIEW nor a symmetry that we dropped, so it might not end
   * where TLC does. Then TLC runs beside it, and the first answer counts.
   */
  private CheckResult learned(Project project) {
    int workers = session.settings().workers();
    Model model = project.sources().model();
    if (model.view().isEmpty()
        && model.symmetry().isPresent() == project.program().symmetry().isPresent()) {
      return new LearnedCheck(
              session,
              project,
              ImmutableShare.of(workers, session.memoryBytes()),
              session::mustStop)
          .run();
    }
    AtomicReference<CheckResult> first = new AtomicReference<>();
    BooleanSupplier stop = () -> first.get() != null || session.mustStop();
    UnaryOperator<CheckResult> offer =
        result -> {
          first.compareAndSet(null, result.verdict() == Verdict.INCONCLUSIVE ? null : result);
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
