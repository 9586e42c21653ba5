package tla.ipa.core.internal.report.front;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.machine.fork.ClassPath;
import tla.ipa.core.internal.machine.fork.EmbeddedTlcMain;
import tla.ipa.core.internal.machine.fork.ForkMain;
import tla.ipa.core.internal.tlc.TlcJars;

/** Hands a command line to the TLC on the user's class path, or else to the embedded one. */
final class RealTlc {
  private static final int PATIENCE_SECONDS = 2;

  private RealTlc() {}

  /** Whether the user's class path has a TLC of their own. */
  static boolean isUsers(TlcArguments arguments) {
    return arguments.classPath.stream().anyMatch(TlcJars::holdsTlc);
  }

  /** It says why, and returns the exit code. */
  static int takeOver(
      NoAnswerException cause, TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled)
      throws IOException {
    EmbeddedAnswer answer = new EmbeddedAnswer(out, arguments, cause.inputErrors);
    TlcMessages heard =
        isUsers(arguments) ? out : new TlcMessages(answer::hear, arguments.has("-tool"));
    heard.note(cause.reason.replaceAll("\\.?$", "") + ". TLC itself takes over.");
    int exitCode = run(arguments, heard, cancelled);
    return isUsers(arguments) ? exitCode : answer.end(exitCode);
  }

  private static int run(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled)
      throws IOException {
    try (TempFolder folder = TempFolder.create()) {
      ProcessBuilder builder =
          new ProcessBuilder(command(arguments, folder.path(), out)).redirectErrorStream(true);
      Process process = folder.start(builder::start, RealTlc::end);
      Thread copier = ForkMain.startDaemon(() -> copy(process, out));
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        if (cancelled.getAsBoolean()) {
          end(process);
        }
      }
      copier.join();
      return cancelled.getAsBoolean() ? TlcFront.INTERRUPTED : process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return TlcFront.INTERRUPTED;
    }
  }

  private static List<String> command(TlcArguments arguments, Path folder, TlcMessages out)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(ClassPath.java());
    if (arguments.javaOptions.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
      command.add("-XX:+UseParallelGC");
    }
    command.add("-Dfile.encoding=UTF-8");
    command.addAll(arguments.javaOptions);
    if (isUsers(arguments)) {
      command.addAll(List.of("-cp", ClassPath.join(arguments.classPath), "tlc2.TLC"));
      command.addAll(arguments.words);
    } else {
      Settings settings =
          ImmutableSettings.builder()
              .sideEffects(arguments.has("--allow-side-effects"))
              .workingFolder(Path.of("").toAbsolutePath())
              .build();
      BundledModules bundled = new BundledModules(arguments.folder(), settings, Set.of());
      bundled.writeTo(folder);
      // TLC finds modules on the class path even where it ignores the library path.
      List<Path> entries = new ArrayList<>(ClassPath.own());
      entries.addAll(arguments.libraryPath());
      entries.addAll(arguments.classPath);
      entries.add(arguments.folder());
      entries.add(folder);
      command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
      command.addAll(List.of("-cp", ClassPath.join(entries), EmbeddedTlcMain.class.getName()));
      List<String> words = withoutNewFlags(arguments.words, out);
      if (arguments.namesOneSpec()) {
        stage(words, arguments, bundled, folder);
        if (arguments.has("-workers") && !arguments.simulates() && hasProperties(arguments)) {
          out.note(
              "The embedded TLC can miss a violation of liveness on several workers, so it gets"
                  + " one.");
          words.addAll(List.of("-workers", "1"));
        }
      }
      command.addAll(words);
    }
    return command;
  }

  /** Of a flag that is given twice, TLC takes the last. */
  private static void stage(
      List<String> words, TlcArguments arguments, BundledModules bundled, Path folder)
      throws IOException {
    ModuleFinder finder = new ModuleFinder(arguments.folder(), arguments.libraries());
    Path stage = Files.createDirectory(folder.resolve("spec"));
    Optional<Path> copy = StagedModules.copy(arguments.spec(), finder, bundled, stage);
    if (copy.isPresent() && Files.isRegularFile(arguments.config())) {
      words.set(words.lastIndexOf(arguments.specAsGiven()), copy.get().toString());
      Files.copy(arguments.config(), stage.resolve("Model.cfg"));
      words.addAll(List.of("-config", "Model.cfg"));
    }
  }

  private static boolean hasProperties(TlcArguments arguments) {
    try {
      return !Models.read(arguments.config(), arguments.spec()).properties().isEmpty();
    } catch (InputException e) {
      return true;
    }
  }

  /** The embedded TLC would refuse the flags about trace files, which it does not write. */
  private static List<String> withoutNewFlags(List<String> words, TlcMessages out) {
    List<String> known = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (word.equalsIgnoreCase("-dumpTrace")) {
        out.note("The embedded TLC has no -dumpTrace, so no trace file is written.");
        for (int skipped = 0; skipped < 2 && rest.hasNext(); skipped++) {
          rest.next();
        }
      } else if (!word.matches("(?i)-no(TE|GenerateSpecTE)(Bin)?")) {
        known.add(word);
      }
    }
    return known;
  }

  private static void copy(Process process, TlcMessages out) {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      lines.lines().forEach(out::line);
    } catch (IOException | UncheckedIOException e) {
      // Ending the process closes its stream.
    }
  }

  private static void end(Process process) {
    process.toHandle().destroy();
    process
        .onExit()
        .completeOnTimeout(process, PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join()
        .toHandle()
        .destroyForcibly();
  }
}
