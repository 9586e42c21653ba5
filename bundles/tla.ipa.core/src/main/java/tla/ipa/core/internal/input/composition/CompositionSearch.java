package tla.ipa.core.internal.input.composition;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;

/** Finds the compositions that a file takes part in. */
public final class CompositionSearch {
  private static final String SUFFIX = ".ipa.toml";

  private CompositionSearch() {}

  /** Looks in the file's folder, the one above and those below. Its namesake comes first. */
  public static List<Path> near(Path anyFile) {
    Path file = anyFile.toAbsolutePath().normalize();
    if (Endings.has(file, SUFFIX)) {
      return List.of(file);
    }
    Path folder = Neighbours.of(file);
    List<Path> folders = new ArrayList<>(List.of(folder, Neighbours.of(folder)));
    Neighbours.list(folder, "").stream().filter(Files::isDirectory).forEach(folders::add);
    return folders.stream()
        .flatMap(each -> Neighbours.list(each, SUFFIX).stream())
        .distinct()
        .filter(composition -> uses(composition, file))
        .sorted(
            Comparator.comparing(found -> !found.endsWith(TlaSources.moduleName(file) + SUFFIX)))
        .collect(Collectors.toList());
  }

  /** Where the compositions that use a module look for others. */
  public static List<Path> librariesOf(Path module) {
    List<Path> places = new ArrayList<>();
    for (Path file : near(module)) {
      try {
        Composition composition = Compositions.read(file);
        places.add(Neighbours.of(composition.spec()));
        places.addAll(composition.libraries());
      } catch (InputException e) {
        // The composition has its own error, and the module may do without it.
      }
    }
    return places;
  }

  private static boolean uses(Path compositionFile, Path file) {
    String text = "";
    try {
      text = SourceText.read(compositionFile).text();
      Composition composition = Compositions.parse(compositionFile, text);
      List<Path> modules = new ArrayList<>(List.of(composition.spec()));
      composition.modules().forEach(module -> module.abstraction().ifPresent(modules::add));
      return composition.model().equals(file)
          || modules.contains(file)
          || new ModuleFinder(Neighbours.of(composition.spec()), composition.libraries())
              .reaches(modules, file);
    } catch (InputException e) {
      // A broken composition is still the one that the user is working on.
      return text.matches(
          "(?s).*[\"'/]" + Pattern.quote(String.valueOf(file.getFileName())) + "[\"'].*");
    }
  }
}
