package tla.ipa.core.internal.assist.draft;

import java.util.LinkedHashMap;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * A place in a drafted action that takes its values from a learned table. Each action has one at
 * its start, and one in each branch whose writes need values from internal variables.
 */
final class Site {
  final int number;

  /** Marks the site in the draft, as the symbol of an EXISTS. */
  final Symbol row = Symbol.bound("row");

  /** What the draft chooses, each with the concrete expression that it stands for. */
  final Map<Symbol, Expr> holes = new LinkedHashMap<>();

  Site(int number) {
    this.number = number;
  }

  /** The variable through which the concrete action reports a row, and the draft gets its rows. */
  String variable() {
    return "ipa.site" + number;
  }
}
