package tla.ipa.core.internal.differential;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.Hiding;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.Checker;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcRunners;

/** A folder with a user's files, and our checks of them. */
final class Workspace implements AutoCloseable {
  static final String LEARNED = "Learned.ipa.toml";
  static final String WRITTEN = "Written.ipa.toml";

  static final Forks FORKS = WarmForks.shared().withClassesInFolder();

  private static final Set<String> OF_THE_WHOLE_SPEC =
      Set.of(Run.DIRECT, Run.HISTORY, Run.SAFETY, Run.DEADLOCK, Run.LIVENESS, Run.HUNT);

  /** The time limit only keeps a fault from hanging the suite. */
  static final ImmutableSettings SETTINGS =
      ImmutableSettings.builder()
          .workerLimit(1)
          .memoryBytes(Jobs.SHARE.memoryBytes())
          .cache(false)
          .timeout(Duration.ofMinutes(2))
          .build();

  /** Odd seeds are checked on one worker, and even ones on several. */
  static ImmutableSettings settings(long seed) {
    return seed % 2 == 0 ? Fixture.onThreads(SETTINGS) : SETTINGS;
  }

  private final TempFolder folder = TempFolder.create();
  private final Map<String, String> files = new TreeMap<>();

  Workspace(Map<String, String> files) throws IOException {
    write(files);
  }

  Workspace(Design design) throws IOException {
    this(SpecText.files(design));
    write(Map.of(LEARNED, SpecText.composition(design, Map.of())));
    if (design.uses(Construct.JAVA_OVERRIDE)) {
      JavaOverride.copyTo(folder.path());
    }
  }

  void write(Map<String, String> more) throws IOException {
    files.putAll(more);
    Folders.write(folder.path(), more);
  }

  Map<String, String> files() {
    return new TreeMap<>(files);
  }

  Path path(String name) {
    return folder.path().resolve(name);
  }

  Tracking tracking() {
    return Project.load(Sources.of(path(LEARNED), SETTINGS), false).tracking();
  }

  /** Throws if the audit had to correct a reduction, though the verdict is then right. */
  CheckResult check(String name, Settings settings) {
    CheckResult result =
        new Checker(new Session(settings, Progress.NONE, FORKS, TlcRunners.of(settings, FORKS)))
            .check(path(name));
    for (String message : Fixture.messages(result.problems())) {
      if (message.startsWith("the audit found")) {
        throw new IllegalStateException(result.mode() + ": " + message + ". " + result.summary());
      }
    }
    return result;
  }

  /** A composition. Any split is sound, and so is hiding any variable that may be hidden. */
  static String anySplit(
      Dice dice, String spec, Program program, List<String> first, List<String> actions) {
    List<String> hidden =
        dice.some(dice.below(3), new ArrayList<>(new TreeSet<>(Hiding.candidates(program))));
    return ("format = 1\nspec = \"" + spec + "\"\nhide = " + SpecText.strings(hidden))
        + ("\n[modules.A]\nactions = " + SpecText.strings(first))
        + "\n[modules.B]\nactions = "
        + SpecText.strings(new ArrayList<>(Sets.difference(actions, first)))
        + "\n";
  }

  /** Whether the run of some module came to its end, be it a failure. */
  static boolean isByModules(CheckResult result) {
    return result.runs().stream()
        .anyMatch(
            run -> run.status() != Run.Status.STOPPED && !OF_THE_WHOLE_SPEC.contains(run.name()));
  }

  /** Copies the files to where they outlast the test. */
  Path save(String name) throws IOException {
    Path copy = Path.of("target", "differential", name).toAbsolutePath();
    Folders.write(copy, files);
    if (files.containsKey(JavaOverride.MODULE + ".tla")) {
      JavaOverride.copyTo(copy);
    }
    return copy;
  }

  @Override
  public void close() {
    folder.close();
  }
}
