package tla.ipa.ui.session;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.CompositionText;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Words;

/** What to check, and how. */
public final class Request {
  private static final String MODEL = "model";
  private static final String MODE = "mode";
  private static final String MODULE = "module";

  private final Path file;
  private final Map<String, String> choices;

  Request(Path file, Map<String, String> choices) {
    this.file = file;
    this.choices = Map.copyOf(choices);
  }

  /** Returns the plain check of what the views show. */
  public static Optional<Request> ofSession() {
    return Session.file()
        .map(file -> new Request(file, Map.of()))
        .map(request -> Session.startModel().map(request::withModel).orElse(request));
  }

  public Request withModel(Path model) {
    return with(MODEL, model.toString());
  }

  public Request withMode(Mode mode) {
    return with(MODE, mode.name());
  }

  public Request withOnlyModule(String module) {
    return with(MODULE, module);
  }

  public Path file() {
    return file;
  }

  /** Returns such as {@code Raft.ipa.toml with small.cfg, Vote only}. */
  public String label() {
    return Words.name(file)
        + choice(MODEL).map(model -> " with " + Words.model(Path.of(model))).orElse("")
        + choice(MODULE).map(module -> ", " + module + " only").orElse("");
  }

  Map<String, String> choices() {
    return choices;
  }

  /** A spec that has not been read yet has no model chosen, and gets its first. */
  Options options() {
    Options options = Preferences.optionsFor(file);
    options =
        choice(MODEL).map(Path::of).or(this::firstModel).map(options::withModel).orElse(options);
    options = choice(MODE).map(Mode::valueOf).map(options::withMode).orElse(options);
    return choice(MODULE).map(options::withOnlyModule).orElse(options);
  }

  private Optional<Path> firstModel() {
    return Editors.isTla(file)
        ? CompositionText.modelsOf(file).stream().findFirst()
        : Optional.empty();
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
