package tla.ipa.core.internal.eval.value;

/** Makes and reads functions, which records and sequences are too. */
public final class FunctionValues {
  private final Values values;

  FunctionValues(Values values) {
    this.values = values;
  }

  /** Takes the values in the order of the domain, in an array with room for one more. */
  public int on(int domain, int[] results) {
    int size = values.size(domain);
    if (size == 0
        || (values.child(domain, 0) == Ids.small(1)
            && values.child(domain, size - 1) == Ids.small(size))) {
      return values.tuple(results, size);
    }
    results[size] = domain;
    return values.intern(Values.FUNCTION, results, size);
  }

  /** Takes the pairs in any order. Of two with one key, the first counts. */
  public int ofPairs(int[] keys, int[] results) {
    int domain = values.sets.of(keys.clone());
    int[] ordered = new int[values.size(domain) + 1];
    for (int i = keys.length - 1; i >= 0; i--) {
      ordered[values.sets.indexOf(domain, keys[i])] = results[i];
    }
    return on(domain, ordered);
  }

  public int domain(int function) {
    int size = sizeOf(function);
    return values.isTuple(function) ? values.sets.interval(1, size) : values.child(function, size);
  }

  public int sizeOf(int function) {
    if (!values.isFunction(function)) {
      throw values.notA("a function", function);
    }
    return values.size(function);
  }

  public int keyAt(int function, int index) {
    return values.isTuple(function)
        ? values.number(index + 1)
        : values.child(values.child(function, values.size(function)), index);
  }

  /** The value at the key, or NONE if there is none or this is no function. It never fails. */
  public int lookUp(int function, int key) {
    return Ids.isStored(function) ? values.entry(function, key) : Ids.NONE;
  }

  /** As {@link #indexOf}, for a stored value, but it never fails. */
  public int plainIndexOf(int function, int key) {
    int header = values.header(function);
    int size = header >>> 2;
    if ((header & 3) == Values.FUNCTION) {
      return values.sets.indexOfId(values.child(function, size), size, key);
    }
    int index = (key >> 1) - 1;
    return (header & 3) == Values.TUPLE && Ids.isSmallNumber(key) && index >= 0 && index < size
        ? index
        : -1;
  }

  /** As {@link #plainIndexOf}, for any function on that domain. */
  public int plainIndexIn(int domain, int key) {
    return values.sets.indexOfId(domain, values.size(domain), key);
  }

  public int apply(int function, int key) {
    int result = lookUp(function, key);
    if (result == Ids.NONE) {
      sizeOf(function);
      String text = values.brief(function);
      // The keys say more than some of the values, which for IOEnv may be secret too.
      throw outsideDomain(
          key, text.endsWith("...") ? "a function on " + values.brief(domain(function)) : text);
    }
    return result;
  }

  public EvaluationException outsideDomain(int key, String function) {
    return EvaluationException.error(values.brief(key) + " is not in the domain of " + function);
  }

  /** The place of the key in the domain, or -1. It fails if the key cannot be compared. */
  public int indexOf(int function, int key) {
    int size = sizeOf(function);
    int index = plainIndexOf(function, key);
    if (index < 0 && size > 0) {
      if (values.isTuple(function)) {
        values.order.compare(key, Ids.small(1));
      } else {
        values.sets.contains(values.child(function, size), key);
      }
    }
    return index;
  }

  /** The function with another value at that place. */
  public int replaced(int function, int index, int result) {
    if (values.child(function, index) == result) {
      return function;
    }
    int size = values.size(function);
    int kind = values.kindOf(function);
    int[] words = new int[kind == Values.FUNCTION ? size + 1 : size];
    values.copyChildren(function, words, words.length);
    words[index] = result;
    return values.intern(kind, words, size);
  }

  /** {@code first @@ second}. */
  public int merge(int first, int second) {
    int firstDomain = domain(first);
    int secondDomain = domain(second);
    int domain = values.sets.union(firstDomain, secondDomain);
    int[] keys = values.children(domain);
    int[] results = new int[keys.length + 1];
    int firstSize = values.size(first);
    int secondSize = values.size(second);
    for (int k = 0, i = 0, j = 0; k < keys.length; k++) {
      if (j < secondSize && values.child(secondDomain, j) == keys[k]) {
        results[k] = values.child(second, j++);
      }
      if (i < firstSize && values.child(firstDomain, i) == keys[k]) {
        results[k] = values.child(first, i++);
      }
    }
    return on(domain, results);
  }
}
