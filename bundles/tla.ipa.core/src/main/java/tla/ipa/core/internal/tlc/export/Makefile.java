package tla.ipa.core.internal.tlc.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Makefile of an export: one target for each job. */
final class Makefile {
  private Makefile() {}

  static String text(List<Manifest.Job> jobs, List<String> classPath) {
    String names = jobs.stream().map(job -> job.folder).collect(Collectors.joining(" "));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# Run the targets anywhere, in any order. Then run 'ipa collect' on this folder.",
                "JAVA ?= java",
                "# For each run:",
                "WORKERS ?= auto",
                "MEMORY_MB ?= auto",
                "",
                "RUN = \"$(JAVA)\" -Xmx256m -cp "
                    + String.join(":", classPath)
                    + " "
                    + ExportedRun.class.getName(),
                "",
                ".PHONY: all " + names,
                "all: " + names));
    for (Manifest.Job job : jobs) {
      String output = job.folder + "/" + StoredOutput.FILE;
      Stream<String> inputs =
          Stream.concat(
              job.files.stream().map(file -> job.folder + "/" + file), job.classPath.stream());
      lines.add("");
      lines.add(job.folder + ": " + output);
      lines.add(
          output
              + ": "
              + inputs.filter(file -> file.matches("[\\w./]+")).collect(Collectors.joining(" ")));
      lines.add("\t$(RUN) " + job.folder + " $(WORKERS) $(MEMORY_MB)");
    }
    return String.join("\n", lines) + "\n";
  }
}
