package tla.ipa.core.internal.search.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;

/**
 * Next, taken apart as TLC does before it starts: at each disjunction, at each element of an {@code
 * \E} over constant sets, and into each definition whose arguments are constant.
 */
final class TlcActions {
  /** A part of Next, in which the names of the quantifiers above it are free. */
  static final class Part {
    final Expr expr;
    final List<Symbol> names;

    /** The innermost definition around it, as a CALL or a NAMED. */
    final Expr named;

    /** Binds those names again. */
    final UnaryOperator<Expr> context;

    private @Nullable List<Part> inner;
    private int index = -1;

    private Part(Expr expr, List<Symbol> names, Expr named, UnaryOperator<Expr> context) {
      this.expr = expr;
      this.names = names;
      this.named = named;
      this.context = context;
    }

    /**
     * Whether some of its inner parts are actions too, as its set is empty for some values only.
     */
    boolean isTakenApart() {
      return inner != null
          && inner.stream().anyMatch(part -> part.index >= 0 || part.isTakenApart());
    }

    private Part with(Expr other, Expr otherNamed) {
      return new Part(other, names, otherNamed, context);
    }
  }

  /** One action: a part, with values for its names. */
  static final class Instance {
    /** Its index among the parts, and among the steps of the run. */
    final int part;

    final int[] values;

    private Instance(int part, int[] values) {
      this.part = part;
      this.values = values;
    }
  }

  final List<Part> parts = new ArrayList<>();

  /** In TLC's order, on which the chance of each depends. */
  final List<Instance> instances = new ArrayList<>();

  /** Whether each part keeps its place among the disjuncts, as their order matters under a VIEW. */
  private final boolean inPlace;

  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Values values;
  private final Map<List<Object>, Formula> formulas = new HashMap<>();

  /** Each part as a closed action, at the place of its own text. */
  final List<Leaf> leaves;

  TlcActions(Spec spec, Evaluator evaluator, Values values) {
    this.evaluator = evaluator;
    this.values = values;
    inPlace = spec.view().isPresent();
    evaluation = evaluator.newEvaluation(10);
    add(new Part(spec.next(), List.of(), Expr.leaf(Op.NAMED, "Action", null), e -> e), new int[0]);
    leaves =
        Exprs.map(
            parts,
            part ->
                ImmutableLeaf.of(
                    part.named.text(),
                    Objects.requireNonNullElse(
                        placeOf(part), spec.variables().get(0).declaration()),
                    part.context.apply(part.expr)));
  }

  private static @Nullable Position placeOf(Part part) {
    return part.expr.position() == null ? part.named.position() : part.expr.position();
  }

  /** The values of the parameters of the definition that gives the action its name. */
  synchronized Map<String, String> argumentsOf(Instance action) {
    Part part = parts.get(action.part);
    Map<String, String> arguments = new LinkedHashMap<>();
    List<Expr> args =
        part.named.is(Op.CALL) && isConstant(part.named.args()) ? part.named.args() : List.of();
    for (int i = 0; i < args.size(); i++) {
      String name = part.named.definition().parameters().get(i).name();
      (args.get(i).is(Op.LAMBDA) ? OptionalInt.empty() : valueOf(args.get(i), part, action.values))
          .ifPresent(value -> arguments.put(name, ValueTrees.treeOf(values, value).text()));
    }
    return arguments;
  }

  private void add(Part part, int[] bound) {
    List<int[]> bindings = part.expr.is(Op.EXISTS) ? bindings(part, bound) : List.of(bound);
    part.inner = part.inner == null ? innerOf(part) : part.inner;
    if (bindings.isEmpty() || part.inner.isEmpty()) {
      if (part.index < 0) {
        part.index = parts.size();
        boolean call = part.expr.is(Op.CALL);
        parts.add(call ? part.with(part.expr, part.expr) : part);
      }
      instances.add(new Instance(part.index, bound));
      return;
    }
    for (int[] binding : bindings) {
      part.inner.forEach(inner -> add(inner, binding));
    }
  }

  private List<Part> innerOf(Part part) {
    Expr e = part.expr;
    if (e.is(Op.OR)) {
      return IntStream.range(0, e.args().size())
          .mapToObj(
              i ->
                  new Part(
                      e.arg(i),
                      part.names,
                      part.named,
                      inner ->
                          part.context.apply(
                              inPlace ? e.mapArgs(other -> Expr.FALSE).withArg(i, inner) : inner)))
          .collect(Collectors.toList());
    } else if (e.is(Op.EXISTS)) {
      List<Expr> binders = Exprs.bindersOf(e);
      List<Symbol> names = new ArrayList<>(part.names);
      binders.forEach(binder -> names.add(binder.symbol()));
      Expr body = binders.get(binders.size() - 1).last();
      return List.of(
          new Part(body, names, part.named, inner -> part.context.apply(within(binders, inner))));
    }
    boolean opens =
        Substitution.canUnfold(e)
            && (!e.is(Op.CALL) || (isConstant(e.args()) && !e.definition().isInstantiated()));
    return opens
        ? List.of(part.with(Substitution.unfold(e), e.is(Op.LET) ? part.named : e))
        : List.of();
  }

  private static Expr within(List<Expr> binders, Expr body) {
    return binders.isEmpty()
        ? body
        : binders.get(0).withLast(within(binders.subList(1, binders.size()), body));
  }

  /** The first name of a quantifier changes fastest. None if a set is not constant. */
  private List<int[]> bindings(Part quantifier, int[] bound) {
    List<int[]> all = List.of(bound);
    for (Expr binder : Exprs.bindersOf(quantifier.expr)) {
      OptionalInt set =
          isConstant(List.of(binder.arg(0)))
              ? valueOf(binder.arg(0), quantifier, bound)
              : OptionalInt.empty();
      if (set.isEmpty() || !values.isSet(set.getAsInt())) {
        return List.of();
      }
      List<int[]> longer = new ArrayList<>();
      for (int element : values.children(set.getAsInt())) {
        all.forEach(
            start ->
                longer.add(IntStream.concat(IntStream.of(start), IntStream.of(element)).toArray()));
      }
      all = longer;
    }
    return all;
  }

  private static boolean isConstant(List<Expr> expressions) {
    return expressions.stream()
        .allMatch(e -> e.facts().variables().isEmpty() && !e.facts().has(Facts.Trait.IMPURE));
  }

  private OptionalInt valueOf(Expr e, Part scope, int[] bound) {
    try {
      return OptionalInt.of(
          formulas
              .computeIfAbsent(List.of(e, scope.names), same -> evaluator.operator(scope.names, e))
              .value(evaluation, bound));
    } catch (EvaluationException | UnsupportedSpecException failure) {
      return OptionalInt.empty();
    }
  }
}
