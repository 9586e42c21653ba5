import tlc2.value.impl.*;

public class Util {
  public static Value Twice(IntValue n) {
    return IntValue.gen(2 * n.val);
  }
}
