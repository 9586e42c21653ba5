package tla.ipa.core.internal.machine.cluster;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** Goes through the states of a block of {@link BlockWriter}. It builds only those asked for. */
final class BlockReader {
  private final Varints.Cursor parts;
  private final Varints.Cursor rows;
  private final int[] starts;
  private final int[] built;
  private final int[] references;
  private int left;
  private int step;
  private long parent;

  /** The block starts at the buffer's position. */
  BlockReader(ByteBuffer block) {
    ByteBuffer header = block.slice().position(Integer.BYTES);
    int body = header.arrayOffset() + BlockWriter.HEADER_BYTES;
    left = header.getInt();
    references = new int[header.getInt()];
    starts = new int[1 + header.getInt()];
    built = new int[starts.length];
    parent = header.getLong();
    parts = new Varints.Cursor(header.array(), body);
    for (int place = 1; place < starts.length; place++) {
      starts[place] = parts.at;
      for (int words = wordsAfter(parts.next()); words > 0; words--) {
        parts.next();
      }
    }
    rows = new Varints.Cursor(header.array(), parts.at);
  }

  static int lengthOf(ByteBuffer block) {
    return block.getInt(block.position());
  }

  static int statesIn(ByteBuffer block) {
    return block.getInt(block.position() + Integer.BYTES);
  }

  private static int wordsAfter(int header) {
    return (header >>> 2) + ((header & 3) >= BlockWriter.FUNCTION ? 1 : 0);
  }

  /** Moves to the next state, if there is one. */
  boolean next() {
    if (left == 0) {
      return false;
    }
    left--;
    step = rows.next() - 1;
    int distance = rows.next();
    parent += distance >>> 1 ^ -(distance & 1);
    for (int base = 0; base < references.length; base += Integer.SIZE) {
      for (int changed = rows.next(); changed != 0; changed &= changed - 1) {
        references[base + Integer.numberOfTrailingZeros(changed)] = rows.next();
      }
    }
    return true;
  }

  /** The step that led to it, or -1. */
  int step() {
    return step;
  }

  /** Its parent's number in the level before. */
  long parent() {
    return parent;
  }

  /** Fills the array with it, and returns that. One reader serves one table of values. */
  int[] state(Values values, int[] into) {
    for (int i = 0; i < references.length; i++) {
      into[i] = valueOf(values, references[i]);
    }
    return into;
  }

  /** The block with only the states of these indices, whose steps it tells. It builds no value. */
  List<byte[]> keep(BitSet kept, IntConsumer steps) {
    BlockWriter writer = new BlockWriter(this::wordsOf, references.length);
    for (int index = 0; next(); index++) {
      if (kept.get(index)) {
        writer.add(references, step, parent);
        steps.accept(step);
      }
    }
    return writer.finish();
  }

  private int[] wordsOf(int reference) {
    parts.at = starts[reference >>> 2];
    int header = parts.next();
    int[] words = new int[wordsAfter(header) + 1];
    for (int i = 0; i < words.length - 1; i++) {
      words[i] = parts.next();
    }
    words[words.length - 1] = header;
    return words;
  }

  private int valueOf(Values values, int reference) {
    if (!Ids.isStored(reference)) {
      // The table takes note of an infinite set.
      return Ids.isInfinite(reference) ? values.sets.infinite(values.brief(reference)) : reference;
    }
    int place = reference >>> 2;
    if (built[place] == Ids.NONE) {
      built[place] = build(values, wordsOf(reference));
    }
    return built[place];
  }

  private int build(Values values, int[] words) {
    int header = words[words.length - 1];
    int size = header >>> 2;
    if (header == BlockWriter.NUMBER) {
      return values.number(words[0]);
    }
    for (int i = 0; i < words.length - 1; i++) {
      words[i] = valueOf(values, words[i]);
    }
    switch (header & 3) {
      case BlockWriter.SET:
        return values.sets.ofSorted(words, size);
      case BlockWriter.TUPLE:
        return values.tuple(words, size);
      default:
        return values.functions.on(words[size], words);
    }
  }
}
