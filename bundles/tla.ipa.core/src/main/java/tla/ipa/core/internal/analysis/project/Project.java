package tla.ipa.core.internal.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Orbits;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Symmetry;
import tla.ipa.core.internal.analysis.Tagging;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.UnreadWrites;
import tla.ipa.core.internal.analysis.slice.EntrySlicer;
import tla.ipa.core.internal.analysis.slice.Slicer;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.ModuleEntry;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.action.SliceNote;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Spec;

/** A spec, analysed under the modules of its composition. With none, it has one module. */
public final class Project {
  private final Sources sources;
  private final Spec spec;
  private final Symmetry symmetry;
  private final Tracking tracking;
  private final Split split;
  private final List<Problem> problems;

  /** The module of each action that the composition has tagged. */
  private final Map<String, String> modules = new HashMap<>();

  private Project(
      Sources sources,
      Spec spec,
      Symmetry symmetry,
      Tracking tracking,
      Split split,
      List<Problem> problems) {
    this.sources = sources;
    this.spec = spec;
    this.symmetry = symmetry;
    this.tracking = tracking;
    this.split = split;
    this.problems = List.copyOf(problems);
    for (ActionModule module : tracking.tagged()) {
      if (sources.composition().filter(known -> !known.modules().isEmpty()).isPresent()
          && !module.name().equals(Tagging.UNTAGGED)) {
        module.actions().forEach(leaf -> modules.putIfAbsent(leaf.name(), module.name()));
      }
    }
  }

  /** Only a check that learns all its abstractions can use the slices of a function's entries. */
  private static Project of(Sources sources, Spec spec, boolean learned) {
    Optional<Composition> composition = sources.composition();
    Program whole =
        Programs.of(
            spec, path -> composition.filter(known -> Tagging.opens(known, path)).isPresent());
    Set<ModelValue> alike = new HashSet<>();
    if (learned && sources.settings().findsSymmetry()) {
      Orbits.of(whole, List.of()).stream()
          .filter(orbit -> composition.filter(known -> namesSliceOf(known, orbit)).isEmpty())
          .forEach(alike::addAll);
    }
    Program sliced = Slicer.split(whole, alike);
    sliced = learned ? EntrySlicer.split(sliced) : sliced;
    Symmetry symmetry = new Symmetry(sliced);
    Program program = UnreadWrites.checkedIn(symmetry.applyTo(sliced));
    List<Problem> problems = new ArrayList<>();
    composition.ifPresent(known -> problems.addAll(NamedLinks.problems(known, spec)));
    // Links need no modules of actions.
    if (composition
        .filter(known -> !known.modules().isEmpty() || known.links().isEmpty())
        .isEmpty()) {
      Split none = Split.none(program);
      return new Project(sources, spec, symmetry, none.trackingOf(program), none, problems);
    }
    Tagging tagging = new Tagging(program, composition.get());
    problems.addAll(tagging.problems());
    Tracking tracking = new Tracking(program, tagging.modules(), tagging.keep());
    return new Project(
        sources,
        spec,
        symmetry,
        tracking,
        Split.of(tagging.modules(), tagging.keep(), tagging.hidden()),
        problems);
  }

  /** A slice that the user names must exist, even if it costs a symmetry. */
  private static boolean namesSliceOf(Composition composition, List<ModelValue> orbit) {
    return Stream.concat(
            Stream.of(composition.keep(), composition.hide()),
            composition.modules().stream().map(ModuleEntry::actions))
        .flatMap(List::stream)
        .flatMap(name -> Stream.of(name.text().split("\\W+", -1)).skip(1))
        .anyMatch(word -> orbit.stream().anyMatch(value -> value.text().equals(word)));
  }

  /** Reads the abstractions only if asked to. */
  public static Project load(Sources sources, boolean withAbstractions) {
    return of(sources, read(sources, withAbstractions ? sources.abstractions() : Map.of()));
  }

  /** As a written check sees it. Takes the file of each abstraction to read, by module. */
  public static Project written(Sources sources, Map<String, Path> abstractions) {
    return of(sources, read(sources, abstractions), false);
  }

  public static Project of(Sources sources, Spec spec) {
    return of(sources, spec, spec.abstractions().isEmpty());
  }

  /** The first half of {@link #load}: the spec, not yet analysed. */
  public static Spec read(Sources sources, Map<String, Path> abstractions) {
    for (ModuleEntry entry : sources.composition().map(Composition::modules).orElse(List.of())) {
      Path file = abstractions.get(entry.name().text());
      if (file != null && !Files.isRegularFile(file)) {
        throw new InputException(
            entry.abstractionPosition().orElse(null), "there is no file " + file);
      }
    }
    return sources.reader().read(abstractions);
  }

  /** With one module, whatever a composition says. */
  public static Project unsplit(Sources sources) {
    Project project = load(sources, false);
    Split none = Split.none(project.program());
    return new Project(
        sources,
        project.spec,
        project.symmetry,
        none.trackingOf(project.program()),
        none,
        List.of());
  }

  /** With other modules, and no abstraction. */
  public Project under(Split other) {
    Tracking visible = ImmutableSplit.copyOf(other).withHidden().trackingOf(program());
    return new Project(sources, spec, symmetry, visible, other, List.of());
  }

  public Sources sources() {
    return sources;
  }

  public Spec spec() {
    return spec;
  }

  public Program program() {
    return tracking.program();
  }

  /** With no variable hidden outright. */
  public Tracking tracking() {
    return tracking;
  }

  /** As {@link #tracking}, with each module that has no abstraction learned. */
  public Tracking learningTheRest() {
    return new Tracking(program(), tracking.tagged(), keep(), true);
  }

  public Split split() {
    return split;
  }

  public Symmetry symmetry() {
    return symmetry;
  }

  /** What the composition keeps. */
  public Set<String> keep() {
    return split.keep();
  }

  /** Errors in the tagging, warnings and notes. */
  public List<Problem> problems() {
    return Stream.of(
            problems,
            sources.model().notes(),
            spec.warnings(),
            Exprs.map(program().notes(), SliceNote::problem),
            tracking.problems())
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** Throws if a problem prevents a check. */
  public Project requireValid() {
    List<Problem> errors =
        problems.stream()
            .filter(problem -> problem.severity() == Problem.Severity.ERROR)
            .collect(Collectors.toList());
    if (!errors.isEmpty()) {
      throw new InputException(errors);
    }
    return this;
  }

  /** Every file of the user's that was read. */
  public List<Path> inputs() {
    Set<Path> files = new LinkedHashSet<>();
    sources.composition().ifPresent(composition -> files.add(composition.file()));
    files.addAll(List.of(sources.spec(), sources.model().file()));
    spec.background().sources().stream()
        .map(TlaSource::file)
        .filter(BundledModules::isUsers)
        .forEach(files::add);
    return List.copyOf(files);
  }

  /** The module in which the user's composition tags the action. */
  public Optional<String> moduleOf(String action) {
    return Optional.ofNullable(modules.get(action));
  }
}
