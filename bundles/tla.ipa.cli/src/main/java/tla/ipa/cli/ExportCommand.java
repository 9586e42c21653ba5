package tla.ipa.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tla.ipa.core.Ipa;
import tla.ipa.core.Reports;

@Command(name = "export", description = "Writes each obligation as files that stock TLC runs.")
final class ExportCommand extends IpaCommand {
  @Mixin InputOptions input;

  @Parameters(index = "1", paramLabel = "DIR", description = "The folder to write to.")
  Path folder;

  ExportCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    List<Path> files = Ipa.export(input.file, folder, input.options());
    console.answer(
        () -> Reports.json(files),
        () -> files.stream().map(file -> Console.shown(file) + "\n").collect(Collectors.joining()));
    return 0;
  }
}
