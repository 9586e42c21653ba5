package tla.ipa.core.internal.machine.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What an executor keeps between the tasks of one job. All of it can be made again, so an executor
 * that is lost takes nothing with it. A task takes out what it uses, and puts it back only if it
 * ends well.
 */
final class ExecutorCache {
  private static @Nullable ExecutorCache current;

  private final String job;
  private final Deque<Expander> expanders = new ArrayDeque<>();
  private final Map<Integer, SeenKeys> tables = new HashMap<>();

  private ExecutorCache(String job) {
    this.job = job;
  }

  /** Drops what any other job has left. */
  static synchronized ExecutorCache of(String job) {
    if (current == null || !current.job.equals(job)) {
      Optional.ofNullable(current).ifPresent(ExecutorCache::clear);
      current = new ExecutorCache(job);
    }
    return current;
  }

  private synchronized void clear() {
    expanders.forEach(Expander::close);
    tables.values().forEach(SeenKeys::close);
    expanders.clear();
    tables.clear();
  }

  /** If none fits, one is dropped, to make room for the new one. */
  synchronized Optional<Expander> takeExpander(Predicate<Expander> fits) {
    Optional<Expander> found = expanders.stream().filter(fits).findFirst();
    if (found.isPresent()) {
      expanders.remove(found.get());
    } else if (!expanders.isEmpty()) {
      expanders.remove().close();
    }
    return found;
  }

  synchronized void put(Expander expander) {
    expanders.add(expander);
  }

  /** It also drops the tables that are stale, as those of owners that have moved away. */
  synchronized Optional<SeenKeys> takeTable(int owner, Predicate<SeenKeys> isStale) {
    Optional<SeenKeys> own = Optional.ofNullable(tables.remove(owner));
    tables.values().stream().filter(isStale).forEach(SeenKeys::close);
    tables.values().removeIf(isStale);
    return own;
  }

  synchronized void put(int owner, SeenKeys table) {
    Optional.ofNullable(tables.put(owner, table)).ifPresent(SeenKeys::close);
  }
}
