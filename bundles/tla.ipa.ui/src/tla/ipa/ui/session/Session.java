package tla.ipa.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Toolbox;
import tla.ipa.ui.widgets.Words;

/** The composition that the views show: it follows the active editor. For the UI thread only. */
public final class Session {
  /** Another file is shown, or its analysis is new. */
  public static final Signal<Path> CHANGED = new Signal<>();

  /** The user picked a {@link ModuleSummary}, a {@link Variable} or an {@link Action}. */
  public static final Signal<Object> PICKED = new Signal<>();

  private static final String CHOSEN = "chosen.";

  private static final Map<Path, Path> SPECS = new HashMap<>();
  private static @Nullable Watcher watcher;
  private static @Nullable Snapshot snapshot;
  private static @Nullable Path model;
  private static @Nullable Consumer<Snapshot> waiting;

  private Session() {}

  /** Returns the composition, or the spec if it has none. */
  public static Optional<Path> file() {
    return Optional.ofNullable(watcher).map(Watcher::file);
  }

  /** Empty until the file has been read. */
  public static Optional<Snapshot> snapshot() {
    return Optional.ofNullable(snapshot);
  }

  public static Optional<Analysis> analysis() {
    return snapshot().flatMap(Snapshot::analysis);
  }

  /** Returns the model to start a composition with. Empty once there is a composition. */
  public static Optional<Path> startModel() {
    return chosenStartModel()
        .or(
            () ->
                Checks.current()
                    .flatMap(check -> check.asChecked().model())
                    .filter(startModels()::contains))
        .or(startModels().stream()::findFirst);
  }

  static Optional<Path> chosenStartModel() {
    return Optional.ofNullable(model)
        .map(Checks::currentName)
        .filter(
            chosen ->
                file()
                    .filter(Editors::isTla)
                    .filter(spec -> ModelFiles.of(spec).contains(chosen))
                    .isPresent());
  }

  /** Returns the models to ask about: none if a composition, a choice, a check or a name tells. */
  public static List<Path> unclearModels() {
    List<Path> models = file().filter(Editors::isTla).map(ModelFiles::of).orElse(List.of());
    boolean clear =
        models.size() < 2
            || chosenStartModel().isPresent()
            || Checks.current().isPresent()
            || (models.stream().noneMatch(Words::isToolboxModel)
                && ModelFiles.specOf(models.get(0)).equals(file()));
    return clear ? List.of() : models;
  }

  /** From now on, a module stands for a spec that uses it. */
  public static void useSpec(Path module, Path spec) {
    SPECS.put(module, spec);
    followSpec(spec);
  }

  private static List<Path> startModels() {
    return snapshot().filter(it -> !it.isComposition()).map(Snapshot::models).orElse(List.of());
  }

  public static void chooseStartModel(Path chosen) {
    model = chosen;
  }

  /** Shows the composition that a file belongs to, and stays with the present one if it can. */
  public static void follow(Path file) {
    if (file.startsWith(IpaPlugin.stateFolder())) {
      return;
    }
    if (Editors.isComposition(file)) {
      show(file);
    } else if (Editors.isModel(file)) {
      followModel(file);
    } else if (Editors.isTla(file) && !isPartOfShown(file)) {
      Path spec =
          Optional.ofNullable(SPECS.get(Toolbox.rootFile().orElse(file)))
              .filter(Files::exists)
              .or(Toolbox::rootFile)
              .orElse(file);
      show(compositionOf(file).or(() -> compositionOf(spec)).orElse(spec));
    }
  }

  /** Of a spec with no composition, only a check knows the modules. */
  private static boolean isPartOfShown(Path file) {
    return snapshot()
        .filter(Snapshot::isComposition)
        .map(it -> it.inputs().contains(file))
        .or(
            () ->
                Checks.current()
                    .flatMap(Check::result)
                    .map(it -> it.inputs().containsKey(file.toString())))
        .orElse(false);
  }

  /** Like {@link #follow}, for a spec that need not be the Toolbox's open one. */
  public static void followSpec(Path spec) {
    show(compositionOf(spec).orElse(spec));
  }

  /** Like {@link #follow}, for a model. Returns false if its spec is not known. */
  public static boolean followModel(Path modelFile) {
    if (analysis().map(Analysis::model).equals(Optional.of(modelFile))
        || file().filter(shown -> ModelFiles.of(shown).contains(modelFile)).isPresent()) {
      return true;
    }
    Optional<Path> owner =
        compositionOf(modelFile)
            .or(() -> ModelFiles.specOf(modelFile).map(spec -> compositionOf(spec).orElse(spec)));
    owner.ifPresent(Session::show);
    return owner.isPresent();
  }

  public static void show(Path file) {
    if (file().equals(Optional.of(file))) {
      return;
    }
    if (watcher != null) {
      watcher.retire();
    }
    if (Editors.isComposition(file)) {
      settings().put(CHOSEN + file.getParent(), file.toString());
      file()
          .filter(shown -> Editors.isTla(shown) && isNewCompositionOf(shown, file))
          .ifPresent(spec -> Checks.passOn(spec, file));
    }
    snapshot = null;
    waiting = null;
    watcher = new Watcher(file, Session::accept);
    watcher.schedule();
    CHANGED.send(file);
  }

  private static boolean isNewCompositionOf(Path spec, Path composition) {
    return CompositionText.compositionsOf(spec).equals(List.of(composition));
  }

  /** Runs as soon as the file has been read, unless another is shown first. */
  public static void whenRead(Consumer<Snapshot> then) {
    waiting = snapshot == null ? then : null;
    snapshot().ifPresent(then);
  }

  /** Looks at the files now, and not after the usual pause. */
  public static void poke() {
    if (watcher != null) {
      watcher.poke();
    }
  }

  private static void accept(Watcher source, Snapshot next) {
    if (source != watcher) {
      return;
    }
    Optional<Path> successor =
        next.isComposition()
            ? snapshot().filter(it -> !Files.exists(it.file())).flatMap(Snapshot::spec)
            : next.compositions().stream().findFirst();
    if (successor.isPresent()) {
      // The composition was deleted, or the spec has got one.
      followSpec(successor.get());
    } else if (next.models().isEmpty() && next.users().size() == 1 && !Toolbox.isHost()) {
      useSpec(next.file(), next.users().get(0));
    } else {
      snapshot = next;
      CHANGED.send(next.file());
      Optional.ofNullable(waiting).ifPresent(Session::whenRead);
    }
  }

  /** Among several, the one that was shown last wins. */
  private static Optional<Path> compositionOf(Path file) {
    return CompositionText.compositionsOf(file).stream()
        .min(
            Comparator.comparing(
                path -> !path.toString().equals(settings().get(CHOSEN + path.getParent()))));
  }

  private static IDialogSettings settings() {
    return IpaPlugin.get().getDialogSettings();
  }
}
