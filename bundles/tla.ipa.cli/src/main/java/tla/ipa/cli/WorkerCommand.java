package tla.ipa.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;

@Command(name = "worker", description = "Works for a check that was started with --distributed.")
final class WorkerCommand extends IpaCommand {
  @Parameters(paramLabel = "HOST[:PORT]", description = "Where that check listens.")
  String address;

  @Mixin ResourceOptions resources;

  WorkerCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() {
    // With no result to follow, lines that are erased would leave no word of how it ended.
    Ipa.worker(
        address,
        resources.applyTo(Options.defaults()),
        new SparseProgress(console, System::nanoTime));
    return 0;
  }
}
