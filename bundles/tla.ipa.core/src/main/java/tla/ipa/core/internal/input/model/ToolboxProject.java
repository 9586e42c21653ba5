package tla.ipa.core.internal.input.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;

/** What a {@code Spec.toolbox} folder says. */
final class ToolboxProject {
  private static final String PREFERENCES = ".settings/org.lamport.tla.toolbox.prefs";
  private static final String WORKSPACE = ".tlaplus/.metadata/.plugins/org.eclipse.core.runtime";
  private static final String LIBRARY_PATH = "TLA_LIBRARY_PATH";
  private static final String ENABLED = "*true";

  private ToolboxProject() {}

  /** The models of the projects whose root module is the spec, without snapshots. */
  static List<Path> models(Path spec) {
    return Neighbours.list(Neighbours.of(spec), ".toolbox").stream()
        .filter(project -> rootModule(project).equals(TlaSources.moduleName(spec)))
        .flatMap(project -> Neighbours.list(project, ".launch").stream())
        .filter(model -> !model.toString().matches("(?i).*_SnapShot_\\d+\\.launch"))
        .collect(Collectors.toList());
  }

  /** The path of the root file may be one of another machine, so only its last part counts. */
  private static String rootModule(Path project) {
    String root = preference(project, "ProjectRootFile");
    return (root.isEmpty() ? project.toString() : root)
        .replaceFirst(".*[/\\\\]", "")
        .replaceFirst("(?i)\\.(tla|toolbox)$", "");
  }

  /** The project's library path, or else that of the Toolbox's default workspace. */
  static List<Path> libraries(Path project) {
    String entries = preference(project, LIBRARY_PATH);
    if (entries.isEmpty()) {
      entries = preference(Path.of(System.getProperty("user.home"), WORKSPACE), LIBRARY_PATH);
    }
    List<Path> libraries = new ArrayList<>();
    for (String entry : entries.split("\\|")) {
      if (entry.endsWith(ENABLED)) {
        try {
          libraries.add(project.resolveSibling(entry.replace(ENABLED, "")).normalize());
        } catch (InvalidPathException e) {
          throw SourceText.errorIn(
              project.resolve(PREFERENCES), "A library is not a path: " + e.getMessage());
        }
      }
    }
    return libraries;
  }

  private static String preference(Path folder, String key) {
    Properties preferences = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve(PREFERENCES))) {
      preferences.load(in);
      return preferences.getProperty(key, "");
    } catch (IOException | IllegalArgumentException e) {
      return "";
    }
  }
}
