package tla.ipa.core.internal.search.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.search.SpecRecord;

/** What a spec can ask of a simulation, on one worker's thread or before there is any. */
final class WalkSurroundings implements Surroundings {
  private final Simulation simulation;
  private final @Nullable WalkWorker worker;
  private final int number;
  private final Optional<SplittableRandom> random;
  private final TlaValue config;

  WalkSurroundings(Simulation simulation, @Nullable WalkWorker worker, int number, long seed) {
    this.simulation = simulation;
    this.worker = worker;
    this.number = number;
    random = Optional.of(new SplittableRandom(seed));
    config = configOf(simulation.settings);
  }

  private static TlaValue configOf(WalkSettings settings) {
    Map<String, TlaValue> fields = new HashMap<>();
    fields.put("mode", TlaValues.string(settings.generates() ? "generate" : "simulate"));
    fields.put("depth", number(settings.depth() == WalkSettings.UNLIMITED ? -1 : settings.depth()));
    fields.put(
        "traces",
        number(settings.walks() > Integer.MAX_VALUE ? -1 : settings.walks() * settings.workers()));
    fields.put("deadlock", TlaValues.atom(settings.deadlock() ? "TRUE" : "FALSE"));
    fields.put("seed", TlaValues.string(Long.toString(settings.seed())));
    fields.put("aril", TlaValues.string(Long.toString(settings.aril())));
    fields.put("worker", number(settings.workers()));
    fields.put("install", TlaValues.string(""));
    fields.put("sched", TlaValues.string("random"));
    return recordOf(fields);
  }

  @Override
  public Optional<TlaValue> record(String key) {
    switch (key) {
      case "config":
        return Optional.of(config);
      case "spec":
        return Optional.of(SpecRecord.of(simulation.written()));
      case "stats":
        return Optional.of(statistics());
      case "action":
        return Optional.ofNullable(worker).filter(WalkWorker::isWalking).map(this::lastAction);
      case "all":
      case "all:named":
        return Optional.ofNullable(worker).map(any -> registers(key.equals("all")));
      default:
        return Optional.empty();
    }
  }

  private TlaValue lastAction(WalkWorker walker) {
    Step step = simulation.spec.stepOf(walker.path.action(walker.path.size() - 1), Map.of());
    Map<String, TlaValue> fields = new HashMap<>();
    fields.put("name", TlaValues.string(step.action()));
    step.position()
        .ifPresent(
            at ->
                fields.put(
                    "location",
                    recordOf(
                        Map.of(
                            "beginLine", number(at.line()),
                            "beginColumn", number(at.column()),
                            "endLine", number(at.endLine()),
                            "endColumn", number(at.endColumn() - 1),
                            "module", TlaValues.string(TlaSources.moduleName(at.file()))))));
    Map<String, TlaValue> context = new HashMap<>();
    step.arguments().forEach((name, value) -> context.put(name, TlaValues.parse(value)));
    if (!context.isEmpty()) {
      fields.put("context", recordOf(context));
      fields.put(
          "parameters",
          TlaValues.sequence(Exprs.map(step.arguments().keySet(), TlaValues::string)));
    }
    return recordOf(fields);
  }

  /** For each numbered register, or each named one, its values on the workers that have set it. */
  private TlaValue registers(boolean numbered) {
    Map<TlaValue, List<TlaValue>> all = new HashMap<>();
    for (WalkWorker each : simulation.workers) {
      each.space()
          .evaluator
          .registers()
          .forEach((key, value) -> all.computeIfAbsent(key, same -> new ArrayList<>()).add(value));
    }
    all.keySet()
        .removeIf(key -> numbered ? key.text().startsWith("\"") : !key.text().startsWith("\"s:"));
    return TlaValues.function(
        List.copyOf(all.keySet()), Exprs.map(all.values(), TlaValues::sequence));
  }

  /** What TLC counts only when it is asked to, it gives as -1 or as an empty record. */
  private TlaValue statistics() {
    Map<String, Long> steps = new HashMap<>();
    if (worker != null) {
      worker.publishCount();
      for (int i = 1; i < worker.path.size(); i++) {
        steps.merge(simulation.spec.nameOf(worker.path.action(i)), 1L, Long::sum);
      }
    }
    Map<String, TlaValue> actions = new HashMap<>();
    steps.forEach((name, count) -> actions.put(name, number(count)));
    WalkCounts counts = simulation.counts;
    Map<String, TlaValue> fields = new HashMap<>();
    fields.put("traces", number(counts.walks()));
    fields.put("duration", number(counts.seconds()));
    fields.put("generated", number(counts.states()));
    fields.put(
        "behavior",
        recordOf(
            Map.of(
                "actions",
                recordOf(actions),
                "id",
                number(worker == null ? 0 : worker.walkNumber))));
    fields.put("worker", number(number));
    List.of("distinct", "distinctvalues", "retries").forEach(name -> fields.put(name, number(-1)));
    fields.put("actions", recordOf(Map.of()));
    fields.put("levelmean", number(Math.round(counts.meanLength())));
    fields.put("levelvariance", number(Math.round(counts.varianceOfLength())));
    return recordOf(fields);
  }

  /** As in TLC, a count past 32 bits is -1. */
  private static TlaValue number(long count) {
    return TlaValues.atom(Long.toString(count > Integer.MAX_VALUE ? -1 : count));
  }

  private static TlaValue recordOf(Map<String, TlaValue> fields) {
    return TlaValues.function(
        Exprs.map(fields.keySet(), TlaValues::string), List.copyOf(fields.values()));
  }

  /** In a simulation, TLC's "diameter" is the number of the worker's walk. */
  @Override
  public OptionalLong statistic(String name) {
    switch (name) {
      case "diameter":
        return OptionalLong.of(worker == null ? 0 : Math.min(worker.ownWalk, Integer.MAX_VALUE));
      case "duration":
        return OptionalLong.of(simulation.counts.seconds());
      default:
        return OptionalLong.empty();
    }
  }

  @Override
  public Optional<List<int[]>> behaviour(Evaluation evaluation) {
    return worker == null ? Optional.of(List.of()) : worker.path.states();
  }

  @Override
  public Optional<SplittableRandom> random() {
    return random;
  }

  @Override
  public long seed() {
    return simulation.settings.seed();
  }

  @Override
  public void exit() {
    simulation.end();
  }

  @Override
  public Effects effects() {
    return Effects.CARRIED_OUT;
  }

  @Override
  public void print(String line) {
    simulation.listener.print(line);
  }

  @Override
  public void warn(String message) {
    simulation.warn(message);
  }

  @Override
  public boolean mustStop() {
    return simulation.mustHalt();
  }
}
