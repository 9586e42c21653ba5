package tla.ipa.core.internal.slice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.Symbol;
import tla.ipa.core.internal.model.ModelValue;

/** Rewrites the mentions of one set-valued variable into mentions of its slices. */
final class SliceRewriter {
  /** A write that adds elements of unknown tags, or a mention that cannot be rewritten. */
  static final class CannotSplit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CannotSplit() {
      super(null, null, false, false);
    }
  }

  private static final Expr EMPTY = Expr.of(Op.SET);

  private final String variable;
  private final Tags tags;
  private final Map<ModelValue, String> slices = new LinkedHashMap<>();
  private boolean inSpecAction;
  private boolean hasConfinedRead;
  private @Nullable Expr unconfinedRead;

  SliceRewriter(String variable, Tags tags) {
    this.variable = variable;
    this.tags = tags;
  }

  /** The slices of the tags that the writes so far have added. */
  List<String> slices() {
    return List.copyOf(slices.values());
  }

  boolean hasConfinedRead() {
    return hasConfinedRead;
  }

  Optional<Expr> unconfinedRead() {
    return Optional.ofNullable(unconfinedRead);
  }

  Expr action(Expr body) {
    inSpecAction = true;
    return rewrite(expanded(body), Map.of());
  }

  Expr init(Expr init) {
    if (Spine.parts(init).stream()
        .anyMatch(part -> part.is(Op.OPAQUE) && part.facts().mentions(variable))) {
      throw new CannotSplit();
    }
    return lenient(init);
  }

  /** For properties and abstractions, where an unconfined read just reads every slice. */
  Expr lenient(Expr formula) {
    inSpecAction = false;
    return rewrite(expanded(formula), Map.of());
  }

  private Expr expanded(Expr e) {
    return Substitution.expand(e, part -> part.facts().mentions(variable));
  }

  private Expr rewrite(Expr e, Map<Symbol, Set<ModelValue>> bound) {
    if (!e.facts().mentions(variable)) {
      return e;
    }
    switch (e.op()) {
      case VARIABLE:
        if (inSpecAction && unconfinedRead == null) {
          unconfinedRead = e;
        }
        return union(slices.keySet(), e);
      case KEEP:
        return Exprs.and(Exprs.map(slices(), slice -> Exprs.keep(slice).at(e.position())));
      case ASSIGN:
        return e.text().equals(variable) ? write(e, bound) : e.mapArgs(arg -> rewrite(arg, bound));
      case EXISTS:
      case FORALL:
      case CHOOSE:
      case FILTER:
        return binder(e, bound);
      case CALL:
      case OPAQUE:
      case ENABLED:
        boolean hidden =
            e.is(Op.CALL)
                ? e.definition().facts().mentions(variable)
                : e.last().facts().primed().containsKey(variable);
        if (hidden) {
          throw new CannotSplit();
        }
        return e.mapArgs(arg -> rewrite(arg, bound));
      default:
        return membership(e, bound);
    }
  }

  private Expr membership(Expr e, Map<Symbol, Set<ModelValue>> bound) {
    boolean subset = e.isBuiltin("\\subseteq");
    if ((subset || e.isBuiltin("\\in") || e.isBuiltin("\\notin")) && isWhole(e.last())) {
      Expr element = rewrite(e.arg(0), bound);
      Set<ModelValue> known = subset ? tagsOfSet(element, bound) : tagsOfElement(element, bound);
      if (known != null) {
        return e.withArgs(List.of(element, confined(known, e.last())));
      }
    }
    if (subset && isWhole(e.arg(0)) && !inSpecAction) {
      Expr superset = rewrite(e.last(), bound);
      return Exprs.and(
          Exprs.map(slices.keySet(), tag -> e.withArgs(List.of(slice(tag, e.arg(0)), superset))));
    }
    return e.mapArgs(arg -> rewrite(arg, bound));
  }

  private Expr binder(Expr e, Map<Symbol, Set<ModelValue>> bound) {
    boolean idle = e.is(Op.FORALL);
    Predicate<ModelValue> matters = tag -> !tags.decides(e.last(), e.symbol(), tag, idle);
    Expr domain;
    if (isWhole(e.arg(0))) {
      List<ModelValue> read = slices.keySet().stream().filter(matters).collect(Collectors.toList());
      if (idle && !inSpecAction) {
        return Exprs.and(Exprs.map(read, tag -> over(e, slice(tag, e.arg(0)), bound)));
      }
      domain = matters.test(Tags.OTHER) ? rewrite(e.arg(0), bound) : confined(read, e.arg(0));
    } else {
      domain = rewrite(e.arg(0), bound);
    }
    return over(e, domain, bound);
  }

  private Expr over(Expr binder, Expr domain, Map<Symbol, Set<ModelValue>> bound) {
    return binder.withArgs(
        List.of(
            domain,
            rewrite(binder.last(), with(bound, binder.symbol(), tagsOfSet(domain, bound)))));
  }

  private Expr write(Expr assignment, Map<Symbol, Set<ModelValue>> bound) {
    // OTHER stands in before any tag is known, so that the first write is looked at too.
    restrict(assignment.last(), Tags.OTHER, bound);
    List<Expr> writes = new ArrayList<>();
    for (ModelValue tag : List.copyOf(slices.keySet())) {
      String slice = nameOf(tag);
      Expr value = restrict(assignment.last(), tag, bound);
      writes.add(
          (value.is(Op.VARIABLE, slice) ? Exprs.keep(slice) : Exprs.assign(slice, value))
              .at(assignment.position()));
    }
    return Exprs.and(writes);
  }

  /** The elements of the set that have the tag. */
  private Expr restrict(Expr set, ModelValue tag, Map<Symbol, Set<ModelValue>> bound) {
    Expr e = Substitution.head(set);
    if (isWhole(e)) {
      return slice(tag, e);
    }
    if (e.isBuiltin("\\union")) {
      Expr left = restrict(e.arg(0), tag, bound);
      Expr right = restrict(e.arg(1), tag, bound);
      return left == EMPTY ? right : right == EMPTY ? left : e.withArgs(List.of(left, right));
    }
    if (e.isBuiltin("\\")) {
      Expr left = restrict(e.arg(0), tag, bound);
      Expr removed = rewrite(e.arg(1), bound);
      Set<ModelValue> known = tagsOfSet(removed, bound);
      return left == EMPTY || (known != null && !known.contains(tag))
          ? left
          : e.withArgs(List.of(left, removed));
    }
    if (e.is(Op.IF) || e.is(Op.CASE)) {
      return restrictBranches(e, tag, bound);
    }
    if (e.is(Op.FILTER) && e.arg(0).facts().mentions(variable)) {
      Expr domain = restrict(e.arg(0), tag, bound);
      if (domain == EMPTY || tags.decides(e.last(), e.symbol(), tag, false)) {
        return EMPTY;
      }
      return tags.decides(e.last(), e.symbol(), tag, true)
          ? domain
          : e.withArgs(
              List.of(
                  domain,
                  rewrite(
                      e.last(),
                      with(bound, e.symbol(), tag.equals(Tags.OTHER) ? Set.of() : Set.of(tag)))));
    }
    if (e.is(Op.SET) && e.args().size() > 1) {
      return restrictEnumeration(e, tag, bound);
    }
    return restrictAdded(rewrite(e, bound), tag, bound);
  }

  private Expr restrictEnumeration(Expr e, ModelValue tag, Map<Symbol, Set<ModelValue>> bound) {
    List<Expr> parts =
        Exprs.map(e.args(), element -> restrict(e.withArgs(List.of(element)), tag, bound));
    parts.removeIf(part -> part == EMPTY);
    if (parts.stream().allMatch(part -> part.is(Op.SET))) {
      return parts.isEmpty() ? EMPTY : e.withArgs(Exprs.map(parts, Expr::last));
    }
    return parts.stream()
        .reduce((left, right) -> Exprs.builtin("\\union", left, right))
        .orElse(EMPTY);
  }

  private Expr restrictBranches(Expr e, ModelValue tag, Map<Symbol, Set<ModelValue>> bound) {
    List<Expr> args = new ArrayList<>();
    boolean untouched = true;
    for (int i = 0; i < e.args().size(); i++) {
      args.add(Spine.isBranch(e, i) ? restrict(e.arg(i), tag, bound) : rewrite(e.arg(i), bound));
      untouched &= !Spine.isBranch(e, i) || args.get(i).is(Op.VARIABLE, nameOf(tag));
    }
    return untouched ? args.get(1) : e.withArgs(args);
  }

  private Expr restrictAdded(Expr added, ModelValue tag, Map<Symbol, Set<ModelValue>> bound) {
    Set<ModelValue> known = tagsOfSet(added, bound);
    if (known == null) {
      throw new CannotSplit();
    }
    known.forEach(this::addSlice);
    if (!known.contains(tag)) {
      return EMPTY;
    }
    Symbol element = Symbol.bound("element");
    return known.size() == 1
        ? added
        : Expr.binder(Op.FILTER, element, added, tags.test(Expr.local(element), tag));
  }

  private void addSlice(ModelValue tag) {
    String name = variable + "[" + tag.text() + "]";
    if (!slices.containsKey(tag) && slices.containsValue(name)) {
      throw new CannotSplit(); // a string and a model value that are spelled alike
    }
    slices.put(tag, name);
  }

  /** The tags in a set that is rewritten already; null if unknown. */
  private @Nullable Set<ModelValue> tagsOfSet(Expr set, Map<Symbol, Set<ModelValue>> bound) {
    Expr e = Substitution.head(set);
    switch (e.op()) {
      case VARIABLE:
        return slices.keySet().stream()
            .filter(tag -> nameOf(tag).equals(e.text()))
            .findFirst()
            .map(Set::of)
            .orElse(null);
      case SET:
        return Tags.ofBranches(Expr.of(Op.OR, e.args()), element -> tagsOfElement(element, bound));
      case FILTER:
        return tagsOfSet(e.arg(0), bound);
      case MAP:
        Map<Symbol, Set<ModelValue>> inner = bound;
        for (int i = 0; i < e.symbols().size(); i++) {
          inner = with(inner, e.symbols().get(i), tagsOfSet(e.arg(i), bound));
        }
        return tagsOfElement(e.last(), inner);
      case IF:
      case CASE:
        return Tags.ofBranches(e, branch -> tagsOfSet(branch, bound));
      default:
        if (e.isBuiltin("\\union")) {
          return Tags.ofBranches(Expr.of(Op.OR, e.args()), part -> tagsOfSet(part, bound));
        }
        return e.isBuiltin("\\") || e.isBuiltin("\\intersect") ? tagsOfSet(e.arg(0), bound) : null;
    }
  }

  private @Nullable Set<ModelValue> tagsOfElement(
      Expr element, Map<Symbol, Set<ModelValue>> bound) {
    Expr e = Substitution.head(element);
    return e.is(Op.CHOOSE) ? tagsOfSet(e.arg(0), bound) : tags.ofElement(e, bound);
  }

  private static Map<Symbol, Set<ModelValue>> with(
      Map<Symbol, Set<ModelValue>> bound, Symbol symbol, @Nullable Set<ModelValue> known) {
    Map<Symbol, Set<ModelValue>> more = new HashMap<>(bound);
    more.compute(symbol, (same, old) -> known);
    return more;
  }

  private Expr confined(Collection<ModelValue> read, Expr mention) {
    hasConfinedRead |= inSpecAction;
    return union(Sets.intersection(slices.keySet(), read), mention);
  }

  private Expr union(Collection<ModelValue> read, Expr mention) {
    return read.stream()
        .map(tag -> slice(tag, mention))
        .reduce((left, right) -> Exprs.builtin("\\union", left, right))
        .orElse(EMPTY);
  }

  private Expr slice(ModelValue tag, Expr mention) {
    return Exprs.variable(nameOf(tag)).at(mention.position());
  }

  private String nameOf(ModelValue tag) {
    return slices.getOrDefault(tag, variable + "[]");
  }

  private boolean isWhole(Expr e) {
    return e.is(Op.VARIABLE, variable);
  }
}
