package tla.ipa.core.internal.analysis.slice;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** A variable that may be split, and the forms in which a spec mentions it. */
final class Whole {
  private final String name;
  private final boolean set;
  private final CallOpener expansion;

  /** It is a set or a function. */
  Whole(String name, boolean set) {
    this.name = name;
    this.set = set;
    expansion = new CallOpener(name, set);
  }

  String name() {
    return name;
  }

  boolean isSet() {
    return set;
  }

  boolean isIn(Expr e) {
    return e.facts().mentions(name);
  }

  /** As {@link CallOpener#of}. */
  Expr expanded(Expr formula) {
    return expansion.of(formula);
  }

  /** Whether it is the set or the function's domain, or some of their elements. */
  boolean isElements(Expr e) {
    if (!isIn(e) || hasEffect(e)) {
      return false;
    }
    if (isDomain(e)) {
      return isEntries(e.last());
    }
    return e.is(Op.PRIME) || isSubsetOfFirstArgument(e)
        ? isElements(e.arg(0))
        : set && e.is(Op.VARIABLE);
  }

  /** Whether it is the function, or one made from it by changing entries. */
  boolean isEntries(Expr e) {
    if (set || !isIn(e) || hasEffect(e)) {
      return false;
    }
    switch (e.op()) {
      case VARIABLE:
        return true;
      case PRIME:
      case EXCEPT:
        return isEntries(e.arg(0));
      case FUNCTION:
        Expr domain = e.arg(0);
        return e.symbols().size() == 1
            && (domain.isBuiltin("\\union")
                ? domain.args().stream().anyMatch(this::isElements)
                : isElements(domain));
      case IF:
        return isEntries(e.arg(1)) || isEntries(e.arg(2));
      default:
        return mergesFunctions(e) && e.args().stream().anyMatch(this::isEntries);
    }
  }

  /** The index at which the expression reads or changes the function. */
  Optional<Expr> indexIn(Expr e) {
    return (e.is(Op.APPLY) || e.is(Op.EXCEPT)) && isEntries(e.arg(0))
        ? Optional.of(e.arg(1))
        : Optional.empty();
  }

  /** Whether the body of the quantifier uses its name as an index of the function. */
  boolean isIndexedBy(Expr binder) {
    AtomicBoolean found = new AtomicBoolean();
    Exprs.search(
        List.of(binder.last()),
        e -> {
          indexIn(e)
              .map(Substitution::head)
              .filter(index -> index.is(Op.LOCAL) && index.symbol() == binder.symbol())
              .ifPresent(index -> found.set(true));
          return !found.get() && isIn(e);
        });
    return found.get();
  }

  static boolean isDomain(Expr e) {
    return e.isBuiltin("DOMAIN") || e.isBuiltin("BagToSet");
  }

  static boolean isSubsetOfFirstArgument(Expr e) {
    return e.is(Op.FILTER) || e.isBuiltin("\\") || e.isBuiltin("\\intersect");
  }

  static boolean mergesFunctions(Expr e) {
    return e.isBuiltin("@@") || e.isBuiltin("\\oplus") || e.isBuiltin("\\ominus");
  }

  /** Whether it matters if, and in which order, the expression is evaluated. */
  static boolean hasEffect(Expr e) {
    return e.facts().has(Facts.Trait.ASSERTS) || e.facts().has(Facts.Trait.IMPURE);
  }
}
