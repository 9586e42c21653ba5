package tla.ipa.core.internal.eval.value;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/** Numbers strings and model values in the order in which TLC meets them, as CHOOSE follows it. */
public final class Atoms {
  private static final int MAX_ATOMS = 1 << 26;

  private final List<String> texts = new ArrayList<>();
  private final Map<String, Integer> ranks = new HashMap<>();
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
    known = texts.size();
  }

  public int string(String text) {
    return Ids.atom(Ids.STRING, rank(text));
  }

  /** As in TLC, a name such as {@code p_1} has the type {@code p}. */
  public int modelValue(String name) {
    boolean typed = name.length() > 2 && name.charAt(1) == '_';
    return Ids.atom(typed ? Ids.TYPED_MODEL_VALUE : Ids.MODEL_VALUE, rank(name));
  }

  public synchronized String textOf(int atom) {
    return texts.get(Ids.rankOf(atom));
  }

  /** From now on, a new text takes the place that it has there. */
  public synchronized void follow(Leader other) {
    leader = other;
  }

  public synchronized int count() {
    return texts.size();
  }

  public synchronized List<String> textsAfter(int count) {
    return List.copyOf(texts.subList(count, texts.size()));
  }

  private synchronized int rank(String text) {
    if (leader != null && !ranks.containsKey(text)) {
      leader.textsAfter(texts.size(), text).forEach(this::adopt);
    }
    return adopt(text);
  }

  /** Gives the text the next place, unless it has one, and returns its place. */
  public synchronized int adopt(String text) {
    Integer rank = ranks.get(text);
    if (rank != null) {
      return rank;
    }
    if (texts.size() == MAX_ATOMS) {
      throw new OutOfRoomException("The search has more strings than it can number.");
    }
    ranks.put(text, texts.size());
    texts.add(text);

    return texts.size() - 1;
  }

  synchronized void save(SnapshotWriter out) throws IOException {
    out.writeInt(texts.size() - known);
    for (String text : texts.subList(known, texts.size())) {
      out.writeText(text);
    }
  }

  void load(SnapshotReader in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      rank(in.readText());
    }
  }
}
