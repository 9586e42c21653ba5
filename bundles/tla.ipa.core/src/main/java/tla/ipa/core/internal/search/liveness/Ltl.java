package tla.ipa.core.internal.search.liveness;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Exprs;

/** A temporal formula over numbered predicates on steps, with negation only at the predicates. */
@Value.Immutable(prehash = true)
public abstract class Ltl {
  /** AND of nothing is true, and OR of nothing is false. */
  public enum Kind {
    HOLDS,
    FAILS,
    AND,
    OR,
    ALWAYS,
    EVENTUALLY
  }

  public abstract Kind kind();

  /** For HOLDS and FAILS. */
  public abstract int predicate();

  public abstract List<Ltl> parts();

  static Ltl constant(boolean truth) {
    return ImmutableLtl.of(truth ? Kind.AND : Kind.OR, 0, List.of());
  }

  static Ltl literal(int predicate, boolean holds) {
    return ImmutableLtl.of(holds ? Kind.HOLDS : Kind.FAILS, predicate, List.of());
  }

  public static Ltl and(List<Ltl> parts) {
    return junction(true, parts);
  }

  static Ltl junction(boolean isAnd, List<Ltl> parts) {
    Kind kind = isAnd ? Kind.AND : Kind.OR;
    Set<Ltl> flat = new LinkedHashSet<>();
    parts.forEach(part -> flat.addAll(part.kind() == kind ? part.parts() : List.of(part)));
    return flat.contains(constant(!isAnd))
        ? constant(!isAnd)
        : flat.size() == 1 ? flat.iterator().next() : ImmutableLtl.of(kind, 0, flat);
  }

  /** {@code []} or else {@code <>}. It goes inside a junction where that keeps the meaning. */
  static Ltl modal(boolean always, Ltl part) {
    Kind kind = always ? Kind.ALWAYS : Kind.EVENTUALLY;
    boolean junction = part.kind() == Kind.AND || part.kind() == Kind.OR;
    if (part.kind() == kind || (junction && part.parts().isEmpty()) || part.isLimit()) {
      return part;
    } else if (part.kind() == (always ? Kind.AND : Kind.OR) && part.isTemporal()) {
      return junction(always, Exprs.map(part.parts(), inner -> modal(always, inner)));
    }
    return ImmutableLtl.of(kind, 0, List.of(part));
  }

  Ltl only() {
    return parts().get(0);
  }

  boolean isTemporal() {
    return kind() == Kind.ALWAYS
        || kind() == Kind.EVENTUALLY
        || parts().stream().anyMatch(Ltl::isTemporal);
  }

  /** Whether it is {@code []<>p} or {@code <>[]p}, and p speaks of one step. */
  boolean isLimit() {
    return (kind() == Kind.ALWAYS || kind() == Kind.EVENTUALLY)
        && only().kind() == (kind() == Kind.ALWAYS ? Kind.EVENTUALLY : Kind.ALWAYS)
        && !only().only().isTemporal();
  }

  /** For a formula about one step, on which these predicates hold. */
  boolean holdsOn(BitSet label) {
    if (kind() == Kind.HOLDS || kind() == Kind.FAILS) {
      return label.get(predicate()) == (kind() == Kind.HOLDS);
    }
    for (Ltl part : parts()) {
      if (part.holdsOn(label) != (kind() == Kind.AND)) {
        return kind() != Kind.AND;
      }
    }
    return kind() == Kind.AND;
  }

  void addPredicatesTo(BitSet used) {
    if (kind() == Kind.HOLDS || kind() == Kind.FAILS) {
      used.set(predicate());
    }
    parts().forEach(part -> part.addPredicatesTo(used));
  }
}
