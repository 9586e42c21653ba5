package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chek M.tla                         | Unmatched argument",
        "check                              | Missing required parameter: 'FILE'",
        "check M.tla --lean                 | --learn",
        "check M.tla --workers 0            | from 1 to 9999",
        "check M.tla --memory 4             | such as 512m or 8g",
        "check M.tla --memory 1k            | at least 64m",
        "check M.tla --timeout soon         | seconds above 0",
        "check M.tla --learn --direct       | exclude each other",
        "check M.tla --tlc-jar gone.jar     | gone.jar does not exist",
        "check M.tla --report M.tla         | must end in .html",
        "check M.tla --chart M.tla          | must end in .svg",
        "check M.tla --report gone/r.html   | not in a folder",
        "check M.tla --distributed here     | spark-submit",
        "worker here                        | spark-submit",
        "draft M.tla                        | 'MODULE'",
        "draft M.tla A --save               | needs a composition",
        "export M.tla                       | 'DIR'",
      })
  void misuseExitsWithTwoAndIsJsonIfAsked(String line, String cause) {
    Outcome plain = Outcome.ofIpa((Object[]) line.split(" "));
    Outcome json = Outcome.ofIpa((Object[]) (line + " --json").split(" "));

    assertThat(plain.exitCode).isEqualTo(2);
    assertThat(plain.out).isEmpty();
    assertThat(plain.err).contains(cause).doesNotContain("Exception");
    assertThat(json.exitCode).isEqualTo(2);
    assertThat(json.json().get("verdict").getAsString()).isEqualTo("error");
  }

  @Test
  void noCommandIsMisuseButHelpIsNot() {
    Outcome bare = Outcome.ofIpa();
    Outcome help = Outcome.ofIpa("check", "--help");

    assertThat(bare.exitCode).isEqualTo(2);
    assertThat(bare.err).contains("analyze", "studio");
    assertThat(help.exitCode).isZero();
    assertThat(help.out).contains("Usage: ipa check", "--no-cache");
    assertThat(help.err).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"512m, 536870912", "1.5G, 1610612736", "2 GiB, 2147483648"})
  void aSizeIsInPowersOfTwo(String text, long bytes) {
    assertThat(new ResourceOptions.Size().convert(text)).isEqualTo(bytes);
  }

  @Test
  void theManualHasEveryCommandAndOption() throws IOException {
    String manual = Files.readString(Outcome.CHECKOUT.resolve("docs/reference/command-line.md"));
    PrintWriter nowhere = new PrintWriter(new StringWriter());

    for (CommandLine command :
        Main.commandLine(new Console(nowhere, nowhere, false, ""), options -> options)
            .getSubcommands()
            .values()) {
      assertThat(manual).contains("`ipa " + command.getCommandName() + " ");
      for (OptionSpec option : command.getCommandSpec().options()) {
        assertThat(manual).contains("`" + option.longestName());
      }
    }
  }
}
