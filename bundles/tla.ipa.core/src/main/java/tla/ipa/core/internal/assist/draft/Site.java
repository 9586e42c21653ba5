package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The start of an action, or of one of its branches, that has lost a guard or a value. There the
 * draft chooses those values, and may be given conditions.
 */
final class Site {
  /** Marks the site in the draft, as the symbol of an EXISTS. */
  final Symbol mark = Symbol.bound("site");

  /** What the draft chooses here, each with the concrete expression that it stands for. */
  final Map<Symbol, Expr> holes = new LinkedHashMap<>();

  /** The names that a condition here may use: the choices around it, and its own. */
  final List<Symbol> scope = new ArrayList<>();

  /**
   * A step that passes the site sets this variable to a tuple of TRUE and the values of the scope.
   */
  final String report;

  Site(int number) {
    report = "ipa.site" + number;
  }
}
