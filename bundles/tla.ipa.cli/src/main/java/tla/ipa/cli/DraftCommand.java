package tla.ipa.cli;

import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tla.ipa.core.CompositionText;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.LearnedAbstraction;
import tla.ipa.core.Reports;

@Command(name = "draft", description = "Prints a first abstraction of a module, to edit.")
final class DraftCommand extends IpaCommand {
  @Mixin InputOptions input;

  @Parameters(index = "1", paramLabel = "MODULE", description = "The module to abstract.")
  String module;

  @Mixin ResourceOptions resources;

  @Option(names = "--save", description = "Also writes it, and attaches it in the composition.")
  boolean save;

  @Option(
      names = "--learned",
      description = "Prints the steps that the module really takes, in place of a draft.")
  boolean learned;

  DraftCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    if (learned) {
      return showLearned();
    }
    if (save && !input.file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
      throw new InputException(
          null, "--save needs a composition. Make one with \"ipa suggest --save\".");
    }
    FileChange draft;
    try (ProgressLines progress = console.progress()) {
      draft = Ipa.draft(input.file, module, resources.applyTo(input.options()), progress);
    }
    draft.reasons().forEach(reason -> console.tell(reason.text()));
    if (save) {
      CompositionText attached =
          CompositionText.read(input.file).withAbstraction(module, Optional.of(draft.file()));
      console.apply(draft);
      attached.save();
      console.tell("Attached it in " + Console.shown(input.file) + ".");
    }
    console.answer(() -> Reports.json(draft), draft::after);
    return 0;
  }

  private int showLearned() {
    if (save) {
      throw new InputException(null, "--learned cannot be combined with --save.");
    }
    LearnedAbstraction steps;
    try (ProgressLines progress = console.progress()) {
      steps = Ipa.learn(input.file, module, resources.applyTo(input.options()), progress);
    }
    console.answer(() -> Reports.json(steps), () -> Reports.text(steps));
    return 0;
  }
}
