package tla.ipa.core.internal.search.hunt;

import java.util.Arrays;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** A hash of a part of the state that leaves out some detail, such as a log's values. */
final class Summary {
  private static final int CACHE_BITS = 10;

  final int partNumber;

  /** A bit for each {@link Blur} that it applies. */
  final int blur;

  /** Decides which fields are left out. */
  final int salt;

  final StatePart part;

  /** How many hashes it gives: one for each node, or just one. */
  final int width;

  /** For each value of the variable: its id, then its hashes. */
  final int[] cache;

  private final Values values;
  private final StateParts parts;

  /** The node whose entry is being hashed. */
  private int self;

  /** A bit for each number in the part. A first pass collects them. */
  private long numbers;

  private boolean collecting;

  Summary(StateParts parts, int partNumber, int blur, int salt) {
    this.parts = parts;
    this.partNumber = partNumber;
    this.blur = blur;
    this.salt = salt;
    values = parts.values;
    part = parts.all.get(partNumber);
    width = part.nodes == Ids.NONE ? 1 : values.size(part.nodes);
    cache = new int[width + 1 << CACHE_BITS];
  }

  /** The same summary, for another table of values. */
  Summary on(StateParts others) {
    return new Summary(others, partNumber, blur, salt);
  }

  /** Where in the cache the hashes for the state stand, until the next call. */
  int placeFor(int[] state) {
    int value = state[part.variable];
    int place = (value * 0x9e3779b9 >>> Integer.SIZE - CACHE_BITS) * (width + 1);
    if (cache[place] != value) {
      cache[place] = value;
      int whole = StatePart.follow(values, value, part.outer);
      numbers = 0;
      if (has(Blur.RANKS)) {
        collecting = true;
        fill(whole, place + 1);
        collecting = false;
      }
      fill(whole, place + 1);
    }
    return place + 1;
  }

  private boolean has(Blur kind) {
    return (blur & kind.bit()) != 0;
  }

  private void fill(int whole, int place) {
    int levels = has(Blur.SIZE) ? 0 : has(Blur.SHALLOW) ? 1 : Integer.MAX_VALUE;
    if (width > 1 && values.isFunction(whole) && values.size(whole) == width) {
      for (int node = 0; node < width; node++) {
        self = values.child(part.nodes, node);
        int entry = StatePart.follow(values, values.child(whole, node), part.inner);
        cache[place + node] = mix(salt + hash(entry, levels));
      }
    } else {
      self = Ids.NONE;
      Arrays.fill(cache, place, place + width, mix(salt + hash(whole, levels)));
    }
  }

  private int hash(int value, int levels) {
    if (Ids.isName(value)) {
      return has(Blur.IDS) && parts.isId(value) ? value == self ? 6 : 14 : parts.hashOfName(value);
    } else if (values.isNumber(value)) {
      return 2 * blurred(values.intOf(value)) + 1;
    } else if (!Ids.isStored(value)) {
      return value;
    }
    int size = values.size(value);
    if (size > 0 && StatePart.isRecord(values, value) && !parts.isId(keyAt(value, 0))) {
      return hashOfRecord(value, levels);
    } else if (levels == 0 && (values.isSet(value) || values.isTuple(value))) {
      return 2 * blurred(size) + 1;
    }
    int below = Math.max(0, levels - 1);
    return values.isTuple(value) ? hashOfSequence(value, below) : hashOfBag(value, below);
  }

  private int keyAt(int function, int index) {
    return values.functions.keyAt(function, index);
  }

  private int blurred(int number) {
    if (has(Blur.SIGNS)) {
      return Integer.signum(number);
    } else if (!has(Blur.RANKS) || number < 0) {
      return number;
    }
    long bit = 1L << Math.min(number, Long.SIZE - 1);
    numbers |= collecting ? bit : 0;
    return Long.bitCount(numbers & bit - 1);
  }

  private int hashOfRecord(int record, int levels) {
    int sum = 0;
    for (int i = 0, size = values.size(record); i < size; i++) {
      int field = parts.hashOfName(keyAt(record, i));
      if (!has(Blur.FIELDS) || mix(field + salt) < 0) {
        sum += mix(field + hash(values.child(record, i), levels));
      }
    }
    return sum;
  }

  private int hashOfSequence(int sequence, int levels) {
    int hash = 4;
    for (int i = 0, last = 0, size = values.size(sequence); i < size; i++) {
      int item = hash(values.child(sequence, i), levels);
      hash = has(Blur.REPEATS) && i > 0 && item == last ? hash : mix(31 * hash + item);
      last = item;
    }
    return hash;
  }

  /** Of a set's elements, or of a function's pairs. */
  private int hashOfBag(int value, int levels) {
    boolean isSet = values.isSet(value);
    long seen = 0;
    int sum = 8;
    for (int i = 0, size = values.size(value); i < size; i++) {
      int key = isSet ? 0 : hash(keyAt(value, i), levels);
      int item = mix(31 * key + hash(values.child(value, i), levels));
      sum += item;
      seen |= 1L << item;
    }
    return has(Blur.REPEATS) ? (int) HashIndex.mix(seen) : sum;
  }

  private static int mix(int number) {
    int mixed = (number ^ number >>> 16) * 0x85ebca6b + 0x9e3779b9;
    mixed = (mixed ^ mixed >>> 13) * 0xc2b2ae35;
    return mixed ^ mixed >>> 16;
  }
}
