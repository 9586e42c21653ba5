package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** Values that are no function of their text, and that TLC works out just once all the same. */
final class Kept {
  private Kept() {}

  /** All evaluators of a search get one value for one place. */
  static Code once(@Nullable Position place, Code code) {
    return once(place, "", Constant.of(Ids.TRUE), code);
  }

  /** As above, for each owner and each value of the key. */
  static Code once(@Nullable Position place, Object owner, Code key, Code code) {
    if (place == null) {
      return code;
    }
    String name = place.label();
    return (evaluation, frame) -> {
      int which = key.value(evaluation, frame);
      return remembered(
          evaluation.values,
          List.of(name, owner, which),
          () -> {
            // The draws must not depend on who asks first.
            SplittableRandom outer = evaluation.random;
            long salt = (name + evaluation.values.brief(which)).hashCode();
            evaluation.random =
                new SplittableRandom(HashIndex.mix(evaluation.surroundings.seed()) + salt);
            try {
              return code.value(evaluation, frame);
            } finally {
              evaluation.random = outer;
            }
          });
    };
  }

  /** The work may ask for other values that are kept. */
  static int remembered(Values values, Object key, IntSupplier work) {
    Integer known = values.kept.get(key);
    if (known == null) {
      synchronized (values.kept) {
        known = values.kept.get(key);
        known = known != null ? known : work.getAsInt();
        values.kept.put(key, known);
      }
    }
    return known;
  }
}
