package tla.ipa.core.internal.language.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an expression may depend on, through all the definitions that it calls. */
public final class Facts {
  /** Something that the expression may do. */
  public enum Trait {
    ASSERTS,
    /** It is {@link #VOLATILE}, or it composes actions, which only the normal form resolves. */
    IMPURE,

    /** Its value is not a function of the state. */
    VOLATILE,
    ENABLED,
    /** It has an ENABLED inside an INSTANCE that renames variables. */
    MAPS,
    /** It reads a file, the environment or a setting, which may differ in the next check. */
    LOADS,
    TEMPORAL,
    /** It primes a parameter or LET name, so what that stands for may be primed. */
    PRIMES_A_NAME,
    /** It mentions a set that cannot be enumerated. */
    INFINITE
  }

  private static final Facts NONE = new Facts(Map.of(), Map.of(), Map.of());

  private final Map<String, Expr> reads;
  private final Map<String, Expr> primed;
  private final Map<Trait, Expr> traits;

  private Facts(Map<String, Expr> reads, Map<String, Expr> primed, Map<Trait, Expr> traits) {
    this.reads = reads;
    this.primed = primed;
    this.traits = traits;
  }

  /** The variables read in the current state, each with its first mention. */
  public Map<String, Expr> reads() {
    return reads;
  }

  /** The variables read or set in the next state, each with its first mention. */
  public Map<String, Expr> primed() {
    return primed;
  }

  /** Both of the above. */
  public Map<String, Expr> variables() {
    return union(reads, primed);
  }

  public boolean mentions(String variable) {
    return reads.containsKey(variable) || primed.containsKey(variable);
  }

  public boolean has(Trait trait) {
    return traits.containsKey(trait);
  }

  /** The first expression that gives it the trait. */
  public Optional<Expr> cause(Trait trait) {
    return Optional.ofNullable(traits.get(trait));
  }

  public boolean isAction() {
    return !primed.isEmpty() || has(Trait.PRIMES_A_NAME);
  }

  static Facts of(Expr e) {
    Facts all = own(e).plus(ofAll(e.args()));
    switch (e.op()) {
      case CALL:
        Facts called = e.definition().facts();
        // A call with no parameters keeps nothing of its inner names.
        all = all.plus(e.args().isEmpty() ? called.without(Trait.PRIMES_A_NAME) : called);
        return all.primingNames(e);
      case BUILTIN:
        boolean higherOrder = e.args().stream().anyMatch(arg -> arg.is(Op.LAMBDA));
        return higherOrder ? all.primingNames(e) : all;
      case LET:
        return all.primingNames(e);
      case PRIME:
        return new Facts(Map.of(), all.variables(), all.traits);
      case UNCHANGED:
        return all.alsoPrimed();
      case BOX_ACTION:
        return all.plus(e.last().facts().alsoPrimed());
      case ENABLED:
        return new Facts(all.variables(), Map.of(), all.traits).settled(e);
      default:
        return all;
    }
  }

  /** By halves, because adding them one by one is quadratic in a long UNCHANGED list. */
  private static Facts ofAll(List<Expr> args) {
    int half = args.size() / 2;
    if (half == 0) {
      return args.isEmpty() ? NONE : args.get(0).facts();
    }
    return ofAll(args.subList(0, half)).plus(ofAll(args.subList(half, args.size())));
  }

  /** For recursion, where nothing can be said of the order of primes and calls. */
  static Facts ofAllReachedFrom(Expr body) {
    List<Expr> nodes = new ArrayList<>();
    Exprs.walk(List.of(body), nodes::add);
    Facts all = NONE;
    boolean primes = false;
    for (Expr node : nodes) {
      all = all.plus(own(node));
      primes |= primedPart(node) != null;
    }
    return primes ? all.alsoPrimed() : all;
  }

  private static Facts own(Expr e) {
    Expr part = primedPart(e);
    if (part != null) {
      return hasFreeNames(part) ? trait(Trait.PRIMES_A_NAME, e) : NONE;
    }
    switch (e.op()) {
      case VARIABLE:
        return new Facts(Map.of(e.text(), e), Map.of(), Map.of());
      case ASSIGN:
        return new Facts(Map.of(), Map.of(e.text(), e), Map.of());
      case KEEP:
        return new Facts(Map.of(e.text(), e), Map.of(e.text(), e), Map.of());
      case ENABLED:
        Facts enabled = trait(Trait.ENABLED, e);
        return e.text().isEmpty() ? enabled : enabled.plus(trait(Trait.MAPS, e));
      case TEMPORAL:
        return trait(Trait.TEMPORAL, e);
      case BUILTIN:
        if (e.isBuiltin("Assert")) {
          return trait(Trait.ASSERTS, e);
        }
        if (e.isBuiltin(Builtins.LOAD) || Builtins.getsSetting(e)) {
          return trait(Trait.LOADS, e);
        }
        if (Builtins.isUnknown(e.text())) {
          return trait(Trait.IMPURE, e)
              .plus(trait(Trait.VOLATILE, e))
              .plus(trait(Trait.ASSERTS, e));
        }
        if (Builtins.isImpure(e.text())) {
          return trait(Trait.IMPURE, e)
              .plus(e.isBuiltin("\\cdot") ? NONE : trait(Trait.VOLATILE, e));
        }
        return Builtins.isInfinite(e.text()) ? trait(Trait.INFINITE, e) : NONE;
      default:
        return NONE;
    }
  }

  private static @Nullable Expr primedPart(Expr e) {
    return e.is(Op.PRIME) || e.is(Op.UNCHANGED) || e.is(Op.BOX_ACTION) ? e.last() : null;
  }

  private static boolean hasFreeNames(Expr e) {
    return e.freeSymbols().stream().anyMatch(Symbol::standsForExpression);
  }

  private static Facts trait(Trait trait, Expr cause) {
    return new Facts(Map.of(), Map.of(), Map.of(trait, cause));
  }

  private Facts primingNames(Expr e) {
    return has(Trait.PRIMES_A_NAME) ? alsoPrimed().settled(e) : this;
  }

  /** Once no name is free, all that a primed name can stand for has been counted. */
  private Facts settled(Expr e) {
    return hasFreeNames(e) ? this : without(Trait.PRIMES_A_NAME);
  }

  private Facts alsoPrimed() {
    return new Facts(reads, variables(), traits);
  }

  private Facts without(Trait trait) {
    if (!has(trait)) {
      return this;
    }
    Map<Trait, Expr> rest = new HashMap<>(traits);
    rest.remove(trait);
    return new Facts(reads, primed, rest);
  }

  private Facts plus(Facts other) {
    if (this == NONE || other == NONE) {
      return this == NONE ? other : this;
    }
    return new Facts(
        union(reads, other.reads), union(primed, other.primed), union(traits, other.traits));
  }

  private static <K> Map<K, Expr> union(Map<K, Expr> first, Map<K, Expr> second) {
    if (first.isEmpty()) {
      return second;
    }
    if (first.keySet().containsAll(second.keySet())) {
      return first;
    }
    Map<K, Expr> both = new LinkedHashMap<>(first);
    second.forEach(both::putIfAbsent);
    return Collections.unmodifiableMap(both);
  }
}
