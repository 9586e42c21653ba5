package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Joins the writes to the slices of a variable, since TLA+ has no name for a slice. */
final class WholeWrites {
  private WholeWrites() {}

  static Expr in(Expr action, ReadableText text) {
    Expr e =
        ActionParts.mapBranches(
            action, branch -> isWrite(branch) && action.is(Op.AND) ? branch : in(branch, text));
    if (!e.is(Op.AND) && !isWrite(e)) {
      return e;
    }
    List<Expr> parts = e.is(Op.AND) ? e.args() : List.of(e);
    Map<String, Expr> values = new HashMap<>();
    parts.stream()
        .filter(part -> part.is(Op.ASSIGN))
        .forEach(
            write ->
                values.merge(
                    text.wholeOf(write.text()),
                    write.last(),
                    (earlier, value) -> after(earlier, value, write.text())));
    Set<String> written = new HashSet<>();
    List<Expr> joined = new ArrayList<>();
    for (Expr part : parts) {
      String variable = text.wholeOf(part.text());
      Expr value = values.get(variable);
      if (!isWrite(part)) {
        joined.add(part);
      } else if (written.add(variable)) {
        joined.add(value == null ? Exprs.keep(variable) : Exprs.assign(variable, value));
      }
    }
    return Exprs.and(joined);
  }

  private static boolean isWrite(Expr e) {
    return e.is(Op.ASSIGN) || e.is(Op.KEEP);
  }

  /** The writes to two slices, one after the other. The first leaves the second's entries alone. */
  private static Expr after(Expr earlier, Expr value, String slice) {
    if (value.is(Op.APPLY) && value.arg(0).is(Op.VARIABLE, slice)) {
      return value;
    }
    return value.is(Op.VARIABLE, slice)
        ? earlier
        : value.mapArgs(arg -> after(earlier, arg, slice));
  }
}
