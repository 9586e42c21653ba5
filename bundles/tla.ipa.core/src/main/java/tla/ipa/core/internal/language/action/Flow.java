package tla.ipa.core.internal.language.action;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Which variables the paths to one point of an action have set, a bit for each. */
final class Flow {
  /** Numbers the variables as they come. All flows of one action share it. */
  private final Map<String, Integer> numbers;

  private final BigInteger surely;
  private final BigInteger kept;
  private final BigInteger perhaps;
  private final boolean dead;

  private Flow(
      Map<String, Integer> numbers,
      BigInteger surely,
      BigInteger kept,
      BigInteger perhaps,
      boolean dead) {
    this.numbers = numbers;
    this.surely = surely;
    this.kept = kept;
    this.perhaps = perhaps;
    this.dead = dead;
  }

  static Flow startingWith(Collection<String> known) {
    Flow flow = new Flow(new HashMap<>(), BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, false);
    for (String variable : known) {
      flow = flow.set(variable, false);
    }
    return flow;
  }

  boolean hasSet(Set<String> variables) {
    return variables.stream().allMatch(variable -> surely.testBit(bit(variable)));
  }

  boolean hasKept(String variable) {
    return kept.testBit(bit(variable));
  }

  boolean mayHaveSet(String variable) {
    return perhaps.testBit(bit(variable));
  }

  Flow set(String variable, boolean unchanged) {
    int bit = bit(variable);
    return new Flow(
        numbers,
        surely.setBit(bit),
        unchanged ? kept.setBit(bit) : kept,
        perhaps.setBit(bit),
        dead);
  }

  Flow perhapsSet(Set<String> variables) {
    BigInteger more = perhaps;
    for (String variable : variables) {
      more = more.setBit(bit(variable));
    }
    return new Flow(numbers, surely, kept, more, dead);
  }

  /** No step gets here. */
  Flow deadEnd() {
    return new Flow(numbers, surely, kept, perhaps, true);
  }

  Flow or(Flow other) {
    if (dead || other.dead) {
      return other.dead ? this : other;
    }
    return new Flow(
        numbers, surely.and(other.surely), kept.and(other.kept), perhaps.or(other.perhaps), false);
  }

  private int bit(String variable) {
    return numbers.computeIfAbsent(variable, same -> numbers.size());
  }
}
