package tla.ipa.core.internal.search;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** An array of references that grows in chunks while other threads use it. */
final class ObjectColumn<T> {
  private static final int SHIFT = 12;
  private static final int MASK = (1 << SHIFT) - 1;

  private final List<AtomicReferenceArray<T>> chunks = new CopyOnWriteArrayList<>();

  @Nullable T get(int row) {
    return chunk(row).getAcquire(row & MASK);
  }

  void set(int row, T value) {
    chunk(row).setRelease(row & MASK, value);
  }

  private AtomicReferenceArray<T> chunk(int row) {
    int index = row >>> SHIFT;
    if (index >= chunks.size()) {
      synchronized (this) {
        while (index >= chunks.size()) {
          chunks.add(new AtomicReferenceArray<>(1 << SHIFT));
        }
      }
    }
    return chunks.get(index);
  }
}
