package tla.ipa.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small spec on disk: a producer hands numbers to a consumer. */
final class Relay {
  final Path spec;
  final Path model;
  final Path abstraction;
  final Path composition;

  Relay(Path folder) throws IOException {
    spec =
        write(
            folder.resolve("Relay.tla"),
            "---- MODULE Relay ----",
            "EXTENDS Naturals",
            "CONSTANTS Max, Bound",
            "VARIABLES work, slot, seen",
            "Init == work = 0 /\\ slot = 0 /\\ seen = {}",
            "Work == work < 3 /\\ work' = work + 1 /\\ UNCHANGED <<slot, seen>>",
            "Put == /\\ work = 3",
            "       /\\ slot < Max",
            "       /\\ slot' = slot + 1 /\\ work' = 0 /\\ UNCHANGED seen",
            "Take == slot \\notin seen /\\ seen' = {slot} /\\ UNCHANGED <<work, slot>>",
            "Next == Work \\/ Put \\/ Take",
            "Safe == \\A n \\in seen : n <= Bound",
            "====");
    model = folder.resolve("Relay.cfg");
    bounds(2, 2);
    abstraction = folder.resolve("AbsProducer.tla");
    abstractPutWhile("slot < Max");
    composition =
        write(
            folder.resolve("Relay.ipa.toml"),
            "format = 1",
            "spec = \"Relay.tla\"",
            "[modules.Producer]",
            "actions = [\"Work\", \"Put\"]",
            "abstraction = \"AbsProducer.tla\"",
            "[modules.Consumer]",
            "actions = [\"Take\"]");
  }

  void bounds(int max, int bound) throws IOException {
    write(
        model,
        "CONSTANTS Max = " + max + " Bound = " + bound,
        "INIT Init NEXT Next INVARIANT Safe",
        "CHECK_DEADLOCK FALSE");
  }

  void abstractPutWhile(String guard) throws IOException {
    write(
        abstraction,
        "---- MODULE AbsProducer ----",
        "EXTENDS Relay",
        "Raise == " + guard + " /\\ slot' = slot + 1",
        "AbsProducerNext == Raise",
        "====");
  }

  private static Path write(Path file, String... lines) throws IOException {
    return Files.write(file, List.of(lines));
  }
}
