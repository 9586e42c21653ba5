package tla.ipa.core.internal.assist.draft;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.analysis.slice.Slicer;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.suggest.Suggester;
import tla.ipa.core.internal.eval.JvmOptions;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ImmutableAbstraction;
import tla.ipa.core.internal.language.action.ImmutableActions;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;
import tla.ipa.core.internal.tlc.emit.FreshNames;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Drafts an abstraction of one module. */
public final class Drafter {

  private final Sources sources;
  private final String module;
  private final Forks forks;
  private final long memoryBytes;
  private final Progress progress;
  private final BooleanSupplier stop;
  private final Project project;
  private final Tracking tracking;
  private final Path file;

  private Drafter(
      Sources sources,
      String module,
      Forks forks,
      long memoryBytes,
      Progress progress,
      BooleanSupplier stop) {
    this.sources = sources;
    this.module = module;
    this.forks = forks;
    this.memoryBytes = memoryBytes;
    this.progress = progress;
    this.stop = stop;
    Map<String, Path> others = new LinkedHashMap<>(sources.abstractions());
    others.remove(module);
    project =
        Threads.awaitUnless(() -> Suggester.completed(Project.written(sources, others)), stop)
            .orElseThrow(() -> new CancellationException("The draft was stopped."))
            .requireValid();
    List<String> modules = Exprs.map(project.tracking().modules(), ActionModule::name);
    if (!modules.contains(module)) {
      throw new InputException(
          null,
          "There is no module "
              + module
              + "; the modules are "
              + String.join(", ", modules)
              + "."
              + Nearest.hint(module, modules));
    }
    file = unusedFile();
    // As if every module had an abstraction, so that the draft stays good when they do.
    Program program = project.program();
    Map<String, Abstraction> all = new LinkedHashMap<>(program.abstractions());
    Abstraction empty =
        ImmutableAbstraction.of(
            file, ImmutableActions.of(program.actions().tree(), List.of()), Expr.TRUE);
    modules.forEach(name -> all.putIfAbsent(name, empty));
    tracking =
        new Tracking(
            ImmutableProgram.copyOf(program).withAbstractions(all),
            project.tracking().modules(),
            Sets.union(project.keep(), BoundedCounters.of(program)));
  }

  /**
   * The draft is a new file, with reasons if it hides nothing. An abstraction that the module has
   * already is not read.
   */
  public static FileChange draft(
      Sources sources,
      String module,
      Forks forks,
      long memoryBytes,
      Progress progress,
      BooleanSupplier stop) {
    return new Drafter(sources, module, forks, memoryBytes, progress, stop).draft();
  }

  private FileChange draft() {
    try {
      return surveyed();
    } catch (UnsupportedSpecException e) {
      return unabstracted(e);
    }
  }

  private FileChange change(
      Map<String, List<Sketch>> sketches,
      List<Table> tables,
      IntFunction<String> variables,
      List<Reason> reasons) {
    String text =
        new DraftText(project, module, file)
            .of(sketches.getOrDefault(module, List.of()), tables, variables, reasons);
    return ImmutableFileChange.of("Draft an abstraction of " + module, file, "", text)
        .withReasons(reasons);
  }

  private FileChange surveyed() {
    Optional<Problem> hazard = Hazards.of(tracking);
    if (hazard.isPresent()) {
      throw new InputException(
          hazard.get().position().orElse(null),
          "no abstraction would be used: " + hazard.get().message());
    }
    Map<String, List<Sketch>> sketches = sketches(tracking.kept());
    SurveyWriter survey =
        new SurveyWriter(tracking, sketches, project.program().abstractions().keySet());
    boolean exact = sketches.getOrDefault(module, List.of()).stream().allMatch(Sketch::isExact);
    List<Table> tables = exact ? free(sketches) : learn(survey);
    int rows =
        sketches.getOrDefault(module, List.of()).stream()
            .flatMap(sketch -> sketch.sites.stream())
            .mapToInt(site -> tables.get(site.number).rows.size())
            .sum();
    if (rows > Table.MOST_ROWS) {
      throw new UnsupportedSpecException(
          null,
          "without its internal guards it ends only with a table of over "
              + Table.MOST_ROWS
              + " cases");
    }
    return confirmed(
        change(sketches, tables, survey::variable, NothingInternal.reasons(tracking, module)));
  }

  /** A learned value may have no name in the spec, or hide the tag that a set is split by. */
  private FileChange confirmed(FileChange draft) {
    try (TempFolder folder = TempFolder.create()) {
      Path copy =
          Files.writeString(
              folder.path().resolve(String.valueOf(file.getFileName())), draft.after());
      Program drafted = Slicer.split(Programs.of(sources.reader().read(Map.of(module, copy))));
      if (!drafted.variableNames().containsAll(project.program().variableNames())) {
        throw new UnsupportedSpecException(null, "it would send messages whose tag is not known");
      }
      return draft;
    } catch (InputException e) {
      throw new UnsupportedSpecException(null, "it needs values that the spec has no name for");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** With its internal variables, and so with all its guards, a module matches and is finite. */
  private FileChange unabstracted(UnsupportedSpecException cause) {
    Set<String> all =
        Sets.union(
            tracking.trackedBy(module),
            tracking.modules().stream()
                .filter(known -> known.name().equals(module))
                .flatMap(known -> known.actions().stream())
                .flatMap(leaf -> leaf.effects().opaque().stream())
                .collect(Collectors.toList()));
    Map<String, List<Sketch>> sketches = Map.of(module, sketches(module, all, 0));
    return change(
        sketches,
        free(sketches),
        index -> "",
        List.of(
            Problems.reason(
                cause.position(),
                "This draft hides nothing yet, because " + cause.getMessage() + "."),
            Problems.reason(
                null,
                "Replace each internal variable ("
                    + String.join(", ", tracking.hiddenIn(module))
                    + ") by a smaller one that you declare in the draft, or draft on a smaller"
                    + " model.")));
  }

  private Map<String, List<Sketch>> sketches(Set<String> kept) {
    Map<String, List<Sketch>> all = new LinkedHashMap<>();
    tracking
        .modules()
        .forEach(known -> all.put(known.name(), sketches(known.name(), kept, sitesIn(all))));
    return all;
  }

  /** One for each action that others can observe. */
  private List<Sketch> sketches(String name, Set<String> kept, int firstSite) {
    List<Leaf> actions =
        tracking.modules().stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow()
            .actions();
    Set<String> visible = Sets.union(kept, tracking.foreignWrites(name, actions));
    List<Sketch> all = new ArrayList<>();
    for (Leaf leaf : actions) {
      if (!Collections.disjoint(leaf.effects().writes().keySet(), visible)) {
        all.add(new Sketch(leaf, kept, visible, firstSite + sitesIn(Map.of(name, all))));
      }
    }
    return all;
  }

  private static int sitesIn(Map<String, List<Sketch>> sketches) {
    return sketches.values().stream()
        .flatMap(List::stream)
        .mapToInt(sketch -> sketch.sites.size())
        .sum();
  }

  private static List<Table> free(Map<String, List<Sketch>> sketches) {
    return Collections.nCopies(sitesIn(sketches), Table.unrestricted());
  }

  private List<Table> learn(SurveyWriter survey) {
    progress.onActivity("Learning what the steps of " + module + " can be");
    List<String> lines = new ArrayList<>();
    ForkResult end =
        forks.run(
            ImmutableForkJob.builder()
                .task(SurveyTask.class)
                .files(survey.files())
                .usesTlc(false)
                .jvmOptions(JvmOptions.forSearch())
                .memoryBytes(memoryBytes)
                .build(),
            lines::add,
            stop);
    if (end.kind() == ForkResult.Kind.STOPPED) {
      throw new InputException(null, "The draft was stopped. It is quicker on a smaller model.");
    }
    if (end.kind() == ForkResult.Kind.CRASHED || end.kind() == ForkResult.Kind.KILLED) {
      throw new InputException(null, "The learned run for the draft failed: " + end.message());
    }
    if (end.kind() == ForkResult.Kind.OUT_OF_MEMORY || lines.isEmpty()) {
      throw new UnsupportedSpecException(
          null, "without its internal guards the model is endless, or too large to learn from");
    }
    if (lines.get(0).startsWith(SurveyTask.UNSUPPORTED)) {
      String construct = lines.get(0).substring(SurveyTask.UNSUPPORTED.length());
      throw new UnsupportedSpecException(null, "only TLC can evaluate " + construct);
    }
    return List.of(new Gson().fromJson(lines.get(0), Table[].class));
  }

  /** Beside the spec, under a name that neither a file nor a definition has. */
  private Path unusedFile() {
    ReadableText text = new ReadableText(project.program(), TlaSources.moduleName(sources.spec()));
    String wish = FreshNames.identifier("Abs" + module);
    for (int i = 1; ; i++) {
      String name = i == 1 ? wish : wish + i;
      Path candidate = sources.spec().resolveSibling(name + ".tla");
      boolean used =
          Files.exists(candidate, java.nio.file.LinkOption.NOFOLLOW_LINKS)
              || text.isVisible(name + "Next")
              || text.isVisible(name + "Init")
              || project.program().background().sources().stream()
                  .anyMatch(source -> source.name().equals(name));
      if (!used) {
        return candidate;
      }
    }
  }
}
