package tla.ipa.core.internal.mutation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.system.Folders;

/** The texts of a model: its root module, the modules beside it that it uses, and its .cfg. */
public final class ModelFiles {
  private final String root;
  private final Map<String, String> texts;

  ModelFiles(String root, Map<String, String> texts) {
    this.root = root;
    this.texts = Collections.unmodifiableMap(new TreeMap<>(texts));
  }

  /** The .cfg gets the name of the root module, where TLC looks for it. */
  public static ModelFiles read(Path spec, Path model) {
    String root = TlaSources.moduleName(spec);
    Map<String, String> texts = new TreeMap<>(Map.of(root + ".cfg", SourceText.read(model).text()));
    addModule(spec, texts);
    return new ModelFiles(root, texts);
  }

  private static void addModule(Path file, Map<String, String> texts) {
    String name = file.getFileName().toString();
    if (Files.exists(file) && !texts.containsKey(name)) {
      texts.put(name, SourceText.read(file).text());
      ModuleOutline.of(TlaSources.read(file))
          .used()
          .forEach(used -> addModule(file.resolveSibling(used + ".tla"), texts));
    }
  }

  /** The .cfg files below a folder in whose path the pattern is found, each with its spec. */
  public static Map<Path, Path> specsByModel(Path folder, Pattern wanted) throws IOException {
    Map<Path, Path> specs = new TreeMap<>();
    for (Path model : Folders.files(folder)) {
      if (model.toString().endsWith(".cfg") && wanted.matcher(model.toString()).find()) {
        specOf(model).ifPresent(spec -> specs.put(model, spec));
      }
    }
    return specs;
  }

  /** A model belongs to the module with the longest name that starts its own. */
  private static Optional<Path> specOf(Path model) {
    String name = model.getFileName().toString();
    return Folders.list(model.getParent()).stream()
        .filter(file -> file.toString().endsWith(".tla"))
        .filter(file -> name.startsWith(TlaSources.moduleName(file)))
        .max(Comparator.comparing(file -> file.toString().length()));
  }

  public String root() {
    return root;
  }

  /** By file name. */
  public Map<String, String> texts() {
    return texts;
  }

  String model() {
    return text(root + ".cfg");
  }

  List<String> moduleFiles() {
    return texts.keySet().stream().filter(it -> it.endsWith(".tla")).collect(Collectors.toList());
  }

  String text(String file) {
    return Optional.ofNullable(texts.get(file)).orElseThrow();
  }

  ModelFiles with(String file, String text) {
    Map<String, String> changed = new TreeMap<>(texts);
    changed.put(file, text);
    return new ModelFiles(root, changed);
  }

  /** TLC misjudges liveness under a SYMMETRY, and anything under one that the spec breaks. */
  public ModelFiles withoutSymmetry() {
    return with(root + ".cfg", withoutSymmetry(model()));
  }

  public static String withoutSymmetry(String model) {
    return model.replaceAll("(?m)^\\s*SYMMETRY\\s+\\w+", "");
  }

  /** Returns the file of the root module. */
  public Path writeTo(Path folder) throws IOException {
    Folders.write(folder, texts);
    return folder.resolve(root + ".tla");
  }
}
