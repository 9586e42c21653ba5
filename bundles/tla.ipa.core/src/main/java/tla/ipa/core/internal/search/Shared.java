package tla.ipa.core.internal.search;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;

/** What all spaces of one search have in common. */
final class Shared {
  private static final int MAX_PRINTED = 10_000;

  final SearchPlan plan;
  final Limits limits;
  final Memory memory;
  final HashPages pages;
  final Values values;
  final Workers workers;
  final BooleanSupplier halt;
  final long start = System.nanoTime();

  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final Set<String> printed = new LinkedHashSet<>();

  /** Once halt is true, evaluation ends at once, in the middle of a round. */
  Shared(SearchPlan plan, Limits limits, BooleanSupplier halt) {
    this.plan = plan;
    this.limits = limits;
    this.halt = halt;
    memory = new Memory(limits.heapBytes() / 20 * 11, limits.folder().orElse(null));
    pages = new HashPages(memory);
    values = Evaluator.newValues(plan.background(), memory, pages);
    // The registers of TLCSet mean something only if one thread takes the steps in turn.
    boolean sets = plan.searched().stream().anyMatch(Shared::setsRegisters);
    workers = new Workers(sets ? 1 : limits.workers());
  }

  private static boolean setsRegisters(Obligation run) {
    boolean[] found = {false};
    if (run.isImpure()) {
      Exprs.walk(run.formulas(), e -> found[0] |= e.isBuiltin("TLCSet"));
    }
    return found[0];
  }

  /** The share of the heap for the caches of one space. */
  long cacheBytes() {
    return Math.min(limits.heapBytes() / 10, 512L << 20) / Math.max(1, plan.searched().size());
  }

  /** How many results a thread's own caches hold, as a power of two. */
  int recentBits(int most) {
    long threads = (long) workers.count() * Math.max(1, plan.searched().size());
    long entries = Math.max(1 << 12, limits.heapBytes() / 40 / threads / 16);
    return Math.min(most, 63 - Long.numberOfLeadingZeros(entries));
  }

  synchronized void print(String line) {
    if (printed.size() < MAX_PRINTED) {
      printed.add(line);
    }
  }

  void warn(String message) {
    warnings.add(message);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  synchronized List<String> printed() {
    return List.copyOf(printed);
  }

  /**
   * The answer to {@code TLCGet(name)}. Counts of states follow TLC's order, so only it has them.
   */
  OptionalLong setting(String name) {
    switch (name) {
      case "deadlock":
        return OptionalLong.of(plan.checksDeadlock() ? 1 : 0);
      case "worker":
        return OptionalLong.of(workers.count());
      case "duration":
        return OptionalLong.of(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
      default:
        return OptionalLong.empty();
    }
  }

  /** Until then a second thread would only take the core that the JVM's compiler needs. */
  boolean isWarm() {
    return System.nanoTime() - start > limits.soloTime().toNanos();
  }
}
