package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/** Rewrites the mentions of one variable into mentions of its slices. */
final class SliceRewriter {
  /** The most times that nested quantifiers are written out, once for each tag. */
  private static final int MAX_COPIES = 256;

  private final Whole whole;
  private final Partition partition;
  private final Slices slices;
  private final SetRestriction elements;
  private final FunctionRestriction entries;
  private boolean inSpecAction;
  private boolean hasConfinedRead;
  private @Nullable Expr unconfinedRead;

  SliceRewriter(Partition partition) {
    this.partition = partition;
    this.slices = partition.slices();
    this.whole = slices.whole();
    this.elements = new SetRestriction(this, partition);
    this.entries = new FunctionRestriction(this, partition);
  }

  SetRestriction elements() {
    return elements;
  }

  FunctionRestriction entries() {
    return entries;
  }

  boolean hasConfinedRead() {
    return hasConfinedRead;
  }

  /** The first mention that keeps the variable whole. */
  Optional<Expr> unconfinedRead() {
    return Optional.ofNullable(unconfinedRead);
  }

  void unconfined(Expr read) {
    unconfinedRead = unconfinedRead == null ? read : unconfinedRead;
  }

  /** The action, or its copies. */
  List<Leaf> action(Leaf leaf, boolean complete) {
    inSpecAction = true;
    return whole.isIn(leaf.body())
        ? new GenericActions(this, partition).rewrite(leaf, complete)
        : List.of(leaf);
  }

  Expr init(Expr init) {
    if (ActionParts.parts(init).stream().anyMatch(part -> part.is(Op.OPAQUE) && whole.isIn(part))) {
      throw new CannotSplit();
    }
    return lenient(init);
  }

  /** For properties and abstractions, where an unconfined read just reads every slice. */
  Expr lenient(Expr formula) {
    inSpecAction = false;
    return rewrite(whole.expanded(formula), Bound.NONE);
  }

  Expr rewrite(Expr e, Bound bound) {
    if (!whole.isIn(e)) {
      return e;
    }
    switch (e.op()) {
      case VARIABLE:
        if (inSpecAction) {
          unconfined(e);
        }
        return slices.joined(e);
      case KEEP:
        return Exprs.and(Exprs.map(slices.names(), slice -> Exprs.keep(slice).at(e.position())));
      case ASSIGN:
        return e.text().equals(whole.name()) ? write(e, bound) : inside(e, bound);
      case EXISTS:
      case FORALL:
      case CHOOSE:
      case FILTER:
        return binder(e, bound);
      case MAP:
      case FUNCTION:
        return e.symbols().size() == 1
            ? overDomain(e, rewrite(e.arg(0), bound), bound)
            : inside(e, bound);
      case IF:
        return areApart(e.arg(0), bound)
            ? rewrite(e.arg(e.arg(0).isBuiltin("=") ? 2 : 1), bound)
            : inside(e, bound);
      case CALL:
      case OPAQUE:
      case ENABLED:
        boolean hidden =
            e.is(Op.CALL)
                ? e.definition().facts().mentions(whole.name())
                : e.last().facts().primed().containsKey(whole.name());
        if (hidden) {
          throw new CannotSplit();
        }
        return inside(e, bound);
      default:
        return lookup(e, bound);
    }
  }

  /** The binder over elements that all have the tag. */
  Expr over(Expr binder, Expr domain, ModelValue tag, Bound bound) {
    return binder.withArgs(
        List.of(domain, rewrite(binder.last(), bound.tagged(binder.symbol(), Set.of(tag)))));
  }

  /** For each tag that matters to the binder, those elements of its domain; OTHER comes first. */
  Map<ModelValue, Expr> parts(Expr binder, Bound bound) {
    Map<ModelValue, Expr> parts = new LinkedHashMap<>();
    parts.put(Partition.OTHER, elements.of(binder.arg(0), Partition.OTHER, bound));
    slices.tags().forEach(tag -> parts.put(tag, elements.of(binder.arg(0), tag, bound)));
    parts.values().removeIf(part -> part == Slices.NO_ELEMENTS);
    parts
        .keySet()
        .removeIf(
            tag -> partition.decides(binder.last(), binder.symbol(), tag, binder.is(Op.FORALL)));
    return parts;
  }

  /** The binder's domain, less the slices that do not matter to it. */
  Expr domain(Expr binder, Bound bound) {
    Expr set = binder.arg(0);
    // After a composed step has sent, the loop goes over the messages and those that were sent.
    boolean widened = inSpecAction && set.isBuiltin("\\union") && whole.isElements(set.arg(0));
    if ((widened && !Whole.hasEffect(set)) || whole.isElements(set)) {
      Map<ModelValue, Expr> parts = parts(binder, bound);
      if (!parts.containsKey(Partition.OTHER)) {
        hasConfinedRead |= inSpecAction;
        return Slices.union(List.copyOf(parts.values()));
      }
    }
    return rewrite(binder.arg(0), bound);
  }

  /** The classes of the constant indices that the quantifier ranges over, if it does. */
  Set<ModelValue> indexClasses(Expr binder) {
    Set<ModelValue> known = partition.ofConstant(binder.arg(0));
    return known != null && whole.isIndexedBy(binder) ? known : Set.of();
  }

  private Expr binder(Expr e, Bound bound) {
    int count = slices.tags().size();
    if (e.is(Op.FORALL)
        && !inSpecAction
        && !Whole.hasEffect(e)
        && bound.copies() * count <= MAX_COPIES
        && (whole.isElements(e.arg(0)) || indexClasses(e).size() > 1)) {
      Map<ModelValue, Expr> parts = parts(e, bound);
      parts.remove(Partition.OTHER);
      return Exprs.and(
          Exprs.map(
              parts.entrySet(),
              part -> over(e, part.getValue(), part.getKey(), bound.repeated(parts.size()))));
    }
    return overDomain(e, domain(e, bound), bound);
  }

  private Expr overDomain(Expr binder, Expr domain, Bound bound) {
    return binder.withArgs(
        List.of(domain, rewrite(binder.last(), bound.over(binder.symbol(), domain))));
  }

  /** Whether the test is true because it asks that two things differ, and their tags do. */
  boolean holdsByTags(Expr test, Bound bound) {
    Expr e = partition.head(test);
    return e.is(Op.OR) ? holdsByTags(e.arg(0), bound) : e.isBuiltin("/=") && areApart(e, bound);
  }

  /** Whether it compares two things whose tags differ. */
  private boolean areApart(Expr test, Bound bound) {
    if ((!test.isBuiltin("=") && !test.isBuiltin("/=")) || Whole.hasEffect(test)) {
      return false;
    }
    Set<ModelValue> left = partition.ofElement(test.arg(0), bound);
    Set<ModelValue> right = partition.ofElement(test.arg(1), bound);
    return left != null && right != null && Collections.disjoint(left, right);
  }

  /** Looking up something of known tags reads only their slices. */
  private Expr lookup(Expr e, Bound bound) {
    boolean subset = e.isBuiltin("\\subseteq");
    boolean inSet = subset || e.isBuiltin("\\in") || e.isBuiltin("\\notin");
    int at = e.is(Op.APPLY) ? 0 : 1;
    boolean inFunction = e.is(Op.APPLY) || e.isBuiltin("BagIn") || e.isBuiltin("CopiesIn");
    if (!(inSet && whole.isElements(e.last())) && !(inFunction && whole.isEntries(e.arg(at)))) {
      Optional<Expr> conjunction =
          inSpecAction ? Optional.empty() : new TypeTests(this, partition).split(e, bound);
      return conjunction.orElseGet(() -> inside(e, bound));
    }
    Expr sought = rewrite(e.arg(1 - at), bound);
    Set<ModelValue> known =
        subset ? partition.ofSet(sought, bound) : partition.ofElement(sought, bound);
    if (known == null || (partition.isOfIndices() && known.containsAll(slices.tags()))) {
      return e.withArg(1 - at, sought).withArg(at, rewrite(e.arg(at), bound));
    }
    hasConfinedRead |= inSpecAction;
    List<Expr> parts =
        Exprs.map(
            Sets.intersection(withOther(e.arg(at), inSet, bound), known),
            tag -> (inSet ? elements : entries).of(e.arg(at), tag, bound));
    return e.withArg(1 - at, sought).withArg(at, inSet ? Slices.union(parts) : Slices.merge(parts));
  }

  /** All the tags, with any that the value adds. */
  private List<ModelValue> withOther(Expr value, boolean set, Bound bound) {
    (set ? elements : entries).of(value, Partition.OTHER, bound);
    return slices.tags();
  }

  private Expr write(Expr assignment, Bound bound) {
    List<Expr> writes = new ArrayList<>();
    Expr written = DecidedBranches.takenIn(assignment.last());
    for (ModelValue tag : withOther(written, whole.isSet(), bound)) {
      String slice = slices.nameOf(tag);
      Expr value = (whole.isSet() ? elements : entries).of(written, tag, bound);
      writes.add(
          (value.is(Op.VARIABLE, slice) ? Exprs.keep(slice) : Exprs.assign(slice, value))
              .at(assignment.position()));
    }
    return Exprs.and(writes);
  }

  private Expr inside(Expr e, Bound bound) {
    return e.mapArgs(arg -> rewrite(arg, bound));
  }
}
