package tla.ipa.core.internal.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.internal.api.Settings;

/**
 * Our own versions of TLCExt, Json and the community modules, and stand-ins for the libraries of
 * the proof system.
 */
public final class BundledModules {
  /** The module whose operators have Java code, for both engines. */
  public static final String HOST = "IpaHost";

  /** The folder that they seem to be in. It does not exist. */
  private static final Path HOME = Path.of("/(bundled)").toAbsolutePath();

  private static final Pattern OF_PROOFS =
      Pattern.compile("TLAPS|\\w+Induction|(\\w+)Theorems(?:_proofs)?");

  /** What a library of theorems passes on, where that is not just the module that it is about. */
  private static final Map<String, String> PASSED_ON =
      Map.of(
          "FiniteSet", "FiniteSets, Functions, WellFoundedInduction",
          "Sequence", "Sequences, Functions, WellFoundedInduction",
          "Function", "Functions, FiniteSets",
          "Bags", "Bags, Integers, FiniteSets",
          "Graph", "Graphs");

  private final Path folder;
  private final Settings settings;
  private final Set<String> yielded;

  /**
   * Sets the modules up for one spec.
   *
   * @param folder the spec's
   * @param yielded the names that the spec defines itself, and that ours therefore give up
   */
  public BundledModules(Path folder, Settings settings, Set<String> yielded) {
    this.folder = folder;
    this.settings = settings;
    this.yielded = Set.copyOf(yielded);
  }

  public static boolean servesProofs(String module) {
    return OF_PROOFS.matcher(module).matches();
  }

  static boolean has(String module) {
    return servesProofs(module) || resource(module).isPresent();
  }

  public static boolean isUsers(Path file) {
    return !file.startsWith(HOME);
  }

  /** The text of a root module for TLC, which runs only the Java code of what that module has. */
  public static String withHost(String root) {
    return root.replaceFirst("={4,}\\s*$", "\nINSTANCE " + HOST + "\n====\n");
  }

  public Optional<TlaSource> find(String module) {
    return resource(module)
        .or(() -> standIn(module))
        .map(text -> TlaSources.of(module, HOME.resolve(module + ".tla"), adapted(text)));
  }

  /** Writes every module that is not a mere stand-in, for a TLC that reads the spec itself. */
  public void writeTo(Path target) throws IOException {
    for (String module : resourceText("index.txt").orElseThrow().strip().split("\\s+", -1)) {
      Files.writeString(target.resolve(module + ".tla"), adapted(resource(module).orElseThrow()));
    }
  }

  private String adapted(String original) {
    String text = original;
    for (String name : yielded) {
      text = text.replaceAll("(?<![\\w\"])" + Pattern.quote(name) + "(?!\\w)", "IpaOwn" + name);
    }
    return text.replace("$allowed", Boolean.toString(settings.sideEffects()))
        .replace("$working", escaped(settings.workingFolder().orElse(folder)))
        .replace("$folder", escaped(folder));
  }

  private static String escaped(Path path) {
    return path.toString().replace("\\", "\\\\").replace("\"", "\\\"");
  }

  private static Optional<String> standIn(String module) {
    Matcher name = OF_PROOFS.matcher(module);
    if (!name.matches()) {
      return Optional.empty();
    }
    String subject = Objects.requireNonNullElse(name.group(1), "");
    String extended = PASSED_ON.getOrDefault(subject, resource(subject).isPresent() ? subject : "");
    return Optional.of(
        "---- MODULE "
            + module
            + " ----\n"
            + (extended.isEmpty() ? "" : "EXTENDS " + extended)
            + "\n====\n");
  }

  private static Optional<String> resource(String module) {
    return resourceText(module + ".tla");
  }

  private static Optional<String> resourceText(String file) {
    try (InputStream in = BundledModules.class.getResourceAsStream("modules/" + file)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
