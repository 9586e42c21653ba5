package tla.ipa.ui.preferences;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.preferences.AbstractPreferenceInitializer;
import org.eclipse.jface.preference.IPreferenceStore;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Options;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.workspace.Toolbox;

/** The keys and defaults of the preferences, and the options for the core that they give. */
public final class Preferences extends AbstractPreferenceInitializer {
  public static final String HIGHLIGHTS = "highlights";
  public static final String INTERACTION_COLOUR = "colour.interaction";
  public static final String FOREIGN_WRITE_COLOUR = "colour.foreignWrite";

  static final String WORKERS = "workers";
  static final String MEMORY_MEGABYTES = "memoryMegabytes";
  static final String CACHE = "cache";
  static final String RUN_ON_TLC = "runOnTlc";
  static final String EXTENT = "extent";
  static final String FIND_SYMMETRY = "findSymmetry";
  static final String SIDE_EFFECTS = "sideEffects";
  static final String TLC_JAR = "tlcJar";

  /** Mid-tones, which show on a light and on a dark background. */
  static final List<String> MODULE_COLOURS =
      List.of("47,124,214", "36,150,88", "148,96,214", "12,150,160", "204,82,160", "133,133,28");

  public static IPreferenceStore store() {
    return IpaPlugin.get().getPreferenceStore();
  }

  /** Returns the key of the colour of the module with this index. Colours repeat. */
  public static String moduleColour(int index) {
    return "colour.module" + Math.floorMod(index, MODULE_COLOURS.size());
  }

  /** Returns the options for a composition or a spec. */
  public static Options optionsFor(Path file) {
    IPreferenceStore store = store();
    Options options =
        Options.defaults()
            .withCache(store.getBoolean(CACHE))
            .withEngine(store.getBoolean(RUN_ON_TLC) ? Engine.TLC : Engine.IPA)
            .withExtent(
                Stream.of(Extent.values())
                    .filter(it -> it.name().equals(store.getString(EXTENT)))
                    .findFirst()
                    .orElse(Extent.COMPLETE))
            .withFoundSymmetry(store.getBoolean(FIND_SYMMETRY))
            .withSideEffects(store.getBoolean(SIDE_EFFECTS))
            .withLibraries(Toolbox.librariesFor(file));
    if (store.getInt(WORKERS) > 0) {
      options = options.withWorkers(store.getInt(WORKERS));
    }
    if (store.getInt(MEMORY_MEGABYTES) > 0) {
      options = options.withMemoryBytes(store.getLong(MEMORY_MEGABYTES) << 20);
    }
    String tlc = store.getString(TLC_JAR).strip();
    return tlc.isEmpty() ? options : options.withTlcJar(Path.of(tlc));
  }

  @Override
  public void initializeDefaultPreferences() {
    IPreferenceStore store = store();
    store.setDefault(HIGHLIGHTS, true);
    store.setDefault(CACHE, true);
    store.setDefault(EXTENT, Extent.COMPLETE.name());
    store.setDefault(FIND_SYMMETRY, true);
    store.setDefault(INTERACTION_COLOUR, "224,145,18");
    store.setDefault(FOREIGN_WRITE_COLOUR, "224,69,61");
    for (int i = 0; i < MODULE_COLOURS.size(); i++) {
      store.setDefault(moduleColour(i), MODULE_COLOURS.get(i));
    }
  }
}
