package tla.ipa.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.Reports;

@Command(name = "suggest", description = "Prints a composition with suggested modules.")
final class SuggestCommand extends IpaCommand {
  @Mixin InputOptions input;

  @Option(names = "--save", description = "Also writes it, beside the spec.")
  boolean save;

  SuggestCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    FileChange composition = Ipa.suggest(input.file, input.options());
    console.tell(composition.title() + ".");
    Page.indented(Page.reasons(composition.reasons())).forEach(console::tell);
    if (save) {
      console.apply(composition);
    }
    console.answer(() -> Reports.json(composition), composition::after);
    return 0;
  }
}
