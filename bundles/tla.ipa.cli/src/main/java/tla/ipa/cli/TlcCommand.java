package tla.ipa.cli;

import java.util.List;
import picocli.CommandLine.Command;
import tla.ipa.core.Ipa;

@Command(
    name = TlcCommand.NAME,
    customSynopsis = "ipa tlc [TLC's flags] SPEC",
    description = "Takes TLC's arguments, and gives its messages and exit codes.",
    footer = {
      "",
      "It also takes -cp, Java's -D and -X options, and these options of check:",
      "--whole, --no-symmetry and --allow-side-effects."
    })
final class TlcCommand extends IpaCommand {
  static final String NAME = "tlc";

  TlcCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    return run(List.of());
  }

  int run(List<String> arguments) {
    return Ipa.tlc(arguments, console.out(), console::isCancelled);
  }
}
