package tla.ipa.core.internal.tlc.emit;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** The precedences that every reader of TLA+ knows. Any other operator keeps its parentheses. */
final class Precedence {
  static final int RELATION = 3;

  private static final int UNKNOWN = Integer.MAX_VALUE;
  private static final int JUNCTION = 2;
  private static final List<Set<String>> LOOSEST_FIRST =
      List.of(
          Set.of(),
          Set.of("=>"),
          Set.of(),
          Builtins.words("= /= < > \\leq \\geq \\in \\notin \\subseteq"),
          Builtins.words("\\union \\intersect \\ .."),
          Builtins.words("+ -"),
          Set.of("*"));

  private Precedence() {}

  static int of(Expr e) {
    if (e.is(Op.AND) || e.is(Op.OR)) {
      return JUNCTION;
    }
    return IntStream.range(0, LOOSEST_FIRST.size())
        .filter(level -> e.is(Op.BUILTIN) && LOOSEST_FIRST.get(level).contains(e.text()))
        .findFirst()
        .orElse(UNKNOWN);
  }

  static boolean bindsTighter(Expr e, int level) {
    return e.isBuiltin("\\lnot") ? level <= JUNCTION : of(e) != UNKNOWN && of(e) > level;
  }

  /** Whether it never needs parentheses. */
  static boolean isClosed(Expr e) {
    switch (e.op()) {
      case BUILTIN:
        return !isSymbolic(e);
      case NUMBER:
      case STRING:
      case BOOLEAN:
      case VARIABLE:
      case CONSTANT:
      case LOCAL:
      case CALL:
      case SET:
      case TUPLE:
      case FILTER:
      case MAP:
      case FUNCTION:
      case FUNCTION_SET:
      case RECORD:
      case RECORD_SET:
      case APPLY:
      case EXCEPT:
      case PRIME:
        return true;
      default:
        return false;
    }
  }

  static boolean isSymbolic(Expr builtin) {
    return Printer.PREFIX.containsKey(builtin.text())
        || !Character.isLetterOrDigit(builtin.text().charAt(0));
  }
}
