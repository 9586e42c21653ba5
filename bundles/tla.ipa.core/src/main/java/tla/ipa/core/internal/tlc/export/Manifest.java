package tla.ipa.core.internal.tlc.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.cache.Digest;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.TlcJob;

/** What an export folder holds, as JSON. Paths inside the folder are relative and use slashes. */
public final class Manifest {
  static final String FILE = "ipa-export.json";
  private static final int FORMAT = 1;
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  int format;
  String input = "";
  @Nullable String model;
  List<String> libraries = new ArrayList<>();
  @Nullable Mode mode;
  @Nullable String onlyModule;
  @Nullable String tlcJar;
  List<Job> jobs = new ArrayList<>();

  /** {@link ExportPlan#inputs}; empty in an export of an earlier release. */
  Map<String, String> inputs = new TreeMap<>();

  /** The hash of each file that the export wrote. */
  Map<String, String> written = new TreeMap<>();

  /** A {@link TlcJob}, with its files in a subfolder. */
  static final class Job {
    String name = "";
    String folder = "";
    String root = "";
    List<String> files = new ArrayList<>();
    List<String> classPath = new ArrayList<>();
    @Nullable Integer maxSetSize;
    boolean liveness;
    boolean cacheable;

    TlcJob read(Path export) throws IOException {
      ImmutableTlcJob.Builder job =
          ImmutableTlcJob.builder().name(name).root(root).liveness(liveness).cacheable(cacheable);
      for (String file : files) {
        job.putFiles(file, Files.readString(export.resolve(folder).resolve(file)));
      }
      classPath.forEach(entry -> job.addClassPath(export.resolve(entry)));
      Optional.ofNullable(maxSetSize).ifPresent(job::maxSetSize);
      return job.build();
    }
  }

  /**
   * Reads the manifest of an export folder.
   *
   * @throws InputException if there is none, or it is damaged
   */
  public static Manifest read(Path export) {
    Path file = export.resolve(FILE);
    try {
      JsonElement json = JsonParser.parseString(Files.readString(file));
      Manifest manifest = holdsNull(json) ? null : GSON.fromJson(json, Manifest.class);
      if (manifest == null || manifest.format != FORMAT || manifest.input.isEmpty()) {
        throw new JsonParseException("unknown format");
      }
      return manifest;
    } catch (NoSuchFileException e) {
      throw new InputException(
          null, export + " was not written by 'ipa export': it has no " + FILE + ".");
    } catch (IOException | JsonParseException e) {
      throw new InputException(
          null, file + " is damaged, or from another version. Export to a new folder.");
    }
  }

  /** The composition or spec that was exported. */
  public Path input() {
    return Path.of(input);
  }

  /** The given settings, with those of the export that decide what the jobs are. */
  public Settings settings(Settings given) {
    return ImmutableSettings.copyOf(given)
        .withModel(Optional.ofNullable(model).map(Path::of))
        .withLibraries(libraries.stream().map(Path::of).collect(Collectors.toList()))
        .withMode(Optional.ofNullable(mode))
        .withOnlyModule(Optional.ofNullable(onlyModule))
        .withMaxSetSize(
            jobs.stream()
                .flatMap(job -> Stream.ofNullable(job.maxSetSize))
                .mapToInt(size -> size)
                .findFirst())
        .withExported(true);
  }

  /** Whether the job's files are as the export wrote them. */
  boolean isIntact(Path export, Job job) throws IOException {
    for (String file : job.files) {
      String name = job.folder + "/" + file;
      if (!hasHash(export.resolve(name), written.get(name))) {
        return false;
      }
    }
    return true;
  }

  static boolean hasHash(Path file, @Nullable String hash) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && hash(Files.readAllBytes(file)).equals(hash);
  }

  static String hash(byte[] content) {
    return new Digest().add(content).hex();
  }

  byte[] toBytes() {
    format = FORMAT;
    return (GSON.toJson(this) + "\n").getBytes(UTF_8);
  }

  private static boolean holdsNull(JsonElement json) {
    if (json.isJsonObject()) {
      return json.getAsJsonObject().asMap().values().stream().anyMatch(Manifest::holdsNull);
    }
    return json.isJsonArray()
        ? json.getAsJsonArray().asList().stream().anyMatch(Manifest::holdsNull)
        : json.isJsonNull();
  }
}
