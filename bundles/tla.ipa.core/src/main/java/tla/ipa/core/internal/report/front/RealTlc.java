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
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.zip.ZipFile;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.tlc.fork.ClassPath;
import tla.ipa.core.internal.tlc.fork.EmbeddedTlcMain;
import tla.ipa.core.internal.tlc.fork.ForkMain;

/** Hands a command line to the TLC on the user's class path, or else to the embedded one. */
final class RealTlc {
  private static final String MAIN_CLASS = "tlc2/TLC.class";
  private static final int PATIENCE_SECONDS = 2;

  private RealTlc() {}

  static boolean holdsTlc(Path entry) {
    if (!Files.isRegularFile(entry)) {
      return Files.exists(entry.resolve(MAIN_CLASS));
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(MAIN_CLASS) != null;
    } catch (IOException e) {
      return false;
    }
  }

  static int run(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled)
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
    if (arguments.classPath.stream().anyMatch(RealTlc::holdsTlc)) {
      command.addAll(List.of("-cp", ClassPath.join(arguments.classPath), "tlc2.TLC"));
      command.addAll(arguments.words);
    } else {
      Settings settings =
          ImmutableSettings.builder()
              .sideEffects(arguments.has("--allow-side-effects"))
              .workingFolder(Path.of("").toAbsolutePath())
              .build();
      new BundledModules(arguments.folder(), settings, Set.of()).writeTo(folder);
      // TLC finds modules on the class path even where it ignores the library path.
      List<Path> entries = new ArrayList<>(ClassPath.own());
      entries.addAll(arguments.libraryPath());
      entries.addAll(arguments.classPath);
      entries.add(folder);
      command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
      command.addAll(List.of("-cp", ClassPath.join(entries), EmbeddedTlcMain.class.getName()));
      command.addAll(withoutNewFlags(arguments.words, out));
    }
    return command;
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
