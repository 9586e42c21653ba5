package tla.ipa.core.internal.value;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tla.ipa.core.TlaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/** Converts TLC's values, inside a fork. */
public final class TlcValues {
  private TlcValues() {}

  public static TlaValue of(Value value) {
    if (value instanceof StringValue) {
      return TlaValues.string(((StringValue) value).val.toString());
    }
    if (value instanceof TupleValue) {
      return TlaValues.sequence(all(((TupleValue) value).elems));
    }
    if (value instanceof RecordValue || value instanceof FcnRcdValue) {
      FcnRcdValue function = (FcnRcdValue) value.toFcnRcd();
      return TlaValues.function(all(function.getDomainAsValues()), all(function.values));
    }
    if (value instanceof SetEnumValue) {
      return TlaValues.set(all(((SetEnumValue) value).elems.toArray()));
    }
    // A value that is held lazily may be infinite. TLC lists it if it can.
    return TlaValues.parse(value.toString());
  }

  private static List<TlaValue> all(Value[] values) {
    return Arrays.stream(values).map(TlcValues::of).collect(Collectors.toList());
  }
}
