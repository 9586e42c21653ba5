package tla.ipa.core.internal.language.library;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.Map;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** Converts between values and JSON. A set becomes an array, and a model value a string. */
final class JsonValues {
  private JsonValues() {}

  static JsonElement toJson(TlaValue value) {
    switch (value.kind()) {
      case ATOM:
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

  /** A sequence stays an array. */
  static JsonElement toObject(TlaValue function) {
    if (function.kind() == TlaValue.Kind.ATOM || function.kind() == TlaValue.Kind.SET) {
      throw new IllegalArgumentException(function.text() + " is not a function");
    }
    if (function.kind() == TlaValue.Kind.SEQUENCE) {
      return toJson(function);
    }
    JsonObject object = new JsonObject();
    for (int i = 0; i < function.keys().size(); i++) {
      String key = function.keys().get(i);
      object.add(
          function.kind() == TlaValue.Kind.RECORD ? TlaValues.unescaped(key) : key,
          toJson(function.children().get(i)));
    }
    return object;
  }

  static TlaValue parse(String text) {
    return valueOf(JsonParser.parseString(text));
  }

  private static TlaValue valueOf(JsonElement json) {
    if (json.isJsonArray()) {
      return TlaValues.sequence(Exprs.map(json.getAsJsonArray().asList(), JsonValues::valueOf));
    } else if (json.isJsonObject()) {
      Map<String, TlaValue> fields = new LinkedHashMap<>();
      json.getAsJsonObject().asMap().forEach((name, field) -> fields.put(name, valueOf(field)));
      return Arguments.record(fields);
    } else if (json.isJsonNull()) {
      throw new IllegalArgumentException("TLA+ has no value for null");
    }
    JsonPrimitive atom = json.getAsJsonPrimitive();
    return atom.isString()
        ? TlaValues.string(atom.getAsString())
        : atom.isBoolean() ? Arguments.of(atom.getAsBoolean()) : Arguments.of(atom.getAsInt());
  }
}
