package tla.ipa.core.internal.search.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.value.TlaValues;

/**
 * One thread's way to write states as TLC does. States share most of their parts, so it keeps the
 * texts of those that it has written lately.
 */
final class StateTexts {
  private static final int RECENT_BITS = 15;
  private static final int LONGEST_KEPT = 1_000;
  private static final byte[] COMMA = TextBuffer.bytesOf(", ");
  private static final byte[] MAPS_TO = TextBuffer.bytesOf(" |-> ");
  private static final byte[] PAIRED = TextBuffer.bytesOf(" :> ");
  private static final byte[] MERGED = TextBuffer.bytesOf(" @@ ");

  /** The variables that are shown, sorted by name. */
  final int[] shown;

  private final Values values;
  private final UnaryOperator<String> escape;
  private final byte[][] starts;
  private final int[] recentIds = new int[1 << RECENT_BITS];
  private final byte[][] recentTexts = new byte[1 << RECENT_BITS][];
  private final TextBuffer scratch = new TextBuffer();

  /** The names of the fields, for each set of strings. None if some string is no name. */
  private final Map<Integer, List<byte[]>> fields = new HashMap<>();

  /** The escape is for a text that is to stand inside another. */
  StateTexts(Values values, List<String> variables, UnaryOperator<String> escape) {
    this.values = values;
    this.escape = escape;
    shown =
        variables.stream()
            .filter(name -> !name.startsWith(History.PREFIX))
            .sorted()
            .mapToInt(variables::indexOf)
            .toArray();
    starts = new byte[shown.length][];
    String bullet = shown.length > 1 ? "/\\ " : "";
    Arrays.setAll(
        starts,
        i ->
            TextBuffer.bytesOf(
                escape.apply((i == 0 ? "" : "\n") + bullet + variables.get(shown[i]) + " = ")));
  }

  /** A line for each variable, with no break after the last. */
  void addState(int[] state, TextBuffer to) {
    for (int i = 0; i < shown.length; i++) {
      add(state[shown[i]], to.add(starts[i]));
    }
  }

  String of(int value) {
    add(value, scratch);
    return scratch.take();
  }

  private void add(int value, TextBuffer to) {
    int place = value * 0x9e3779b9 >>> (Integer.SIZE - RECENT_BITS);
    if (recentIds[place] == value) {
      to.add(recentTexts[place]);
      return;
    }
    int start = to.length();
    addAnew(value, to);
    if (to.length() - start <= LONGEST_KEPT) {
      recentIds[place] = value;
      recentTexts[place] = to.since(start);
    }
  }

  private void addAnew(int value, TextBuffer to) {
    if (values.isSet(value)) {
      addAll(value, to.add("{")).add("}");
    } else if (values.isTuple(value)) {
      addAll(value, to.add("<<")).add(">>");
    } else if (values.isFunction(value)) {
      addFunction(value, to);
    } else {
      to.add(escape.apply(ValueTrees.treeOf(values, value).text()));
    }
  }

  private TextBuffer addAll(int parent, TextBuffer to) {
    int[] children = values.children(parent);
    for (int i = 0; i < children.length; i++) {
      add(children[i], i == 0 ? to : to.add(COMMA));
    }
    return to;
  }

  private void addFunction(int function, TextBuffer to) {
    int domain = values.functions.domain(function);
    int[] keys = values.children(domain);
    int[] entries = values.children(function);
    List<byte[]> names =
        Ids.isString(keys[0]) ? fields.computeIfAbsent(domain, this::fieldsOf) : List.of();
    boolean record = !names.isEmpty();
    to.add(record ? "[" : "(");
    for (int i = 0; i < keys.length; i++) {
      if (i > 0) {
        to.add(record ? COMMA : MERGED);
      }
      if (record) {
        to.add(names.get(i));
      } else {
        add(keys[i], to);
      }
      add(entries[i], to.add(record ? MAPS_TO : PAIRED));
    }
    to.add(record ? "]" : ")");
  }

  private List<byte[]> fieldsOf(int domain) {
    List<TlaValue> keys = ValueTrees.treeOf(values, domain, false).children();
    TlaValue sample = TlaValues.functionInOrder(keys, keys);
    return sample.text().startsWith("[")
        ? Exprs.map(sample.keys(), TextBuffer::bytesOf)
        : List.of();
  }
}
