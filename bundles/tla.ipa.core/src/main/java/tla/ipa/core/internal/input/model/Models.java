package tla.ipa.core.internal.input.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;

/** Finds and reads the models of a spec. */
public final class Models {
  private Models() {}

  /** Reads a model whose spec needs no libraries but the Toolbox's. */
  public static Model read(Path modelFile, Path spec) {
    return read(modelFile, spec, List.of());
  }

  /**
   * Reads a .cfg or .launch file, or the model inside a .tla file. If the result has a root module,
   * that is the one to parse.
   *
   * @param libraries where to look for a TLA+ module whose definition a .launch file overrides
   * @throws tla.ipa.core.InputException on bad input
   */
  public static Model read(Path modelFile, Path spec, List<Path> libraries) {
    SourceText whole = SourceText.read(modelFile);
    SourceText source =
        Endings.has(modelFile, ".tla")
            ? modelIn(whole)
                .orElseThrow(
                    () ->
                        SourceText.errorIn(
                            modelFile,
                            "There is no model here: expected a line \"---- CONFIG "
                                + TlaSources.moduleName(modelFile)
                                + " ----\"."))
            : whole;
    return Endings.has(modelFile, ".launch")
        ? LaunchModel.read(source, spec, libraries)
        : NegativeNumbers.moveOut(CfgParser.parse(source), source, spec);
  }

  /** The text of a spec's file with all but its model made blank, so that positions stay. */
  private static Optional<SourceText> modelIn(SourceText spec) {
    String name = Pattern.quote(TlaSources.moduleName(spec.file()));
    Matcher model =
        Pattern.compile("(?ms)^-{4,}\\h*CONFIG\\h+" + name + "\\h*-{4,}(.*?)(?:^====|\\z)")
            .matcher(spec.text());
    return Optional.of(model)
        .filter(Matcher::find)
        .map(
            found ->
                spec.text().substring(0, found.start(1)).replaceAll("[^\\r\\n]", " ")
                    + found.group(1))
        .map(text -> SourceText.of(spec.file(), text));
  }

  private static boolean holdsModel(Path spec) {
    try {
      return modelIn(SourceText.read(spec)).isPresent();
    } catch (InputException e) {
      return false;
    }
  }

  /** The .cfg file named after a spec, whether or not it exists. */
  public static Path defaultOf(Path spec) {
    return Endings.resolve(Neighbours.of(spec), TlaSources.moduleName(spec), ".cfg");
  }

  /** PlusCal's translator writes such a file, and nobody has added to it. */
  private static boolean isTranslatorsStub(Path cfg) {
    try {
      return Files.readString(cfg, StandardCharsets.ISO_8859_1)
          .stripTrailing()
          .endsWith("\\* Add statements after this line.");
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * The spec's own .cfg, the model in its file and its Toolbox models, then each .cfg not named
   * after another spec.
   */
  public static List<Path> of(Path spec) {
    List<Path> models = new ArrayList<>();
    if (Files.isRegularFile(defaultOf(spec))) {
      models.add(defaultOf(spec));
    }
    boolean stub = !models.isEmpty() && isTranslatorsStub(models.get(0));
    List<Path> own = new ArrayList<>(holdsModel(spec) ? List.of(spec) : List.of());
    own.addAll(ToolboxProject.models(spec));
    models.addAll(stub ? 0 : models.size(), own);
    for (Path cfg : Neighbours.list(Neighbours.of(spec), ".cfg")) {
      String name = String.valueOf(cfg.getFileName()).replaceFirst("(?i)\\.cfg$", "");
      if (!models.contains(cfg)
          && !Files.exists(Endings.resolve(Neighbours.of(spec), name, ".tla"))) {
        models.add(cfg);
      }
    }
    return models;
  }

  /** The specs beside a module that use it, and have a model. One named MC takes any .cfg file. */
  public static List<Path> specsThatReach(Path anyFile) {
    Path file = anyFile.toAbsolutePath().normalize();
    ModuleFinder finder = new ModuleFinder(Neighbours.of(file), List.of());
    List<Path> specs = new ArrayList<>();
    for (Path spec : Neighbours.list(Neighbours.of(file), ".tla")) {
      try {
        if (!spec.equals(file) && hasModel(spec) && finder.reaches(List.of(spec), file)) {
          specs.add(spec);
        }
      } catch (InputException e) {
        // A broken neighbour is no reason to refuse this module.
      }
    }
    return specs;
  }

  private static boolean hasModel(Path spec) {
    return Files.isRegularFile(defaultOf(spec))
        || holdsModel(spec)
        || !ToolboxProject.models(spec).isEmpty()
        || (TlaSources.moduleName(spec).startsWith("MC") && !of(spec).isEmpty());
  }

  /**
   * A hash of all that a check takes from a model. The Toolbox rewrites other parts at each run.
   */
  public static String settingsHash(Path modelFile) {
    return Endings.has(modelFile, ".launch")
        ? new LaunchFile(SourceText.read(modelFile)).settingsHash()
        : SourceText.sha256(modelFile);
  }

  static Problem ignored(String what, Position at) {
    return ImmutableProblem.of(Problem.Severity.NOTE, what + " is ignored.", Optional.of(at));
  }
}
