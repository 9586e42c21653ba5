package tla.ipa.core.internal.analysis.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** Takes values apart. */
public final class Parts {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

  /** A bag has its messages as texts, and the same ones in state after state. Threads may race. */
  private static final @Nullable TlaValue[] RECENT = new TlaValue[1 << 12];

  private Parts() {}

  /** The value that a function has as the text of an argument. */
  public static TlaValue parsed(String text) {
    int place = text.hashCode() & (RECENT.length - 1);
    TlaValue known = RECENT[place];
    if (known == null || !known.text().equals(text)) {
      known = TlaValues.parse(text);
      RECENT[place] = known;
    }
    return known;
  }

  /** The texts of a function's arguments. Those of a record are in quotes, unlike its keys. */
  public static List<String> arguments(TlaValue function) {
    return function.kind() == TlaValue.Kind.RECORD
        ? Exprs.map(function.keys(), key -> '"' + key + '"')
        : function.keys();
  }

  /** The text, without the quotes if it is that of a string. */
  public static String unquoted(String text) {
    return text.length() > 1 && text.startsWith("\"") ? text.substring(1, text.length() - 1) : text;
  }

  /** What a set or a sequence holds, or what a bag counts. */
  static List<TlaValue> elements(TlaValue container) {
    return container.kind() == TlaValue.Kind.FUNCTION
        ? Exprs.map(container.keys(), Parts::parsed)
        : container.children();
  }

  static int count(TlaValue copies) {
    return isNumber(copies.text()) ? Integer.parseInt(copies.text()) : 1;
  }

  /** The fields of a record or a tuple, and those of the records in it, as in {@code body.type}. */
  static Map<String, TlaValue> fields(TlaValue message) {
    Map<String, TlaValue> fields = new LinkedHashMap<>();
    for (int i = 0; i < message.keys().size(); i++) {
      String name = message.keys().get(i);
      TlaValue part = message.children().get(i);
      fields.put(name, part);
      for (int j = 0; part.kind() == TlaValue.Kind.RECORD && j < part.keys().size(); j++) {
        fields.put(name + "." + part.keys().get(j), part.children().get(j));
      }
    }
    return fields;
  }

  /** The two texts in the text of a pair; none for any other value. */
  static List<String> pair(String text) {
    List<TlaValue> parts = text.startsWith("<<") ? parsed(text).children() : List.of();
    return parts.size() == 2 ? Exprs.map(parts, TlaValue::text) : List.of();
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  /** Whether it is a string or a model value. */
  static boolean isWord(TlaValue value) {
    String text = value.text();
    return value.kind() == TlaValue.Kind.ATOM
        && !isNumber(text)
        && !text.equals("TRUE")
        && !text.equals("FALSE");
  }
}
