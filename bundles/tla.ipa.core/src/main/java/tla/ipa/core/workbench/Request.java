package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Run;
import tla.ipa.core.Step;

/** What to check, and how. */
public final class Request {
  private static final String MODEL = "model";
  private static final String DEFAULT_MODEL = "defaultModel";
  private static final String MODE = "mode";
  private static final String ENGINE = "engine";
  private static final String EXTENT = "extent";
  private static final String MODULE = "module";

  private final Path file;
  private final Map<String, String> choices;

  /** The trace that a hunt goes on from. It does not survive a restart. */
  private final List<Step> start;

  Request(Path file, Map<String, String> choices) {
    this(file, choices, List.of());
  }

  private Request(Path file, Map<String, String> choices, List<Step> start) {
    this.start = List.copyOf(start);
    this.file = file;
    this.choices = Map.copyOf(choices);
  }

  /** The plain check, with the model that it takes unasked, and one that the user picked. */
  static Request of(Path file, Optional<Path> defaultModel, Optional<Path> model) {
    Map<String, String> choices = new HashMap<>();
    defaultModel.ifPresent(it -> choices.put(DEFAULT_MODEL, it.toString()));
    model.ifPresent(it -> choices.put(MODEL, it.toString()));
    return new Request(file, choices);
  }

  /** Takes all choices of another request but its model. */
  Request withChoicesOf(Request other) {
    Map<String, String> more = new HashMap<>(other.choices);
    more.keySet().retainAll(Set.of(MODE, MODULE, EXTENT, ENGINE));
    choices.forEach(more::putIfAbsent);
    return new Request(file, more, model().equals(other.model()) ? other.start : List.of());
  }

  public Request withModel(Path model) {
    return with(MODEL, model.toString());
  }

  public Request withMode(Mode mode) {
    return with(MODE, mode.name());
  }

  public Request withExtent(Extent extent) {
    return with(EXTENT, extent.name());
  }

  /** The same request about another file of the same spec. */
  Request about(Path other) {
    return new Request(other, choices);
  }

  /** With TLC as the engine. */
  public Request onTlc() {
    Map<String, String> changed = new HashMap<>(choices);
    // These modes mean our own engine. Without them, TLC takes the whole spec if it has to.
    changed.remove(MODE, Mode.WHOLE.name());
    changed.remove(MODE, Mode.HUNT.name());
    changed.put(ENGINE, Engine.TLC.name());
    return new Request(file, changed);
  }

  /** A hunt on the same model that goes on from the end of the trace. */
  public Request huntingFrom(List<Step> trace) {
    Map<String, String> changed = new HashMap<>(choices);
    changed.keySet().removeAll(Set.of(MODULE, ENGINE));
    changed.put(MODE, Mode.HUNT.name());
    return new Request(file, changed, trace);
  }

  /** Only the run of one module, or {@link Run#ABSTRACT}. */
  public Request withOnlyRun(String run) {
    return with(MODULE, run);
  }

  public Optional<String> onlyRun() {
    return choice(MODULE);
  }

  public Path file() {
    return file;
  }

  /** Empty if there is none, or the composition cannot be read. */
  public Optional<Path> model() {
    return choice(MODEL).or(() -> choice(DEFAULT_MODEL)).map(Path::of);
  }

  /** Returns such as {@code Raft.ipa.toml with small.cfg, Vote only}. */
  public String label() {
    return FileNames.name(file)
        + model().map(model -> " with " + FileNames.model(model)).orElse("")
        + (start.isEmpty() ? "" : ", from step " + start.size())
        + onlyRun()
            .map(run -> ", " + (run.equals(Run.ABSTRACT) ? "the abstractions" : run) + " only")
            .orElse("");
  }

  Map<String, String> choices() {
    return choices;
  }

  public Options applyTo(Options preferred) {
    Options options = preferred;
    options = choice(MODEL).map(Path::of).map(options::withModel).orElse(options);
    options = choice(MODE).map(Mode::valueOf).map(options::withMode).orElse(options);
    options = choice(ENGINE).map(Engine::valueOf).map(options::withEngine).orElse(options);
    options = choice(EXTENT).map(Extent::valueOf).map(options::withExtent).orElse(options);
    options = start.isEmpty() ? options : options.withHuntFrom(start);
    return choice(MODULE).map(options::withOnlyModule).orElse(options);
  }

  /** The model of an earlier request, unless the user has picked another default since. */
  Optional<Path> modelCarriedFrom(Request last) {
    Optional<String> before = last.choice(DEFAULT_MODEL);
    Optional<String> now = choice(DEFAULT_MODEL);
    if (before.isEmpty() || now.isEmpty() || before.equals(now)) {
      return last.choice(MODEL).map(Path::of);
    }
    // The default of a spec with no composition also changes when a new model comes first.
    boolean picked = FileNames.isComposition(file) || choice(MODEL).isPresent();
    return picked ? Optional.empty() : last.model();
  }

  private Optional<String> choice(String key) {
    return Optional.ofNullable(choices.get(key));
  }

  private Request with(String key, String value) {
    Map<String, String> more = new HashMap<>(choices);
    more.put(key, value);
    return new Request(file, more, key.equals(MODE) ? List.of() : start);
  }
}
