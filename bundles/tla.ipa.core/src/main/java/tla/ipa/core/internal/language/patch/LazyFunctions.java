package tla.ipa.core.internal.language.patch;

import org.jspecify.annotations.Nullable;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueExcept;

/**
 * Applies the EXCEPTs of a function that TLC holds as a formula. TLC forgets them in some places.
 * It also shares them among functions, although applying one uses it up (TLC issues 1145 and 1302).
 * A null from a hook leaves the answer to TLC.
 */
public final class LazyFunctions {
  private LazyFunctions() {}

  /** Whether the value is a function whose body alone gives its results. */
  public static boolean isBareFormula(Object value) {
    if (!(value instanceof FcnLambdaValue)) {
      return false;
    }
    FcnLambdaValue function = (FcnLambdaValue) value;
    return function.fcnRcd == null && function.excepts == null;
  }

  public static @Nullable Value toTable(FcnLambdaValue function) {
    if (function.fcnRcd == null && function.excepts != null) {
      function.fcnRcd = (FcnRcdValue) takeAll(bare(function).toFcnRcd(), function.excepts);
    }
    return function.fcnRcd;
  }

  public static @Nullable Value toTuple(FcnLambdaValue function) {
    if (function.fcnRcd != null) {
      return function.fcnRcd.toTuple();
    }
    Value tuple = function.excepts == null ? null : bare(function).toTuple();
    return tuple == null ? null : takeAll(tuple, function.excepts);
  }

  public static Value takeAll(Value function, ValueExcept[] excepts) {
    Value result = function;
    for (ValueExcept except : excepts) {
      result = result.takeExcept(new ValueExcept(except, except.idx));
    }
    return result;
  }

  private static FcnLambdaValue bare(FcnLambdaValue function) {
    FcnLambdaValue copy = new FcnLambdaValue(function);
    copy.excepts = null;
    copy.fcnRcd = null;
    return copy;
  }
}
