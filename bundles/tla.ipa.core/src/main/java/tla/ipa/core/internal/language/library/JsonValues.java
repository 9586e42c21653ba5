package tla.ipa.core.internal.language.library;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.OddNumber;
import tla.ipa.core.internal.language.value.TlaValues;

/** Converts between values and JSON. A set becomes an array, and a model value a string. */
final class JsonValues {
  private static final Pattern LINE = Pattern.compile(" at line (\\d+)");

  private JsonValues() {}

  static JsonElement toJson(TlaValue value) {
    switch (value.kind()) {
      case ATOM:
        if (OddNumber.is(value.text())) {
          return new JsonPrimitive(new BigDecimal(OddNumber.digits(value.text())));
        }
        return Arguments.isNumber(value)
            ? new JsonPrimitive(Arguments.numberOf(value))
            : value.text().matches("TRUE|FALSE")
                ? new JsonPrimitive(value.text().equals("TRUE"))
                : new JsonPrimitive(Arguments.plainTextOf(value));
      case SET:
      case SEQUENCE:
        JsonArray array = new JsonArray();
        value.children().forEach(child -> array.add(toJson(child)));
        return array;
      default:
        return toObject(value);
    }
  }

  /** The keys of a sequence start at 0. */
  static JsonElement toObject(TlaValue function) {
    if (function.kind() == TlaValue.Kind.ATOM || function.kind() == TlaValue.Kind.SET) {
      throw new IllegalArgumentException(function.text() + " is not a function");
    }
    JsonObject object = new JsonObject();
    for (int i = 0; i < function.keys().size(); i++) {
      String key = function.keys().get(i);
      object.add(
          function.kind() == TlaValue.Kind.SEQUENCE
              ? Integer.toString(i)
              : function.kind() == TlaValue.Kind.RECORD
                  ? TlaValues.unescaped(key)
                  : Arguments.plainTextOf(TlaValues.atom(key)),
          toJson(function.children().get(i)));
    }
    return object;
  }

  /** Anything but a single value, as {@link #toJson}. */
  static JsonElement toArray(TlaValue value) {
    if (value.kind() == TlaValue.Kind.ATOM) {
      throw new IllegalArgumentException(value.text() + " is neither a set nor a function");
    }
    return toJson(value);
  }

  /** Reads a text that starts at that line of the file. Fields keep their order. */
  static TlaValue parse(String text, String file, int firstLine) {
    JsonReader reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.LENIENT);
    Supplier<String> place = () -> file + ":" + (firstLine - 1 + lineOf(reader));
    try {
      TlaValue value = read(reader, place);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("more follows the value");
      }
      return value;
    } catch (IOException | IllegalStateException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s) at line \\d+ column.*", "");
      throw new IllegalArgumentException(place.get() + ": " + cause, e);
    }
  }

  /** The reader tells its line only in words. */
  private static int lineOf(JsonReader reader) {
    Matcher line = LINE.matcher(reader.toString());
    return line.find() ? Integer.parseInt(line.group(1)) : 1;
  }

  private static TlaValue read(JsonReader reader, Supplier<String> place) throws IOException {
    switch (reader.peek()) {
      case BEGIN_ARRAY:
        List<TlaValue> items = new ArrayList<>();
        for (reader.beginArray(); reader.hasNext(); ) {
          items.add(read(reader, place));
        }
        reader.endArray();
        return TlaValues.sequence(items);
      case BEGIN_OBJECT:
        Map<String, TlaValue> fields = new LinkedHashMap<>();
        for (reader.beginObject(); reader.hasNext(); ) {
          fields.put(reader.nextName(), read(reader, place));
        }
        reader.endObject();
        return TlaValues.functionInOrder(
            Exprs.map(fields.keySet(), TlaValues::string), List.copyOf(fields.values()));
      case BOOLEAN:
        return Arguments.of(reader.nextBoolean());
      case NUMBER:
        return number(reader.nextString(), place);
      case NULL:
        throw new IOException("TLA+ has no value for null");
      default:
        return TlaValues.string(reader.nextString());
    }
  }

  private static TlaValue number(String digits, Supplier<String> place) {
    try {
      return Arguments.of(new BigDecimal(digits).intValueExact());
    } catch (ArithmeticException e) {
      return OddNumber.of(digits, place.get());
    }
  }
}
