package tla.ipa.core.internal.tlc.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.cache.Digest;
import tla.ipa.core.internal.machine.fork.ClassPath;
import tla.ipa.core.internal.tlc.TlcJob;

/** Writes jobs as a folder that needs only Java and make, or any batch system. */
public final class Exporter {
  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final Map<Path, String> copiedCode = new HashMap<>();
  private final Set<String> takenNames = new HashSet<>(Set.of("lib", "all", "makefile"));

  private Exporter() {}

  /**
   * Writes a subfolder for each job, a Makefile and a manifest, and returns those files.
   *
   * @throws InputException if the folder holds specs, or a file of another's would be replaced
   */
  public static List<Path> write(ExportPlan plan, Path input, Settings settings, Path folder) {
    try {
      refuseSpecFolder(input, folder);
      Exporter exporter = new Exporter();
      exporter.manifest.inputs.putAll(plan.inputs());
      exporter.plan(plan.jobs(), input, settings);
      return exporter.writeTo(folder);
    } catch (IOException e) {
      String cause = e.getClass().getSimpleName().replace("Exception", "");
      throw new InputException(
          null, "Cannot export to " + folder + ": " + e.getMessage() + " (" + cause + ").");
    }
  }

  private static void refuseSpecFolder(Path input, Path folder) throws IOException {
    if (Files.isDirectory(folder)
        && (Files.isSameFile(folder, input.toAbsolutePath().getParent())
            || Folders.list(folder).stream().anyMatch(file -> Endings.has(file, ".tla")))) {
      throw new InputException(null, folder + " holds a spec. Export to a folder of its own.");
    }
  }

  private void plan(List<TlcJob> jobs, Path input, Settings settings) throws IOException {
    manifest.input = absolute(input);
    manifest.model = settings.model().map(Exporter::absolute).orElse(null);
    settings.libraries().forEach(library -> manifest.libraries.add(absolute(library)));
    manifest.mode = settings.mode().orElse(null);
    manifest.onlyModule = settings.onlyModule().orElse(null);
    List<String> classPath = copy(ClassPath.own());
    if (settings.tlcJar().isPresent()) {
      manifest.tlcJar = copy(List.of(settings.tlcJar().get())).get(0);
    }
    for (TlcJob job : jobs) {
      manifest.jobs.add(plan(job));
    }
    files.put("Makefile", Makefile.text(manifest.jobs, classPath).getBytes(UTF_8));
    files.forEach((name, content) -> manifest.written.put(name, Manifest.hash(content)));
  }

  private Manifest.Job plan(TlcJob job) throws IOException {
    Manifest.Job entry = new Manifest.Job();
    entry.name = job.name();
    entry.folder = folderName(job.name());
    entry.root = job.root();
    entry.files.addAll(job.files().keySet());
    entry.classPath = copy(job.classPath());
    job.maxSetSize().ifPresent(size -> entry.maxSetSize = size);
    entry.liveness = job.liveness();
    entry.cacheable = job.cacheable();
    job.files().forEach((name, text) -> files.put(entry.folder + "/" + name, text.getBytes(UTF_8)));
    return entry;
  }

  /** A name that means nothing to make or a shell, and is unique on any file system. */
  private String folderName(String jobName) {
    String plain = jobName.isEmpty() ? "run" : jobName.replaceAll("\\W", "_");
    String name = plain;
    for (int n = 2; !takenNames.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = plain + "_" + n;
    }
    return name;
  }

  private List<String> copy(List<Path> classPath) throws IOException {
    List<String> copies = new ArrayList<>();
    for (Path entry : classPath) {
      boolean isFolder = Files.isDirectory(entry);
      if (!copiedCode.containsKey(entry)) {
        String copy = "lib/code" + copiedCode.size() + (isFolder ? "" : ".jar");
        for (Path file : Digest.codeFiles(entry)) {
          String below = isFolder ? "/" + entry.relativize(file).toString().replace('\\', '/') : "";
          files.put(copy + below, Files.readAllBytes(file));
          copiedCode.put(entry, copy);
        }
      }
      Optional.ofNullable(copiedCode.get(entry)).ifPresent(copies::add);
    }
    return copies;
  }

  private List<Path> writeTo(Path folder) throws IOException {
    Path manifestFile = folder.resolve(Manifest.FILE);
    Map<String, String> earlier =
        Files.exists(manifestFile) ? Manifest.read(folder).written : Map.of();
    List<String> changed = new ArrayList<>();
    for (String name : files.keySet()) {
      Path file = folder.resolve(name);
      if (!Manifest.hasHash(file, manifest.written.get(name))) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
            && !Manifest.hasHash(file, earlier.get(name))) {
          throw new InputException(
              null,
              file
                  + " is not as 'ipa export' wrote it. Move it away, or export to another folder.");
        }
        changed.add(name);
      }
    }
    // Files that stay the same keep their dates, so that make repeats only what changed.
    for (String name : changed) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), files.get(name));
    }
    for (String name : earlier.keySet()) {
      Path file = folder.resolve(name).toAbsolutePath().normalize();
      if (!files.containsKey(name)
          && file.startsWith(folder.toAbsolutePath().normalize())
          && Manifest.hasHash(file, earlier.get(name))) {
        Files.delete(file);
      }
    }
    Files.write(manifestFile, manifest.toBytes());
    return Stream.concat(files.keySet().stream(), Stream.of(Manifest.FILE))
        .filter(name -> !name.startsWith("lib/"))
        .map(folder::resolve)
        .collect(Collectors.toList());
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().toString();
  }
}
