package tla.ipa.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the report and the chart's own file in Chromium, which {@code ./test} installs. */
class ReportInBrowserTest {
  @TempDir Path folder;

  private static Optional<Path> browser() {
    return Stream.of("chromium", "chromium-browser", "google-chrome")
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(bin -> Path.of(bin, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @Test
  void theChartIsDrawnWholeWithNoTextOnAnother() throws IOException, InterruptedException {
    assumeTrue(browser().isPresent(), "no Chromium");
    CheckResult result = ChartTest.quorum(folder);
    String svg = new TraceAnalysis(result.failure().orElseThrow().trace()).svg(result.failure());

    JsonObject seen = measure(Reports.html(result, Optional.empty()), svg);

    assertThat(seen.get("lanes").toString()).isEqualTo("[\"a\",\"b\",\"c\",\"d\"]");
    assertThat(seen.get("texts").toString()).contains("Ask (not read)", "Yes", "Win", "<asking>");
    assertThat(seen.getAsJsonArray("overlapping")).isEmpty();
    assertThat(seen.getAsJsonArray("clipped")).isEmpty();
    assertThat(seen.getAsJsonArray("faint")).isEmpty();
    assertThat(seen.get("lines").getAsInt()).as("of messages").isGreaterThanOrEqualTo(5);
    assertThat(seen.get("lanesStay").getAsBoolean()).isTrue();
    assertThat(seen.get("rowOfLastStep").getAsString()).startsWith("5Win");
    assertThat(seen.get("marked").toString()).isEqualTo("[\"\\\"won\\\"\",\"1\"]");
    assertThat(seen.get("widthOfFile").getAsInt()).isEqualTo(seen.get("width").getAsInt());
  }

  /** The report runs no script, so a page around it does the measuring. */
  private JsonObject measure(String report, String svg) throws IOException, InterruptedException {
    String script;
    try (InputStream in = getClass().getResourceAsStream("measure-report.js")) {
      script = new String(in.readAllBytes(), UTF_8);
    }
    Files.writeString(folder.resolve("chart.svg"), svg);
    Path page =
        Files.writeString(
            folder.resolve("page.html"),
            "<!DOCTYPE html><meta charset=utf-8><iframe width=1200 height=300></iframe>"
                + "<img src=chart.svg><script>const report = "
                + new Gson().toJson(report)
                + ";\n"
                + script
                + "</script>");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path out = folder.resolve("out.txt");
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    Matcher found = Pattern.compile("data-seen=\"([^\"]+)\"").matcher(Files.readString(out));
    assertThat(found.find()).as(Files.readString(errors)).isTrue();
    return JsonParser.parseString(URLDecoder.decode(found.group(1), UTF_8)).getAsJsonObject();
  }
}
