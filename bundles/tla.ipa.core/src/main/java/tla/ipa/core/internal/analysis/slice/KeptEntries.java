package tla.ipa.core.internal.analysis.slice;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Sees that a function constructor copies the entries of one tag. A broadcast such as {@code [m \in
 * DOMAIN net |-> IF m \in sent THEN net[m] + 1 ELSE net[m]]} then writes only the slices of what it
 * sends.
 */
final class KeptEntries {
  private final Partition partition;
  private final Expr constructor;
  private final ModelValue tag;
  private final Bound bound;

  private KeptEntries(Partition partition, Expr constructor, ModelValue tag, Bound bound) {
    this.partition = partition;
    this.constructor = constructor;
    this.tag = tag;
    this.bound = bound;
  }

  /** Takes a constructor in terms of slices, all of whose indices have the tag. */
  static boolean copiesItsDomain(
      Partition partition, Expr constructor, ModelValue tag, Bound bound) {
    Expr domain = constructor.arg(0);
    return Whole.isDomain(domain)
        && Alike.are(
            new KeptEntries(partition, constructor, tag, bound).value(constructor.last()),
            Expr.of(Op.APPLY, domain.last(), Expr.local(constructor.symbol())));
  }

  /** The same value, without the branches that no index of the tag takes. */
  private Expr value(Expr entry) {
    Expr e = partition.head(entry);
    if (e.is(Op.IF) || e.is(Op.CASE)) {
      return DecidedBranches.taken(e, this::truthOf).map(this::value).orElse(e);
    } else if (e.isBuiltin("+") || e.isBuiltin("-")) {
      Expr left = value(e.arg(0));
      Expr right = value(e.last());
      return right.is(Op.NUMBER, "0")
          ? left
          : e.isBuiltin("+") && left.is(Op.NUMBER, "0") ? right : e;
    }
    return e.isBuiltin("CopiesIn") && isIndex(e.arg(0)) && isOwnDomain(e.last())
        ? Expr.of(Op.APPLY, e.last(), e.arg(0))
        : e;
  }

  private Optional<Boolean> truthOf(Expr test) {
    Expr e = partition.head(test);
    if (Whole.hasEffect(e)) {
      return Optional.empty();
    } else if (e.isBuiltin("\\lnot")) {
      return truthOf(e.last()).map(holds -> !holds);
    } else if (e.is(Op.AND) || e.is(Op.OR)) {
      // What comes after the first undecided part might rely on it, or fail.
      for (Expr part : e.args()) {
        Optional<Boolean> holds = truthOf(part);
        if (!holds.equals(Optional.of(e.is(Op.AND)))) {
          return holds;
        }
      }
      return Optional.of(e.is(Op.AND));
    } else if ((e.isBuiltin("\\in") || e.isBuiltin("\\notin")) && isIndex(e.arg(0))) {
      return isIn(partition.head(e.last())).map(inside -> inside == e.isBuiltin("\\in"));
    }
    return Stream.of(true, false)
        .filter(value -> partition.decides(e, constructor.symbol(), tag, value))
        .findFirst();
  }

  private Optional<Boolean> isIn(Expr set) {
    if (Whole.isDomain(set) && isOwnDomain(set.last())) {
      return Optional.of(true);
    }
    Set<ModelValue> tags = partition.ofSet(set, bound);
    return tags == null || tags.contains(tag) ? Optional.empty() : Optional.of(false);
  }

  private boolean isOwnDomain(Expr function) {
    return Alike.are(function, constructor.arg(0).last());
  }

  private boolean isIndex(Expr name) {
    Expr e = partition.head(name);
    return e.is(Op.LOCAL) && e.symbol() == constructor.symbol();
  }
}
