package tla.ipa.core.internal.language.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.TlaValue.Kind;
import tla.ipa.core.internal.api.ImmutableTlaValue;

/** Makes values in canonical form: equal TLA+ values get equal texts. */
public final class TlaValues {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+");
  private static final Pattern FIELD = Pattern.compile("[0-9_]*[A-Za-z]\\w*");
  static final String ESCAPED = "\"\\\t\n\f\r";
  static final String ESCAPES = "\"\\tnfr";

  /** A long trace has millions of leaves, but few different ones. Threads may race on it. */
  private static final @Nullable TlaValue[] RECENT_ATOMS = new TlaValue[1 << 16];

  private TlaValues() {}

  /** Reads a value as TLC prints it. What TLC cannot list, such as {@code Nat}, is an atom. */
  public static TlaValue parse(String text) {
    return ValueParser.parse(text);
  }

  /** A number, Boolean, model value or quoted string, as written in TLA+. */
  public static TlaValue atom(String text) {
    int place = text.hashCode() & (RECENT_ATOMS.length - 1);
    TlaValue known = RECENT_ATOMS[place];
    if (known == null || !known.text().equals(text)) {
      known = ImmutableTlaValue.of(Kind.ATOM, text, List.of(), List.of());
      RECENT_ATOMS[place] = known;
    }
    return known;
  }

  /** The string with these characters. */
  public static TlaValue string(String content) {
    StringBuilder text = new StringBuilder("\"");
    for (char c : content.toCharArray()) {
      int escape = ESCAPED.indexOf(c);
      if (escape >= 0) {
        text.append('\\').append(ESCAPES.charAt(escape));
      } else {
        text.append(c);
      }
    }
    return atom(text.append('"').toString());
  }

  /** The characters of a string, given its text without the quotes. */
  public static String unescaped(String text) {
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      content.append(c == '\\' ? ESCAPED.charAt(ESCAPES.indexOf(text.charAt(++i))) : c);
    }
    return content.toString();
  }

  public static TlaValue set(List<TlaValue> elements) {
    Set<TlaValue> sorted = new TreeSet<>(TlaValues::compare);
    sorted.addAll(elements);
    return setInOrder(sorted);
  }

  /** Keeps the order of the distinct elements, and so is not canonical. */
  public static TlaValue setInOrder(Collection<TlaValue> elements) {
    return ImmutableTlaValue.of(Kind.SET, join("{", elements, "}"), List.of(), elements);
  }

  public static TlaValue sequence(List<TlaValue> elements) {
    return ImmutableTlaValue.of(
        Kind.SEQUENCE, join("<<", elements, ">>"), indices(elements.size()), elements);
  }

  /** A sequence if the arguments are 1..n, and a record if they are strings. */
  public static TlaValue function(List<TlaValue> arguments, List<TlaValue> values) {
    Map<TlaValue, TlaValue> pairs = new TreeMap<>(TlaValues::compare);
    for (int i = 0; i < arguments.size(); i++) {
      pairs.putIfAbsent(arguments.get(i), values.get(i));
    }
    return functionInOrder(pairs.keySet(), new ArrayList<>(pairs.values()));
  }

  /** Keeps the order of the distinct arguments, and so is not canonical. */
  public static TlaValue functionInOrder(Collection<TlaValue> arguments, List<TlaValue> children) {
    List<String> keys = arguments.stream().map(TlaValue::text).collect(Collectors.toList());
    if (keys.equals(indices(keys.size()))) {
      return sequence(children);
    }
    String text = join("(", keys, " :> ", children, " @@ ", ")");
    if (!keys.stream().allMatch(TlaValues::isString)) {
      return ImmutableTlaValue.of(Kind.FUNCTION, text, keys, children);
    }
    keys.replaceAll(key -> key.substring(1, key.length() - 1));
    if (keys.stream().allMatch(key -> FIELD.matcher(key).matches())) {
      text = join("[", keys, " |-> ", children, ", ", "]");
    }
    return ImmutableTlaValue.of(Kind.RECORD, text, keys, children);
  }

  private static boolean isString(String text) {
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
  }

  private static List<String> indices(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(index -> atom(Integer.toString(index)).text())
        .collect(Collectors.toList());
  }

  private static String join(String open, Collection<TlaValue> elements, String close) {
    return elements.stream().map(TlaValue::text).collect(Collectors.joining(", ", open, close));
  }

  private static String join(
      String open,
      List<String> keys,
      String arrow,
      List<TlaValue> values,
      String comma,
      String close) {
    return IntStream.range(0, keys.size())
        .mapToObj(i -> keys.get(i) + arrow + values.get(i).text())
        .collect(Collectors.joining(comma, open, close));
  }

  private static int compare(TlaValue a, TlaValue b) {
    int order = a.kind().compareTo(b.kind());
    if (order == 0 && a.kind() == Kind.ATOM) {
      order = compareNumbers(a.text(), b.text());
    }
    int common = Math.min(a.children().size(), b.children().size());
    for (int i = 0; order == 0 && i < common; i++) {
      order = compare(a.children().get(i), b.children().get(i));
    }
    if (order == 0) {
      order = Integer.compare(a.children().size(), b.children().size());
    }
    return order != 0 ? order : a.text().compareTo(b.text());
  }

  /** Numbers come before the other atoms. */
  private static int compareNumbers(String a, String b) {
    boolean first = NUMBER.matcher(a).matches();
    boolean second = NUMBER.matcher(b).matches();
    return first && second
        ? new BigInteger(a).compareTo(new BigInteger(b))
        : Boolean.compare(second, first);
  }
}
