package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Makes the commands. All of them get the same cores. */
final class Trials {
  /** Stock TLC rejects these, which do not bear on the search. */
  private static final String NEWER_KEYWORDS = "(?m)^\\s*(ALIAS|POSTCONDITION)\\s+\\w+";

  /** The product stops itself at its limit, and then tells its counts. */
  private static final long GRACE_SECONDS = 30;

  private final Path checkout;
  private final Path scratch;
  private final OptionalInt workerLimit;
  private final long cutoff;
  private final long limit;

  Trials(Path checkout, Path scratch, OptionalInt workerLimit, long cutoff, long limit) {
    this.checkout = checkout;
    this.scratch = scratch;
    this.workerLimit = workerLimit;
    this.cutoff = cutoff;
    this.limit = limit;
  }

  int workers() {
    return workerLimit.orElse(Runtime.getRuntime().availableProcessors());
  }

  ImmutableTrial ipa(String id, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("ipa").toString()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    command.add("--json");
    return ImmutableTrial.of(id, command, checkout, limit + GRACE_SECONDS, false);
  }

  Trial check(String id, Path file, Path model, Object... more) {

    return check(id, limit, file, model, Stream.concat(Stream.of("--no-cache"), Stream.of(more)));
  }

  Trial recheck(String id, Path file, Path model) {
    return check(id, limit, file, model, Stream.of("--cache-folder", scratch.resolve("cache")))
        .withWarmed(true);
  }

  /** Stock TLC; or, for a Toolbox model, which that cannot read, the product's direct mode. */
  ImmutableTrial direct(String id, Path spec, Path model, Optional<Path> library, String... more) {
    if (model.toString().endsWith(".launch")) {
      return embedded(id, spec, model, library);
    }
    // TLC reads any bytes, and so does this.
    Path copy = write(id, read(model).replaceAll(NEWER_KEYWORDS, ""));
    List<String> command = java();
    library.ifPresent(folder -> command.add("-DTLA-Library=" + folder));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), StockTlc.class.getName()));
    command.addAll(List.of(more));
    command.addAll(List.of("-workers", Integer.toString(workers()), "-checkpoint", "0"));
    command.addAll(
        List.of(
            "-metadir",
            states().toString(),
            "-config",
            copy.toString(),
            spec.getFileName().toString()));
    return ImmutableTrial.of(id, command, requireNonNull(spec.getParent()), cutoff, false);
  }

  /** The TLC of a jar, on the spec's own .cfg, with no check of deadlock. */
  ImmutableTrial current(String id, Path jar, Path spec, String... more) {
    List<String> command = java();
    String classPath = jar + File.pathSeparator + System.getProperty("java.class.path");
    command.addAll(List.of("-cp", classPath, StockTlc.class.getName(), "-noGenerateSpecTE"));
    return tlcCommand(id, command, spec, more).withLimitSeconds(cutoff);
  }

  /** As above, by {@code ipa tlc}. */
  ImmutableTrial front(String id, Path spec, String... more) {
    return tlcCommand(id, List.of(checkout.resolve("ipa").toString(), "tlc"), spec, more);
  }

  private ImmutableTrial tlcCommand(String id, List<String> start, Path spec, String... more) {
    List<String> command = new ArrayList<>(start);
    command.addAll(List.of(more));
    command.addAll(
        List.of("-deadlock", "-metadir", states().toString(), spec.getFileName().toString()));
    return ImmutableTrial.of(id, command, requireNonNull(spec.getParent()), limit, false);
  }

  private List<String> java() {
    return new ArrayList<>(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseParallelGC",
            "-Duser.language=en",
            "-Duser.home=" + scratch,
            "-Djava.io.tmpdir=" + scratch));
  }

  /** The product's TLC on the whole spec, with the modules that the product brings. */
  ImmutableTrial embedded(String id, Path spec, Path model, Optional<Path> library) {
    Stream<Object> libraries = library.stream().flatMap(folder -> Stream.of("--library", folder));
    return check(
        id, cutoff, spec, model, Stream.concat(Stream.of("--no-cache", "--direct"), libraries));
  }

  /** Where stock TLC keeps its states. */
  Path states() {
    return scratch.resolve("states");
  }

  /** Writes a model for a trial. */
  Path write(String name, String config) {
    try {
      return Files.writeString(
          scratch.resolve(name.replaceAll("\\W", "_") + ".cfg"), config, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a module that extends the spec, beside copies of the modules in the spec's folder. */
  Path extending(String name, Path spec, String definitions) throws IOException {
    Path folder = copyOf(name, spec.resolveSibling(""));
    String module = spec.getFileName().toString().replace(".tla", "");
    return Files.writeString(
        folder.resolve("Bounded.tla"),
        "---- MODULE Bounded ----\nEXTENDS " + module + "\n" + definitions + "\n====\n");
  }

  /** A new folder with the modules and models of another. */
  Path copyOf(String name, Path source) throws IOException {
    Path folder = Files.createTempDirectory(scratch, name);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(source, "*.{tla,cfg}")) {
      for (Path file : files) {
        Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
      }
    }
    return folder;
  }

  static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ImmutableTrial check(
      String id, long seconds, Path file, Path model, Stream<Object> more) {
    List<Object> arguments =
        new ArrayList<>(List.of("check", file, "--model", model, "--timeout", seconds));
    workerLimit.ifPresent(count -> arguments.addAll(List.of("--workers", count)));
    more.forEach(arguments::add);
    return ipa(id, arguments.toArray()).withLimitSeconds(seconds + GRACE_SECONDS);
  }
}
