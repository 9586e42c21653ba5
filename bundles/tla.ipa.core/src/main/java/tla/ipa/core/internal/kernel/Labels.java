package tla.ipa.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;

/** Makes an action record the value of each of its choices, so that a trace can show them. */
final class Labels {
  private final List<String> names = new ArrayList<>();
  private final Expr action;

  private Labels(Expr body) {
    action = label(body);
  }

  static Labels of(Expr body) {
    return new Labels(body);
  }

  static String variable(int index) {
    return "ipa.label" + index;
  }

  /** The bound name behind each label variable. */
  List<String> names() {
    return List.copyOf(names);
  }

  Expr action() {
    return action;
  }

  private Expr label(Expr e) {
    if (!Spine.sets(e)) {
      return e;
    }
    if (!e.is(Op.EXISTS) || e.symbol().name().endsWith("'")) {
      return Spine.mapBranches(e, this::label);
    }
    Expr record = Exprs.assign(variable(names.size()), Expr.local(e.symbol()));
    names.add(e.symbol().name());
    return e.withLast(Exprs.and(record, label(e.last())));
  }
}
