package tlc2.module;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.library.LibraryFunctions;
import tla.ipa.core.internal.language.value.TlaValues;
import tlc2.tool.EvalControl;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.EnumerableValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.OpValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/** The bundled module IpaHost, for TLC, which looks for a module's Java code in this package. */
public final class IpaHost {
  private IpaHost() {}

  public static Value IpaCompute(Value name, Value arguments) {
    return call(LibraryFunctions::compute, name, arguments);
  }

  public static Value IpaLoad(Value folder, Value name, Value arguments) {
    return call(LibraryFunctions::load, folder, name, arguments);
  }

  public static Value IpaAct(Value folder, Value allowed, Value name, Value arguments) {
    return call(LibraryFunctions::act, folder, allowed, name, arguments);
  }

  public static Value IpaFails(Value attempt) {
    try {
      ((OpValue) attempt).apply(new Value[] {BoolValue.ValTrue}, EvalControl.Clear).deepNormalize();
      return BoolValue.ValFalse;
    } catch (RuntimeException e) {
      return BoolValue.ValTrue;
    }
  }

  /** This TLC has no POSTCONDITION, and anywhere else there is no counterexample yet. */
  public static Value IpaCounterExample(Value unused) {
    return valueOf(TlaValues.parse("[state |-> {}, action |-> {}]"));
  }

  public static Value IpaTrace(Value unused) {
    throw new IllegalArgumentException("Trace has no value in a run on this TLC");
  }

  private static Value call(Function<List<TlaValue>, TlaValue> function, Value... operands) {
    return valueOf(function.apply(treesOf(operands)));
  }

  private static TlaValue treeOf(Value value) {
    Value function = value instanceof EnumerableValue ? null : value.toFcnRcd();
    if (function != null) {
      FcnRcdValue table = (FcnRcdValue) function.normalize();
      Value[] keys = ((SetEnumValue) table.getDomain().toSetEnum()).elems.toArray();
      return TlaValues.functionInOrder(treesOf(keys), treesOf(table.values));
    } else if (value instanceof EnumerableValue) {
      return TlaValues.setInOrder(
          treesOf(((SetEnumValue) value.toSetEnum().normalize()).elems.toArray()));
    }
    return value instanceof StringValue
        ? TlaValues.string(((StringValue) value).val.toString())
        : TlaValues.atom(value.toString());
  }

  private static List<TlaValue> treesOf(Value[] values) {
    return Stream.of(values).map(IpaHost::treeOf).collect(Collectors.toList());
  }

  private static Value valueOf(TlaValue tree) {
    Value[] children = tree.children().stream().map(IpaHost::valueOf).toArray(Value[]::new);
    Stream<String> keys = tree.keys().stream();
    switch (tree.kind()) {
      case SET:
        return new SetEnumValue(children, false);
      case SEQUENCE:
        return new TupleValue(children);
      case RECORD:
        return new FcnRcdValue(
                keys.map(key -> atom('"' + key + '"')).toArray(Value[]::new), children, false)
            .toRcd();
      case FUNCTION:
        return new FcnRcdValue(
            keys.map(key -> valueOf(TlaValues.parse(key))).toArray(Value[]::new), children, false);
      default:
        return atom(tree.text());
    }
  }

  private static Value atom(String text) {
    if (text.startsWith("\"")) {
      return new StringValue(TlaValues.unescaped(text.substring(1, text.length() - 1)));
    } else if (text.equals("TRUE") || text.equals("FALSE")) {
      return text.equals("TRUE") ? BoolValue.ValTrue : BoolValue.ValFalse;
    }
    return text.matches("-?\\d+") ? IntValue.gen(Integer.parseInt(text)) : ModelValue.make(text);
  }
}
