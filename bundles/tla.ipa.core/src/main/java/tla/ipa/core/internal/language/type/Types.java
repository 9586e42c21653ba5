package tla.ipa.core.internal.language.type;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.type.Type.Kind;

/**
 * The types of a spec's variables, found by joining all that Init and the actions write until
 * nothing is added. They bound the states of the spec itself, which are those whose errors count.
 */
public final class Types {
  private static final int DEEPEST = 8;
  private static final int LARGEST = 2_000;

  /** The most terms to type for one expression, past which nothing is known of the others. */
  private static final int MAX_TERMS = 50_000;

  private final Map<String, Type> constants = new HashMap<>();
  private final Map<String, Type> variables = new HashMap<>();
  private final Map<Object, Type> known = new HashMap<>();
  private final Map<Expr, Type> ofConstants = new HashMap<>();

  /** The recursive operators that are being typed, by their definition or LET name. */
  private final Map<Object, Recursion> recursions = new HashMap<>();

  private boolean grown;
  private int terms;
  private int depth;

  /** Takes Init and the actions, in normal form. */
  public Types(Background background, List<Expr> writers) {
    for (Assignment constant : background.constants()) {
      constant.value().ifPresent(value -> constants.put(constant.name().text(), Type.of(value)));
    }
    List<Expr> decided = Exprs.map(writers, writer -> decidedIn(writer, List.of()));
    do {
      grown = false;
      known.clear();
      decided.forEach(writer -> addWrites(writer, Map.of()));
    } while (grown);
  }

  /**
   * Whether the key is in the domain of every element of the variable, which is a set or a bag, or
   * if it is pointwise a function of such.
   */
  public boolean allElementsHave(String variable, boolean pointwise, ModelValue key) {
    Type whole = variables.getOrDefault(variable, Type.unknown());
    Type elements = pointwise ? whole.entry() : whole;
    return elements.member().or(elements.domain().member()).isDefinedAt(Type.of(key));
  }

  /** The action without the branches of its values that its guards rule out. */
  private static Expr decidedIn(Expr action, List<Expr> guards) {
    if (action.is(Op.ASSIGN)) {
      return KnownTests.decidedIn(action, guards);
    } else if (!action.is(Op.AND)) {
      return ActionParts.mapBranches(action, branch -> decidedIn(branch, guards));
    }
    List<Expr> before = new ArrayList<>(guards);
    return action.mapArgs(
        part -> {
          Expr decided = decidedIn(part, before);
          if (!ActionParts.sets(part) && !part.facts().has(Facts.Trait.IMPURE)) {
            before.add(part);
          }
          return decided;
        });
  }

  private void addWrites(Expr e, Map<Symbol, Type> names) {
    switch (e.op()) {
      case ASSIGN:
        add(e.text(), of(e.last(), names));
        break;
      case OPAQUE:
        // In Init it may set what it reads.
        Facts facts = e.facts();
        (facts.isAction() ? facts.primed() : facts.reads())
            .keySet()
            .forEach(variable -> add(variable, Type.unknown()));
        break;
      case EXISTS:
        addWrites(e.last(), boundIn(e, names));
        break;
      case AND:
      case OR:
      case IF:
      case CASE:
        e.args().forEach(part -> addWrites(part, names));
        break;
      default:
        break;
    }
  }

  private void add(String variable, Type written) {
    Type before = variables.getOrDefault(variable, Type.of());
    Type after = before.or(written.cut(DEEPEST));
    after = after.size() > LARGEST ? Type.unknown() : after;
    grown |= !after.equals(before);
    variables.put(variable, after);
  }

  /** The values that the expression has wherever it does not fail. */
  synchronized Type of(Expr e, Map<Symbol, Type> names) {
    boolean constant = e.freeSymbols().isEmpty() && e.facts().variables().isEmpty();
    Object key = List.of(e, Exprs.map(e.freeSymbols(), name -> typeOf(name, names)));
    Type type = constant ? ofConstants.get(e) : known.get(key);
    if (type != null) {
      return type;
    }
    Interrupts.check();
    terms = depth++ == 0 ? 0 : terms + 1;
    try {
      type = terms > MAX_TERMS ? Type.unknown() : ofForm(e, names);
    } finally {
      depth--;
    }
    if (known.size() > MAX_TERMS) {
      known.clear();
    }
    type = type.size() > LARGEST ? Type.unknown() : type;
    if (!recursions.isEmpty()) {
      return type;
    } else if (!constant) {
      known.put(key, type);
      return type;
    }
    if (type.is(Kind.SET)
        && !type.isNone()
        && !e.facts().has(Facts.Trait.IMPURE)
        && type.spelling().isEmpty()) {
      type = ImmutableType.copyOf(type).withSpelling(e);
    }
    ofConstants.put(e, type);
    return type;
  }

  private static Type typeOf(Symbol name, Map<Symbol, Type> names) {
    return names.getOrDefault(name, Type.unknown());
  }

  /** The names in the body of a binder over sets. */
  Map<Symbol, Type> boundIn(Expr binder, Map<Symbol, Type> names) {
    List<Expr> domains = binder.args().subList(0, binder.args().size() - 1);
    return Symbol.extended(
        names, binder.symbols(), Exprs.map(domains, set -> of(set, names).member()));
  }

  private List<Type> ofArgs(Expr e, Map<Symbol, Type> names) {
    return Exprs.map(e.args(), arg -> of(arg, names));
  }

  private Type ofForm(Expr e, Map<Symbol, Type> names) {
    switch (e.op()) {
      case NUMBER:
        return Type.of(ImmutableModelValue.of(ModelValue.Kind.NUMBER, e.text(), List.of()));
      case STRING:
        return Type.of(ImmutableModelValue.of(ModelValue.Kind.STRING, e.text(), List.of()));
      case BOOLEAN:
      case AND:
      case OR:
      case EXISTS:
      case FORALL:
      case ENABLED:
      case UNCHANGED:
        return Type.of(Kind.BOOLEAN);
      case CONSTANT:
        return constants.getOrDefault(e.text(), Type.unknown());
      case VARIABLE:
        return variables.getOrDefault(e.text(), Type.of());
      case LOCAL:
        Recursion operator = recursions.get(e.symbol());
        return operator != null
            ? operator.applyTo(ofArgs(e, names))
            : e.args().isEmpty() ? typeOf(e.symbol(), names) : Type.unknown();
      case CALL:
      case LET:
      case NAMED:
        return ofDefined(e, names);
      case PRIME:
        return of(e.last(), names);
      case IF:
        return of(e.arg(1), names).or(of(e.arg(2), names));
      case CASE:
        List<Type> arms = ofArgs(e, names);
        return Type.join(
            IntStream.range(0, arms.size())
                .filter(i -> i % 2 == 1 || i == arms.size() - 1)
                .mapToObj(arms::get)
                .collect(Collectors.toList()));
      case BUILTIN:
        return e.isBuiltin(Builtins.FOLD)
            ? ofFold(e, names)
            : OperatorTypes.result(e.text(), ofArgs(e, names));
      default:
        return ofCollection(e, names);
    }
  }

  private Type ofCollection(Expr e, Map<Symbol, Type> names) {
    switch (e.op()) {
      case CHOOSE:
        return of(e.arg(0), names).member();
      case FILTER:
        return Type.setOf(of(e.arg(0), names).member());
      case MAP:
        return Type.setOf(of(e.last(), boundIn(e, names)));
      case FUNCTION:
        return ofFunction(e, names);
      case RECURSIVE_FUNCTION:
        Symbol itself = e.symbols().get(e.symbols().size() - 1);
        Expr plain =
            Expr.binder(Op.FUNCTION, e.symbols().subList(0, e.symbols().size() - 1), e.args());
        return leastFrom(
            Type.of(),
            soFar -> ofFunction(plain, Symbol.extended(names, List.of(itself), List.of(soFar))));
      case SET:
        return Type.listing(ofArgs(e, names));
      case TUPLE:
        return Type.tuple(ofArgs(e, names));
      case RECORD:
        return Type.table(Kind.FUNCTION, ofArgs(e, names));
      case PRODUCT:
        return Type.setOf(Type.tuple(Exprs.map(ofArgs(e, names), Type::member)));
      case RECORD_SET:
        List<Type> fields = ofArgs(e, names);
        for (int i = 1; i < fields.size(); i += 2) {
          fields.set(i, fields.get(i).member());
        }
        return Type.setOf(Type.table(Kind.FUNCTION, fields));
      case FUNCTION_SET:
        return Type.setOf(Type.function(of(e.arg(0), names), of(e.last(), names).member()));
      case APPLY:
        return of(e.arg(0), names).at(of(e.last(), names));
      case EXCEPT:
        return changed(of(e.arg(0), names), e, 1, names);
      default:
        return Type.unknown();
    }
  }

  private Type ofFunction(Expr e, Map<Symbol, Type> names) {
    Type entry = of(e.last(), boundIn(e, names));
    if (e.symbols().size() > 1) {
      Expr product = Expr.of(Op.PRODUCT, e.args().subList(0, e.symbols().size()));
      return Type.function(of(product, names), entry);
    }
    Type function = Type.function(of(e.arg(0), names), entry);
    Expr domain = e.arg(0);
    return domain.isBuiltin("..") && domain.arg(0).is(Op.NUMBER, "1")
        ? ImmutableType.copyOf(function).withKinds(Kind.SEQUENCE)
        : function;
  }

  private Type changed(Type old, Expr except, int step, Map<Symbol, Type> names) {
    if (step == except.args().size() - 1) {
      return of(except.last(), Symbol.extended(names, except.symbols(), List.of(old)));
    }
    Type key = of(except.arg(step), names);
    return old.with(key, changed(old.at(key), except, step + 1, names));
  }

  private Type ofDefined(Expr e, Map<Symbol, Type> names) {
    if (!Substitution.canUnfold(e)) {
      return ofRecursive(e, names);
    } else if (e.is(Op.NAMED) || e.args().stream().anyMatch(arg -> arg.is(Op.LAMBDA))) {
      return of(Substitution.unfold(e), names);
    } else if (e.is(Op.LET)) {
      return of(e.last(), Symbol.extended(names, e.symbols(), List.of(of(e.arg(0), names))));
    }
    Definition called = e.definition();
    return of(called.body(), Symbol.extended(Map.of(), called.parameters(), ofArgs(e, names)));
  }

  private Type ofRecursive(Expr e, Map<Symbol, Type> names) {
    Object key = e.is(Op.LET) ? e.symbol() : e.definition();
    Recursion known = recursions.get(key);
    if (known != null || e.symbols().size() > 1) {
      return known == null || e.is(Op.LET) ? Type.unknown() : known.applyTo(ofArgs(e, names));
    }
    List<Type> operands = e.is(Op.LET) ? List.of() : ofArgs(e, names);
    Expr value =
        e.is(Op.LET)
            ? e.arg(0)
            : Substitution.lambda(e.definition().parameters(), e.definition().body());
    Recursion recursion = new Recursion(value, names);
    recursions.put(key, recursion);
    try {
      return e.is(Op.LET) ? of(e.last(), names) : recursion.applyTo(operands);
    } finally {
      recursions.remove(key);
    }
  }

  private Type ofFold(Expr fold, Map<Symbol, Type> names) {
    Expr step = fold.arg(0);
    Type item = of(fold.last(), names).entry();
    return !step.is(Op.LAMBDA)
        ? Type.unknown()
        : leastFrom(
            of(fold.arg(1), names),
            soFar -> of(step.last(), Symbol.extended(names, step.symbols(), List.of(soFar, item))));
  }

  /** A type that holds the first, and whatever the step makes of it. */
  private static Type leastFrom(Type first, UnaryOperator<Type> step) {
    Type soFar = first;
    for (int round = 0; round < DEEPEST; round++) {
      Type more = soFar.or(step.apply(soFar));
      if (more.equals(soFar)) {
        return soFar;
      }
      soFar = more;
    }
    return Type.unknown();
  }

  /** One type for the operands of all calls of a recursive operator, and one for their results. */
  private final class Recursion {
    private final List<Symbol> parameters;
    private final Expr body;
    private final Map<Symbol, Type> names;
    private final List<Type> operands = new ArrayList<>();
    private @Nullable Type result;

    Recursion(Expr operator, Map<Symbol, Type> names) {
      this.parameters = operator.is(Op.LAMBDA) ? operator.symbols() : List.of();
      this.body = operator.is(Op.LAMBDA) ? operator.last() : operator;
      this.names = names;
      parameters.forEach(parameter -> operands.add(Type.of()));
    }

    Type applyTo(List<Type> more) {
      for (int i = 0; i < operands.size(); i++) {
        operands.set(i, operands.get(i).or(more.get(i)));
      }
      if (result != null) {
        return result;
      }
      // The operands are a part of what must stop growing.
      Type both = leastFrom(Type.tuple(List.of(Type.of(), Type.tuple(operands))), this::round);
      result = null;
      return both.at(Type.number(1));
    }

    private Type round(Type soFar) {
      result = soFar.at(Type.number(1));
      Type value = of(body, Symbol.extended(names, parameters, List.copyOf(operands)));
      return Type.tuple(List.of(value, Type.tuple(operands)));
    }
  }
}
