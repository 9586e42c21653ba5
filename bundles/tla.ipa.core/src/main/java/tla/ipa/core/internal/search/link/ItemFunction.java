package tla.ipa.core.internal.search.link;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;

/** A function of an item, which remembers its results. Any thread may apply it. */
final class ItemFunction {
  /** It is positive, and no other function of the search has it. */
  final int number;

  private final IntUnaryOperator body;
  private final Map<Integer, Integer> results = new ConcurrentHashMap<>();

  ItemFunction(int number, IntUnaryOperator body) {
    this.number = number;
    this.body = body;
  }

  /** The map is not locked while a result is worked out, since that takes another lock. */
  int of(int item) {
    Integer result = results.get(item);
    if (result == null) {
      result = body.applyAsInt(item);
      results.put(item, result);
    }
    return result;
  }
}
