package tla.ipa.core.internal.eval.value;

import java.util.Arrays;

/** The operators of the module Sequences. As in TLC, some of them take strings too. */
public final class SequenceValues {
  private SequenceValues() {}

  public static int length(Values values, int sequence) {
    return Ids.isString(sequence)
        ? spelling(values, sequence).length()
        : values.size(checked(values, sequence));
  }

  public static int[] items(Values values, int sequence) {
    return values.children(checked(values, sequence));
  }

  public static int head(Values values, int sequence) {
    return values.child(notEmpty(values, checked(values, sequence), "Head"), 0);
  }

  public static int tail(Values values, int sequence) {
    return part(values, notEmpty(values, sequence, "Tail"), 2, length(values, sequence));
  }

  public static int append(Values values, int sequence, int item) {
    int[] items = new int[values.size(checked(values, sequence)) + 1];
    values.copyChildren(sequence, items, items.length - 1);
    items[items.length - 1] = item;
    return values.tuple(items);
  }

  public static int concatenate(Values values, int first, int second) {
    if (Ids.isString(first)) {
      if (!Ids.isString(second)) {
        throw values.notA("a string", second);
      }
      return built(values, spelling(values, first) + spelling(values, second));
    }
    int[] front = items(values, first);
    int[] back = items(values, second);
    int[] all = Arrays.copyOf(front, front.length + back.length);
    System.arraycopy(back, 0, all, front.length, back.length);
    return values.tuple(all);
  }

  /** SubSeq. */
  public static int part(Values values, int sequence, int from, int to) {
    int length = length(values, sequence);
    if (from <= to && (from < 1 || to > length)) {
      throw values.functions.outsideDomain(
          values.number(from < 1 ? from : to), values.brief(sequence));
    }
    int start = from > to ? 0 : from - 1;
    int end = from > to ? 0 : to;
    return Ids.isString(sequence)
        ? built(values, spelling(values, sequence).substring(start, end))
        : values.tuple(Arrays.copyOfRange(values.children(sequence), start, end));
  }

  private static String spelling(Values values, int string) {
    return values.atoms.textOf(values.symmetry.inspected(string));
  }

  /** A string that is made at run time. */
  public static int built(Values values, String text) {
    return values.symmetry.inspected(values.atoms.string(text));
  }

  private static int notEmpty(Values values, int sequence, String operator) {
    if (length(values, sequence) == 0) {
      throw EvaluationException.error(operator + " is applied to the empty sequence");
    }
    return sequence;
  }

  private static int checked(Values values, int sequence) {
    if (!values.isTuple(sequence)) {
      throw values.notA("a sequence", sequence);
    }
    return sequence;
  }
}
