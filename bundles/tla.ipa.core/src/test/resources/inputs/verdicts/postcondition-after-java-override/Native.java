import tlc2.value.impl.IntValue;
import tlc2.value.impl.Value;

public class Native {
  public static Value After(IntValue n) {
    return IntValue.gen(n.val + 1);
  }
}
