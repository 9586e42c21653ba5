package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;

/**
 * Copies a spec's modules for the embedded TLC, which reads no Unicode operators, and runs the Java
 * code of the bundled modules only if the root module has their host.
 */
final class StagedModules {
  private final ModuleFinder finder;
  private final BundledModules bundled;
  private final Map<String, TlaSource> reached = new LinkedHashMap<>();

  private StagedModules(ModuleFinder finder, BundledModules bundled) {
    this.finder = finder;
    this.bundled = bundled;
  }

  /** The copy of the spec. Empty if TLC can read the spec where it is, or we cannot read it. */
  static Optional<Path> copy(Path spec, ModuleFinder finder, BundledModules bundled, Path folder)
      throws IOException {
    StagedModules modules = new StagedModules(finder, bundled);
    boolean unicode = false;
    try {
      modules.add(TlaSources.read(spec));
      for (TlaSource source : modules.own()) {
        unicode |=
            TlaText.code(SourceText.read(source.file()).text()).chars().anyMatch(c -> c > 127);
      }
    } catch (InputException e) {
      return Optional.empty();
    }
    boolean hosted = modules.reached.containsKey(BundledModules.HOST);
    if (!unicode && !hosted) {
      return Optional.empty();
    }
    for (TlaSource source : modules.own()) {
      boolean root = source.name().equals(TlaSources.moduleName(spec));
      Files.writeString(
          folder.resolve(source.name() + ".tla"),
          root && hosted ? BundledModules.withHost(source.text()) : source.text());
    }
    return Optional.of(folder.resolve(TlaSources.moduleName(spec) + ".tla"));
  }

  private List<TlaSource> own() {
    return reached.values().stream()
        .filter(source -> BundledModules.isUsers(source.file()))
        .collect(Collectors.toList());
  }

  private void add(TlaSource source) {
    if (reached.putIfAbsent(source.name(), source) == null) {
      for (String module : ModuleOutline.of(source).used()) {
        finder
            .find(module)
            .or(() -> source.neighbour(module))
            .or(() -> bundled.find(module))
            .ifPresent(this::add);
      }
    }
  }
}
