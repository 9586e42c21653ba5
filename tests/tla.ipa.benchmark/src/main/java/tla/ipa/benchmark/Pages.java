package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The files of the manual that show figures. In a page, comments mark the parts to write. */
final class Pages {
  private static final List<String> PAGES = List.of("README.md", "docs/reference/performance.md");
  private static final Pattern PART =
      Pattern.compile("(?s)(<!--bench:([\\w-]+)-->).*?(<!--/bench-->)");

  private final Path checkout;
  private final List<Suite> suites;
  private final Results results;

  Pages(Path checkout, List<Suite> suites, Results results) {
    this.checkout = checkout;
    this.suites = suites;
    this.results = results;
  }

  /** What each file must hold. */
  Map<Path, String> texts() throws IOException {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (String page : PAGES) {
      Path file = checkout.resolve(page);
      texts.put(
          file,
          PART.matcher(Files.readString(file))
              .replaceAll(it -> "$1" + Matcher.quoteReplacement(part(it.group(2))) + "$3"));
    }
    texts.put(checkout.resolve("docs/images/against-tlc.svg"), Plot.svg(compared()));
    return texts;
  }

  void write() throws IOException {
    for (Map.Entry<Path, String> page : texts().entrySet()) {
      Files.writeString(page.getKey(), page.getValue());
    }
  }

  private String part(String name) {
    switch (name) {
      case "tables":
        return suites.stream()
            .map(suite -> Tables.section(suite, results.of(suite)))
            .collect(Collectors.joining("", "\n\n", ""));
      case "machine":
        return Tables.each(all(), row -> row.machine);
      case "range":
        return Tables.range(compared());
      default:
        return Tables.headline(results.of(Suite.named(name, suites)));
    }
  }

  private List<MeasuredRow> all() {
    return suites.stream().map(results::of).flatMap(List::stream).collect(Collectors.toList());
  }

  private List<MeasuredRow> compared() {
    return all().stream()
        .filter(row -> row.gain().hasLowerBound())
        .sorted(Tables.LEAST_GAIN_FIRST)
        .collect(Collectors.toList());
  }
}
