package tla.ipa.ui.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Words;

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

  Request(Path file, Map<String, String> choices) {
    this.file = file;
    this.choices = Map.copyOf(choices);
  }

  /** Returns the plain check of what the views show. */
  static Optional<Request> ofSession() {
    return Session.file().map(Request::plain);
  }

  private static Request plain(Path file) {
    Map<String, String> choices = new HashMap<>();
    ModelFiles.defaultOfShown(file).ifPresent(it -> choices.put(DEFAULT_MODEL, it.toString()));
    Session.chosenStartModel().ifPresent(it -> choices.put(MODEL, it.toString()));
    return new Request(file, choices);
  }

  /** Takes the last check's model, unless the user has picked another default since. */
  public Request withModelOfLastCheck() {
    return lastRequest().map(this::withModelOf).orElse(this);
  }

  /** Like {@link #withModelOfLastCheck}, and takes that check's other choices too. */
  Request asLastCheck() {
    return lastRequest()
        .map(
            last ->
                withModelOfLastCheck()
                    .withChoiceOf(last, MODE)
                    .withChoiceOf(last, MODULE)
                    .withChoiceOf(last, EXTENT)
                    .withChoiceOf(last, ENGINE))
        .orElse(this);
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

  /** The last check once more, with TLC as the engine. */
  public Request asRecheckWithTlc() {
    Map<String, String> changed = new HashMap<>(asLastCheck().choices);
    // These modes mean our own engine. Without them, TLC takes the whole spec if it has to.
    changed.remove(MODE, Mode.WHOLE.name());
    changed.remove(MODE, Mode.HUNT.name());
    changed.put(ENGINE, Engine.TLC.name());
    return new Request(file, changed);
  }

  public Request withOnlyModule(String module) {
    return with(MODULE, module);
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
    return Words.name(file)
        + model().map(model -> " with " + Words.model(model)).orElse("")
        + choice(MODULE).map(module -> ", " + module + " only").orElse("");
  }

  Map<String, String> choices() {
    return choices;
  }

  public Options options() {
    Options options = Preferences.optionsFor(file);
    options = choice(MODEL).map(Path::of).map(options::withModel).orElse(options);
    options = choice(MODE).map(Mode::valueOf).map(options::withMode).orElse(options);
    options = choice(ENGINE).map(Engine::valueOf).map(options::withEngine).orElse(options);
    options = choice(EXTENT).map(Extent::valueOf).map(options::withExtent).orElse(options);
    return choice(MODULE).map(options::withOnlyModule).orElse(options);
  }

  private static Optional<Request> lastRequest() {
    return Checks.current().map(Check::request);
  }

  private Request withModelOf(Request last) {
    Optional<String> before = last.choice(DEFAULT_MODEL);
    Optional<String> now = choice(DEFAULT_MODEL);
    if (before.isEmpty() || now.isEmpty() || before.equals(now)) {
      return last.choice(MODEL)
          .map(Path::of)
          .map(Checks::currentName)
          .map(this::withModel)
          .orElse(this);
    }
    // The default of a spec with no composition also changes when a new model comes first.
    boolean picked = Editors.isComposition(file) || choice(MODEL).isPresent();
    return picked ? this : last.model().map(Checks::currentName).map(this::withModel).orElse(this);
  }

  private Request withChoiceOf(Request other, String key) {
    return other.choice(key).map(value -> with(key, value)).orElse(this);
  }

  private Optional<String> choice(String key) {
    return Optional.ofNullable(choices.get(key));
  }

  private Request with(String key, String value) {
    Map<String, String> more = new HashMap<>(choices);
    more.put(key, value);
    return new Request(file, more);
  }
}
