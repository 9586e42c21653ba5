package tla.ipa.core.internal.assist.draft;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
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
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.tlc.emit.FreshNames;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Drafts an abstraction of one module. */
public final class Drafter {

  /** The runs of a draft are small enough to need no process of their own. */
  private static final long MOST_HEAP_BYTES = 1L << 30;

  private final Sources sources;
  private final String module;
  private final long memoryBytes;
  private final Progress progress;
  private final BooleanSupplier stop;
  private final Project project;
  private final Tracking tracking;
  private final Path file;

  private Drafter(
      Sources sources, String module, long memoryBytes, Progress progress, BooleanSupplier stop) {
    this.sources = sources;
    this.module = module;
    this.memoryBytes = memoryBytes;
    this.progress = progress;
    this.stop = stop;
    project = projectAround(sources, module, stop);
    file = unusedFile();
    // The others count as learned, so that the draft stays good when they get abstractions.
    Set<String> counters = BoundedCounters.of(DraftedModule.actionsOf(project.tracking(), module));
    tracking =
        new Tracking(
            project.program(),
            project.tracking().tagged(),
            Sets.union(project.keep(), counters),
            true);
  }

  /**
   * The draft is a new file, with reasons if it hides nothing or may not do for a proof. An
   * abstraction that the module has already is not read.
   */
  public static FileChange draft(
      Sources sources, String module, long memoryBytes, Progress progress, BooleanSupplier stop) {
    return new Drafter(sources, module, memoryBytes, progress, stop).draft();
  }

  /** The project with the abstractions of all other modules. */
  static Project projectAround(Sources sources, String module, BooleanSupplier stop) {
    Map<String, Path> others = new LinkedHashMap<>(sources.abstractions());
    others.remove(module);
    Project project =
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
    return project;
  }

  static void refuseHazards(Tracking tracking) {
    Optional<Problem> hazard = Hazards.of(tracking);
    if (hazard.isPresent()) {
      throw new InputException(
          hazard.get().position().orElse(null),
          "no abstraction would be used: " + hazard.get().message());
    }
  }

  static long heapWithin(long memoryBytes) {
    return Math.min(Math.min(memoryBytes, MOST_HEAP_BYTES), Runtime.getRuntime().maxMemory() / 2);
  }

  private FileChange draft() {
    refuseHazards(tracking);
    try {
      return confirmed(tightened(true).or(() -> tightened(false)).orElseThrow());
    } catch (UnsupportedSpecException e) {
      return unabstracted(e);
    } catch (HaltException | EvaluationException | OutOfRoomException e) {
      if (stop.getAsBoolean()) {
        throw new CancellationException("The draft was stopped. It is quicker on a smaller model.");
      }
      return unabstracted(
          new UnsupportedSpecException(null, "its steps cannot be learned: " + e.getMessage()));
    }
  }

  /** Empty if opening the branches has made a value fail that the spec does not evaluate. */
  private Optional<FileChange> tightened(boolean opensBranches) {
    DraftedModule drafted =
        new DraftedModule(project, tracking, module, tracking.kept(), opensBranches);
    List<Reason> reasons = new ArrayList<>(NothingInternal.reasons(tracking, module));
    if (drafted.sites.isEmpty()) {
      return Optional.of(change(new Draft(drafted), reasons));
    }
    Tightener tightener = new Tightener(drafted, heapWithin(memoryBytes), progress, stop);
    if (!tightener.learn() && opensBranches) {
      return Optional.empty();
    }
    if (tightener.isEndless()) {
      throw new UnsupportedSpecException(null, "without its internal guards the model is endless");
    }
    tightener.tighten();
    if (!tightener.isSettled()) {
      reasons.add(
          Problems.reason(
              null,
              "The runs of the modules did not come to an end, so this draft is only known to fit"
                  + " the steps seen so far. Drafting on a smaller model may settle it."));
    } else if (!tightener.unproved.isEmpty()) {
      reasons.add(
          Problems.reason(
              null,
              "This draft is still too loose to prove "
                  + String.join(", ", tightener.unproved)
                  + ". A check shows the step that needs a guard."));
    }
    return Optional.of(change(tightener.draft, reasons));
  }

  private FileChange change(Draft draft, List<Reason> reasons) {
    return ImmutableFileChange.of(
            "Draft an abstraction of " + module, file, "", new DraftText(draft, file).of(reasons))
        .withReasons(reasons);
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
            DraftedModule.actionsOf(tracking, module).stream()
                .flatMap(leaf -> leaf.effects().opaque().stream())
                .collect(Collectors.toList()));
    return change(
        new Draft(new DraftedModule(project, tracking, module, all, false)),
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
