package tla.ipa.core.internal.search.wire;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.api.ImmutableDump;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableAssignment;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ImmutableName;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionNode;
import tla.ipa.core.internal.language.action.ImmutableActionNode;
import tla.ipa.core.internal.language.action.ImmutableActions;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableBackground;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.ImmutableStateVariable;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.Hunting;
import tla.ipa.core.internal.obligation.ImmutableHunting;
import tla.ipa.core.internal.obligation.ImmutableLearning;
import tla.ipa.core.internal.obligation.ImmutableLinking;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableOrigin;
import tla.ipa.core.internal.obligation.ImmutableSearchOutputs;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.ImmutableWrite;
import tla.ipa.core.internal.obligation.Learning;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.obligation.SearchPlan;

/** Reads a {@link PlanText}. */
public final class PlanReader {
  private static final Position NOWHERE = ImmutablePosition.of(Path.of(""), 1, 1, 1, 1);

  private final TokenReader in;
  private final TokenReader positions;
  private final List<Object> things = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  private final List<Definition> called = new ArrayList<>();

  private PlanReader(String meaning, String positions) {
    this.in = new TokenReader(meaning);
    this.positions = new TokenReader(positions);
  }

  public static SearchPlan read(String meaning, String positions) {
    return new PlanReader(meaning, positions).plan();
  }

  public static SearchPlan read(Path folder, int index) {
    try {
      return read(
          Files.readString(folder.resolve(PlanText.MEANING + index)),
          Files.readString(folder.resolve(PlanText.POSITIONS + index)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SearchPlan plan() {
    List<ImmutableObligation.Builder> runs = in.list(this::obligation);
    ImmutableSearchPlan.Builder plan =
        ImmutableSearchPlan.builder().kept(in.list(in::text)).writes(in.list(this::write));
    Optional<ImmutableObligation.Builder> spec = in.optional(this::obligation);
    List<ImmutableObligation.Builder> beside = in.list(this::obligation);
    Optional<ImmutableObligation.Builder> written = in.optional(this::obligation);
    List<ImmutableObligation.Builder> audited = in.list(this::obligation);
    plan.slices(in.list(this::variable));
    plan.stages(in.list(() -> in.list(() -> TlaValues.parse(in.text()))));
    Optional<Function<Background, Learning>> learning = in.optional(this::learning);
    plan.linking(in.optional(this::linking))
        .orbits(in.list(() -> in.list(this::value)))
        .goals(AnswerText.goals(in))
        .hunting(in.optional(this::hunting))
        .order(SearchOrder.values()[in.number()])
        .trustsSymmetry(in.flag())
        .outputs(in.optional(this::outputs))
        .proofSteps(positions.longNumber());
    ImmutableBackground.Builder model =
        ImmutableBackground.builder()
            .assumptions(in.list(this::expr))
            .constants(in.list(this::assignment))
            .maxSetSize(in.optionalNumber())
            .periodic(in.optional(this::expr))
            .seed(in.longNumber());
    for (int i = 0; i < called.size(); i++) {
      called.get(i).define(expr(), in.flag());
    }
    Background background = model.namesInOrder(in.list(in::text)).build();
    Function<ImmutableObligation.Builder, Obligation> closed =
        run -> run.background(background).build();
    return plan.runs(Exprs.map(runs, closed))
        .learning(learning.map(known -> known.apply(background)))
        .spec(spec.map(closed))
        .beside(Exprs.map(beside, closed))
        .written(written.map(closed))
        .audited(Exprs.map(audited, closed))
        .build();
  }

  private Linking linking() {
    return ImmutableLinking.of(in.list(in::text), in.list(in::text), in.list(in::text));
  }

  private StateVariable variable() {
    return ImmutableStateVariable.of(in.text(), in.text(), NOWHERE)
        .withPointwise(in.flag())
        .withField(in.optional(in::text));
  }

  private Origin origin() {
    return ImmutableOrigin.of(
        Optional.empty(),
        ImmutableLeaf.of(in.text(), Objects.requireNonNull(place()), Expr.TRUE),
        false);
  }

  private Hunting hunting() {
    return ImmutableHunting.of(in.flag(), positions.flag());
  }

  private SearchPlan.Write write() {
    Expr operator = expr();
    return ImmutableWrite.of(in.text(), operator);
  }

  private ImmutableObligation.Builder obligation() {
    return ImmutableObligation.builder()
        .name(in.text())
        .variables(in.list(in::text))
        .tracked(in.list(in::text))
        .described(in.list(in::text))
        .init(expr())
        .steps(in.list(this::expr))
        .origins(in.list(this::origin))
        .published(in.list(in::number))
        .inexact(in.list(in::number))
        .finished(in.optional(this::expr))
        .liveness(in.list(this::condition))
        .fairness(in.list(this::expr))
        .postconditions(in.list(this::condition))
        .form(Obligation.Form.values()[in.number()])
        .properties(in.list(this::condition))
        .constraints(in.list(this::condition))
        .view(in.optional(this::expr))
        .symmetry(in.optional(this::expr));
  }

  /** The tree of actions is not needed, and so is a single node. */
  private Function<Background, Learning> learning() {
    ActionNode tree = ImmutableActionNode.of("Next", List.of(), NOWHERE, NOWHERE, List.of());
    ImmutableProgram.Builder program =
        ImmutableProgram.builder()
            .variables(in.list(this::variable))
            .init(expr())
            .actions(ImmutableActions.of(tree, in.list(this::leaf)))
            .properties(in.list(this::condition))
            .constraints(in.list(this::condition))
            .symmetry(in.optional(this::expr));
    Optional<Split> given = in.optional(in::split);
    boolean eager = in.flag();
    return background -> ImmutableLearning.of(program.background(background).build(), given, eager);
  }

  private Leaf leaf() {
    Expr body = expr();
    return ImmutableLeaf.of(in.text(), NOWHERE, body)
        .withSlice(in.optional(in::text))
        .withJoint(in.flag());
  }

  private Condition condition() {
    return ImmutableCondition.of(in.text(), Condition.Kind.values()[in.number()], expr());
  }

  private Assignment assignment() {
    return ImmutableAssignment.builder()
        .name(ImmutableName.of(in.text(), NOWHERE))
        .arguments(in.list(this::value))
        .value(value())
        .build();
  }

  private ModelValue value() {
    return ImmutableModelValue.of(
        ModelValue.Kind.values()[in.number()], in.text(), in.list(this::value));
  }

  private <T> T shared(Class<T> type, Supplier<T> read) {
    int known = in.number();
    if (known >= 0) {
      return type.cast(things.get(known));
    }
    int number = things.size();
    things.add(type);
    T thing = read.get();
    things.set(number, thing);
    return thing;
  }

  private Expr expr() {
    return shared(
        Expr.class,
        () -> {
          Op op = Op.values()[in.number()];
          String text = in.text();
          List<Symbol> symbols = in.list(this::symbol);
          Position at = place();
          List<Expr> args = in.list(this::expr);
          if (op == Op.CALL || op == Op.LOCAL) {
            return (op == Op.CALL
                    ? Expr.call(definition(), args)
                    : Expr.local(symbols.get(0), args))
                .at(at);
          }
          return symbols.isEmpty()
              ? Expr.of(op, text, args, at)
              : Expr.binder(op, symbols, args).at(at);
        });
  }

  private @Nullable Position place() {
    if (!positions.flag()) {
      return null;
    }
    int file = positions.number();
    if (file < 0) {
      file = files.size();
      files.add(Path.of(positions.text()));
    }
    return ImmutablePosition.of(
        files.get(file),
        positions.number(),
        positions.number(),
        positions.number(),
        positions.number());
  }

  private Symbol symbol() {
    return shared(
        Symbol.class,
        () -> {
          String name = in.text();
          int arity = in.number();
          return in.flag() ? Symbol.defined(name, arity, null) : Symbol.bound(name);
        });
  }

  private Definition definition() {
    return shared(
        Definition.class,
        () -> {
          Definition definition =
              new Definition(
                  in.text(),
                  in.list(this::symbol),
                  Objects.requireNonNullElse(place(), NOWHERE),
                  NOWHERE);
          called.add(definition);
          return definition;
        });
  }

  private SearchOutputs outputs() {
    return ImmutableSearchOutputs.builder()
        .dump(
            in.optional(
                () ->
                    ImmutableDump.of(
                        Path.of(in.text()), in.list(() -> Dump.Option.values()[in.number()]))))
        .arguments(in.list(() -> byText(() -> byText(in::text))))
        .probes(in.list(this::expr))
        .build();
  }

  private <T> Map<String, T> byText(Supplier<T> value) {
    Map<String, T> map = new LinkedHashMap<>();
    in.list(() -> Map.entry(in.text(), value.get()))
        .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
    return map;
  }
}
