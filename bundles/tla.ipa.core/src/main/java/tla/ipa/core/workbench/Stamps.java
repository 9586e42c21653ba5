package tla.ipa.core.workbench;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Notices changes to files, whoever makes them. Many are in no workspace, so it asks the disk. */
final class Stamps {
  private Map<Path, String> seen = Map.of();

  /** Returns the files that changed since the last call, or that it did not ask about. */
  List<Path> changed(Collection<Path> files) {
    Map<Path, String> before = seen;
    Map<Path, String> now = new HashMap<>();
    files.forEach(file -> now.put(file, stamp(file)));
    seen = now;
    return files.stream()
        .filter(file -> !Objects.equals(now.get(file), before.get(file)))
        .collect(toList());
  }

  /** Takes files that were not asked about yet as seen, if they are older than this moment. */
  void adopt(Collection<Path> files, long readAtMillis) {
    files.stream()
        .filter(file -> file.toFile().lastModified() < readAtMillis)
        .forEach(file -> seen.putIfAbsent(file, stamp(file)));
  }

  private static String stamp(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return facts.lastModifiedTime() + " " + facts.size() + " " + facts.fileKey();
    } catch (IOException e) {
      return "absent";
    }
  }
}
