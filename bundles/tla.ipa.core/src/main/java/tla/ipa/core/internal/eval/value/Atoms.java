package tla.ipa.core.internal.eval.value;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/** Numbers strings and model values in the order in which TLC meets them, as CHOOSE follows it. */
public final class Atoms {
  private static final int MAX_ATOMS = 1 << 26;

  // Threads read these without a lock. A text is in the array before its rank is given out.
  private volatile String[] texts = new String[64];
  private final Map<String, Integer> ranks = new ConcurrentHashMap<>();

  private final int known;
  private @Nullable Leader leader;

  /** A table that decides the order for others, which started with the same names. */
  public interface Leader {
    /** Its texts after the first so many, once it has the wanted one. */
    List<String> textsAfter(int count, String wanted);
  }

  /** Takes the names and strings of the model and the spec. */
  Atoms(List<String> inOrder) {
    inOrder.forEach(this::rank);
    known = count();
  }

  public int string(String text) {
    return Ids.atom(Ids.STRING, rank(text));
  }

  /** As in TLC, a name such as {@code p_1} has the type {@code p}. */
  public int modelValue(String name) {
    boolean typed = name.length() > 2 && name.charAt(1) == '_';
    return Ids.atom(typed ? Ids.TYPED_MODEL_VALUE : Ids.MODEL_VALUE, rank(name));
  }

  public String textOf(int atom) {
    return texts[Ids.rankOf(atom)];
  }

  /** From now on, a new text takes the place that it has there. */
  public synchronized void follow(Leader other) {
    leader = other;
  }

  public synchronized int count() {
    return ranks.size();
  }

  public synchronized List<String> textsAfter(int count) {
    return List.of(Arrays.copyOfRange(texts, count, count()));
  }

  private int rank(String text) {
    Integer rank = ranks.get(text);
    return rank != null ? rank : rankAnew(text);
  }

  private synchronized int rankAnew(String text) {
    if (leader != null && !ranks.containsKey(text)) {
      leader.textsAfter(count(), text).forEach(this::adopt);
    }
    return adopt(text);
  }

  /** Gives the text the next place, unless it has one, and returns its place. */
  public synchronized int adopt(String text) {
    Integer rank = ranks.get(text);
    if (rank != null) {
      return rank;
    }
    int next = count();
    if (next == MAX_ATOMS) {
      throw new OutOfRoomException("The search has more strings than it can number.");
    }
    String[] all = next < texts.length ? texts : Arrays.copyOf(texts, 2 * next);
    all[next] = text;
    texts = all;
    ranks.put(text, next);
    return next;
  }

  synchronized void save(SnapshotWriter out) throws IOException {
    out.writeInt(count() - known);
    for (String text : textsAfter(known)) {
      out.writeText(text);
    }
  }

  void load(SnapshotReader in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      rank(in.readText());
    }
  }
}
