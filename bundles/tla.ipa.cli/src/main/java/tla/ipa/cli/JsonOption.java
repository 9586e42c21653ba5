package tla.ipa.cli;

import picocli.CommandLine.Option;

/** Declares --json. The console learns of it before parsing, so that a usage error is JSON too. */
final class JsonOption {
  @Option(names = "--json", description = "Prints one JSON object, whatever the outcome.")
  boolean json;
}
