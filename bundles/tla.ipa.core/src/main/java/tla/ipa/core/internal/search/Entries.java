package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import tlc2.value.impl.Applicable;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueExcept;

/** Cuts functions down to some of their entries, and puts changed entries back. */
final class Entries {
  private final Values values;
  private final Memo parts = new Memo(2);
  private final Memo wholes = new Memo(2);

  Entries(Values values) {
    this.values = values;
  }

  /** The function's entries at a set of arguments. Any other value stays as it is. */
  int part(int whole, int arguments, int[] scratch) {
    scratch[0] = whole;
    scratch[1] = arguments;
    int row = parts.row(scratch);
    int known = parts.get(row);
    return known >= 0 ? known : parts.put(row, cut(whole, values.get(arguments)));
  }

  /** The function with the entries of the part in place of its own. */
  int merged(int whole, int part, int[] scratch) {
    scratch[0] = whole;
    scratch[1] = part;
    int row = wholes.row(scratch);
    int known = wholes.get(row);
    if (known >= 0) {
      return known;
    }
    Value result = values.get(whole);
    FcnRcdValue entries = (FcnRcdValue) values.get(part).toFcnRcd();
    Value[] arguments = entries.getDomainAsValues();
    for (int i = 0; i < arguments.length; i++) {
      result = result.takeExcept(new ValueExcept(new Value[] {arguments[i]}, entries.values[i]));
    }
    return wholes.put(row, values.intern(result));
  }

  private int cut(int whole, Value arguments) {
    Value function = values.get(whole);
    if (!(function instanceof Applicable)) {
      return whole;
    }
    List<Value> domain = new ArrayList<>();
    List<Value> range = new ArrayList<>();
    try {
      for (Value argument : ((tlc2.value.impl.SetEnumValue) arguments).elems.toArray()) {
        // An argument outside the domain must fail, or not, just as it does on the whole.
        range.add(((Applicable) function).apply(argument, 0));
        domain.add(argument);
      }
    } catch (RuntimeException e) {
      return whole;
    }
    return values.intern(
        new FcnRcdValue(domain.toArray(new Value[0]), range.toArray(new Value[0]), false));
  }
}
