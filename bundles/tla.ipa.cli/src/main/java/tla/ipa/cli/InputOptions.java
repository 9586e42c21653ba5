package tla.ipa.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tla.ipa.core.Options;

/** The file that a command works on, and how to read it. */
final class InputOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A composition (.ipa.toml) or a spec (.tla).")
  Path file;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Uses this .cfg or Toolbox .launch file.")
  @Nullable Path model;

  @Option(
      names = "--library",
      paramLabel = "PATH",
      description = "Looks for TLA+ modules in this folder or jar too. May be repeated.")
  List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--allow-side-effects",
      description = "Lets the spec write files and start processes.")
  boolean sideEffects;

  @Option(
      names = "--max-set-size",
      paramLabel = "N",
      converter = ResourceOptions.Elements.class,
      description = "Lists sets of up to so many elements.")
  @Nullable Integer maxSetSize;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides what is drawn at random (default: 0).")
  @Nullable Long seed;

  @Mixin JsonOption json;

  Options options() {
    Options options =
        Options.defaults()
            .withLibraries(libraries)
            .withSideEffects(sideEffects)
            .withWorkingFolder(Path.of(""));
    options = seed == null ? options : options.withSeed(seed);
    options = maxSetSize == null ? options : options.withMaxSetSize(maxSetSize);
    return model == null ? options : options.withModel(model);
  }
}
