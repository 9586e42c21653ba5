package tla.ipa.core.internal.language.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.OddNumber;
import tla.ipa.core.internal.language.value.TlaValues;

/** The arguments of a library function. A wrong one gives an IllegalArgumentException. */
final class Arguments {
  private final List<TlaValue> all;

  Arguments(TlaValue tuple) {
    all = tuple.children();
  }

  TlaValue value(int index) {
    return all.get(index);
  }

  int number(int index) {
    return numberOf(all.get(index));
  }

  String string(int index) {
    return stringOf(all.get(index));
  }

  boolean truth(int index) {
    return checked(all.get(index), all.get(index).text().matches("TRUE|FALSE"), "a Boolean")
        .text()
        .equals("TRUE");
  }

  List<TlaValue> sequence(int index) {
    return itemsOf(all.get(index));
  }

  List<String> strings(int index) {
    return Exprs.map(sequence(index), Arguments::stringOf);
  }

  static List<TlaValue> itemsOf(TlaValue value) {
    return checked(value, value.kind() == TlaValue.Kind.SEQUENCE, "a sequence").children();
  }

  static boolean isNumber(TlaValue value) {
    return value.kind() == TlaValue.Kind.ATOM && value.text().matches("-?\\d+");
  }

  static boolean isString(TlaValue value) {
    return value.kind() == TlaValue.Kind.ATOM && value.text().startsWith("\"");
  }

  static int numberOf(TlaValue value) {
    return Integer.parseInt(checked(value, isNumber(value), "an integer").text());
  }

  static String stringOf(TlaValue value) {
    String text = checked(value, isString(value), "a string").text();
    return TlaValues.unescaped(text.substring(1, text.length() - 1));
  }

  /** A string without its quotes, and any other value as it is written. */
  static String plainTextOf(TlaValue value) {
    return isString(value) ? stringOf(value) : value.text();
  }

  static Map<String, TlaValue> fieldsOf(TlaValue record) {
    boolean empty = record.kind() == TlaValue.Kind.SEQUENCE && record.children().isEmpty();
    checked(record, empty || record.kind() == TlaValue.Kind.RECORD, "a record");
    Map<String, TlaValue> fields = new LinkedHashMap<>();
    for (int i = 0; i < record.keys().size(); i++) {
      fields.put(TlaValues.unescaped(record.keys().get(i)), record.children().get(i));
    }
    return fields;
  }

  static TlaValue field(TlaValue record, String name) {
    TlaValue content = fieldsOf(record).get(name);
    if (content == null) {
      throw new IllegalArgumentException(record.text() + " has no field " + name);
    }
    return content;
  }

  static TlaValue record(Map<String, TlaValue> fields) {
    return TlaValues.function(
        Exprs.map(fields.keySet(), TlaValues::string), List.copyOf(fields.values()));
  }

  static TlaValue of(int number) {
    return TlaValues.atom(Integer.toString(number));
  }

  static TlaValue of(boolean truth) {
    return TlaValues.atom(truth ? "TRUE" : "FALSE");
  }

  /** What the operators of IOUtils give. */
  static TlaValue ending(int exitValue, String stdout, String stderr) {
    return record(
        Map.of(
            "exitValue",
            of(exitValue),
            "stdout",
            TlaValues.string(stdout),
            "stderr",
            TlaValues.string(stderr)));
  }

  private static TlaValue checked(TlaValue value, boolean fits, String expected) {
    if (!fits) {
      throw new IllegalArgumentException(
          OddNumber.is(value.text())
              ? OddNumber.fault(value.text())
              : value.text() + " is not " + expected);
    }
    return value;
  }
}
