import tlc2.value.impl.IntValue;
import tlc2.value.impl.Value;

public class Util {
  public static Value Twice(IntValue n) {
    return IntValue.gen(2 * n.val);
  }
}
