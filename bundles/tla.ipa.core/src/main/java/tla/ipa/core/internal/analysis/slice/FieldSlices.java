package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.ImmutableStateVariable;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Splits a function of records into a function for each field, such as {@code node[*].votes}. */
final class FieldSlices extends EntrySlices {
  FieldSlices(String variable, Expr record) {
    super(variable, fieldsOf(record).keySet());
  }

  private static Map<String, Expr> fieldsOf(Expr record) {
    Map<String, Expr> fields = new LinkedHashMap<>();
    for (int i = 0; i < record.args().size(); i += 2) {
      fields.put(record.arg(i).text(), record.arg(i + 1));
    }
    return fields;
  }

  @Override
  String nameOf(String field) {
    return variable + "[*]." + field;
  }

  @Override
  StateVariable sliceOf(StateVariable whole, String field) {
    return ImmutableStateVariable.copyOf(whole)
        .withName(nameOf(field))
        .withPointwise(true)
        .withField(field);
  }

  private boolean hasTheFields(Expr e, Op form) {
    return e.is(form) && fieldsOf(e).keySet().equals(Set.copyOf(parts));
  }

  @Override
  Expr newPart(Expr entry, String field) {
    if (hasTheFields(entry, Op.RECORD)) {
      return read(Objects.requireNonNull(fieldsOf(entry).get(field)));
    } else if (!entry.is(Op.EXCEPT)) {
      throw refusal(entry, "this value may have other fields");
    }
    Expr old = partOf(entry.arg(0), field);
    if (!namesField(entry, 1, field)) {
      return old;
    }
    return entry.args().size() == 3
        ? Substitution.apply(read(entry.last()), Map.of(entry.symbol(), old))
        : without(entry, 1, old);
  }

  @Override
  Expr updated(Expr slice, Expr except, String field) {
    return namesField(except, 2, field) ? without(except, 2, slice) : slice;
  }

  private boolean namesField(Expr except, int index, String field) {
    Expr name = Substitution.head(except.arg(index));
    if (!name.is(Op.STRING) || !parts.contains(name.text())) {
      throw refusal(except, "this may change any field");
    }
    return name.text().equals(field);
  }

  /** The EXCEPT on another function, less one step of its path. */
  private Expr without(Expr except, int step, Expr function) {
    List<Expr> args = new ArrayList<>(List.of(function));
    IntStream.range(1, except.args().size())
        .filter(i -> i != step)
        .forEach(i -> args.add(read(except.arg(i))));
    return except.withArgs(args);
  }

  @Override
  Expr joined(Function<String, Expr> part) {
    List<Expr> args = new ArrayList<>();
    parts.forEach(field -> args.addAll(List.of(Exprs.string(field), part.apply(field))));
    return Expr.of(Op.RECORD, args);
  }

  @Override
  Optional<Expr> narrowed(Expr e) {
    boolean selects =
        e.is(Op.APPLY)
            && e.last().is(Op.STRING)
            && parts.contains(e.last().text())
            && isEntryOrChanged(e.arg(0));
    return selects
        ? Optional.of(partOf(e.arg(0), e.last().text()).at(e.position()))
        : Optional.empty();
  }

  private boolean isEntryOrChanged(Expr e) {
    return isEntry(e) || (e.is(Op.EXCEPT) && isEntryOrChanged(e.arg(0)));
  }

  @Override
  Optional<Expr> partOfType(Expr set, String field) {
    return hasTheFields(set, Op.RECORD_SET)
        ? Optional.ofNullable(fieldsOf(set).get(field))
        : Optional.empty();
  }
}
