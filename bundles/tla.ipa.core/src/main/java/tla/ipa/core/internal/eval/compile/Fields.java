package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Op;

/**
 * The fields of a record or of a set of records in the order of their names, or the items of a
 * tuple.
 */
final class Fields {
  final int domain;
  final List<Closure> contents = new ArrayList<>();

  private final Values values;

  Fields(Values values, Closure record) {
    this.values = values;
    Map<Integer, Closure> byName = new HashMap<>();
    for (int i = 0; i < record.expr.args().size(); i++) {
      if (record.expr.is(Op.TUPLE)) {
        byName.put(values.number(i + 1), record.arg(i));
      } else if (i % 2 == 1) {
        byName.put(values.atoms.string(record.expr.arg(i - 1).text()), record.arg(i));
      }
    }
    domain = values.sets.of(byName.keySet().stream().mapToInt(Integer::intValue).toArray());
    for (int name : values.children(domain)) {
      contents.add(Objects.requireNonNull(byName.get(name)));
    }
  }

  /** The place of a key among the contents. */
  Code indexOf(Code key) {
    int indices = values.functions.on(domain, values.sets.numbers(0, contents.size()));
    return (evaluation, frame) -> {
      int name = key.value(evaluation, frame);
      int index = values.functions.lookUp(indices, name);
      if (index == Ids.NONE) {
        throw values.functions.outsideDomain(name, "a function on " + values.brief(domain));
      }
      return index;
    };
  }
}
