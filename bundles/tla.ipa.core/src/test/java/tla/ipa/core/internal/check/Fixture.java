package tla.ipa.core.internal.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.TlcRunner;
import tla.ipa.core.internal.tlc.TlcRunners;

/** A spec in a scratch folder, checked by real TLC in reused JVMs. */
public final class Fixture {
  static final Set<Mode> MODES_THAT_PROVE = EnumSet.complementOf(EnumSet.of(Mode.HUNT));

  private final Path folder;
  private ImmutableSettings settings =
      ImmutableSettings.builder()
          .cache(false)
          .workerLimit(2)
          .timeout(Duration.ofMinutes(3))
          .build();

  public Fixture(Path folder) {
    this.folder = folder;
  }

  /** The folder of public specs beside the checkout; the test is skipped without it. */
  public static Path publicSpecs() {
    Path specs = Path.of("../../../shared/specs").toAbsolutePath().normalize();
    org.junit.jupiter.api.Assumptions.assumeTrue(Files.isDirectory(specs), "no public specs");
    return specs;
  }

  /** For a test that writes beside the spec. */
  public static void copyPublicSpec(String name, Path to) throws IOException {
    for (Path file : Neighbours.list(publicSpecs().resolve(name), "")) {
      Files.write(to.resolve(file.getFileName()), Files.readAllBytes(file));
    }
  }

  /**
   * With these settings even a tiny model is searched in a fork, by several threads from the start.
   */
  public static ImmutableSettings onThreads(ImmutableSettings settings) {
    return settings
        .withTriesInProcess(false)
        .withWorkerLimit(Math.max(3, Runtime.getRuntime().availableProcessors()));
  }

  public static CheckResult check(Path file, Settings settings) {
    return check(file, settings, TlcRunners.of(settings, WarmForks.shared()));
  }

  static CheckResult check(Path file, Settings settings, TlcRunner tlc) {
    Session session = new Session(settings, Progress.NONE, WarmForks.shared(), tlc);
    return Threads.await(Threads.start(() -> new Checker(session).check(file)));
  }

  public static Map<String, Long> states(CheckResult result) {
    return result.runs().stream().collect(Collectors.toMap(Run::name, Run::distinctStates));
  }

  public static List<String> messages(List<Problem> problems) {
    return problems.stream().map(Problem::message).collect(Collectors.toList());
  }

  public Fixture file(String name, String... lines) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles the Java files of the folder in place, against TLC. */
  public Fixture compileJava() {
    List<String> sources = Exprs.map(Neighbours.list(folder, ".java"), Path::toString);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    arguments.addAll(sources);
    if (!sources.isEmpty()
        && ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(new String[0]))
            != 0) {
      throw new IllegalStateException(sources + " do not compile");
    }
    return this;
  }

  /** The first of the lines is line 2 of the file. */
  public Fixture module(String name, String... lines) {
    return file(name + ".tla", "---- MODULE " + name + " ----", String.join("\n", lines), "====");
  }

  /** Spec.tla, in which the first of the lines is line 3, with a model of Init, Next and Safe. */
  public Fixture spec(String... lines) {
    return module("Spec", "EXTENDS Integers, Sequences, FiniteSets, TLC", String.join("\n", lines))
        .model("INVARIANT Safe");
  }

  public Fixture model(String... lines) {
    return file(
        "Spec.cfg", "INIT Init", "NEXT Next", "CHECK_DEADLOCK FALSE", String.join("\n", lines));
  }

  /** Each module is "Name: Action Action", and has the abstraction AbsName.tla if that exists. */
  public Fixture modules(String... modules) {
    List<String> lines = new ArrayList<>(List.of("format = 1", "spec = \"Spec.tla\""));
    for (String module : modules) {
      String[] parts = module.split(": ", 2);
      if (parts.length < 2) {
        lines.add(module);
        continue;
      }
      lines.add("[modules." + parts[0] + "]");
      lines.add("actions = [\"" + parts[1].replace(" ", "\", \"") + "\"]");
      if (Files.exists(folder.resolve("Abs" + parts[0] + ".tla"))) {
        lines.add("abstraction = \"Abs" + parts[0] + ".tla\"");
      }
    }
    return file("Spec.ipa.toml", lines.toArray(new String[0]));
  }

  /** The first of the lines is line 3 of the file. */
  public Fixture abstraction(String module, String... lines) {
    return module("Abs" + module, "EXTENDS Spec", String.join("\n", lines));
  }

  public Fixture with(UnaryOperator<ImmutableSettings> change) {
    settings = change.apply(settings);
    return this;
  }

  /** The composition if there is one, and otherwise the spec. */
  public Path input() {
    return folder.resolve(
        Files.exists(folder.resolve("Spec.ipa.toml")) ? "Spec.ipa.toml" : "Spec.tla");
  }

  public Analysis analyze() {
    return Ipa.analyze(input(), Options.defaults());
  }

  public CheckResult check() {
    return check(input(), settings);
  }

  /** In forks of its own, which are stopped as a user's are. */
  CheckResult check(Progress progress) {
    Session session = Session.of(settings, progress);
    return Threads.await(Threads.start(() -> new Checker(session).check(input())));
  }

  public CheckResult check(Mode mode) {
    return check(input(), settings.withMode(mode));
  }
}
