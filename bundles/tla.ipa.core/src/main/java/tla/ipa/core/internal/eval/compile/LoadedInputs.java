package tla.ipa.core.internal.eval.compile;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.library.LibraryFunctions;

/**
 * What a search has read from files and the environment. Its checkpoint is of use only while each
 * of those reads still gives the same value.
 */
public final class LoadedInputs {
  private static final String KEY = "inputs";

  private LoadedInputs() {}

  /** The result of a read, given its operands. It throws an IllegalArgumentException for none. */
  static int read(Values values, int operands) {
    List<Object> key = List.of(KEY, operands);
    Integer known = values.kept.putIfAbsent(key, Ids.NONE);
    if (known != null && known != Ids.NONE && !values.kept.containsKey(Builtins.ACT)) {
      return known;
    }
    int result =
        ValueTrees.idOf(
            values, LibraryFunctions.load(ValueTrees.treeOf(values, operands, false).children()));
    values.kept.put(key, result);
    return result;
  }

  public static void save(Values values, SnapshotWriter out) throws IOException {
    IntStream.Builder reads = IntStream.builder();
    values.kept.forEach(
        (key, result) -> {
          if (key instanceof List && ((List<?>) key).get(0).equals(KEY)) {
            reads.add((Integer) ((List<?>) key).get(1)).add(result);
          }
        });
    out.writeInts(reads.build().toArray());
  }

  /** Makes the saved reads again, in a table that has the saved values. */
  public static boolean areUnchanged(Values values, SnapshotReader in) throws IOException {
    int[] reads = in.readInts();
    return IntStream.range(0, reads.length / 2)
        .allMatch(i -> readOrNone(values, reads[2 * i]) == reads[2 * i + 1]);
  }

  private static int readOrNone(Values values, int operands) {
    try {
      return read(values, operands);
    } catch (IllegalArgumentException | EvaluationException e) {
      return Ids.NONE;
    }
  }
}
