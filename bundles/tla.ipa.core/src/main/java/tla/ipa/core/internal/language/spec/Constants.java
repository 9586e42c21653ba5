package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableAssignment;
import tla.ipa.core.internal.input.model.ImmutableName;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * The values that a model assigns, as constants without arguments. An operator that is given row by
 * row, as in {@code Cost(1) = 4}, becomes a CASE over a constant for each cell of its table.
 */
final class Constants {
  private final List<Assignment> all = new ArrayList<>();

  /** By the operator's name. A row has the arguments, and then the value. */
  private final Map<String, List<List<Expr>>> tables = new HashMap<>();

  void add(Assignment assignment) {
    String name = nameOf(assignment);
    ModelValue value = assignment.value().orElseThrow();
    if (assignment.arguments().isEmpty()) {
      declare(name, value, assignment);
      return;
    }
    List<List<Expr>> table = tables.computeIfAbsent(name, same -> new ArrayList<>());
    String prefix = name + "!row" + (table.size() + 1) + "!";
    List<Expr> row = new ArrayList<>();
    for (ModelValue argument : assignment.arguments()) {
      row.add(declare(prefix + "argument" + (row.size() + 1), argument, assignment));
    }
    row.add(declare(prefix + "value", value, assignment));
    table.add(row);
  }

  /** In the model's order. */
  List<Assignment> all() {
    return all;
  }

  /** What a use of the assigned name means. */
  Expr use(Assignment assignment, List<Expr> args) {
    if (assignment.arguments().isEmpty()) {
      return Expr.leaf(Op.CONSTANT, nameOf(assignment), null);
    }
    List<Expr> arms = new ArrayList<>();
    for (List<Expr> row : tables.getOrDefault(nameOf(assignment), List.of())) {
      if (row.size() != args.size() + 1) {
        throw new InputException(
            assignment.name().position(),
            "each row of " + assignment.name().text() + " needs " + args.size() + " arguments");
      }
      List<Expr> matches = new ArrayList<>();
      for (int i = 0; i < args.size(); i++) {
        matches.add(Exprs.equal(args.get(i), row.get(i)));
      }
      arms.addAll(List.of(Exprs.and(matches), row.get(args.size())));
    }
    return Expr.of(Op.CASE, arms);
  }

  private Expr declare(String name, ModelValue value, Assignment origin) {
    all.add(
        ImmutableAssignment.builder()
            .name(ImmutableName.of(name, origin.name().position()))
            .value(value)
            .build());
    return Expr.leaf(Op.CONSTANT, name, null);
  }

  private static String nameOf(Assignment assignment) {
    return assignment.module().map(module -> module + "!").orElse("") + assignment.name().text();
  }
}
