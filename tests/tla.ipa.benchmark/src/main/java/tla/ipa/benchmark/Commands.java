package tla.ipa.benchmark;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Completes the command of a run, so that both sides get the same model and the same cores. */
final class Commands {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  private final Path checkout;
  private final Path ipa;
  private final Optional<Path> tlcJar;
  private final Path home;
  private final int workers;

  Commands(Path checkout, Path ipa, Optional<Path> tlcJar, Path home, int workers) {
    this.checkout = checkout;
    this.ipa = ipa;
    this.tlcJar = tlcJar;
    this.home = home;
    this.workers = workers;
  }

  static String modelOf(Settings run) {
    return run.text("model").orElse(run.required("spec").replaceAll("\\.tla$", ".cfg"));
  }

  List<String> of(Settings run, double limit, long seed) {
    String seconds = String.format(Locale.ROOT, "%.0f", Math.ceil(limit));
    Map<String, Object> values =
        Map.of(
            "spec", run.required("spec"),
            "model", modelOf(run),
            "limit", seconds,
            "workers", workers,
            "seed", seed,
            "checkout", checkout);
    List<String> words =
        WORD.matcher(run.required("command") + " " + run.text("options").orElse(""))
            .results()
            .map(word -> filled(word.group(word.group(1) == null ? 0 : 1), values))
            .collect(Collectors.toCollection(ArrayList::new));
    String start = String.join(" ", words) + " ";
    if (start.startsWith("tlc ")) {
      return tlc(words.subList(1, words.size()), run.required("spec"), modelOf(run));
    } else if (start.startsWith("ipa tlc ")) {
      addTlcArguments(words, run.required("spec"), modelOf(run));
    } else if (start.startsWith("ipa check ")) {
      words.addAll(List.of(run.required("spec"), "--json", "--timeout", seconds));
      run.text("model").ifPresent(model -> addIfAbsent(words, "--model", model));
      addIfAbsent(words, "--workers", workers);
      if (!words.contains("--cache-folder")) {
        words.add("--no-cache");
      }
    }
    if (words.get(0).equals("ipa")) {
      words.set(0, ipa.toString());
    }
    return words;
  }

  List<String> tlc(List<String> flags, String spec, String model) {
    Path jar = tlcJar.orElseThrow(() -> new IllegalArgumentException("This needs --tlc-jar."));
    Map<Boolean, List<String>> ofJava =
        flags.stream().collect(Collectors.partitioningBy(flag -> flag.matches("-[DX].*")));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Duser.language=en",
                "-Duser.home=" + home,
                "-Djava.io.tmpdir=" + home,
                "-Dtlc2.tool.impl.Tool.cdot=true"));
    command.addAll(ofJava.getOrDefault(true, List.of()));
    command.addAll(
        List.of("-cp", jar + File.pathSeparator + System.getProperty("java.class.path")));
    command.addAll(List.of(StockTlc.class.getName(), "-noGenerateSpecTE", "-checkpoint", "0"));
    command.addAll(ofJava.getOrDefault(false, List.of()));
    addTlcArguments(command, spec, model);
    return command;
  }

  private void addTlcArguments(List<String> command, String spec, String model) {
    addIfAbsent(command, "-workers", workers);
    addIfAbsent(command, "-config", model);
    // For "ipa tlc" this is the cache, which must be empty.
    command.addAll(List.of("-metadir", states().toString(), spec));
  }

  /** What a run leaves here is deleted after it. */
  Path states() {
    return home.resolve("states");
  }

  private static void addIfAbsent(List<String> command, String option, Object value) {
    if (!command.contains(option)) {
      command.addAll(List.of(option, value.toString()));
    }
  }

  private static String filled(String word, Map<String, Object> values) {
    String text = word;
    for (Map.Entry<String, Object> value : values.entrySet()) {
      text = text.replace("{" + value.getKey() + "}", value.getValue().toString());
    }
    return text;
  }
}
