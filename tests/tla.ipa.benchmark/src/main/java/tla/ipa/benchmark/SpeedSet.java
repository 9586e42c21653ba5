package tla.ipa.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Other people's larger models, searched whole by our engine and by stock TLC. */
final class SpeedSet {

  private static final String MEAN = "geometric mean";
  private static final int MANY_STATES = 10_000_000;

  private final List<Row> rows = new ArrayList<>();
  private final Trials trials;
  private final Optional<Path> library;

  private final boolean deadlock;

  private SpeedSet(Trials trials, Path corpus, boolean deadlock) {
    this.trials = trials;
    this.deadlock = deadlock;
    library = Corpus.library(corpus);
  }

  /** A model that is not in the corpus is left out. */
  static Suite suite(Trials trials, Path corpus, Path specs) {
    SpeedSet set = new SpeedSet(trials, corpus, false);
    Path examples = corpus.resolve("Examples/specifications");
    set.add(examples, "transaction_commit/PaxosCommit", "PaxosCommit");
    set.add(examples, "Bakery-Boulangerie/MCBoulanger", "MCBoulanger");
    set.add(examples, "KeyValueStore/MCKVS", "MCKVSSafetySmall");
    set.add(
        examples, "CheckpointCoordination/MCCheckpointCoordination", "MCCheckpointCoordination");
    set.add(examples, "MultiCarElevator/Elevator", "ElevatorSafetyMedium");
    set.add(examples, "MultiPaxos-SMR/MultiPaxos_MC", "MultiPaxos_MC");
    set.add(examples, "bosco/bosco", "bosco");
    set.add(examples, "ewd998/EWD998", "EWD998Small");
    set.add(examples, "SlushProtocol/Slush", "SlushMedium");
    set.add(examples, "dijkstra-mutex/DijkstraMutex.toolbox/Safety-4-processors/MC", "MC");
    set.add(
        corpus,
        "Neon/safekeeper/spec/MCProposerAcceptorStatic",
        "models/MCProposerAcceptorStatic_p2_a3_t3_l2");
    set.add(corpus, "MongoDB/MCMongoRaftReconfig", "models/MCMongoRaftReconfig-4Servers-L2-T2-CV3");
    set.add(corpus, "Vanlightly/specifications/standard-raft/Raft", "Raft");
    set.add(specs, "ipa-raft/MCRaft", "t1c1");
    return set.named("speed");
  }

  static Suite liveness(Trials trials, Path corpus) {
    SpeedSet set = new SpeedSet(trials, corpus, true);
    Path examples = corpus.resolve("Examples/specifications");
    set.add(examples, "MultiCarElevator/Elevator", "ElevatorLivenessLarge");
    set.add(examples, "aba-asyn-byz/aba_asyn_byz", "aba_asyn_byz");
    set.add(examples, "ewd998/EWD998Chan", "EWD998Chan");
    set.add(examples, "ewd687a/MCEWD687a", "MCEWD687a");
    set.add(examples, "cf1s-folklore/cf1s_folklore", "cf1s_folklore");
    set.add(examples, "Huang/Huang", "Huang");
    set.add(examples, "MisraReachability/MCReachable", "MCReachable");
    set.add(examples, "dijkstra-mutex/DijkstraMutex.toolbox/LSpec-model/MC", "MC");
    return set.named("liveness");
  }

  private Suite named(String name) {
    List<Trial> all =
        rows.stream().flatMap(row -> row.trials().stream()).collect(Collectors.toList());
    if (!all.isEmpty()) {
      rows.add(ImmutableRow.of(MEAN, all, SpeedSet::mean));
    }
    return ImmutableSuite.of(
        name, List.of("Model", "States", "TLC s", "Our s", "TLC / ours", "Bytes a state"), rows);
  }

  /** The speed set as a user checks it, against the search of the whole spec. */
  static Suite unaided(Suite speed) {
    return ImmutableSuite.of(
        "unaided",
        List.of(
            "Model", "Whole states", "Whole s", "Unaided states", "Unaided s", "Whole / unaided"),
        rowsOf(
            speed,
            whole ->
                List.of(
                    whole,
                    varied(
                        whole,
                        "unaided",
                        command -> command.removeAll(List.of("--whole", "--complete"))))));
  }

  /** The speed set on all workers, against one. */
  static Suite workers(Suite speed) {
    return ImmutableSuite.of(
        "workers",
        List.of("Model", "States on one", "One s", "States on all", "All s", "One / all"),
        rowsOf(
            speed, whole -> List.of(varied(whole, "one worker", SpeedSet::useOneWorker), whole)));
  }

  private static void useOneWorker(List<String> command) {
    int option = command.indexOf("--workers");
    command.subList(Math.max(0, option), option < 0 ? 0 : option + 2).clear();
    command.addAll(List.of("--workers", "1"));
  }

  /** For each model, a comparison of two trials that follow from its search of the whole spec. */
  private static List<Row> rowsOf(Suite speed, Function<Trial, List<Trial>> pair) {
    return speed.rows().stream()
        .filter(row -> !row.name().equals(MEAN))
        .map(
            row -> ImmutableRow.of(row.name(), pair.apply(row.trials().get(1)), Report::comparison))
        .collect(Collectors.toList());
  }

  private static Trial varied(Trial whole, String name, Consumer<List<String>> change) {
    List<String> command = new ArrayList<>(whole.command());
    change.accept(command);
    return ImmutableTrial.copyOf(whole)
        .withId(whole.id().replaceFirst("whole$", name))
        .withCommand(command);
  }

  private void add(Path folder, String module, String configuration) {
    Path spec = folder.resolve(module + ".tla");
    Path model = spec.resolveSibling(configuration + ".cfg");
    if (Files.exists(model)) {
      String name =
          module.substring(0, module.indexOf('/'))
              + " "
              + (configuration.equals("MC")
                      ? spec.getName(spec.getNameCount() - 2)
                      : model.getFileName())
                  .toString()
                  .replace(".cfg", "");
      // Several models of the speed set are known to stop.
      Path checked =
          deadlock
              ? model
              : trials.write(
                  name,
                  Trials.read(model).replaceAll("CHECK_DEADLOCK\\s+\\w+", "")
                      + "\nCHECK_DEADLOCK FALSE\n");
      Trial direct = trials.direct(name + " direct", spec, checked, library);
      Trial whole = trials.check(name + " whole", spec, checked, "--whole", "--complete");
      rows.add(ImmutableRow.of(name, List.of(direct, whole), SpeedSet::cells));
    }
  }

  private static List<String> cells(List<Measurement> runs) {
    Measurement tlc = runs.get(0);
    Measurement ours = runs.get(1);
    if (!tlc.usable() || !ours.usable()) {
      return List.of("", tlc.verdict(), ours.verdict(), "", "");
    }
    boolean differ = !tlc.cutOff() && !ours.cutOff() && tlc.states() != ours.states();
    return List.of(
        ours.count().text() + (differ ? ", but TLC finds " + tlc.count().text() : ""),
        Figure.exactly(scaledSeconds(tlc, ours)).text() + (tlc.cutOff() ? " (scaled)" : ""),
        Figure.exactly(ours.seconds()).text(),
        Figure.exactly(ratio(tlc, ours)).text(),
        ours.states() < MANY_STATES
            ? ""
            : Figure.exactly(ours.peakBytes() / (double) ours.states()).text());
  }

  /** TLC's time for as many states as we found, at the rate that it had. */
  static double scaledSeconds(Measurement tlc, Measurement ours) {
    return tlc.cutOff() || ours.cutOff()
        ? tlc.seconds() * ours.states() / tlc.states()
        : tlc.seconds();
  }

  private static double ratio(Measurement tlc, Measurement ours) {
    return scaledSeconds(tlc, ours) / ours.seconds();
  }

  /** A model that TLC cannot check has no ratio. */
  static List<String> mean(List<Measurement> all) {
    double logarithm =
        IntStream.range(0, all.size() / 2)
            .filter(i -> all.get(2 * i).usable())
            .mapToDouble(i -> Math.log(ratio(all.get(2 * i), all.get(2 * i + 1))))
            .average()
            .orElse(Double.NaN);
    boolean usable =
        !Double.isNaN(logarithm)
            && IntStream.range(0, all.size() / 2).allMatch(i -> all.get(2 * i + 1).usable());
    return List.of("", "", "", usable ? Figure.exactly(Math.exp(logarithm)).text() : "?", "");
  }
}
