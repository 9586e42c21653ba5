package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deep bugs in public protocols, beside current TLC's search and its simulator. */
final class HuntSet {
  private static final int WALK_DEPTH = 100;

  /** TLC takes this many times fewer walks, so that it is done about as soon. */
  private static final int FEWER_WALKS = 20;

  private final Trials trials;
  private final Path logs;
  private final Optional<Path> tlc;
  private final int seeds;

  /** With no jar of TLC, its columns stay empty. */
  HuntSet(Trials trials, Path logs, Optional<Path> tlc, int seeds) {
    this.trials = trials;
    this.logs = logs;
    this.tlc = tlc;
    this.seeds = seeds;
  }

  List<Suite> suites(Path corpus) throws IOException {
    List<HuntModel> bugs = HuntModel.all("bugs", corpus, trials);
    List<Row> found = new ArrayList<>();
    List<Row> ofTlc = new ArrayList<>();
    List<Row> walks = new ArrayList<>();
    for (HuntModel bug : bugs) {
      found.add(bugRow(bug, "plain"));
      found.add(bugRow(bug, "hunt", "--hunt"));
      tlc.ifPresent(jar -> ofTlc.add(tlcRow(bug, jar)));
    }
    for (HuntModel model : HuntModel.all("walks", corpus, trials)) {
      tlc.ifPresent(jar -> walks.add(walksRow(model, jar)));
    }
    return List.of(
        ImmutableSuite.of(
            "hunt",
            List.of(
                "Bug",
                "Found",
                "Median s",
                "Slowest s",
                "Longest trace",
                "Shortest known",
                "TLC confirms"),
            found),
        ImmutableSuite.of("hunt-tlc", List.of("Bug", "TLC's search s", "TLC's simulator s"), ofTlc),
        ImmutableSuite.of(
            "hunt-walks", List.of("Model", "TLC states/s", "Our states/s", "Ours / TLC"), walks),
        ImmutableSuite.of(
            "hunt-cost",
            List.of("Model", "With the hunt s", "Without s", "With / without"),
            HuntModel.all("proofs", corpus, trials).stream()
                .map(this::costRow)
                .collect(Collectors.toList())));
  }

  /** A check for each seed, and then TLC on each trace. */
  private Row bugRow(HuntModel bug, String way, String... options) {
    List<Trial> checks = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      List<String> all = new ArrayList<>(List.of("--safety", "--seed", Integer.toString(seed)));
      all.addAll(List.of(options));
      checks.add(
          ImmutableTrial.copyOf(
                  trials.check(
                      bug.name + " " + way + " " + seed, bug.spec, bug.config, all.toArray()))
              .withReader(HuntReadings::ofCheck));
    }
    List<Trial> all = new ArrayList<>(checks);
    tlc.ifPresent(jar -> checks.forEach(check -> all.add(confirmation(bug, check, jar))));
    return ImmutableRow.of(
        bug.name + " " + way, all, runs -> bugCells(runs, seeds, bug.number("shortest")));
  }

  private Trial confirmation(HuntModel bug, Trial check, Path jar) {
    Path spec = bug.spec.resolveSibling(TraceModel.MODULE + ".tla");
    return trials
        .current(check.id() + " on TLC", jar, spec, "-workers", "1")
        .withLimitSeconds(check.limitSeconds())
        .withReader(HuntReadings::ofTlc)
        .withPreparation(
            () ->
                TraceModel.write(
                    bug.spec,
                    bug.config,
                    HuntReadings.traceIn(Trials.read(Meter.outputOf(check, logs)))));
  }

  static List<String> bugCells(List<Measurement> runs, int seeds, long shortest) {
    List<Measurement> checks = runs.subList(0, seeds);
    List<Measurement> found =
        checks.stream().filter(HuntSet::hasFound).collect(Collectors.toList());
    List<Figure> times =
        checks.stream()
            .map(HuntSet::timeToFind)
            .sorted(Comparator.comparingDouble(Figure::high).thenComparingDouble(Figure::low))
            .collect(Collectors.toList());
    long confirmed =
        IntStream.range(seeds, runs.size())
            .filter(i -> hasFound(runs.get(i)) && hasFound(runs.get(i - seeds)))
            .filter(i -> runs.get(i).states() == runs.get(i - seeds).states())
            .count();
    return List.of(
        found.size() + " of " + seeds,
        times.get(seeds / 2).text(),
        times.get(seeds - 1).text(),
        found.stream().map(Measurement::states).max(Long::compare).map(Object::toString).orElse(""),
        Long.toString(shortest),
        runs.size() > seeds ? confirmed + " of " + found.size() : "");
  }

  private static boolean hasFound(Measurement run) {
    return run.verdict().equals(Measurement.VIOLATED);
  }

  private static Figure timeToFind(Measurement run) {
    return hasFound(run) || run.cutOff()
        ? run.time()
        : ImmutableFigure.of(0, Double.POSITIVE_INFINITY);
  }

  private Row tlcRow(HuntModel bug, Path jar) {
    String workers = Integer.toString(trials.workers());
    return ImmutableRow.of(
        bug.name + " by TLC",
        List.of(
            trials
                .current(bug.name + " TLC", jar, bug.spec, "-workers", workers)
                .withReader(HuntReadings::ofTlc),
            trials
                .current(
                    bug.name + " TLC's simulator",
                    jar,
                    bug.spec,
                    "-workers",
                    workers,
                    "-simulate",
                    "-seed",
                    "1")
                .withReader(HuntReadings::ofTlc)),
        runs -> List.of(timeToFind(runs.get(0)).text(), timeToFind(runs.get(1)).text()));
  }

  /** Each rate is over the whole command, with its start. */
  private Row walksRow(HuntModel model, Path jar) {
    Trial ours = trials.front(model.name + " walks", model.spec, simulation(model.number("walks")));
    return ImmutableRow.of(
        model.name + " walks",
        List.of(
            trials
                .current(
                    model.name + " TLC's walks",
                    jar,
                    model.spec,
                    simulation(model.number("walks") / FEWER_WALKS))
                .withLimitSeconds(ours.limitSeconds())
                .withReader(HuntReadings::ofWalks),
            ImmutableTrial.copyOf(ours).withReader(HuntReadings::ofWalks)),
        runs -> {
          Figure theirs = runs.get(0).count().over(runs.get(0).time());
          Figure own = runs.get(1).count().over(runs.get(1).time());
          return List.of(theirs.text(), own.text(), own.over(theirs).text());
        });
  }

  private String[] simulation(long walks) {
    return new String[] {
      "-workers",
      "" + trials.workers(),
      "-simulate",
      "num=" + walks,
      "-depth",
      "" + WALK_DEPTH,
      "-seed",
      "1"
    };
  }

  private Row costRow(HuntModel model) {
    return ImmutableRow.of(
        model.name + " proof",
        List.of(
            trials.check(model.name + " with the hunt", model.spec, model.config, "--safety"),
            trials.check(
                model.name + " without the hunt",
                model.spec,
                model.config,
                "--safety",
                "--no-hunt")),
        runs ->
            List.of(
                runs.get(0).time().text(),
                runs.get(1).time().text(),
                runs.get(0).time().over(runs.get(1).time()).text()));
  }
}
