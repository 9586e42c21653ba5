package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** Orders definitions so that each comes after those that it calls, but for recursive ones. */
final class DefinitionOrder {
  private final Set<Definition> ordered = new LinkedHashSet<>();
  private final Deque<Definition> recursive = new ArrayDeque<>();
  private final Set<Expr> seen = new HashSet<>();

  private DefinitionOrder() {}

  static List<Definition> of(List<Expr> roots) {
    DefinitionOrder order = new DefinitionOrder();
    roots.forEach(order::visit);
    while (!order.recursive.isEmpty()) {
      order.add(order.recursive.poll());
    }
    return List.copyOf(order.ordered);
  }

  private void visit(Expr e) {
    if (!seen.add(e)) {
      return;
    }
    e.args().forEach(this::visit);
    if (e.is(Op.CALL) && e.definition().isRecursive()) {
      recursive.add(e.definition());
    } else if (e.is(Op.CALL)) {
      add(e.definition());
    }
  }

  private void add(Definition definition) {
    visit(definition.body());
    ordered.add(definition);
  }
}
