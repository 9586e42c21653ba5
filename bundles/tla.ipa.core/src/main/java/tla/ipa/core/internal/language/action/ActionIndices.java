package tla.ipa.core.internal.language.action;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Tells which of the actions of Next another action is made of. */
public final class ActionIndices {
  private ActionIndices() {}

  /**
   * The indices of some of the actions as written, whose steps together are exactly the other's.
   * Empty if the text does not show that.
   *
   * @param inPlace whether the actions keep their places, as they do under a VIEW
   */
  public static Optional<BitSet> of(Expr action, Position at, List<Expr> actions, boolean inPlace) {
    BitSet indices = new BitSet();
    try {
      for (Leaf part : ActionTree.asWritten(action, at, inPlace).leaves()) {
        int last = indices.length();
        OptionalInt index =
            IntStream.range(0, actions.size())
                .map(i -> (last + i) % actions.size())
                .filter(i -> Alike.are(part.body(), actions.get(i)))
                .findFirst();
        if (index.isEmpty()) {
          return Optional.empty();
        }
        indices.set(index.getAsInt());
      }
    } catch (UnsupportedSpecException e) {
      return Optional.empty();
    }
    return Optional.of(indices);
  }
}
