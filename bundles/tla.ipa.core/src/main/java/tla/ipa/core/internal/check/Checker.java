package tla.ipa.core.internal.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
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
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.plan.ImmutableSituation;
import tla.ipa.core.internal.check.plan.Situation;
import tla.ipa.core.internal.check.plan.Situation.Fact;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.action.InitStages;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.SpecReader;
import tla.ipa.core.internal.machine.cache.CacheFolder;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.tlc.ObligationModel;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.export.ExportPlan;
import tla.ipa.core.internal.tlc.export.ImmutableExportPlan;

/** Reads a spec, has it checked, and completes the result. */
public final class Checker {

  private final Session session;
  private final Map<String, String> inputs = new TreeMap<>();
  private Mode mode = Mode.DIRECT;
  private @Nullable Spec spec;
  private @Nullable Ledger ledger;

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
  public ExportPlan planOfExport(Path file) {
    Sources sources = Sources.of(file, session.settings());
    List<TlcJob> jobs = jobs(file, sources);
    remember(List.of(file.toAbsolutePath().normalize(), sources.spec(), sources.model().file()));
    remember(sources.abstractions().values());
    if (spec == null) {
      SpecReader reader = sources.reader();
      reader.parse();
      remember(Exprs.map(reader.sources(), TlaSource::file));
    }
    return ImmutableExportPlan.of(jobs, inputs);
  }

  private List<TlcJob> jobs(Path file, Sources sources) {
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
          DirectCheck.of(
                  session,
                  sources,
                  spec,
                  project.orElse(null),
                  askedForDirect,
                  askedForDirect
                      && sources.model().hasBehaviour()
                      && sources.model().checkDeadlock())
              .job());
    }
    return Exprs.map(
        new Placement(project.get().tracking(), onlyModule(project.get())).next(),
        obligation -> new ObligationModel(obligation).job());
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
    return new Coverage(
        session.settings(),
        sources,
        spec,
        ledger != null ? ledger : new Ledger(session, sources.model(), spec));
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
    boolean analyses =
        sources.model().hasBehaviour()
            && ((mode != Mode.WHOLE && mode != Mode.HUNT) || sources.composition().isPresent());
    Project project = analyses ? analyse(sources).orElse(null) : null;
    CacheFolder.warning(session.settings()).ifPresent(session::add);
    Spec read = spec;
    if (project == null || !mode.splits()) {
      sources.model().notes().forEach(session::add);
    }
    ledger = new Ledger(session, sources.model(), read);
    Approaches approaches =
        new Approaches(
            session,
            ledger,
            sources,
            read,
            project,
            modules -> remember(Exprs.map(modules, TlaSource::file)));
    CheckResult result = new Course(session, ledger, approaches, situation(sources, project)).run();
    ImmutableCheckResult shown =
        ImmutableCheckResult.copyOf(result)
            .withFailure(
                result
                    .failure()
                    .map(
                        failure ->
                            read == null ? failure : TraceDetails.addTo(failure, read, session)));
    if (read != null && shown.verdict() == Verdict.VIOLATED && !read.postconditions().isEmpty()) {
      List<Run> runs = new ArrayList<>(session.endRuns());
      // The counts are those of a search, if there was one.
      runs.sort(Comparator.comparing(run -> run.hunt().isEmpty()));
      shown
          .failure()
          .filter(failure -> !failure.trace().isEmpty() && !runs.isEmpty())
          .ifPresent(
              failure ->
                  new Postconditions(session, runs.get(runs.size() - 1)).tell(read, failure));
    }
    if (session.settings().dump().isPresent()
        && session.endRuns().stream()
            .anyMatch(
                run ->
                    run.name().equals(Run.DIRECT)
                        && run.engine().equals(Optional.of(Engine.TLC)))) {
      session.add(Problems.warning(null, "the dump lacks states, because TLC has done the search"));
    }
    if (read != null && shown.verdict() == Verdict.PROVED && !session.settings().asTlc()) {
      shown = shown.withWitnesses(WitnessTraces.of(session, read));
    }
    if (project == null || !mode.splits()) {
      return shown;
    }
    session.symmetries().notes(project).forEach(session::add);
    return shown.withFoundSymmetry(session.symmetries().undeclared(project));
  }

  /** It also tells the user of whatever in it they might not expect. */
  private Situation situation(Sources sources, @Nullable Project project) {
    Settings settings = session.settings();
    Map<Fact, Boolean> facts = new EnumMap<>(Fact.class);
    facts.put(Fact.MODE_ASKED, settings.mode().isPresent());
    facts.put(Fact.TLC_ASKED, settings.engine() == Engine.TLC);
    facts.put(Fact.TLC_PREFERRED, settings.prefersTlc());
    facts.put(Fact.CLUSTER, settings.cluster().isPresent());
    facts.put(Fact.EXPORTED, settings.exported());
    facts.put(Fact.COMPOSITION, sources.composition().isPresent());
    facts.put(Fact.BEYOND_ENGINE, spec == null);
    facts.put(Fact.TLCS_ACTIONS, OutputPlan.takesTlcsActions(session));
    facts.put(Fact.NOT_ANALYSED, project == null);
    if (spec != null) {
      facts.put(Fact.NO_VARIABLES, spec.variables().isEmpty() && sources.model().hasBehaviour());

      facts.put(Fact.INDUCTIVE, InitStages.assumesInvariant(spec));
      facts.put(Fact.ORDERED, SearchOrder.of(spec, settings.depthFirst()) != SearchOrder.ANY);
      facts.put(Fact.SYMMETRY_DECLARED, spec.symmetry().isPresent());
      facts.put(Fact.TEMPORAL_SAFETY, spec.hasTemporalSafety());
    }
    if (project != null && mode.splits()) {
      project.requireValid().problems().forEach(session::add);
      Optional<Problem> hazard = session.unlessStopped(() -> Hazards.of(project.tracking()));
      hazard.ifPresent(session::add);
      facts.put(Fact.HAZARD, hazard.isPresent());
      facts.put(Fact.SPLIT, project.split().reduces());
      facts.put(
          Fact.MIXES,
          onlyModule(project).isEmpty()
              && !settings.prefersTlc()
              && project.tracking().modules().size() > project.program().abstractions().size());
    }
    facts.values().removeIf(holds -> !holds);
    return ImmutableSituation.builder().mode(mode).facts(facts.keySet()).build();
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
      if (mode == Mode.DIRECT || session.settings().prefersTlc()) {
        return;
      }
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
    if (only.equals(Optional.of(Run.ABSTRACT))) {
      if (written.isEmpty()) {
        throw new InputException(null, "no module has a written abstraction to check alone.");
      }
    } else if (only.isPresent() && !written.contains(only.get())) {
      throw new InputException(
          null,
          "only a module with a written abstraction can be checked alone, and "
              + only.get()
              + " is not one."
              + Nearest.hint(only.get(), written));
    }
    return only;
  }

  private void remember(Collection<Path> files) {
    files.stream()
        .filter(file -> BundledModules.isUsers(file) && Files.isRegularFile(file))
        .forEach(file -> inputs.computeIfAbsent(file.toString(), same -> SourceText.sha256(file)));
  }
}
