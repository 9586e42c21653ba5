package tla.ipa.core.internal.search;

/** A linked list of numbers for each key. Threads may add at once, but not while others read. */
final class Chains {
  static final int END = -1;

  private final IntColumn heads = new IntColumn();
  private final IntColumn links = new IntColumn();

  void add(int key, int item) {
    links.set(item, heads.getAndSet(key, 0, item + 1));
  }

  int first(int key) {
    return heads.get(key) - 1;
  }

  int next(int item) {
    return links.get(item) - 1;
  }
}
