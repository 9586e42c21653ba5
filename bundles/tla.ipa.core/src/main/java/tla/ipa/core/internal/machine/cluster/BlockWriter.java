package tla.ipa.core.internal.machine.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * Writes states for another process, in blocks. A block has each of its sets and functions once,
 * and then each state as its difference from the one before. Numbers and names stand for
 * themselves, since {@link DriverLink} gives the names one order in all processes.
 */
final class BlockWriter {
  /** Each block has so many states, but for the last. */
  static final int STATES = 8192;

  static final int SET = 0;
  static final int TUPLE = 1;
  static final int FUNCTION = 2;
  static final int NUMBER = 3;

  /** Its length; how many states, variables and values it has; and the first state's parent. */
  static final int HEADER_BYTES = 4 * Integer.BYTES + Long.BYTES;

  /** For a stored value: its children, a function's domain, and last its size and kind. */
  private final IntFunction<int[]> wordsOf;

  private final List<byte[]> blocks = new ArrayList<>();
  private final Varints parts = new Varints();
  private final Varints rows = new Varints();
  private final int[] last;

  /** Pairs of a stored value and its place in the block, by open addressing. */
  private int[] places = new int[1 << 12];

  private int partCount;
  private int stateCount;
  private long firstParent;
  private long lastParent;

  BlockWriter(Values values, int variables) {
    this(value -> wordsOf(values, value), variables);
  }

  BlockWriter(IntFunction<int[]> wordsOf, int variables) {
    this.wordsOf = wordsOf;
    last = new int[variables];
  }

  private static int[] wordsOf(Values values, int value) {
    if (values.isNumber(value)) {
      return new int[] {values.intOf(value), NUMBER};
    }
    int kind = values.isSet(value) ? SET : values.isTuple(value) ? TUPLE : FUNCTION;
    int size = values.size(value);
    int[] words = new int[size + (kind == FUNCTION ? 2 : 1)];
    values.copyChildren(value, words, size);
    words[size] = kind == FUNCTION ? values.functions.domain(value) : Ids.NONE;
    words[words.length - 1] = size << 2 | kind;
    return words;
  }

  void add(int[] state, int step, long parent) {
    if (stateCount == 0) {
      firstParent = parent;
      lastParent = parent;
    }
    rows.add(step + 1);
    int distance = Math.toIntExact(parent - lastParent);
    rows.add(distance << 1 ^ distance >> 31);
    lastParent = parent;
    for (int base = 0; base < last.length; base += Integer.SIZE) {
      int changed = 0;
      for (int i = base; i < Math.min(last.length, base + Integer.SIZE); i++) {
        changed |= state[i] == last[i] ? 0 : 1 << i;
        last[i] = state[i];
      }
      rows.add(changed);
      for (; changed != 0; changed &= changed - 1) {
        rows.add(reference(state[base + Integer.numberOfTrailingZeros(changed)]));
      }
    }
    if (++stateCount == STATES) {
      endBlock();
    }
  }

  List<byte[]> finish() {
    if (stateCount > 0) {
      endBlock();
    }
    return blocks;
  }

  private void endBlock() {
    ByteBuffer block = ByteBuffer.allocate(HEADER_BYTES + parts.length() + rows.length());
    block.putInt(block.capacity()).putInt(stateCount).putInt(last.length).putInt(partCount);
    block.putLong(firstParent);
    parts.moveTo(block);
    rows.moveTo(block);
    blocks.add(block.array());
    Arrays.fill(places, 0);
    Arrays.fill(last, 0);
    partCount = 0;
    stateCount = 0;
  }

  /** A stored value's place, as an id that is stored. Any other value is its own reference. */
  private int reference(int value) {
    if (!Ids.isStored(value)) {
      return value;
    }
    int at = slotOf(value);
    return places[at] == value ? places[at + 1] : write(value);
  }

  private int write(int value) {
    int[] words = wordsOf.apply(value);
    int count = words.length - 1;
    for (int i = 0; i < count && words[count] != NUMBER; i++) {
      words[i] = reference(words[i]);
    }
    parts.add(words[count]);
    for (int i = 0; i < count; i++) {
      parts.add(words[i]);
    }
    if (8 * partCount > places.length) {
      grow();
    }
    int place = ++partCount << 2;
    put(value, place);
    return place;
  }

  private int slotOf(int value) {
    int at = value * 0x9e3779b9 >>> Integer.numberOfLeadingZeros(places.length - 1) & ~1;
    while (places[at] != value && places[at] != Ids.NONE) {
      at = at + 2 & places.length - 1;
    }
    return at;
  }

  private void put(int value, int place) {
    int at = slotOf(value);
    places[at] = value;
    places[at + 1] = place;
  }

  private void grow() {
    int[] old = places;
    places = new int[2 * old.length];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at] != Ids.NONE) {
        put(old[at], old[at + 1]);
      }
    }
  }
}
