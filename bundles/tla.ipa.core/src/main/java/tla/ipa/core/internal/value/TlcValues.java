package tla.ipa.core.internal.value;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.TlaValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import util.UniqueString;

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

  /** Reads a value as TLC prints it. Every name in it is taken for a model value. */
  public static Value parse(String text) {
    return valueOf(TlaValues.parse(text));
  }

  private static Value valueOf(TlaValue value) {
    Value[] children = value.children().stream().map(TlcValues::valueOf).toArray(Value[]::new);
    switch (value.kind()) {
      case SET:
        return new SetEnumValue(children, false);
      case SEQUENCE:
        return new TupleValue(children);
      case RECORD:
        return new RecordValue(
            value.keys().stream()
                .map(key -> UniqueString.uniqueStringOf(unescaped(key)))
                .toArray(UniqueString[]::new),
            children,
            false);
      case FUNCTION:
        return new FcnRcdValue(
            value.keys().stream().map(TlcValues::parse).toArray(Value[]::new), children, false);
      default:
        return atom(value.text());
    }
  }

  private static Value atom(String text) {
    if (text.startsWith("\"")) {
      return new StringValue(unescaped(text.substring(1, text.length() - 1)));
    }
    if (text.equals("TRUE") || text.equals("FALSE")) {
      return text.equals("TRUE") ? BoolValue.ValTrue : BoolValue.ValFalse;
    }
    return text.matches("-?\\d+") ? IntValue.gen(Integer.parseInt(text)) : ModelValue.make(text);
  }

  private static String unescaped(String text) {
    return Pattern.compile("\\\\(.)")
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf(
                        TlaValues.ESCAPED.charAt(TlaValues.ESCAPES.indexOf(escape.group(1))))));
  }
}
