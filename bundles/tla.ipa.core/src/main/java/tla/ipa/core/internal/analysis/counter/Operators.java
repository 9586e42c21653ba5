package tla.ipa.core.internal.analysis.counter;

import static tla.ipa.core.internal.analysis.counter.Sort.Part.ELEMENT;
import static tla.ipa.core.internal.analysis.counter.Sort.Part.ENTRY;
import static tla.ipa.core.internal.analysis.counter.Sort.Part.KEY;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Background;

/** What the forms that bind no name do with the sorts of their operands. */
final class Operators {

  /** Their result has no number of their operands in it, and needs none as it is. */
  private static final Set<String> LOGICAL =
      Builtins.words("\\lnot => \\equiv Assert PrintT IsFiniteSet BOOLEAN STRING Nat Int");

  private static final Set<String> COMPARISONS = Builtins.words("= /= < > \\leq \\geq \\subseteq");
  private static final Set<String> MIXING = Builtins.words("\\union \\intersect \\ @@");
  private static final Set<String> ARITHMETIC = Builtins.words("+ - * \\div % ^ -.");

  private Operators() {}

  /** Empty for a form that is not known here. */
  static Optional<Sort> result(Expr e, List<Sort> args) {
    return Optional.ofNullable(e.is(Op.BUILTIN) ? builtin(e, args) : form(e, args));
  }

  static Sort ofConstant(String name, Background background) {
    Sort sort = new Sort();
    for (Assignment constant : background.constants()) {
      if (constant.name().text().equals(name)) {
        addConstant(sort, constant.value().orElseThrow());
      }
    }
    return sort;
  }

  private static void addConstant(Sort sort, ModelValue value) {
    if (value.kind() == ModelValue.Kind.NUMBER) {
      sort.meet(number(value.text()));
    }
    value.elements().forEach(element -> addConstant(sort.part(ELEMENT), element));
  }

  private static Sort number(String digits) {
    Sort sort = new Sort();
    sort.meetConstant(parsed(digits).orElse(Integer.MAX_VALUE));
    return sort;
  }

  private static Optional<Integer> parsed(String digits) {
    try {
      return Optional.of(Integer.valueOf(digits));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  static Sort tuple(List<Sort> items) {
    Sort tuple = new Sort();
    IntStream.range(0, items.size()).forEach(i -> tuple.with(i + 1, items.get(i)));
    return tuple;
  }

  /** The sort of the function's value at the key. */
  static Sort entry(Sort function, Expr key, Sort ofKey) {
    if (key.is(Op.STRING)) {
      return function.part(key.text());
    } else if (key.is(Op.NUMBER) && parsed(key.text()).isPresent()) {
      return function.part(parsed(key.text()).orElseThrow());
    }
    return function.with(KEY, ofKey).part(ENTRY);
  }

  private static @Nullable Sort form(Expr e, List<Sort> args) {
    switch (e.op()) {
      case NUMBER:
        return number(e.text());
      case STRING:
      case BOOLEAN:
      case AND:
      case OR:
      case KEEP:
      case ENABLED:
        return new Sort();
      case NAMED:
      case OPAQUE:
        return args.get(args.size() - 1);
      case IF:
        return args.get(1).meet(args.get(2));
      case CASE:
        return mixed(
            IntStream.range(0, args.size())
                .filter(i -> i % 2 == 1 || i == args.size() - 1)
                .mapToObj(args::get)
                .collect(Collectors.toList()));
      case SET:
        return setOf(mixed(args));
      case TUPLE:
        return tuple(args);
      case PRODUCT:
        return setOf(tuple(elements(args)));
      case FUNCTION_SET:
        return setOf(function(elements(args)));
      case RECORD:
        return record(e, args);
      case RECORD_SET:
        return setOf(record(e, elements(args)));
      case APPLY:
        return entry(args.get(0), e.last(), args.get(1));
      default:
        return null;
    }
  }

  private static @Nullable Sort builtin(Expr e, List<Sort> args) {
    String name = e.text();
    if (LOGICAL.contains(name) || (name.equals("-.") && e.last().is(Op.NUMBER))) {
      return new Sort();
    } else if (COMPARISONS.contains(name)) {
      mixed(args);
      return new Sort();
    } else if (MIXING.contains(name)) {
      return mixed(args);
    } else if (ARITHMETIC.contains(name)) {
      args.forEach(Sort::keepExact);
      return Sort.exact();
    }
    switch (name) {
      case "\\in":
      case "\\notin":
        args.get(1).with(ELEMENT, args.get(0));
        return new Sort();
      case "..":
        args.forEach(Sort::keepExact);
        return setOf(Sort.exact());
      case "Cardinality":
      case "Len":
        return Sort.exact();
      case "SUBSET":
        return setOf(args.get(0));
      case "UNION":
        return args.get(0).part(ELEMENT);
      case "DOMAIN":
        return setOf(args.get(0).part(KEY));
      case ":>":
        return function(args);
      default:
        return onSequences(name, args);
    }
  }

  /** These move entries to other places, so all entries are of one sort. */
  private static @Nullable Sort onSequences(String name, List<Sort> args) {
    switch (name) {
      case "Seq":
        return setOf(new Sort().with(ENTRY, args.get(0).part(ELEMENT)));
      case "Head":
        return args.get(0).part(ENTRY);
      case "Append":
        return args.get(0).with(ENTRY, args.get(1));
      case "Tail":
      case "\\o":
        return mixed(args).with(ENTRY, new Sort());
      case "SubSeq":
        args.subList(1, args.size()).forEach(Sort::keepExact);
        return args.get(0).with(ENTRY, new Sort());
      default:
        return null;
    }
  }

  private static Sort mixed(List<Sort> all) {
    return all.stream().reduce(new Sort(), Sort::meet);
  }

  private static Sort setOf(Sort element) {
    return new Sort().with(ELEMENT, element);
  }

  private static List<Sort> elements(List<Sort> sets) {
    return Exprs.map(sets, set -> set.part(ELEMENT));
  }

  private static Sort function(List<Sort> keyAndEntry) {
    return new Sort().with(KEY, keyAndEntry.get(0)).with(ENTRY, keyAndEntry.get(1));
  }

  private static Sort record(Expr e, List<Sort> args) {
    Sort record = new Sort();
    for (int i = 0; i < args.size(); i += 2) {
      record.with(e.arg(i).text(), args.get(i + 1));
    }
    return record;
  }
}
