package tla.ipa.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** A subcommand. It prints through its console and returns the exit code. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class IpaCommand implements Callable<Integer> {
  final Console console;

  IpaCommand(Console console) {
    this.console = console;
  }
}
