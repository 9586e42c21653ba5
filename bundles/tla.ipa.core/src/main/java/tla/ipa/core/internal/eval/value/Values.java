package tla.ipa.core.internal.eval.value;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.value.OddNumber;

/**
 * Every value of one search, each stored once. Threads may share it.
 *
 * <p>A stored value is a header, then its children. A set's children are its elements in TLC's
 * order. A tuple is any function on 1..n. Any other function has its values, in the order of its
 * domain, and then that domain.
 */
public final class Values {
  // No header is 0, since a large number has a child.
  static final int LARGE_NUMBER = 0;
  static final int TUPLE = 1;
  static final int FUNCTION = 2;
  static final int SET = 3;

  public final Atoms atoms;
  public final Order order = new Order(this);
  public final SymmetryWatch symmetry = new SymmetryWatch(this);
  public final SetValues sets;
  public final FunctionValues functions = new FunctionValues(this);

  /** Results that the search must not work out twice, such as a random constant or a file. */
  public final Map<Object, Integer> kept = new ConcurrentHashMap<>();

  final ValueTable table;
  private final IntPages words;

  /**
   * Starts an empty table.
   *
   * @param names the names and strings in the order in which TLC meets them
   * @param maxSetSize the most elements that a set may be listed with
   */
  public Values(Memory memory, HashPages pages, List<String> names, int maxSetSize) {
    this(new ValueTable(memory, pages), names, maxSetSize);
  }

  Values(ValueTable table, List<String> names, int maxSetSize) {
    atoms = new Atoms(names);
    sets = new SetValues(this, maxSetSize);
    this.table = table;
    words = table.words;
  }

  public int number(int number) {
    return number << 1 >> 1 == number
        ? Ids.small(number)
        : intern(LARGE_NUMBER, new int[] {number}, 1);
  }

  public boolean isNumber(int id) {
    return Ids.isSmallNumber(id) || kindOf(id) == LARGE_NUMBER;
  }

  public int intOf(int id) {
    return Ids.isSmallNumber(id) ? id >> 1 : largeNumber(id);
  }

  private int largeNumber(int id) {
    if (kindOf(id) != LARGE_NUMBER) {
      throw notA("an integer", id);
    }
    return child(id, 0);
  }

  public boolean truthOf(int id) {
    if (id != Ids.TRUE && id != Ids.FALSE) {
      throw notA("a Boolean", id);
    }
    return id == Ids.TRUE;
  }

  public boolean isSet(int id) {
    return kindOf(id) == SET;
  }

  public boolean isTuple(int id) {
    return kindOf(id) == TUPLE;
  }

  public boolean isFunction(int id) {
    int kind = kindOf(id);
    return kind == TUPLE || kind == FUNCTION;
  }

  /** The number of children of a set or function. */
  public int size(int id) {
    return header(id) >>> 2;
  }

  /** An element of a set, or a value of a function. */
  public int child(int id, int index) {
    return table.child(id, index);
  }

  public int[] children(int id) {
    int[] children = new int[size(id)];
    copyChildren(id, children, children.length);
    return children;
  }

  public void copyChildren(int id, int[] into, int count) {
    table.copyChildren(id, into, 0, count);
  }

  public void copyChildren(int id, int[] into, int offset, int count) {
    table.copyChildren(id, into, offset, count);
  }

  /**
   * Reads the values all at once, so that later reads are quick, and gives something of no meaning.
   */
  public int touch(int[] ids, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      // An id that is no address reads address 0.
      sum += words.touch(ValueTable.addressOf(ids[i] & ((ids[i] & 3) - 1) >> 31));
    }
    return sum;
  }

  public int tuple(int[] items, int count) {
    return intern(TUPLE, items, count);
  }

  public int tuple(int... items) {
    return intern(TUPLE, items, items.length);
  }

  public EvaluationException notA(String expected, int id) {
    String text = brief(id);
    return EvaluationException.error(
        OddNumber.is(text) ? OddNumber.fault(text) : text + " is not " + expected);
  }

  /** The value as TLA+, cut off if it is long. */
  public String brief(int id) {
    if (ValueTrees.isVast(this, id)) {
      return ValueTrees.VAST;
    }
    String text = ValueTrees.treeOf(this, id).text();
    return text.length() > 400 ? text.substring(0, 400) + "..." : text;
  }

  /** How many ints the stored values take. */
  public long wordCount() {
    return table.wordCount();
  }

  int header(int id) {
    return table.header(id);
  }

  /** -1 for a value that is not stored. */
  int kindOf(int id) {
    return Ids.isStored(id) ? header(id) & 3 : -1;
  }

  /** Where the function has its entry at the key, for {@link #entryAt}. */
  public long shapeOf(int function, int key) {
    int size = size(function);
    int index = functions.plainIndexOf(function, key);
    // A tuple's header stands for its domain.
    int last = isTuple(function) ? header(function) : child(function, size);
    return size < IntPages.MARGIN - 1
        ? (long) last << 32 | (isTuple(function) ? 0 : size + 1) << 8 | (index + 1)
        : -1;
  }

  /** The entry at that place if the value has that domain, and otherwise NONE. */
  public int entryAt(int function, long shape) {
    long address = ValueTable.addressOf(function);
    int[] page = Ids.isStored(function) && shape > 0 ? words.pageAround(address) : null;
    if (page == null) {
      return Ids.NONE;
    }
    int at = IntPages.offsetOf(address);
    int domainAt = (int) shape >>> 8;
    int header = domainAt == 0 ? (int) (shape >>> 32) : (domainAt - 1) << 2 | FUNCTION;
    return page[at] == header && page[at + domainAt] == (int) (shape >>> 32)
        ? page[at + ((int) shape & 0xff)]
        : Ids.NONE;
  }

  /** As {@link FunctionValues#lookUp}, for a stored value. The common cases read one page each. */
  int entry(int function, int key) {
    long address = ValueTable.addressOf(function);
    int[] page = words.pageAround(address);
    int at = IntPages.offsetOf(address);
    if (page != null) {
      int header = page[at];
      // For a value in parts this is far beyond the margin.
      int size = header >>> 2;
      if ((header & 3) == TUPLE && size < IntPages.MARGIN) {
        return Ids.isSmallNumber(key) && key > 1 && key >> 1 <= size
            ? page[at + (key >> 1)]
            : Ids.NONE;
      }
      if ((header & 3) == FUNCTION && size < IntPages.MARGIN - 1) {
        int index = indexOfChild(page[at + size + 1], size, key);
        return index < 0 ? Ids.NONE : page[at + 1 + index];
      }
    }
    int index = functions.plainIndexOf(function, key);
    return index < 0 ? Ids.NONE : child(function, index);
  }

  int indexOfChild(int id, int count, int child) {
    return table.indexOfChild(id, count, child);
  }

  /** A function's domain follows its values in the array, and is not counted in the size. */
  int intern(int kind, int[] children, int size) {
    return table.intern(size << 2 | kind, children);
  }

  /** No thread may be at work. */
  public void save(SnapshotWriter out) throws IOException {
    atoms.save(out);
    table.save(out);
  }

  /** Does now the work that the next {@link #save} would have to. No thread may be at work. */
  public void updateJournal() {
    table.updateJournal();
  }

  /** Fills a table that is still empty. */
  public void load(SnapshotReader in) throws IOException {
    atoms.load(in);
    table.load(in);
  }
}
