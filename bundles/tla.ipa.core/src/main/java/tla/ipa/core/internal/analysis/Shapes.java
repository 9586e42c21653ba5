package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Numbers the shapes of writes, so that a write can be a value: its number and its operands. */
public final class Shapes {
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final List<Shape> shapes = new ArrayList<>();

  /** The tuple that stands for an assignment whose shape is known to exist. */
  public Expr describe(Expr assignment) {
    Shape shape = Shape.of(assignment).orElseThrow();
    int number =
        numbers.computeIfAbsent(
            shape.key(),
            key -> {
              shapes.add(shape);
              return shapes.size() - 1;
            });
    List<Expr> parts = new ArrayList<>(List.of(Exprs.number(number)));
    parts.addAll(shape.operands());
    return Expr.of(Op.TUPLE, parts).at(assignment.position());
  }

  /** One shape of each number. */
  public List<Shape> all() {
    return List.copyOf(shapes);
  }
}
