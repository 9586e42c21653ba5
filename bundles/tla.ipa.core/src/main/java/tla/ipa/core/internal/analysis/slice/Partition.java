package tla.ipa.core.internal.analysis.slice;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * Gives each element of a set, or each index of a function, a tag. The methods that find tags
 * return all that are possible, or null if these are not known.
 */
abstract class Partition {
  /** Stands for any tag that the spec does not name. */
  static final ModelValue OTHER = ImmutableModelValue.of(ModelValue.Kind.NAME, "", List.of());

  /** Definitions that share deeply could take for ever to follow. */
  private static final int MAX_UNFOLDINGS = 1_000_000;

  private final Slices slices;
  private int unfoldings;

  Partition(Whole whole) {
    slices = new Slices(whole);
  }

  /** Gives the tags of an expression, or null. */
  interface Finder {
    @Nullable Set<ModelValue> find(Expr e);
  }

  Slices slices() {
    return slices;
  }

  /** The tags of an element that is neither a bound name nor a choice. */
  abstract @Nullable Set<ModelValue> ofBuilt(Expr element, Bound bound);

  /** The test that an element has a tag which this partition has returned. */
  abstract Expr test(Expr element, ModelValue tag);

  /** Whether the formula has this value for every element with the tag, and asserts nothing. */
  abstract boolean decides(Expr formula, Symbol element, ModelValue tag, boolean value);

  /** Whether the tags are classes of a function's indices, so that all are known beforehand. */
  abstract boolean isOfIndices();

  /** The tags in a set that is a constant. */
  abstract @Nullable Set<ModelValue> ofConstant(Expr set);

  /** Those elements that have the tag, of a set that may have others. */
  Expr part(Expr set, ModelValue tag) {
    Symbol element = Symbol.bound("element");
    return Expr.binder(Op.FILTER, element, set, test(Expr.local(element), tag));
  }

  final @Nullable Set<ModelValue> ofElement(Expr element, Bound bound) {
    Expr e = head(element);
    switch (e.op()) {
      case LOCAL:
        Set<ModelValue> known = bound.tagsOf(e.symbol());
        Expr domain = bound.domainOf(e.symbol());
        return known != null || domain == null ? known : ofSet(domain, bound);
      case CHOOSE:
        return ofSet(e.arg(0), bound);
      case IF:
      case CASE:
        return ofAll(branches(e), branch -> ofElement(branch, bound));
      default:
        return ofBuilt(e, bound);
    }
  }

  final @Nullable Set<ModelValue> ofSet(Expr set, Bound bound) {
    Expr e = head(set);
    Set<ModelValue> constant = ofConstant(e);
    if (constant != null) {
      return constant;
    }
    switch (e.op()) {
      case VARIABLE:
        return slices.whole().isSet() ? ofSlice(e) : null;
      case SET:
        return ofAll(e.args(), element -> ofElement(element, bound));
      case MAP:
        Bound inner = bound;
        for (int i = 0; i < e.symbols().size(); i++) {
          inner = inner.over(e.symbols().get(i), e.arg(i));
        }
        return ofElement(e.last(), inner);
      case IF:
      case CASE:
        return ofAll(branches(e), branch -> ofSet(branch, bound));
      default:
        if (e.isBuiltin("\\union")) {
          return ofAll(e.args(), part -> ofSet(part, bound));
        }
        if (Whole.isDomain(e)) {
          return ofIndices(e.last(), bound);
        }
        return Whole.isSubsetOfFirstArgument(e) ? ofSet(e.arg(0), bound) : null;
    }
  }

  private @Nullable Set<ModelValue> ofIndices(Expr function, Bound bound) {
    Expr e = head(function);
    if (e.isBuiltin("@@")) {
      return ofAll(e.args(), part -> ofIndices(part, bound));
    } else if ((e.is(Op.FUNCTION) && e.symbols().size() == 1) || e.isBuiltin("SetToBag")) {
      return ofSet(e.arg(0), bound);
    }
    return e.is(Op.VARIABLE) && !slices.whole().isSet() ? ofSlice(e) : null;
  }

  private @Nullable Set<ModelValue> ofSlice(Expr variable) {
    return slices.tagOf(variable.text()).map(Set::of).orElse(null);
  }

  final Expr head(Expr e) {
    if (Substitution.canUnfold(e) && unfoldings++ > MAX_UNFOLDINGS) {
      throw new UnsupportedSpecException(e.position(), "this has too many parts");
    }
    return Substitution.head(e);
  }

  static @Nullable Set<ModelValue> ofAll(List<Expr> parts, Finder tags) {
    Set<ModelValue> all = new LinkedHashSet<>();
    for (Expr part : parts) {
      Set<ModelValue> more = tags.find(part);
      if (more == null) {
        return null;
      }
      all.addAll(more);
    }
    return all;
  }

  static List<Expr> branches(Expr e) {
    return IntStream.range(0, e.args().size())
        .filter(i -> ActionParts.isBranch(e, i))
        .mapToObj(e::arg)
        .collect(Collectors.toList());
  }

  /** The constant in a form that can stand anywhere. */
  static Optional<Expr> closed(Expr constant) {
    return Stream.of(constant, Substitution.head(constant))
        .filter(e -> e.freeSymbols().isEmpty())
        .findFirst();
  }
}
