package tla.ipa.core.internal.eval.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.value.TlaValues;

/** Converts between ids and the values that the user sees, or writes in a model. */
public final class ValueTrees {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+");

  /** What a message says in place of a value that {@link #isVast}. */
  public static final String VAST = "(too large to show)";

  private static final int MOST_PARTS = 100_000;

  private ValueTrees() {}

  /** Whether its tree is too large to build for a message. A stored value shares its parts. */
  public static boolean isVast(Values values, int id) {
    return leftAfter(values, id, MOST_PARTS) < 0;
  }

  private static int leftAfter(Values values, int id, int parts) {
    int left = parts - 1;
    if (Ids.isStored(id) && !values.isNumber(id)) {
      int[] children = values.children(id);
      for (int i = 0; i < children.length && left >= 0; i++) {
        left = leftAfter(values, children[i], left);
      }
    }
    return left;
  }

  public static TlaValue treeOf(Values values, int id) {
    return treeOf(values, id, true);
  }

  /** Unless it is canonical, its parts are in TLC's order. */
  public static TlaValue treeOf(Values values, int id, boolean canonical) {
    if (values.isNumber(id)) {
      return TlaValues.atom(Integer.toString(values.intOf(id)));
    }
    if (Ids.isBoolean(id)) {
      return TlaValues.atom(id == Ids.TRUE ? "TRUE" : "FALSE");
    }
    if (Ids.isInfinite(id)) {
      return TlaValues.atom(Ids.nameOfInfinite(id));
    }
    if (!Ids.isStored(id)) {
      String text = values.atoms.textOf(id);
      return Ids.isString(id) ? TlaValues.string(text) : TlaValues.atom(text);
    }
    List<TlaValue> children = childrenOf(values, id, canonical);
    if (values.isSet(id)) {
      return canonical ? TlaValues.set(children) : TlaValues.setInOrder(children);
    } else if (values.isTuple(id)) {
      return TlaValues.sequence(children);
    }
    List<TlaValue> keys = childrenOf(values, values.functions.domain(id), canonical);
    return canonical
        ? TlaValues.function(keys, children)
        : TlaValues.functionInOrder(keys, children);
  }

  private static List<TlaValue> childrenOf(Values values, int id, boolean canonical) {
    List<TlaValue> children = new ArrayList<>();
    for (int child : values.children(id)) {
      children.add(treeOf(values, child, canonical));
    }
    return children;
  }

  /** Every name in the value is taken for a model value. */
  public static int idOf(Values values, TlaValue tree) {
    int[] keys = new int[tree.kind() == TlaValue.Kind.RECORD ? tree.keys().size() : 0];
    int[] children = new int[tree.children().size()];
    // Strings are ordered as they are first met, so they are met in the order of the text.
    for (int i = 0; i < children.length; i++) {
      if (i < keys.length) {
        keys[i] = values.atoms.string(TlaValues.unescaped(tree.keys().get(i)));
      }
      children[i] = idOf(values, tree.children().get(i));
    }
    switch (tree.kind()) {
      case SET:
        return values.sets.of(children);
      case SEQUENCE:
        return values.tuple(children);
      case RECORD:
        return values.functions.ofPairs(keys, children);
      case FUNCTION:
        return values.functions.ofPairs(
            tree.keys().stream().mapToInt(key -> idOf(values, TlaValues.parse(key))).toArray(),
            children);
      default:
        return atom(values, tree.text());
    }
  }

  /** A state as an array, in the order of the variables. */
  public static int[] idsOf(Values values, List<String> variables, Map<String, TlaValue> state) {
    return variables.stream()
        .mapToInt(name -> idOf(values, Objects.requireNonNull(state.get(name))))
        .toArray();
  }

  /** The ids that the same values have in another table. */
  public static int[] copied(int[] ids, Values from, Values to) {
    return IntStream.of(ids).map(id -> idOf(to, treeOf(from, id))).toArray();
  }

  public static int idOf(Values values, ModelValue value) {
    switch (value.kind()) {
      case SET:
        return values.sets.of(
            value.elements().stream().mapToInt(element -> idOf(values, element)).toArray());
      case STRING:
        return values.atoms.string(value.text());
      case NAME:
        return values.atoms.modelValue(value.text());
      case NUMBER:
        return number(values, value.text());
      default:
        return atom(values, value.text());
    }
  }

  public static int number(Values values, String digits) {
    try {
      return values.number(Integer.parseInt(digits));
    } catch (NumberFormatException e) {
      throw EvaluationException.error(digits + " is not an integer of 32 bits");
    }
  }

  private static int atom(Values values, String text) {
    if (text.startsWith("\"")) {
      return values.atoms.string(TlaValues.unescaped(text.substring(1, text.length() - 1)));
    }
    if (text.equals("TRUE") || text.equals("FALSE")) {
      return Ids.of(text.equals("TRUE"));
    }
    return NUMBER.matcher(text).matches() ? number(values, text) : values.atoms.modelValue(text);
  }
}
