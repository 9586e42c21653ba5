package tla.ipa.core.internal.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.immutables.value.Value;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.Compositions;
import tla.ipa.core.internal.input.composition.ModuleEntry;
import tla.ipa.core.internal.input.model.ImmutableModel;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.ModelAdditions;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.SpecReader;

/** The user's files that one request is about. */
@Value.Immutable
public interface Sources {
  Path spec();

  Model model();

  List<Path> libraries();

  /** Empty for a bare spec. */
  Optional<Composition> composition();

  /** The models that were passed over, if nothing named one. */
  List<Path> otherModels();

  Settings settings();

  default SpecReader reader() {
    return new SpecReader(spec(), model(), libraries(), settings());
  }

  /** Takes a composition, or a spec. */
  static Sources of(Path given, Settings settings) {
    Path file = given.toAbsolutePath().normalize();
    Optional<Composition> composition =
        Endings.has(file, ".toml") ? Optional.of(Compositions.read(file)) : Optional.empty();
    if (composition.isEmpty() && !Endings.has(file, ".tla")) {
      throw new InputException(
          null, file + ": expected a composition (.ipa.toml) or a spec (.tla)");
    }
    Path spec = composition.map(Composition::spec).orElse(file);
    if (!Files.isRegularFile(spec)) {
      throw new InputException(null, spec + ": there is no such file");
    }
    List<Path> models =
        settings
            .model()
            .map(path -> path.toAbsolutePath().normalize())
            .or(() -> composition.map(Composition::model))
            .map(List::of)
            .orElseGet(() -> Models.of(spec));
    if (models.isEmpty()) {
      throw new InputException(
          null,
          spec
              + ": found no .cfg file or Toolbox model for it; create one, or name one with"
              + " --model");
    }
    List<Path> libraries =
        Exprs.map(settings.libraries(), path -> path.toAbsolutePath().normalize());
    composition.ifPresent(known -> libraries.addAll(known.libraries()));
    ImmutableModel.Builder model =
        ImmutableModel.builder()
            .from(
                ModelAdditions.to(
                    Models.read(models.get(0), spec, libraries),
                    spec,
                    settings.moreInvariants(),
                    settings.morePostconditions()));
    Model all = model.build();
    Predicate<Name> asked =
        name -> !settings.leftOut().contains(all.formulas().getOrDefault(name.text(), name.text()));
    model
        .invariants(all.invariants().stream().filter(asked).collect(Collectors.toList()))
        .properties(all.properties().stream().filter(asked).collect(Collectors.toList()));
    settings.maxSetSize().ifPresent(model::maxSetSize);
    settings.deadlock().ifPresent(model::deadlock);
    return ImmutableSources.of(
        spec, model.build(), libraries, composition, models.subList(1, models.size()), settings);
  }

  /** The file of each abstraction, by module. */
  default Map<String, Path> abstractions() {
    Map<String, Path> files = new LinkedHashMap<>();
    for (ModuleEntry entry : composition().map(Composition::modules).orElse(List.of())) {
      entry.abstraction().ifPresent(file -> files.put(entry.name().text(), file));
    }
    return files;
  }
}
