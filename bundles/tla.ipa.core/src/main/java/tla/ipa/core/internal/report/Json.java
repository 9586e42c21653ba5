package tla.ipa.core.internal.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reason;

/** Builds a JSON object, and knows the forms that results and analyses share. */
final class Json {
  static final int FORMAT = 1;

  private final JsonObject object = new JsonObject();

  /** A value is text, a number, a flag, a constant, JSON, or an optional, list or map of those. */
  Json put(String key, Object value) {
    object.add(key, element(value));
    return this;
  }

  <T> Json put(String key, List<T> values, Function<T, Object> form) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(element(form.apply(value))));
    return put(key, array);
  }

  <T> Json put(String key, Map<String, T> values, Function<T, Object> form) {
    Json map = new Json();
    values.forEach((name, value) -> map.put(name, form.apply(value)));
    return put(key, map);
  }

  String text() {
    return new GsonBuilder()
        .setPrettyPrinting()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(object);
  }

  private static JsonElement element(Object value) {
    if (value instanceof JsonElement) {
      return (JsonElement) value;
    } else if (value instanceof Json) {
      return ((Json) value).object;
    } else if (value instanceof Optional) {
      return ((Optional<?>) value).map(Json::element).orElse(JsonNull.INSTANCE);
    } else if (value instanceof OptionalInt) {
      return element(((OptionalInt) value).stream().boxed().findFirst());
    } else if (value instanceof List) {
      JsonArray array = new JsonArray();
      ((List<?>) value).forEach(each -> array.add(element(each)));
      return array;
    } else if (value instanceof Map) {
      Json map = new Json();
      ((Map<?, ?>) value).forEach((key, each) -> map.put(key.toString(), each));
      return map.object;
    } else if (value instanceof Number) {
      return new JsonPrimitive((Number) value);
    } else if (value instanceof Boolean) {
      return new JsonPrimitive((Boolean) value);
    } else if (value instanceof Enum) {
      return new JsonPrimitive(word((Enum<?>) value));
    } else if (value instanceof Position) {
      return position((Position) value).object;
    }
    return new JsonPrimitive(value.toString());
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static Json position(Position at) {
    return new Json()
        .put("file", at.file())
        .put("line", at.line())
        .put("column", at.column())
        .put("endLine", at.endLine())
        .put("endColumn", at.endColumn());
  }

  static Json problem(Problem problem) {
    return new Json()
        .put("severity", problem.severity())
        .put("message", problem.message())
        .put("position", problem.position());
  }

  static Json reason(Reason reason) {
    return new Json().put("text", reason.text()).put("position", reason.position());
  }
}
