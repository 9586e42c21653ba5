package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** Sorts a function's indices into classes: those that one mention may stand for go together. */
final class IndexClasses {
  private static final int LONGEST_LISTING = 3;

  private final Whole whole;
  private final Literals literals;
  private final Expr domain;
  private final Set<ModelValue> indices;

  /** Disjoint sets of indices, each with an expression for it. */
  private final Map<Set<ModelValue>, Expr> classes = new LinkedHashMap<>();

  /** Takes a constant set of atoms. */
  IndexClasses(Whole whole, Expr domain, Literals literals) {
    this.whole = whole;
    this.literals = literals;
    this.domain = domain;
    this.indices = literals.atomsOf(domain).orElseThrow();
  }

  /** Empty unless the actions name two classes. No class divides one of the symmetric sets. */
  Optional<Partition> in(Program program, List<Expr> symmetric) {
    for (Leaf leaf : program.actions().leaves()) {
      if (whole.isIn(leaf.body())) {
        survey(whole.expanded(leaf.body()), Bound.NONE);
      }
    }
    for (Expr set : symmetric) {
      if (literals
          .atomsOf(set)
          .filter(orbit -> !Collections.disjoint(orbit, indices))
          .isPresent()) {
        unite(set);
      }
    }
    if (classes.size() < 2) {
      return Optional.empty();
    }
    Set<ModelValue> rest = new LinkedHashSet<>(indices);
    classes.keySet().forEach(rest::removeAll);
    if (!rest.isEmpty()) {
      classes.put(rest, Exprs.builtin("\\", domain, Slices.union(List.copyOf(classes.values()))));
    }
    Map<ModelValue, Expr> named = new LinkedHashMap<>();
    classes.forEach(
        (members, set) ->
            named.put(
                ImmutableModelValue.of(ModelValue.Kind.SET, label(members, set), members), set));
    return Optional.of(new Indices(whole, named, literals));
  }

  private void survey(Expr e, Bound bound) {
    if (!whole.isIn(e)) {
      return;
    }
    // A mention that may stand for any index is left to the rewriting, to copy or to refuse.
    whole
        .indexIn(e)
        .flatMap(index -> rangeOf(index, bound))
        .filter(range -> !literals.atomsOf(range).orElseThrow().containsAll(indices))
        .ifPresent(this::unite);
    Bound inner = e.bindsIn(1) && e.args().size() == 2 ? bound.over(e.symbol(), e.arg(0)) : bound;
    e.args().forEach(arg -> survey(arg, inner));
  }

  /** A constant set that holds the index. */
  private Optional<Expr> rangeOf(Expr index, Bound bound) {
    if (literals.atomOf(index).isPresent()) {
      return Partition.closed(index).map(atom -> Expr.of(Op.SET, atom));
    }
    Expr e = Substitution.head(index);
    Expr set = e.is(Op.LOCAL) ? bound.domainOf(e.symbol()) : e.is(Op.CHOOSE) ? e.arg(0) : null;
    while (set != null && literals.atomsOf(set).isEmpty()) {
      Expr head = Substitution.head(set);
      set = Whole.isSubsetOfFirstArgument(head) ? head.arg(0) : null;
    }
    return Optional.ofNullable(set).flatMap(Partition::closed);
  }

  private void unite(Expr set) {
    Set<ModelValue> given = literals.atomsOf(set).orElseThrow();
    if (given.isEmpty() || classes.keySet().stream().anyMatch(old -> old.containsAll(given))) {
      return;
    }
    Set<ModelValue> members = new LinkedHashSet<>(given);
    List<Expr> parts = new ArrayList<>(List.of(set));
    for (Set<ModelValue> old : List.copyOf(classes.keySet())) {
      if (!Collections.disjoint(old, given)) {
        Expr spelled = Objects.requireNonNull(classes.remove(old));
        if (members.addAll(old)) {
          parts.add(spelled);
        }
      }
    }
    classes.put(members, Slices.union(parts));
  }

  private static String label(Set<ModelValue> members, Expr set) {
    if (set.is(Op.CONSTANT) || (set.is(Op.CALL) && set.args().isEmpty())) {
      return set.text();
    }
    List<String> texts = Exprs.map(members, ModelValue::text);
    return texts.size() <= LONGEST_LISTING
        ? String.join(",", texts)
        : texts.get(0) + ".." + texts.get(texts.size() - 1);
  }
}
