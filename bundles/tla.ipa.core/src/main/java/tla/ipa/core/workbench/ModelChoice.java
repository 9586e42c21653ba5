package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;

/** Decides which model, and which other choices, a check of the shown file takes. */
public final class ModelChoice {
  private final ShownSpec shown;
  private final Renames renames;
  private @Nullable Path picked;

  ModelChoice(ShownSpec shown, Renames renames) {
    this.shown = shown;
    this.renames = renames;
  }

  /** The user's choice for a spec that has no composition. */
  public void pick(Path model) {
    picked = model;
  }

  /** Returns the model to start a composition with. Empty once there is a composition. */
  public Optional<Path> startModel() {
    List<Path> models =
        shown.snapshot().filter(it -> !it.isComposition()).map(Snapshot::models).orElse(List.of());
    return picked()
        .or(() -> lastCheck().flatMap(check -> check.asChecked().model()).filter(models::contains))
        .or(models.stream()::findFirst);
  }

  /** Returns the models to ask about: none if a composition, a choice, a check or a name tells. */
  public List<Path> unclear() {
    List<Path> models = shown.file().filter(FileNames::isTla).map(SpecModels::of).orElse(List.of());
    boolean clear =
        models.size() < 2
            || picked().isPresent()
            || lastCheck().isPresent()
            || (models.stream().noneMatch(FileNames::isToolboxModel)
                && SpecModels.namesakeOf(models.get(0)).equals(shown.file()));
    return clear ? List.of() : models;
  }

  /** Returns the plain check of the shown file. */
  public Optional<Request> plain() {
    return shown.file().map(file -> Request.of(file, defaultOf(file), picked()));
  }

  /** Takes the last check's model, unless the user has picked another default since. */
  public Request withLastModel(Request request) {
    return lastCheck()
        .flatMap(last -> request.modelCarriedFrom(last.request()))
        .map(renames::currentName)
        .map(request::withModel)
        .orElse(request);
  }

  /** Like {@link #withLastModel}, and takes that check's other choices too. */
  public Request asLast(Request request) {
    return lastCheck()
        .map(last -> withLastModel(request).withChoicesOf(last.request()))
        .orElse(request);
  }

  private Optional<Check> lastCheck() {
    return shown.checks().current();
  }

  private Optional<Path> picked() {
    return Optional.ofNullable(picked)
        .map(renames::currentName)
        .filter(
            model ->
                shown
                    .file()
                    .filter(spec -> FileNames.isTla(spec) && SpecModels.of(spec).contains(model))
                    .isPresent());
  }

  /** Returns the model that the file is checked with if a check names none. */
  private Optional<Path> defaultOf(Path file) {
    if (!FileNames.isComposition(file)) {
      return picked().or(() -> SpecModels.of(file).stream().findFirst());
    }
    Optional<Path> analysed = shown.analysis().map(Analysis::model);
    // The search does not lead from a model in a distant folder to its composition.
    return Stream.concat(analysed.stream(), SpecModels.of(file).stream())
        .filter(model -> CompositionText.compositionsOf(model).contains(file))
        .findFirst()
        .or(() -> analysed);
  }
}
