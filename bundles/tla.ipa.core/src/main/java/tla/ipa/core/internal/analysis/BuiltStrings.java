package tla.ipa.core.internal.analysis;

import static tla.ipa.core.internal.analysis.StringPlaces.ANYWHERE;
import static tla.ipa.core.internal.analysis.StringPlaces.ELEMENT;
import static tla.ipa.core.internal.analysis.StringPlaces.ENTRY;
import static tla.ipa.core.internal.analysis.StringPlaces.KEY;
import static tla.ipa.core.internal.analysis.StringPlaces.NOWHERE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Background;

/**
 * Finds where a spec may build a string at run time. The operators on sequences work on strings
 * too, so it follows strings through definitions and variables, until it finds no new place.
 */
final class BuiltStrings {
  private final Map<String, StringPlaces> constants = new HashMap<>();

  /** What only grows: by a variable's name, or by a recursive operator or its parameter. */
  private final Map<Object, StringPlaces> gathered = new HashMap<>();

  private final Map<Definition, Operator> definitions = new HashMap<>();
  private final List<Expr> builders = new ArrayList<>();
  private boolean spellsOutOrder;
  private boolean grown = true;

  /** The formulas are in normal form, and hold every write to the variables that they read. */
  BuiltStrings(List<Expr> formulas, Background background) {
    for (Assignment constant : background.constants()) {
      constants.merge(
          constant.name().text(), placesIn(constant.value().orElseThrow()), StringPlaces::or);
    }
    while (grown) {
      grown = false;
      definitions.clear();
      formulas.forEach(formula -> of(formula, Map.of()));
    }
  }

  /** The first expression that may build a string. */
  Optional<Expr> builder() {
    return builders.stream().findFirst();
  }

  /** Whether a ToString may spell out several strings, which it does in TLC's order. */
  boolean spellsOutOrder() {
    return spellsOutOrder;
  }

  private static StringPlaces placesIn(ModelValue value) {
    return value.kind() == ModelValue.Kind.STRING
        ? StringPlaces.ITSELF
        : StringPlaces.union(Exprs.map(value.elements(), BuiltStrings::placesIn)).under(ELEMENT);
  }

  private StringPlaces gather(Object key, StringPlaces more) {
    StringPlaces known = gathered.getOrDefault(key, NOWHERE);
    StringPlaces all = known.or(more);
    grown |= !all.equals(known);
    gathered.put(key, all);
    return all;
  }

  private StringPlaces of(Expr e, Map<Symbol, Meaning> names) {
    switch (e.op()) {
      case STRING:
        return StringPlaces.ITSELF;
      case VARIABLE:
        return gather(e.text(), NOWHERE);
      case LOCAL:
        return Objects.requireNonNull(names.get(e.symbol())).applyTo(arguments(e, names));
      case CALL:
        Definition called = e.definition();
        return definitions
            .computeIfAbsent(
                called,
                same ->
                    new Operator(
                        called.parameters(), called.body(), Map.of(), called.isRecursive()))
            .applyTo(arguments(e, names));
      case LET:
        return let(e, names);
      case BUILTIN:
        return builtin(e, names);
      case EXCEPT:
        return except(e, names);
      default:
        return e.symbols().isEmpty()
            ? plain(e, Exprs.map(e.args(), arg -> of(arg, names)))
            : binder(e, names);
    }
  }

  private StringPlaces plain(Expr e, List<StringPlaces> args) {
    switch (e.op()) {
      case CONSTANT:
        return constants.getOrDefault(e.text(), ANYWHERE);
      case SET:
        return StringPlaces.union(args).under(ELEMENT);
      case TUPLE:
        return tuple(args);
      case PRODUCT:
        return tuple(Exprs.map(args, set -> set.at(ELEMENT))).under(ELEMENT);
      case FUNCTION_SET:
        StringPlaces entries = args.get(1).at(ELEMENT).under(ENTRY);
        return args.get(0).at(ELEMENT).under(KEY).or(entries).under(ELEMENT);
      case RECORD:
        return record(e, args);
      case RECORD_SET:
        return record(e, Exprs.map(args, set -> set.at(ELEMENT))).under(ELEMENT);
      case APPLY:
        return args.get(0).at(StringPlaces.entryAt(e.last()));
      case ASSIGN:
        gather(e.text(), args.get(0));
        return NOWHERE;
      case OPAQUE:
      case ENABLED:
        Facts facts = e.last().facts();
        boolean inInit = e.is(Op.OPAQUE) && facts.primed().isEmpty();
        (inInit ? facts.reads() : facts.primed()).keySet().forEach(set -> gather(set, ANYWHERE));
        return NOWHERE;
      default:
        return StringPlaces.union(args);
    }
  }

  private static StringPlaces tuple(List<StringPlaces> items) {
    StringPlaces all = NOWHERE;
    for (int i = 0; i < items.size(); i++) {
      all = all.or(items.get(i).under(StringPlaces.entryAt(Exprs.number(i + 1))));
    }
    return all;
  }

  private static StringPlaces record(Expr e, List<StringPlaces> args) {
    StringPlaces all = StringPlaces.ITSELF.under(KEY);
    for (int i = 0; i < args.size(); i += 2) {
      all = all.or(args.get(i + 1).under(StringPlaces.entryAt(e.arg(i))));
    }
    return all;
  }

  private StringPlaces except(Expr e, Map<Symbol, Meaning> names) {
    StringPlaces function = of(e.arg(0), names);
    List<Expr> path = e.args().subList(1, e.args().size() - 1);
    StringPlaces old = function;
    for (Expr index : path) {
      of(index, names);
      old = old.at(StringPlaces.entryAt(index));
    }
    StringPlaces changed =
        of(e.last(), Symbol.extended(names, e.symbols(), List.of(new Known(old))));
    for (int i = path.size() - 1; i >= 0; i--) {
      changed = changed.under(StringPlaces.entryAt(path.get(i)));
    }
    return function.or(changed);
  }

  private StringPlaces binder(Expr e, Map<Symbol, Meaning> names) {
    List<StringPlaces> bound =
        Exprs.map(e.args().subList(0, e.args().size() - 1), set -> of(set, names).at(ELEMENT));
    List<Meaning> meanings = Exprs.map(bound, Known::new);
    if (e.is(Op.RECURSIVE_FUNCTION)) {
      meanings.add(new Known(gather(e, NOWHERE)));
    }
    StringPlaces body = of(e.last(), Symbol.extended(names, e.symbols(), meanings));
    switch (e.op()) {
      case CHOOSE:
        return bound.get(0);
      case FILTER:
        return bound.get(0).under(ELEMENT);
      case MAP:
        return body.under(ELEMENT);
      case FUNCTION:
      case RECURSIVE_FUNCTION:
        StringPlaces keys = bound.size() == 1 ? bound.get(0) : tuple(bound);
        StringPlaces function = keys.under(KEY).or(body.under(ENTRY));
        return e.is(Op.FUNCTION) ? function : gather(e, function);
      default:
        return NOWHERE;
    }
  }

  private StringPlaces let(Expr e, Map<Symbol, Meaning> names) {
    Map<Symbol, Meaning> inner = new HashMap<>(names);
    for (int i = 0; i < e.symbols().size(); i++) {
      Expr value = e.arg(i);
      boolean takesArguments = e.symbols().get(i).arity() > 0;
      inner.put(
          e.symbols().get(i),
          new Operator(
              takesArguments ? value.symbols() : List.of(),
              takesArguments ? value.last() : value,
              inner,
              !Substitution.canUnfold(e)));
    }
    return of(e.last(), inner);
  }

  /** What is only printed is not followed. */
  private StringPlaces builtin(Expr e, Map<Symbol, Meaning> names) {
    if (e.isBuiltin("PrintT")) {
      return NOWHERE;
    } else if (e.isBuiltin("Assert") || e.isBuiltin("Print")) {
      return of(e.arg(e.isBuiltin("Assert") ? 0 : 1), names);
    }
    List<StringPlaces> args = new ArrayList<>();
    e.args().forEach(arg -> args.add(arg.is(Op.LAMBDA) ? NOWHERE : of(arg, names)));
    for (int i = 0; i < args.size(); i++) {
      if (e.arg(i).is(Op.LAMBDA)) {
        args.set(i, passed(e, e.arg(i), args, names));
      }
    }
    if (StringBuiltins.builds(e.text(), args)) {
      builders.add(e);
    }
    if (e.isBuiltin("ToString")
        && !args.get(0).isEmpty()
        && !args.get(0).equals(StringPlaces.ITSELF)) {
      spellsOutOrder = true;
    }
    return StringBuiltins.result(e.text(), args);
  }

  /**
   * A builtin may apply an operator to any part of its arguments, and to the operator's results.
   */
  private StringPlaces passed(
      Expr builtin, Expr lambda, List<StringPlaces> args, Map<Symbol, Meaning> names) {
    StringPlaces given =
        builtin.isBuiltin("SelectSeq") || builtin.isBuiltin("SortSeq")
            ? args.get(0).at(ENTRY)
            : StringPlaces.union(args).or(gather(lambda, NOWHERE)).isEmpty() ? NOWHERE : ANYWHERE;
    List<Meaning> meanings = Collections.nCopies(lambda.symbols().size(), new Known(given));
    return gather(lambda, of(lambda.last(), Symbol.extended(names, lambda.symbols(), meanings)));
  }

  private List<Meaning> arguments(Expr call, Map<Symbol, Meaning> names) {
    return Exprs.map(
        call.args(),
        arg ->
            arg.is(Op.LAMBDA)
                ? new Operator(arg.symbols(), arg.last(), names, false)
                : new Known(of(arg, names)));
  }

  /** What a local name stands for. */
  private interface Meaning {
    StringPlaces applyTo(List<Meaning> arguments);
  }

  private static final class Known implements Meaning {
    private final StringPlaces places;

    Known(StringPlaces places) {
      this.places = places;
    }

    @Override
    public StringPlaces applyTo(List<Meaning> arguments) {
      return places;
    }
  }

  /** Each call is followed apart, unless the operator is recursive. */
  private final class Operator implements Meaning {
    private final List<Symbol> parameters;
    private final Expr body;
    private final Map<Symbol, Meaning> names;
    private final boolean recursive;
    private final Map<List<Object>, StringPlaces> results = new HashMap<>();
    private boolean active;

    Operator(List<Symbol> parameters, Expr body, Map<Symbol, Meaning> names, boolean recursive) {
      this.parameters = parameters;
      this.body = body;
      this.names = names;
      this.recursive = recursive;
    }

    @Override
    public StringPlaces applyTo(List<Meaning> arguments) {
      Interrupts.check();
      List<Object> key =
          Exprs.map(arguments, given -> given instanceof Known ? ((Known) given).places : given);
      StringPlaces result = results.get(key);
      if (result == null) {
        result =
            recursive ? recur(arguments) : of(body, Symbol.extended(names, parameters, arguments));
        results.put(key, result);
      }
      return result;
    }

    private StringPlaces recur(List<Meaning> arguments) {
      if (!arguments.stream().allMatch(Known.class::isInstance)) {
        // An operator that is passed through a recursion is not followed, and may do anything.
        builders.add(body);
        return ANYWHERE;
      }
      List<Meaning> all = new ArrayList<>();
      for (int i = 0; i < arguments.size(); i++) {
        all.add(new Known(gather(parameters.get(i), arguments.get(i).applyTo(List.of()))));
      }
      if (!active) {
        active = true;
        gather(body, of(body, Symbol.extended(names, parameters, all)));
        active = false;
      }
      return gather(body, NOWHERE);
    }
  }
}
