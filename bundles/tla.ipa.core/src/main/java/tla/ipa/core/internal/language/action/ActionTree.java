package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.action.Alternatives.Choice;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Takes a next-state action apart into the named operators that its steps pass through. */
final class ActionTree {
  private static final int MAX_LEAVES = 50_000;

  private final Alternatives choices;
  private final boolean inPlace;

  /** For each node in the order made, its action, and whether the user wrote that as one. */
  private final List<Expr> bodies = new ArrayList<>();

  private final BitSet single = new BitSet();
  private final List<Leaf> leaves = new ArrayList<>();
  private int leafCount;

  private ActionTree(Alternatives choices, boolean inPlace) {
    this.inPlace = inPlace;
    this.choices = choices;
  }

  /** In normal form. The variables are those that each step sets, if that is known. */
  static Actions of(
      Expr next, Position fallback, Set<String> variables, Predicate<List<ActionNode>> opens) {
    return of(
        new ActionTree(new Alternatives(true), false),
        next,
        fallback,
        body -> NormalForm.ofAction(body, variables),
        opens);
  }

  /**
   * Together they have exactly the steps, and the errors, that TLC finds in the whole.
   *
   * @param inPlace whether each keeps its place among the disjuncts, for the sake of their order
   */
  static Actions asWritten(Expr next, Position fallback, boolean inPlace) {
    return of(
        new ActionTree(new Alternatives(false), inPlace),
        next,
        fallback,
        body -> body,
        path -> false);
  }

  private static Actions of(
      ActionTree builder,
      Expr next,
      Position fallback,
      UnaryOperator<Expr> form,
      Predicate<List<ActionNode>> opens) {

    ActionNode tree = builder.node(new Choice(next, inner -> inner), "Next", fallback, true);
    Map<String, Long> uses =
        tree.all().stream().collect(Collectors.groupingBy(ActionNode::name, Collectors.counting()));
    ActionNode named = numbered(tree, uses, new HashMap<>());
    ActionNode shown = builder.closed(List.of(named), 0, form, opens);
    return ImmutableActions.of(shown, builder.leaves);
  }

  /** The path's last node, which has that index, with each action that stays whole as a leaf. */
  private ActionNode closed(
      List<ActionNode> path,
      int index,
      UnaryOperator<Expr> form,
      Predicate<List<ActionNode>> opens) {
    ImmutableActionNode node = ImmutableActionNode.copyOf(path.get(path.size() - 1));
    if (node.children().isEmpty() || (single.get(index) && !opens.test(path))) {
      leaves.add(ImmutableLeaf.of(node.name(), node.position(), form.apply(bodies.get(index))));
      return node.withBranches(node.children()).withChildren();
    }
    List<ActionNode> children = new ArrayList<>();
    int next = index + 1;
    for (ActionNode child : node.children()) {
      List<ActionNode> longer = new ArrayList<>(path);
      longer.add(child);
      children.add(closed(longer, next, form, opens));
      next += child.all().size();
    }
    return node.withChildren(children);
  }

  /**
   * Whether an operator has guards or writes of its own, and all that it calls are helpers: they
   * set few variables, or are one operator, or finish a step that it has begun to write, as do
   * alternatives that it spells out itself.
   */
  private static boolean isSingle(Expr action, List<Choice> inside) {
    int variables = action.facts().primed().size();
    List<Choice> calls = inside.stream().filter(Choice::isNamed).collect(Collectors.toList());
    List<Expr> own = Exprs.map(calls, call -> call.context.apply(Expr.TRUE));
    boolean helpers =
        calls.stream().allMatch(call -> 2 * call.action.facts().primed().size() <= variables)
            || (calls.size() == inside.size()
                && calls.stream().map(call -> call.action.text()).distinct().count() == 1
                && calls.size() > 1)
            || (calls.stream().allMatch(call -> call.isBranch)
                && own.stream().allMatch(ActionTree::writes))
            || (calls.size() < inside.size()
                && own.stream().allMatch(rest -> writes(rest) && guards(rest)));
    return helpers && own.stream().anyMatch(ActionTree::saysMore);
  }

  private static boolean writes(Expr rest) {
    if (rest.is(Op.AND) || rest.is(Op.EXISTS) || rest.is(Op.IF) || rest.is(Op.CASE)) {
      return rest.args().stream().anyMatch(ActionTree::writes);
    }
    return rest.facts().isAction() && !rest.is(Op.UNCHANGED);
  }

  private static boolean guards(Expr rest) {
    return hasConjunct(rest, part -> !part.facts().isAction());
  }

  private static boolean saysMore(Expr rest) {
    return hasConjunct(rest, part -> !part.is(Op.UNCHANGED));
  }

  private static boolean hasConjunct(Expr rest, Predicate<Expr> wanted) {
    if (rest.is(Op.AND) || rest.is(Op.EXISTS)) {
      return IntStream.range(0, rest.args().size())
          .anyMatch(i -> ActionParts.isBranch(rest, i) && hasConjunct(rest.arg(i), wanted));
    }
    return !rest.is(Op.BOOLEAN) && wanted.test(rest);
  }

  private ActionNode node(Choice choice, String unnamed, Position parent, boolean top) {
    Expr action = choice.action;
    boolean named =
        choice.isNamed() || (top && action.is(Op.CALL) && Substitution.canUnfold(action));
    boolean defined = named && action.is(Op.CALL);
    Position extent =
        defined
            ? action.definition().extent()
            : Objects.requireNonNullElse(action.position(), parent);
    Position position = defined ? action.definition().position() : extent;
    String name = named ? action.text() : unnamed;
    ImmutableActionNode.Builder node =
        ImmutableActionNode.builder()
            .name(name)
            .addOperators(name)
            .position(position)
            .extent(extent);
    List<Choice> inside = choices.in(named ? Substitution.unfold(action) : action, top);
    bodies.add((inPlace ? choice.place : choice.context).apply(action));
    if ((named || top) && (choices.offered(inside) || (top && passesOnToChoice(inside)))) {
      single.set(bodies.size() - 1, named && bodies.size() > 1 && isSingle(action, inside));
      int unnamedCount = 0;
      for (Choice child : inside) {
        unnamedCount += child.isNamed() ? 0 : 1;
        node.addChildren(
            node(
                child.within(choice.context, choice.place),
                name + "." + unnamedCount,
                position,
                top && inside.size() == 1));
      }
      return node.build();
    }
    while (named && inside.get(0).isNamed()) {
      node.addOperators(inside.get(0).action.text());
      inside = choices.in(Substitution.unfold(inside.get(0).action), false);
    }
    if (leafCount++ == MAX_LEAVES) {
      throw new UnsupportedSpecException(
          position, "there are more than " + MAX_LEAVES + " actions");
    }
    return node.build();
  }

  private boolean passesOnToChoice(List<Choice> inside) {
    return inside.size() > 1
        || (inside.get(0).isNamed()
            && passesOnToChoice(choices.in(Substitution.unfold(inside.get(0).action), true)));
  }

  /** One operator that is reached by two paths gives Name#1 and Name#2. */
  private static ActionNode numbered(
      ActionNode node, Map<String, Long> uses, Map<String, Integer> met) {
    int ordinal = met.merge(node.name(), 1, Integer::sum);
    return ImmutableActionNode.copyOf(node)
        .withName(
            uses.getOrDefault(node.name(), 1L) > 1 ? node.name() + "#" + ordinal : node.name())
        .withChildren(
            Exprs.<ActionNode, ActionNode>map(
                node.children(), child -> numbered(child, uses, met)));
  }
}
