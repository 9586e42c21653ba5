package tla.ipa.core.internal.machine.cluster;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.symmetry.ContentKey;

/**
 * The keys of one sender's states, in their order. A message to an owner, and its reply, start with
 * a digest of them all. A sender that is run again may give another list, and must then not read
 * replies to the first.
 */
final class KeyList implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int owners;
  private byte[] keys = new byte[64 * SeenKeys.KEY_BYTES];
  private int[] ownerOf = new int[64];
  private int size;
  private long digest;

  KeyList(int owners) {
    this.owners = owners;
  }

  int size() {
    return size;
  }

  void add(ContentKey key) {
    if (size == ownerOf.length) {
      ownerOf = Arrays.copyOf(ownerOf, 2 * size);
      keys = Arrays.copyOf(keys, 2 * keys.length);
    }
    ByteBuffer.wrap(keys, size * SeenKeys.KEY_BYTES, SeenKeys.KEY_BYTES)
        .put((byte) key.low())
        .putLong(StateKey.keyOf(key.high()));
    ownerOf[size++] = (int) ((key.low() >>> Integer.SIZE) * owners >>> Integer.SIZE);
    digest = HashIndex.mix(digest + key.high()) + 1;
  }

  /** By the owner. */
  Map<Integer, byte[]> messages() {
    int[] counts = new int[owners];
    for (int i = 0; i < size; i++) {
      counts[ownerOf[i]]++;
    }
    Map<Integer, byte[]> messages = new HashMap<>();
    ByteBuffer[] open = new ByteBuffer[owners];
    for (int i = 0; i < size; i++) {
      int owner = ownerOf[i];
      if (open[owner] == null) {
        open[owner] = ByteBuffer.allocate(Long.BYTES + counts[owner] * SeenKeys.KEY_BYTES);
        messages.put(owner, open[owner].putLong(digest).array());
      }
      open[owner].put(keys, i * SeenKeys.KEY_BYTES, SeenKeys.KEY_BYTES);
    }
    return messages;
  }

  /** Adds a message's keys to the table, and the new ones to the stream. It has a bit for each. */
  static byte[] reply(byte[] message, SeenKeys table, ByteArrayOutputStream added) {
    ByteBuffer keys = ByteBuffer.wrap(message).position(Long.BYTES);
    byte[] reply = new byte[Long.BYTES + (keys.remaining() / SeenKeys.KEY_BYTES + 7) / 8];
    System.arraycopy(message, 0, reply, 0, Long.BYTES);
    table.addAll(
        keys,
        index -> {
          reply[Long.BYTES + index / 8] |= (byte) (1 << index % 8);
          added.write(message, Long.BYTES + index * SeenKeys.KEY_BYTES, SeenKeys.KEY_BYTES);
        });
    return reply;
  }

  /** The indices of the keys that were new. Empty if the replies are not those to this list. */
  Optional<BitSet> winners(Map<Integer, byte[]> byOwner) {
    if (byOwner.values().stream().anyMatch(reply -> ByteBuffer.wrap(reply).getLong() != digest)) {
      return Optional.empty();
    }
    byte[][] replies = new byte[owners][];
    byOwner.forEach((owner, reply) -> replies[owner] = reply);
    int[] read = new int[owners];
    BitSet winners = new BitSet(size);
    for (int i = 0; i < size; i++) {
      byte[] reply = replies[ownerOf[i]];
      if (reply == null) {
        return Optional.empty();
      }
      int index = read[ownerOf[i]]++;
      winners.set(i, (reply[Long.BYTES + index / 8] >> index % 8 & 1) != 0);
    }
    return Optional.of(winners);
  }
}
