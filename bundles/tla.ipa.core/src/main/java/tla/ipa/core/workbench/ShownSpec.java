package tla.ipa.core.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;

/**
 * The composition or spec that the views show: it follows the active editor. Only the host's own
 * thread may use it.
 */
public final class ShownSpec {
  private static final String LAST_COMPOSITION = "chosen.";
  private static final String LAST_SHOWN = "shown.";

  private final Host host;
  private final Renames renames;
  private final LatestChecks checks;
  private final ModelChoice models;
  private final Map<Path, Path> specs = new HashMap<>();
  private @Nullable Watcher watcher;
  private Host.@Nullable Repetition watching;
  private @Nullable Snapshot snapshot;
  private @Nullable Consumer<Snapshot> waiting;

  public ShownSpec(Host host) {
    this.host = host;
    renames = new Renames(host);
    checks = new LatestChecks(host, this::file);
    models = new ModelChoice(this, renames);
  }

  public LatestChecks checks() {
    return checks;
  }

  public ModelChoice models() {
    return models;
  }

  /** Returns the composition, or the spec if it has none. */
  public Optional<Path> file() {
    return Optional.ofNullable(watcher).map(Watcher::file);
  }

  /** Empty until the file has been read. */
  public Optional<Snapshot> snapshot() {
    return Optional.ofNullable(snapshot);
  }

  public Optional<Analysis> analysis() {
    return snapshot().flatMap(Snapshot::analysis);
  }

  /** From now on, a module stands for a spec that uses it. */
  public void useSpec(Path module, Path spec) {
    specs.put(module, spec);
    followSpec(spec);
  }

  /** Shows the composition that a file belongs to, and stays with the present one if it can. */
  public void follow(Path file) {
    if (file.startsWith(host.stateFolder())) {
      return;
    }
    if (FileNames.isComposition(file)) {
      show(file);
    } else if (FileNames.isModel(file)) {
      followModel(file);
    } else if (FileNames.isTla(file) && !isPartOfShown(file)) {
      Path spec =
          Optional.ofNullable(specs.get(host.openSpec().orElse(file)))
              .filter(Files::exists)
              .or(host::openSpec)
              .orElse(file);
      show(compositionOf(file).or(() -> compositionOf(spec)).orElse(spec));
    }
  }

  /** Like {@link #follow}, for a spec that need not be the host's open one. */
  public void followSpec(Path spec) {
    show(compositionOf(spec).orElse(spec));
  }

  /** Like {@link #follow}, for a model. Returns false if its spec is not known. */
  public boolean followModel(Path model) {
    if (analysis().map(Analysis::model).equals(Optional.of(model))
        || file().filter(shown -> SpecModels.of(shown).contains(model)).isPresent()) {
      return true;
    }
    Optional<Path> owner =
        compositionOf(model)
            .or(() -> specOf(model).map(this::compositionOrSelf))
            .or(() -> lastShownWith(model))
            .or(() -> SpecModels.onlySpecOf(model).map(this::compositionOrSelf));
    owner.ifPresent(this::show);
    return owner.isPresent();
  }

  public void show(Path file) {
    if (file().equals(Optional.of(file))) {
      return;
    }
    if (watching != null) {
      watching.end();
    }
    host.remember(LAST_SHOWN + file.getParent(), file.toString());
    if (FileNames.isComposition(file)) {
      host.remember(LAST_COMPOSITION + file.getParent(), file.toString());
      file()
          .filter(FileNames::isTla)
          .filter(spec -> CompositionText.compositionsOf(spec).equals(List.of(file)))
          .ifPresent(spec -> checks.passOn(spec, file));
    }
    snapshot = null;
    waiting = null;
    Watcher source = new Watcher(host, file, renames);
    watcher = source;
    watching =
        host.repeat(
            "Analysing " + FileNames.name(file),
            () -> {
              source.look().ifPresent(next -> host.later(() -> accept(source, next)));
              checks.review(file);
            });
    host.shownChanged(file);
  }

  /** Runs as soon as the file has been read, unless another is shown first. */
  public void whenRead(Consumer<Snapshot> then) {
    waiting = snapshot == null ? then : null;
    snapshot().ifPresent(then);
  }

  /** Looks at the files now, and not after the usual pause. */
  public void poke() {
    if (watching != null) {
      watching.hurry();
    }
  }

  /** Of a spec with no composition, only a check knows the modules. */
  private boolean isPartOfShown(Path file) {
    return snapshot()
        .filter(Snapshot::isComposition)
        .map(it -> it.inputs().contains(file))
        .or(
            () ->
                checks
                    .current()
                    .flatMap(Check::result)
                    .map(it -> it.inputs().containsKey(file.toString())))
        .orElse(false);
  }

  private void accept(Watcher source, Snapshot next) {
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
    } else if (next.models().isEmpty() && next.users().size() == 1 && !host.opensSpecs()) {
      useSpec(next.file(), next.users().get(0));
    } else {
      snapshot = next;
      host.shownChanged(next.file());
      Optional.ofNullable(waiting).ifPresent(this::whenRead);
    }
  }

  /** Returns the host's open spec for one of its models, or the spec named like a .cfg file. */
  private Optional<Path> specOf(Path model) {
    return FileNames.isToolboxModel(model)
            && host.modelFolder().equals(Optional.of(model.resolveSibling("")))
        ? host.openSpec()
        : SpecModels.namesakeOf(model);
  }

  private Optional<Path> lastShownWith(Path model) {
    return host.recall(LAST_SHOWN + model.getParent())
        .map(Path::of)
        .filter(last -> Files.exists(last) && SpecModels.of(last).contains(model));
  }

  private Path compositionOrSelf(Path spec) {
    return compositionOf(spec).orElse(spec);
  }

  /** Among several, the one that was shown last wins. */
  private Optional<Path> compositionOf(Path file) {
    return CompositionText.compositionsOf(file).stream()
        .min(
            Comparator.comparing(
                path ->
                    !host.recall(LAST_COMPOSITION + path.getParent())
                        .equals(Optional.of(path.toString()))));
  }
}
