package tla.ipa.core.internal.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.tlc.ObligationModel;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.cache.CacheFolder;

/** Chooses how to check a spec, runs that, and completes the result. */
public final class Checker {

  private final Session session;
  private final Map<String, String> inputs = new TreeMap<>();
  private Mode mode = Mode.DIRECT;
  private @Nullable Spec spec;
  private boolean safetyOnTlc;

  /** Whether the whole spec has been searched up to the bound. */
  private boolean atBound;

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
    CheckResult whole =
        ImmutableCheckResult.builder()
            .from(result)
            .seconds(session.seconds())
            .runs(session.endRuns())
            .problems(session.problems())
            .printed(session.printed())
            .inputs(inputs)
            .modelSettings(
                Optional.ofNullable(sources).flatMap(known -> known.model().settingsHash()))
            .build();
    return sources == null ? whole : FormulaNames.replacedIn(whole, sources.model());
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
    read(sources, !askedForDirect);
    Optional<Project> project = analyse(sources);
    if (askedForDirect
        || project.isEmpty()
        || Hazards.of(project.get().requireValid().tracking()).isPresent()) {
      return List.of(
          DirectCheck.of(session, sources, spec, project.orElse(null), askedForDirect).job());
    }
    return Exprs.map(
        new Placement(project.get().tracking(), onlyModule(project.get())).next(),
        obligation -> new ObligationModel(obligation, true).job());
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
    return new Coverage(sources, spec, mode == Mode.DIRECT, safetyOnTlc);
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
    read(sources, mode == Mode.WRITTEN);
    // Only a composition gives the whole search something to learn from the analysis.
    boolean analyses = mode != Mode.WHOLE || sources.composition().isPresent();
    Project project = analyses ? analyse(sources).orElse(null) : null;
    CacheFolder.warning(session.settings()).ifPresent(session::add);
    Spec read = spec;
    if (project == null || mode == Mode.DIRECT || mode == Mode.WHOLE) {
      sources.model().notes().forEach(session::add);
    }
    if (read == null) {
      return onTlc(sources, project);
    }
    CheckResult result =
        mode == Mode.DIRECT ? onTlc(sources, project) : checkAll(sources, read, project);
    ImmutableCheckResult shown =
        ImmutableCheckResult.copyOf(result)
            .withFailure(result.failure().map(failure -> Alias.apply(session, read, failure)))
            .withDeadlock(result.deadlock().map(failure -> Alias.apply(session, read, failure)));
    if (project == null || mode == Mode.DIRECT || mode == Mode.WHOLE) {
      return shown;
    }
    session.symmetries().notes(project).forEach(session::add);
    return shown.withFoundSymmetry(session.symmetries().undeclared(project));
  }

  /** Safety comes first, and then what its proof has left open. */
  private CheckResult checkAll(Sources sources, Spec read, @Nullable Project project) {
    CheckResult result;
    try {
      result =
          mode == Mode.WHOLE || project == null
              ? whole(sources, read, project)
              : byModules(project);
    } catch (LeftToTlcException e) {
      session.add(e.note());
      result = onTlc(sources, project);
    }
    // TLC checks each property as a whole.
    if (result.verdict() == Verdict.PROVED && !safetyOnTlc && read.history().isPresent()) {
      result = checkHistory(sources, read, project, result);
    }
    if (result.verdict() != Verdict.PROVED || session.settings().exported()) {
      return result;
    }
    Remainder remainder = new Remainder(session, sources, read, project, result);
    boolean complete = session.settings().extent() == Extent.COMPLETE;
    if (safetyOnTlc || (session.settings().prefersTlc() && result.mode() == Mode.WRITTEN)) {
      return complete || !session.settings().prefersTlc() ? remainder.onTlc() : result;
    }
    boolean reduced =
        result.mode() == Mode.WRITTEN
            || result.mode() == Mode.LEARNED
            || read.symmetry().isPresent()
            || (project != null && !session.symmetries().undeclared(project).isEmpty());
    boolean bounded = reduced && hasSafety(sources, read);
    return atBound && bounded
        ? remainder.atBound()
        : remainder.check(bounded, result.mode() == Mode.WRITTEN);
  }

  private static boolean hasSafety(Sources sources, Spec read) {
    return !read.properties().isEmpty()
        || read.history().isPresent()
        || sources.model().properties().isEmpty();
  }

  private CheckResult byModules(Project project) {
    project.requireValid().problems().forEach(session::add);
    Sources sources = project.sources();
    if (hasHazard(project) || !hasModules(project)) {
      return whole(sources, project.spec(), project);
    }
    boolean alone = onlyModule(project).isPresent();
    SettingNotes.of(project).forEach(session::add);
    if (mode == Mode.LEARNED) {
      LearnedCheck learned = new LearnedCheck(session, project);
      return allAtOnce(project, learned)
          .orElseGet(() -> confirmed(learned.run(learned.plan()), project));
    }
    boolean mixes =
        !alone
            && !session.settings().prefersTlc()
            && project.tracking().modules().size() > project.program().abstractions().size();
    Optional<CheckResult> mixed = mixes ? MixedCheck.run(session, project) : Optional.empty();
    return confirmed(mixed.orElseGet(() -> new WrittenCheck(session, project).run()), project);
  }

  /**
   * Liveness needs the whole spec. If that is within the bound, one search answers everything. It
   * goes on past the bound, beside the modules, unless a symmetry makes a new search the shorter.
   */
  private Optional<CheckResult> allAtOnce(Project project, LearnedCheck learned) {
    Spec read = project.spec();
    List<Condition> liveness = Remainder.livenessOf(session, read);
    if (liveness.isEmpty()
        || project.sources().composition().isPresent()
        || session.settings().mode().isPresent()) {
      return Optional.empty();
    }
    Obligation run = WholeCheck.withLiveness(WholeCheck.obligation(read, project), read, liveness);
    OptionalLong bound =
        hasSafety(project.sources(), read) ? Remainder.boundOf(session) : OptionalLong.empty();
    try {
      if (bound.isPresent()
          && read.symmetry().isEmpty()
          && session.symmetries().orbitsOf(project).isEmpty()) {
        CheckResult result = learned.run(learned.plan().withBeside(run));
        atBound = result.mode() == Mode.LEARNED;
        return Optional.of(atBound ? confirmed(result, project) : result);
      }
      SearchPlan plan = planOf(project.sources(), run).withSafe(true).withBound(bound);
      Optional<CheckResult> result = WholeCheck.run(session, Mode.DIRECT, plan, read);
      atBound = result.isEmpty();
      return result;
    } catch (LeftToTlcException e) {
      return Optional.empty();
    }
  }

  private ImmutableSearchPlan planOf(Sources sources, Obligation run) {
    return ImmutableSearchPlan.builder()
        .addRuns(run)
        .deadlock(Remainder.deadlockOf(session, sources.model()))
        .build();
  }

  private boolean hasModules(Project project) {
    String cause =
        mode == Mode.LEARNED && session.settings().engine() == Engine.TLC
            ? "TLC cannot run learned abstractions"
            : project.spec().postconditions().isEmpty()
                ? ""
                : "a POSTCONDITION is about a search of the whole spec";
    if (!cause.isEmpty()) {
      session.add(Problems.note(null, cause + ", so the spec is checked directly"));
    }
    // A spec with no composition is the one thing that another TLC, or many, can be asked to run.
    return cause.isEmpty()
        && !(session.settings().prefersTlc() && project.sources().composition().isEmpty());
  }

  /** A trace evaluates the unread writes too, and outside a whole search TLCGet has no answer. */
  private CheckResult confirmed(CheckResult result, Project project) {
    if (result.verdict() != Verdict.ERROR || !project.program().isImpure()) {
      return result;
    }
    session.add(
        Problems.note(
            null, "the spec is checked directly, because its trace needs the state of the search"));
    return whole(project.sources(), project.spec(), project);
  }

  private CheckResult whole(Sources sources, Spec whole, @Nullable Project project) {
    // TLC cannot check the safety in a temporal formula alone, so it gets that only if it is named.
    boolean forTlc =
        mode != Mode.WHOLE
            && (session.settings().engine() == Engine.TLC
                || session.settings().exported()
                || (session.settings().prefersTlc() && !whole.hasTemporalSafety()));
    if (forTlc || whole.variables().isEmpty()) {
      return onTlc(sources, project);
    }
    Mode reported = mode == Mode.WHOLE ? mode : Mode.DIRECT;
    ImmutableObligation safety = WholeCheck.obligation(whole, project);
    List<Condition> liveness =
        whole.symmetry().isPresent() ? List.of() : Remainder.livenessOf(session, whole);
    try {
      return WholeCheck.run(
              session,
              reported,
              planOf(sources, WholeCheck.withLiveness(safety, whole, liveness)),
              whole)
          .orElseThrow();
    } catch (LeftToTlcException e) {
      if (liveness.isEmpty()) {
        throw e;
      }
      // It may be only the liveness that is beyond our engine.
      return WholeCheck.run(session, reported, planOf(sources, safety), whole).orElseThrow();
    }
  }

  private boolean hasHazard(Project project) {
    Optional<Problem> hazard = session.unlessStopped(() -> Hazards.of(project.tracking()));
    hazard.ifPresent(session::add);
    return hazard.isPresent();
  }

  /** Every action writes the history, so the whole spec is searched, once all else is proved. */
  private CheckResult checkHistory(
      Sources sources, Spec whole, @Nullable Project project, CheckResult proof) {
    History history = whole.history().orElseThrow();
    session.add(
        Problems.note(
            history.invariants().get(0).formula().position(),
            "the whole spec is searched for "
                + Results.listed(
                    new LinkedHashSet<>(Exprs.map(history.invariants(), Condition::name)))
                + ", because no single state or step decides it"));
    CheckResult result;
    try {
      Spec recorded = history.addedTo(whole);
      SearchPlan plan = SearchPlan.of(WholeCheck.obligation(recorded, null).withName(Run.HISTORY));
      result = WholeCheck.run(session, mode, plan, recorded).orElseThrow();
    } catch (LeftToTlcException e) {
      session.add(e.note());
      return onTlc(sources, project);
    }
    return result.verdict() == Verdict.PROVED
        ? proof
        : ImmutableCheckResult.copyOf(result)
            .withFailure(
                result
                    .failure()
                    .map(
                        failure ->
                            Traces.without(
                                Exprs.map(history.variables(), StateVariable::name), failure)));
  }

  /** Leaves the spec null if only TLC can take it. */
  private void read(Sources sources, boolean withAbstractions) {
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
      return;
    }
    spec =
        analysed(() -> Project.read(sources, withAbstractions ? sources.abstractions() : Map.of()))
            .orElse(null);
    if (spec != null) {
      spec.warnings().forEach(session::add);
      remember(Exprs.map(spec.background().sources(), TlaSource::file));
    }
  }

  /** Empty if the analysis cannot take the spec. */
  private Optional<Project> analyse(Sources sources) {
    return Optional.ofNullable(spec).flatMap(known -> analysed(() -> Project.of(sources, known)));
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

  private CheckResult onTlc(Sources sources, @Nullable Project project) {
    safetyOnTlc = true;
    DirectCheck check = DirectCheck.of(session, sources, spec, project, mode == Mode.DIRECT);
    CheckResult result = check.run();
    remember(Exprs.map(check.modules(), TlaSource::file));
    return result;
  }

  private void remember(Collection<Path> files) {
    files.stream()
        .filter(file -> BundledModules.isUsers(file) && Files.isRegularFile(file))
        .forEach(file -> inputs.computeIfAbsent(file.toString(), same -> SourceText.sha256(file)));
  }
}
