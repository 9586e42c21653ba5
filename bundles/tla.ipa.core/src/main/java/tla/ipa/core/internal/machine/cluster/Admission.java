package tla.ipa.core.internal.machine.cluster;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** What one task has added to a level, once the owners had said which of its successors are new. */
final class Admission implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int FILE_BYTES = 16 << 20;

  final Expansion expansion;

  /** If not, the replies were to another run of the task, and the level must be made again. */
  final boolean consistent;

  /** Whether an earlier state stands for the one that has the failure. */
  final boolean findingLost;

  final int offered;
  final int won;
  final long shuffledBytes;
  final long[] found;
  final List<Level.Part> parts = new ArrayList<>();
  long storedBytes;

  /** It stores the new states in that folder. */
  Admission(Expansion.Offer offer, Map<Integer, byte[]> replies, LevelFiles files, String folder) {
    expansion = offer.result;
    Optional<BitSet> known = offer.keys.winners(replies);
    consistent = known.isPresent();
    BitSet winners = known.orElseGet(BitSet::new);
    Expansion.Finding finding = expansion.finding;
    findingLost = finding != null && finding.successor >= 0 && !winners.get(finding.successor);
    offered = offer.keys.size();
    won = winners.cardinality();
    shuffledBytes =
        (long) offered * SeenKeys.KEY_BYTES
            + replies.values().stream().mapToLong(reply -> Long.BYTES + reply.length).sum();
    found = new long[expansion.taken.length];
    store(offer.blocks, winners, files, folder);
  }

  private void store(List<byte[]> blocks, BitSet winners, LevelFiles files, String folder) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    int inFile = 0;
    for (int i = 0; i < blocks.size(); i++) {
      BitSet kept = winners.get(i * BlockWriter.STATES, (i + 1) * BlockWriter.STATES);
      new BlockReader(ByteBuffer.wrap(blocks.get(i)))
          .keep(kept, step -> found[step + 1]++)
          .forEach(file::writeBytes);
      inFile += kept.cardinality();
      if (inFile > 0 && (file.size() > FILE_BYTES || i == blocks.size() - 1)) {
        // A task that is run twice must not replace a file whose name the driver has heard.
        String name = folder + "/" + UUID.randomUUID();
        files.write(name, file.toByteArray());
        parts.add(new Level.Part(name, inFile));
        storedBytes += file.size();
        file.reset();
        inFile = 0;
      }
    }
  }
}
