package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tla.ipa.core.internal.eval.value.Values;

/** The fields of a record or of a set of records, in the order of their names. */
final class Fields {
  final int domain;
  final List<Closure> contents = new ArrayList<>();

  Fields(Values values, Closure record) {
    Map<Integer, Closure> byName = new HashMap<>();
    for (int i = 0; i < record.expr.args().size(); i += 2) {
      byName.put(values.atoms.string(record.expr.arg(i).text()), record.arg(i + 1));
    }
    domain = values.sets.of(byName.keySet().stream().mapToInt(Integer::intValue).toArray());
    for (int name : values.children(domain)) {
      contents.add(Objects.requireNonNull(byName.get(name)));
    }
  }
}
