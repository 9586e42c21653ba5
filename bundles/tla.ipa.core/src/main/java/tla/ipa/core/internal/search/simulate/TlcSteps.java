package tla.ipa.core.internal.search.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** The steps of a run that are the actions of TLC, for outputs that name them as TLC does. */
public final class TlcSteps {
  private static final long MEMORY_BYTES = 128L << 20;

  /** One part of Next, for all values of the quantifiers around it. */
  public static final class Action {
    /** It has a name that no action at another place has, and the place of its definition. */
    public final Leaf leaf;

    /** The place of its own text. */
    public final Position place;

    /** That place, if it is only one part of its definition. */
    public final Optional<Position> part;

    /** Its own text, in which the names are free. */
    public final Expr body;

    public final List<Symbol> names;

    /** Binds the names in something that stands for the body. */
    public final UnaryOperator<Expr> context;

    /** The arguments of the action, for each text of the tuple of the names. */
    public final Map<String, Map<String, String>> arguments = new HashMap<>();

    private Action(Leaf leaf, TlcActions.Part source) {
      boolean defined = source.named.is(Op.CALL);
      this.leaf =
          defined
              ? ImmutableLeaf.copyOf(leaf).withPosition(source.named.definition().position())
              : leaf;
      part =
          Optional.of(leaf.position())
              .filter(
                  at ->
                      defined
                          && source.expr != source.named
                          && !at.equals(source.named.definition().body().position()));
      place = leaf.position();
      body = source.expr;
      names = source.names;
      context = source.context;
    }
  }

  private TlcSteps() {}

  /** It throws {@link UnsupportedSpecException} if Next cannot be taken apart. */
  public static List<Action> of(Spec spec, BooleanSupplier stop) {
    Values values = Evaluator.newValues(spec.background(), MEMORY_BYTES);
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    Evaluator evaluator =
        Evaluator.tracing(
            values, spec.background().constants(), variables, Surroundings.until(stop));
    TlcActions split = new TlcActions(spec, evaluator, values);
    Map<String, List<Position>> places = new HashMap<>();
    Map<Integer, Action> actions = new LinkedHashMap<>();
    for (TlcActions.Instance instance : split.instances) {
      TlcActions.Part part = split.parts.get(instance.part);
      if (!part.isTakenApart()) {
        actions
            .computeIfAbsent(
                instance.part, index -> new Action(named(split.leaves.get(index), places), part))
            .arguments
            .put(
                ValueTrees.treeOf(values, values.tuple(instance.values), false).text(),
                split.argumentsOf(instance));
      }
    }
    return List.copyOf(actions.values());
  }

  private static Leaf named(Leaf leaf, Map<String, List<Position>> places) {
    List<Position> known = places.computeIfAbsent(leaf.name(), same -> new ArrayList<>());
    if (!known.contains(leaf.position())) {
      known.add(leaf.position());
    }
    int number = known.indexOf(leaf.position()) + 1;
    return ImmutableLeaf.copyOf(leaf).withName(leaf.name() + (number == 1 ? "" : "#" + number));
  }
}
