package tla.ipa.core.internal.eval.value;

import java.util.Arrays;
import tla.ipa.core.internal.eval.store.IntPages;

/**
 * One thread's values in the making, each a small change to a stored one. They are stored all at
 * once, so that their look-ups, which miss the processor's caches, overlap.
 *
 * <p>Each change returns the value if it is known already, and otherwise NONE. A draft's value is
 * then {@link #idOf} its number, which counts the drafts before it.
 */
public final class Drafts {
  private static final int CHUNK = 1 << 11;

  private final Values values;
  private final ValueTable table;

  /** Its values lie together, apart from those of other threads. */
  private final IntPages.Cursor room;

  /** Each draft as it will be stored: a header, then the children. */
  private int[] words = new int[1 << 10];

  private int length;
  private int[] starts = new int[64];
  private long[] hashes = new long[starts.length];
  private long[] slots = new long[starts.length];
  private int[] ids = new int[starts.length];
  private int count;

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  public Drafts(Values values) {
    this.values = values;
    table = values.table;
    room = table.words.new Cursor(CHUNK);
  }

  public void clear() {
    length = 0;
    count = 0;
  }

  /** The function with another value at that place. */
  public int replacing(int function, int index, int result) {
    if (values.child(function, index) == result) {
      return function;
    }
    int at = copy(function, values.header(function), 0);
    words[at + index] = result;
    return Ids.NONE;
  }

  /** Changes one more entry of the function that was drafted last. */
  public void replaceToo(int index, int result) {
    words[starts[count - 1] + index] = result;
  }

  public int with(int set, int element) {
    int index = values.sets.indexOf(set, element);
    if (index < 0) {
      values.sets.checkedSize(values.size(set) + 1L);
      insert(set, -index - 1, element);
    }
    return index < 0 ? Ids.NONE : set;
  }

  public int appending(int tuple, int item) {
    insert(tuple, values.size(tuple), item);
    return Ids.NONE;
  }

  /**
   * The function with one more entry, given its domain with the key in it. It is no tuple, and the
   * key is no number.
   */
  public int extending(int function, int domain, int key, int result) {
    int index = values.sets.indexOf(domain, key);
    insert(function, index, result);
    words[length - 1] = domain;
    return Ids.NONE;
  }

  private void insert(int id, int index, int child) {
    int at = copy(id, values.header(id) + 4, 1) + index;
    System.arraycopy(words, at, words, at + 1, length - at - 1);
    words[at] = child;
  }

  /** Starts a draft with the children of a value and room for more, and returns where they are. */
  private int copy(int id, int header, int more) {
    int children = ValueTable.childCount(header);
    if (length + children + 1 > words.length) {
      words = Arrays.copyOf(words, 2 * (length + children + 1));
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      hashes = new long[starts.length];
      slots = new long[starts.length];
      ids = new int[starts.length];
    }
    words[length] = header;
    starts[count++] = length + 1;
    values.copyChildren(id, words, length + 1, children - more);
    length += children + 1;
    return length - children;
  }

  public void store() {
    for (int i = 0; i < count; i++) {
      hashes[i] = ValueTable.hashOf(words[starts[i] - 1], words, starts[i]);
      slots[i] = table.homeOf(hashes[i]);
    }
    fetched += table.touchIndex(slots, count);
    for (int i = 0; i < count; i++) {
      ids[i] = table.likelyAt(slots[i], hashes[i]);
    }
    fetched += values.touch(ids, count);
    for (int i = 0; i < count; i++) {
      int header = words[starts[i] - 1];
      if (ids[i] == Ids.NONE || !table.is(ids[i], header, words, starts[i])) {
        ids[i] = table.add(hashes[i], header, words, starts[i], room);
      }
    }
  }

  public int idOf(int number) {
    return ids[number];
  }
}
