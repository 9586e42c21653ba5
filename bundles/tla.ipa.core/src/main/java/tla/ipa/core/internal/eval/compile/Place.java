package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where an expression is compiled: its unit, and the states that x and x' stand for there. */
public final class Place {
  final Unit unit;
  final @Nullable Bank current;
  final @Nullable Bank next;

  public Place(Unit unit, @Nullable Bank current, @Nullable Bank next) {
    this.unit = unit;
    this.current = current;
    this.next = next;
  }

  Place primed() {
    return new Place(unit, next, null);
  }

  /** By how much {@code TLCGet("level")} is above the level of the current state here. */
  int level() {
    return current == null ? 0 : current.level;
  }

  /** Whether both states are given, as they are where a step is tested. */
  boolean hasWholeStep() {
    return current != null && !current.isInSlots() && next != null && !next.isInSlots();
  }

  Place in(Unit other) {
    return new Place(other, current, next);
  }

  /** Whether a value with these uses can change while one frame lives, as variables are set. */
  boolean isUnsteady(Uses uses) {
    return uses.impure || readsWhatIsBeingSet(uses);
  }

  boolean readsWhatIsBeingSet(Uses uses) {
    return (current != null && current.isInSlots() && !uses.reads.isEmpty())
        || (next != null && next.isInSlots() && !uses.primed.isEmpty());
  }

  /** Equal for places at which a closure means the same, whatever their units. */
  Object statesFor(Uses uses) {
    return Arrays.asList(
        uses.reads.isEmpty() && !uses.impure ? null : current,
        uses.primed.isEmpty() && !uses.impure ? null : next);
  }
}
