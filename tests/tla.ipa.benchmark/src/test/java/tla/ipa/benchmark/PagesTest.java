package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The project's own suites, data file and manual. */
class PagesTest {
  private static final Path CHECKOUT = Path.of("../..");

  private final List<Suite> suites = Suite.readAll(CHECKOUT.resolve(Bench.SUITES));
  private final Results results = new Results(CHECKOUT.resolve(Bench.DATA));

  PagesTest() throws IOException {}

  @Test
  void theManualShowsWhatTheDataFileHolds() throws IOException {
    new Pages(CHECKOUT, suites, results)
        .texts()
        .forEach(
            (file, text) ->
                assertThat(file).as("Run ./bench --write").content(UTF_8).isEqualTo(text));
  }

  @Test
  void eachLineOfTheDataFileIsARowOfASuite() {
    assertThat(results.ids())
        .isNotEmpty()
        .isSubsetOf(
            suites.stream()
                .flatMap(suite -> suite.rows.stream())
                .map(Row::id)
                .collect(Collectors.toList()));
  }

  @Test
  void eachRunHasACommandAndASpec() {
    assertThat(suites.stream().flatMap(suite -> suite.rows.stream()))
        .flatMap(row -> row.runs.values())
        .allMatch(run -> run.text("command").isPresent() && run.text("spec").isPresent());
  }
}
