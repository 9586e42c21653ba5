package tla.ipa.core.internal.search.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks one link for the item that it has in a slot, or else for a measure of a view. */
final class Question {
  final int link;
  final int slot;
  final ViewFunctions.@Nullable Measured measure;

  Question(int link, int slot, ViewFunctions.@Nullable Measured measure) {
    this.link = link;
    this.slot = slot;
    this.measure = measure;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question
        && ((Question) other).link == link
        && ((Question) other).slot == slot
        && ((Question) other).measure == measure;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * link + slot) + Objects.hashCode(measure);
  }
}
