package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.obligation.SearchPlan;

/** What all spaces of one search have in common. */
public final class Shared implements Surroundings {
  private static final int MAX_PRINTED = 10_000;

  public final SearchPlan plan;
  public final Limits limits;
  public final Memory memory;
  public final HashPages pages;
  public final Values values;
  public final Workers workers;
  public final Work work;
  public final BooleanSupplier halt;
  final long start = System.nanoTime();

  /** The atoms of each of the plan's orbits, or none for one that is not used. */
  public List<int[]> orbits = List.of();

  private long periodicDue = start;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Set<String> printed = new LinkedHashSet<>();
  private final List<Runnable> endings = new ArrayList<>();

  /** Once halt is true, evaluation ends at once, in the middle of a round. */
  public Shared(SearchPlan plan, Limits limits, BooleanSupplier halt) {
    this(plan, limits, halt, halt);
  }

  /** Once stop is true, a round ends as soon as it can be taken up again. */
  Shared(SearchPlan plan, Limits limits, BooleanSupplier halt, BooleanSupplier stop) {
    this.plan = plan;
    this.limits = limits;
    this.halt = halt;
    memory = new Memory(limits.heapBytes() / 20 * 11, limits.folder().orElse(null));
    pages = new HashPages(memory, limits.workers());
    values = Evaluator.newValues(plan.background(), memory, pages);
    boolean sequential =
        plan.order() != SearchOrder.ANY
            || plan.searched().stream()
                .anyMatch(run -> run.isSequential() && !countsInParallel(run));
    workers = new Workers(sequential ? 1 : limits.workers());
    work = new Work(workers::atWork, stop);
  }

  /** Whether the run's constraints count in registers, and threads may do so side by side. */
  public boolean countsInParallel(Obligation run) {
    return plan.order() == SearchOrder.ANY && run.onlyCounts();
  }

  /** Takes a bit for each of the plan's orbits to use. Nothing may have been compiled. */
  void useOrbits(int usable) {
    orbits = new ArrayList<>();
    for (List<ModelValue> orbit : plan.orbits()) {
      boolean used = (usable >> orbits.size() & 1) != 0;
      orbits.add(
          orbit.stream()
              .filter(any -> used)
              .mapToInt(atom -> ValueTrees.idOf(values, atom))
              .toArray());
    }
    values.symmetry.watch(orbits);
  }

  /** About how many spaces are at work. */
  private int spaceCount() {
    return plan.learning()
        .map(learning -> 1 + learning.given().map(split -> split.modules().size()).orElse(1))
        .orElse(Math.max(1, plan.searched().size()));
  }

  /** How much of the heap neither the tables nor the caches need now. */
  public long spareBytes() {
    return limits.heapBytes() / 5 * 4 - (memory.budget() - memory.unreserved());
  }

  /** The share of the heap for the caches of one space. */
  public long cacheBytes() {
    return Math.min(limits.steadyHeapBytes() / 10, 512L << 20) / spaceCount();
  }

  /** How many results a thread's own caches hold, as a power of two. */
  public int recentBits(int most) {
    long threads = (long) workers.count() * spaceCount();
    long entries = Math.max(1 << 12, limits.steadyHeapBytes() / 40 / threads / 16);
    return Math.min(most, 63 - Long.numberOfLeadingZeros(entries));
  }

  @Override
  public void spend(long amount) {
    work.add(amount);
  }

  @Override
  public boolean mustStop() {
    return halt.getAsBoolean();
  }

  @Override
  public synchronized void print(String line) {
    if (printed.size() < MAX_PRINTED ? printed.add(line) : !printed.contains(line)) {
      limits.listener().ifPresent(listener -> listener.print(line));
    }
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public synchronized List<String> printed() {
    return limits.listener().isPresent() ? List.of() : List.copyOf(printed);
  }

  /** The counts of states are those of a space. */
  @Override
  public OptionalLong statistic(String name) {
    switch (name) {
      case "deadlock":
        return OptionalLong.of(plan.seeksDeadlock() ? 1 : 0);
      case "worker":
        return OptionalLong.of(workers.count());
      case "duration":
        return OptionalLong.of(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
      default:
        return OptionalLong.empty();
    }
  }

  @Override
  public long seed() {
    return plan.background().seed();
  }

  @Override
  public Optional<TlaValue> record(String key) {
    return plan.searched().stream()
        .filter(run -> key.equals("spec") && run.form() == Obligation.Form.AS_WRITTEN)
        .findFirst()
        .map(SpecRecord::of);
  }

  /**
   * Whether it is time to ask the model's _PERIODIC again. If so, the next time is a minute later.
   */
  public boolean isPeriodicDue() {
    long now = System.nanoTime();
    boolean due = isWarm() && now - periodicDue >= 0;
    periodicDue = due ? now + TimeUnit.MINUTES.toNanos(1) : periodicDue;
    return due;
  }

  /** Until then a second thread would only take the core that the JVM's compiler needs. */
  public boolean isWarm() {
    return System.nanoTime() - start > limits.soloTime().toNanos();
  }

  /** Has this done when the search ends, in whatever way, while its states can still be read. */
  public void atEnd(Runnable ending) {
    endings.add(ending);
  }

  void end() {
    endings.forEach(Runnable::run);
  }
}
