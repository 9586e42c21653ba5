package tla.ipa.core.internal.machine.cluster;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import tla.ipa.core.Cluster;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableTlaValue;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.library.LibraryFunctions;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.search.wire.PlanText;

/**
 * The driver's side of a {@link DriverLink}. A question is the job's name, a topic, and the rest.
 * So a task needs no file of the user's: it gets the spec, and each file that the spec reads, from
 * here.
 */
final class DriverService implements Cluster.Driver {
  static final String PLAN = "plan";
  static final String LOAD = "load";
  static final String NAMES = "names";
  static final String ENROL = "enrol";
  static final String TELL = "tell";

  final String job = UUID.randomUUID().toString();
  private final BooleanSupplier stop;
  private final Map<String, Function<List<String>, Serializable>> topics =
      new ConcurrentHashMap<>();

  /** All tasks get the same, even if the file changes. */
  private final Map<List<String>, Serializable> loaded = new ConcurrentHashMap<>();

  DriverService(List<PlanText> plans, BooleanSupplier stop) {
    this.stop = stop;
    on(
        PLAN,
        index -> {
          PlanText plan = plans.get(Integer.parseInt(index.get(0)));
          return new String[] {plan.meaning(), plan.positions()};
        });
    on(LOAD, operands -> loaded.computeIfAbsent(operands, DriverService::load));
  }

  void on(String topic, Function<List<String>, Serializable> answer) {
    topics.put(topic, answer);
  }

  @Override
  public Serializable answer(List<String> question) {
    if (!question.get(0).equals(job)) {
      throw new IllegalStateException("The task belongs to a job that has ended.");
    }
    return Objects.requireNonNull(topics.get(question.get(1)))
        .apply(question.subList(2, question.size()));
  }

  @Override
  public boolean mustStop() {
    return stop.getAsBoolean();
  }

  /** A tree, or why there is none. */
  private static Serializable load(List<String> operands) {
    try {
      return Threads.await(
          Threads.start(
              () -> tree(LibraryFunctions.loadHere(Exprs.map(operands, TlaValues::parse)))));
    } catch (IllegalArgumentException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** The text alone would lose the order of a record's fields, which orders its strings. */
  private static Object[] tree(TlaValue value) {
    return new Object[] {
      value.kind().name(),
      value.text(),
      value.keys().toArray(new String[0]),
      value.children().stream().map(DriverService::tree).toArray()
    };
  }

  static TlaValue valueOf(Object tree) {
    Object[] parts = (Object[]) tree;
    return ImmutableTlaValue.of(
        TlaValue.Kind.valueOf((String) parts[0]),
        (String) parts[1],
        List.of((String[]) parts[2]),
        Exprs.map(List.of((Object[]) parts[3]), DriverService::valueOf));
  }
}
