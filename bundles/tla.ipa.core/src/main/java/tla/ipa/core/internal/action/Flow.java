package tla.ipa.core.internal.action;

import java.util.Collection;
import java.util.Set;
import tla.ipa.core.internal.expr.Sets;

/** Which variables the paths to one point of an action have set. */
final class Flow {
  private final Set<String> surely;
  private final Set<String> kept;
  private final Set<String> perhaps;
  private final boolean dead;

  Flow(Collection<String> known) {
    this(Set.copyOf(known), Set.of(), Set.copyOf(known), false);
  }

  private Flow(Set<String> surely, Set<String> kept, Set<String> perhaps, boolean dead) {
    this.surely = surely;
    this.kept = kept;
    this.perhaps = perhaps;
    this.dead = dead;
  }

  boolean hasSet(Set<String> variables) {
    return surely.containsAll(variables);
  }

  boolean hasKept(String variable) {
    return kept.contains(variable);
  }

  boolean mayHaveSet(String variable) {
    return perhaps.contains(variable);
  }

  Flow set(String variable, boolean unchanged) {
    Set<String> one = Set.of(variable);
    return new Flow(
        Sets.union(surely, one),
        unchanged ? Sets.union(kept, one) : kept,
        Sets.union(perhaps, one),
        dead);
  }

  Flow perhapsSet(Set<String> variables) {
    return new Flow(surely, kept, Sets.union(perhaps, variables), dead);
  }

  /** No step gets here. */
  Flow deadEnd() {
    return new Flow(surely, kept, perhaps, true);
  }

  Flow or(Flow other) {
    if (dead || other.dead) {
      return other.dead ? this : other;
    }
    return new Flow(
        Sets.intersection(surely, other.surely),
        Sets.intersection(kept, other.kept),
        Sets.union(perhaps, other.perhaps),
        false);
  }
}
