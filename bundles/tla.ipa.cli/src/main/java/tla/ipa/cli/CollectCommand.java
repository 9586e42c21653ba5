package tla.ipa.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;

@Command(name = "collect", description = "Turns the outputs of exported runs into one verdict.")
final class CollectCommand extends IpaCommand {
  @Parameters(paramLabel = "DIR", description = "A folder that \"ipa export\" wrote.")
  Path folder;

  @Mixin JsonOption json;
  @Mixin ResourceOptions resources;
  @Mixin ResultOutput output;

  CollectCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    output.validate();
    CheckResult result;
    try (ProgressLines progress = console.progress()) {
      result = Ipa.collect(folder, resources.applyTo(Options.defaults()), progress);
    }
    output.show(console, result, Optional::empty);
    return result.verdict().exitCode();
  }
}
