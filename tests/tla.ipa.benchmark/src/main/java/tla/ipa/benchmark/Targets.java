package tla.ipa.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures that the product aims at, on the paper's Raft and on two-phase commit. */
final class Targets {
  static final String YARDSTICK = "raft yardstick direct";

  private final List<Row> rows = new ArrayList<>();
  private final Trials trials;
  private final Path raft;

  private Targets(Trials trials, Path raft) {
    this.trials = trials;
    this.raft = raft;
  }

  static Suite suite(Trials trials, Path specs) {
    Targets targets = new Targets(trials, specs.resolve("ipa-raft"));
    if (Files.isDirectory(targets.raft)) {
      targets.addRaft();
      targets.addTwoPhase(specs.resolve("two-phase"));
    }
    return ImmutableSuite.of(
        "targets", List.of("Work", "Target", "Measured", "Result"), targets.rows);
  }

  private void addRaft() {
    Trial yardstick = ImmutableTrial.copyOf(direct("yardstick")).withLimitSeconds(Long.MAX_VALUE);
    Trial direct = direct("t1c1");
    Trial written = check("repaired", "t1c1");
    Path repaired = raft.resolve("repaired.ipa.toml");
    Path learned = raft.resolve("learned.ipa.toml");
    atMost(
        "analyze Raft", 2, "s", Measurement::time, trials.ipa("raft analyze", "analyze", repaired));
    inYardsticks("written t1c1, time", 0.5, written, yardstick);
    inYardsticks("written t2c1, time", 0.1, check("repaired", "t2c1"), yardstick);
    atMost("written t1c1, memory", 2, "GB", Measurement::gigabytes, written);
    atMost("written t1c1, states", 79_768, "states", Measurement::count, written);
    atMost(
        "written t2c1, states", 439_126, "states", Measurement::count, check("repaired", "t2c1"));
    atMost(
        "cached t1c1",
        2,
        "s",
        Measurement::time,
        trials.recheck("raft t1c1 cached", repaired, model("t1c1")));
    atMost(
        "no composition t1c1",
        150_000,
        "states",
        Measurement::count,
        trials.check("raft t1c1 no composition", raft.resolve("MCRaft.tla"), model("t1c1")));
    inYardsticks("learned t2c2, time", 1, check("learned", "t2c2"), yardstick);
    atMost("learned t2c2, memory", 2, "GB", Measurement::gigabytes, check("learned", "t2c2"));

    add(
        "learned t2c2, with deadlock against without",
        true,
        1.5,
        "times as long",
        all -> all.get(0).time().over(all.get(1).time()),
        trials.check(
            "raft t2c2 complete",
            learned,
            trials.write(
                "t2c2 deadlock",
                Trials.read(model("t2c2")).replaceAll("CHECK_DEADLOCK\\s+FALSE", "")),
            "--complete"),
        check("learned", "t2c2"));
    faster("written t1c1 against direct", 50, written, direct);
    faster("learned t1c1 against direct", 300, check("learned", "t1c1"), direct);
    inYardsticks("learned t2c3, time", 1.5, check("learned", "t2c3"), yardstick);
    atMost("learned t2c3, memory", 3, "GB", Measurement::gigabytes, check("learned", "t2c3"));
    add(
        "learned t2c3 with --memory 600m, states",
        false,
        1,
        "times as many",
        all -> all.get(0).count().over(all.get(1).count()),
        trials.check("raft t2c3 in 600m", learned, model("t2c3"), "--memory", "600m"),
        check("learned", "t2c3"));
  }

  private void addTwoPhase(Path folder) {
    Path spec = folder.resolve("TwoPhase.tla");
    Path small = folder.resolve("TwoPhase.cfg");
    faster(
        "two-phase, 288 states, whole against direct",
        1,
        trials.check("two-phase whole", spec, small, "--whole"),
        trials.direct("two-phase direct", spec, small, Optional.empty()));
    String managers =
        IntStream.rangeClosed(1, 9)
            .mapToObj(i -> "r" + i)
            .collect(Collectors.joining(", ", "{", "}"));
    Path model =
        trials.write(
            "nine", Trials.read(folder.resolve("TwoPhase.cfg")).replaceFirst("\\{.*}", managers));
    faster(
        "two-phase with 9 managers against direct",
        10,
        trials.check("two-phase 9 no composition", spec, model),
        trials.direct("two-phase 9 direct", spec, model, Optional.empty()));
  }

  private Path model(String name) {
    return raft.resolve(name + ".cfg");
  }

  private Trial check(String composition, String model) {
    return trials.check(
        "raft " + model + " " + composition, raft.resolve(composition + ".ipa.toml"), model(model));
  }

  private Trial direct(String model) {
    return trials.direct(
        "raft " + model + " direct", raft.resolve("MCRaft.tla"), model(model), Optional.empty());
  }

  private void atMost(
      String name, double limit, String unit, Function<Measurement, Figure> figure, Trial trial) {
    add(name, true, limit, unit, all -> figure.apply(all.get(0)), trial);
  }

  private void inYardsticks(String name, double limit, Trial trial, Trial yardstick) {
    add(
        name,
        true,
        limit,
        "yardsticks",
        all -> all.get(0).time().over(all.get(1).time()),
        trial,
        yardstick);
  }

  private void faster(String name, double factor, Trial fast, Trial slow) {
    add(
        name,
        false,
        factor,
        "times as fast",
        all -> all.get(1).time().over(all.get(0).time()),
        fast,
        slow);
  }

  private void add(
      String name,
      boolean upper,
      double value,
      String unit,
      Function<List<Measurement>, Figure> figure,
      Trial... needed) {
    Figure target = Figure.exactly(value);
    Function<List<Measurement>, List<String>> cells =
        all -> {
          Figure measured = figure.apply(all);
          String result = upper ? measured.atMost(target) : target.atMost(measured);
          return List.of(
              (upper ? "at most " : "at least ") + target.text() + " " + unit,
              measured.text(),
              all.get(0).usable() ? result : "missed: " + all.get(0).verdict());
        };
    rows.add(ImmutableRow.of(name, List.of(needed), cells));
  }
}
