package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** The names that the spec has for values, and for sets of them. */
final class ValueNames {
  /** The constants that are sets, and those that are numbers. */
  final List<Expr> sets = new ArrayList<>();

  final List<Expr> numbers = new ArrayList<>();

  private final Values values;
  private final Map<Integer, Expr> atoms = new HashMap<>();
  private final Set<Integer> members = new HashSet<>();

  ValueNames(Program program, ReadableText text, Evidence evidence, SeenStep any) {
    values = evidence.values;
    for (Assignment constant : program.background().constants()) {
      Expr name = Expr.leaf(Op.CONSTANT, constant.name().text(), null);
      if (!text.isVisible(name.text()) || constant.value().isEmpty()) {
        continue;
      }
      int value = evidence.probe(List.of(), name).valueIn(any);
      if (value == Ids.NONE) {
        continue;
      } else if (values.isNumber(value)) {
        numbers.add(name);
      } else if (values.isSet(value)) {
        sets.add(name);
        IntStream.of(evidence.elementsOf(value)).forEach(members::add);
      } else if (Ids.isModelValue(value)) {
        atoms.putIfAbsent(value, name);
      }
    }
  }

  /** A member of a constant set has none, since another model may have other members. */
  Optional<Expr> of(int value) {
    if (members.contains(value)) {
      return Optional.empty();
    }
    return Ids.isString(value)
        ? Optional.of(Exprs.string(values.atoms.textOf(value)))
        : Optional.ofNullable(atoms.get(value));
  }

  /** The names of a record's fields, and none for any other value. */
  List<String> fieldsOf(int value) {
    if (!values.isFunction(value) || values.isTuple(value)) {
      return List.of();
    }
    int[] keys = values.sets.elements(values.functions.domain(value));
    return IntStream.of(keys).allMatch(key -> Ids.isString(key) && !members.contains(key))
        ? IntStream.of(keys).mapToObj(values.atoms::textOf).collect(Collectors.toList())
        : List.of();
  }
}
