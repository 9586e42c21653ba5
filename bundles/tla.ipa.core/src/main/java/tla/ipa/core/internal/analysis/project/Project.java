package tla.ipa.core.internal.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Symmetry;
import tla.ipa.core.internal.analysis.Tagging;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.slice.Slicer;
import tla.ipa.core.internal.analysis.suggest.Suggestion;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.ModuleEntry;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Spec;

/** A spec, analysed under the modules of its composition, or under suggested ones. */
public final class Project {
  private final Sources sources;
  private final Spec spec;
  private final Tracking tracking;
  private final Set<String> keep;
  private final List<Problem> problems = new ArrayList<>();

  private Project(Sources sources, Spec spec, boolean suggested) {
    this.sources = sources;
    this.spec = spec;
    Program sliced = Slicer.split(Programs.of(spec));
    Program program = new Symmetry(sliced).applyTo(sliced);
    if (suggested) {
      keep = Set.of();
      tracking = Suggestion.of(program);
    } else {
      Tagging tagging = new Tagging(program, sources.composition().orElseThrow());
      problems.addAll(tagging.problems());
      keep = tagging.keep();
      tracking = new Tracking(program, tagging.modules(), keep);
    }
    problems.addAll(sources.model().notes());
    problems.addAll(spec.warnings());
    problems.addAll(program.notes());
    problems.addAll(tracking.problems());
  }

  /** Reads the abstractions only if asked to. */
  public static Project load(Sources sources, boolean withAbstractions) {
    return load(sources, withAbstractions ? sources.abstractions() : Map.of());
  }

  /** Takes the file of each abstraction to read, by module. */
  public static Project load(Sources sources, Map<String, Path> abstractions) {
    return of(sources, read(sources, abstractions));
  }

  /** Under the modules of the composition if there is one, and otherwise under suggested ones. */
  public static Project of(Sources sources, Spec spec) {
    return new Project(sources, spec, sources.composition().isEmpty());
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

  /** Under suggested modules, whatever a composition says. */
  public static Project suggested(Sources sources) {
    return new Project(sources, sources.reader().read(Map.of()), true);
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

  public Tracking tracking() {
    return tracking;
  }

  /** What the composition keeps. */
  public Set<String> keep() {
    return keep;
  }

  /** Errors in the tagging, warnings and notes. */
  public List<Problem> problems() {
    return List.copyOf(problems);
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
    spec.background().sources().forEach(source -> files.add(source.file()));
    return List.copyOf(files);
  }

  /** The module in which the user's composition tags the action. */
  public Optional<String> moduleOf(String action) {
    return tracking.tagged().stream()
        .filter(module -> module.actions().stream().anyMatch(leaf -> leaf.name().equals(action)))
        .map(ActionModule::name)
        .filter(name -> sources.composition().isPresent() && !name.equals(Tagging.UNTAGGED))
        .findFirst();
  }
}
