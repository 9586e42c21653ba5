package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.compile.ActionCode;
import tla.ipa.core.internal.eval.compile.ActionCompiler;
import tla.ipa.core.internal.eval.compile.Bank;
import tla.ipa.core.internal.eval.compile.Choices;
import tla.ipa.core.internal.eval.compile.Closure;
import tla.ipa.core.internal.eval.compile.Code;
import tla.ipa.core.internal.eval.compile.Compiler;
import tla.ipa.core.internal.eval.compile.ConstantValues;
import tla.ipa.core.internal.eval.compile.Local;
import tla.ipa.core.internal.eval.compile.Place;
import tla.ipa.core.internal.eval.compile.Scope;
import tla.ipa.core.internal.eval.compile.StepEnd;
import tla.ipa.core.internal.eval.compile.Texts;
import tla.ipa.core.internal.eval.compile.Unit;
import tla.ipa.core.internal.eval.compile.Uses;
import tla.ipa.core.internal.eval.compile.WitnessCompiler;
import tla.ipa.core.internal.eval.memo.Caches;
import tla.ipa.core.internal.eval.memo.Task;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.InitStages;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Compiles the formulas of one spec. One thread compiles; any number may then evaluate, each with
 * an {@link Evaluation} of its own.
 *
 * <p>Compiling throws {@link UnsupportedSpecException} for a construct that is left to TLC.
 */
public final class Evaluator {
  /** More than TLC's million, as TLC goes through many a set that we list. */
  private static final int MAX_SET_SIZE = 8_000_000;

  private final Compiler compiler;
  private final Surroundings surroundings;
  private final Bank current = Bank.inState(0, 0);
  private final Bank next;

  private Evaluator(
      Values values,
      List<Assignment> constants,
      List<String> variables,
      Surroundings surroundings,
      long cacheBytes,
      boolean tracing,
      boolean ordered) {
    Caches caches = new Caches(2 * variables.size(), cacheBytes);
    compiler =
        new Compiler(
            values, caches, new ConstantValues(values, constants), variables, tracing, ordered);
    this.surroundings = surroundings;
    next = Bank.inState(variables.size(), 1);
  }

  /** An evaluator for a search, which caches what it can within about so many bytes. */
  public static Evaluator caching(
      Values values,
      List<Assignment> constants,
      List<String> variables,
      Surroundings surroundings,
      long cacheBytes) {
    return new Evaluator(values, constants, variables, surroundings, cacheBytes, false, false);
  }

  /**
   * As {@link #caching}, but it gives the steps from a state in the order in which TLC takes them.
   * For that, each action must keep its place among the alternatives of Next.
   */
  public static Evaluator ordered(
      Values values,
      List<Assignment> constants,
      List<String> variables,
      Surroundings surroundings,
      long cacheBytes) {
    return new Evaluator(values, constants, variables, surroundings, cacheBytes, false, true);
  }

  /** An evaluator that goes through each formula as it is written, and says where it fails. */
  public static Evaluator tracing(
      Values values,
      List<Assignment> constants,
      List<String> variables,
      Surroundings surroundings) {
    return new Evaluator(values, constants, variables, surroundings, 32L << 20, true, false);
  }

  /** As below, on the heap alone and within so many bytes. */
  public static Values newValues(Background background, long heapBytes) {
    Memory memory = new Memory(heapBytes, null);
    return newValues(background, memory, new HashPages(memory));
  }

  /** An empty table of values, which orders the names of the spec as TLC does. */
  public static Values newValues(Background background, Memory memory, HashPages pages) {
    List<String> names = new ArrayList<>();
    for (Assignment constant : background.constants()) {
      constant.arguments().forEach(argument -> addNames(argument, names));
      constant.value().ifPresent(value -> addNames(value, names));
    }
    names.addAll(background.namesInOrder());
    return new Values(memory, pages, names, background.maxSetSize().orElse(MAX_SET_SIZE));
  }

  private static void addNames(ModelValue value, List<String> names) {
    if (value.kind() == ModelValue.Kind.NAME || value.kind() == ModelValue.Kind.STRING) {
      names.add(value.text());
    }
    value.elements().forEach(element -> addNames(element, names));
  }

  /** It remembers two to the power of the given number of recent results. */
  public Evaluation newEvaluation(int recentBits) {
    return new Evaluation(
        compiler.values, compiler.caches, surroundings, compiler.variables.size(), recentBits);
  }

  /** Whether the caches should be dropped at the next pause. */
  public boolean isFull() {
    return compiler.caches.isFull();
  }

  /** No thread may be evaluating. */
  public void dropCaches() {
    compiler.caches.clear();
  }

  /** An expression about the current state and, through primes, the next. */
  public Formula formula(Expr e) {
    return formula(e, List.of(), current, next);
  }

  /** An expression about the next state alone, though it has no primes. */
  public Formula formulaOfNext(Expr e) {
    return formula(e, List.of(), next, null);
  }

  /** An expression whose free names are given as arguments. */
  public Formula operator(List<Symbol> parameters, Expr body) {
    return formula(body, parameters, current, next);
  }

  private Formula formula(Expr e, List<Symbol> parameters, Bank first, @Nullable Bank second) {
    Unit unit = compiler.newUnit();
    List<Local> locals = Exprs.map(parameters, name -> compiler.newLocal(name.name(), unit, false));
    locals.forEach(unit::addParameter);
    Closure closure = new Closure(e, Scope.EMPTY.with(parameters, locals));
    Code code = compiler.compile(closure, new Place(unit, first, second));
    int from =
        closure.uses().reads.isEmpty() && closure.uses().primed.isEmpty() ? -1 : first.indexOf(0);
    int to =
        from < 0
            ? from
            : from
                + compiler.variables.size()
                    * (closure.uses().primed.isEmpty() || second == null ? 1 : 2);
    int name = Objects.hashCode(e.position() == null ? null : e.position().label());
    unit.define(
        !closure.uses().impure
            ? code
            : (evaluation, frame) -> {
              evaluation.startDraws(name, from, to);
              return code.value(evaluation, frame);
            });
    compiler.link();
    unit.close();
    return new Formula(unit);
  }

  public InitialStates initialStates(Expr init, Obligation.Form form) {
    InitialStates states =
        new InitialStates(
            compiler, new Closure(InitStages.withEarlyTests(init), Scope.EMPTY), form);
    compiler.link();
    return states;
  }

  /**
   * Compiles actions, which their effects name by index.
   *
   * @param ignored the variables whose writes are not evaluated
   */
  public CompiledAction actions(List<Expr> actions, Set<String> ignored, Obligation.Form form) {
    return actions(actions, 0, ignored, form);
  }

  /** As above, with the indices counted from the given one. */
  public CompiledAction actions(
      List<Expr> actions, int firstIndex, Set<String> ignored, Obligation.Form form) {
    return actions(actions, firstIndex, ignored, form, UnaryOperator.identity());
  }

  /** As above, with a step for each true disjunct of a guard, as in TLC. It must be ordered. */
  public CompiledAction everyWayOf(List<Expr> actions, Set<String> ignored, Obligation.Form form) {
    return actions(actions, 0, ignored, form, ActionCompiler::takingEveryWay);
  }

  private CompiledAction actions(
      List<Expr> actions,
      int firstIndex,
      Set<String> ignored,
      Obligation.Form form,
      UnaryOperator<ActionCompiler> manner) {
    List<Task> tasks = new ArrayList<>();
    for (Expr action : actions) {
      Closure closure = new Closure(action, Scope.EMPTY);
      Unit unit = compiler.newUnit();
      Bank bank = compiler.newBank(unit, 1);
      Local way = compiler.ordered ? compiler.newLocal("", unit, false) : null;
      boolean cacheable = !compiler.tracing && !closure.uses().unrepeatable;
      Choices choices = new Choices(compiler, unit, cacheable, way);
      ActionCompiler parts =
          manner.apply(
              new ActionCompiler(compiler, new Place(unit, current, bank), form, ignored, choices));
      ActionCode end =
          new StepEnd(
              firstIndex + tasks.size(), bank, ignored, form == Obligation.Form.PARTIAL, way);
      ActionCode code = choices.within(bank.slots(), () -> parts.compile(closure, Set.of(), end));
      tasks.add(
          choices.task(
              closure.uses().unrepeatable
                  ? drawingAnew(firstIndex + tasks.size(), compiler.variables.size(), code)
                  : code));
    }
    compiler.link();
    return new CompiledAction(tasks, compiler.ordered);
  }

  static ActionCode drawingAnew(int action, int variables, ActionCode code) {
    return (evaluation, frame) -> {
      evaluation.startDraws(action, 0, variables);
      return code.run(evaluation, frame);
    };
  }

  /** The registers of {@code TLCSet}, by their keys. */
  public Map<TlaValue, TlaValue> registers() {
    Map<TlaValue, TlaValue> all = new HashMap<>();
    compiler.registers.forEach(
        (key, value) ->
            all.put(
                ValueTrees.treeOf(compiler.values, key),
                ValueTrees.treeOf(compiler.values, value)));
    return all;
  }

  public void setRegisters(Map<TlaValue, TlaValue> registers) {
    compiler.registers.clear();
    registers.forEach(
        (key, value) ->
            compiler.registers.put(
                ValueTrees.idOf(compiler.values, key), ValueTrees.idOf(compiler.values, value)));
  }

  /**
   * Builds the strings of the constant definitions that the formulas use. TLC does so before all
   * else, from the top of a module down, which decides their order.
   */
  public void buildConstantStrings(List<Expr> formulas, Evaluation evaluation) {
    for (Expr definition : Texts.constantsThatBuildStrings(formulas)) {
      try {
        if (!compiler.sets.isLazy(new Closure(definition, Scope.EMPTY))) {
          formula(definition).value(evaluation);
        }
      } catch (EvaluationException ignored) {
        // It fails again where it is needed, if it ever is.
      }
    }
  }

  /** An action of the spec as written, for a simulation. The evaluator must be an ordered one. */
  public ActionFamily family(
      List<Symbol> parameters, Expr action, ActionFamily.@Nullable Draw draw) {
    return new ActionFamily(compiler, current, parameters, action, draw);
  }

  /** A test of a step, or else of the next state. */
  public CompiledTest test(Expr formula, boolean ofStep) {
    List<CompiledTest.Part> parts = new ArrayList<>();
    if (!formula.facts().has(Facts.Trait.IMPURE)) {
      addParts(new Closure(formula, Scope.EMPTY), ofStep, parts);
    }
    return new CompiledTest(parts, ofStep ? formula(formula) : formulaOfNext(formula));
  }

  private void addParts(Closure formula, boolean ofStep, List<CompiledTest.Part> parts) {
    Closure head = compiler.names.open(formula);
    if (head.expr.is(Op.AND)) {
      head.args().forEach(part -> addParts(part, ofStep, parts));
      return;
    }
    Unit unit = compiler.newUnit();
    Place place = ofStep ? new Place(unit, current, next) : new Place(unit, next, null);
    Choices choices = new Choices(compiler, unit, !compiler.tracing, null);
    Uses uses = head.uses();
    ActionCode code = new WitnessCompiler(compiler, place, choices).compile(head, false);
    List<Integer> read = new ArrayList<>();
    long variables = ofStep || uses.reads.isEmpty() ? CompiledTest.always() : 0;
    for (String variable : uses.reads) {
      read.add((ofStep ? current : next).indexOf(compiler.indexOf(variable)));
      variables |= CompiledTest.bitOf(compiler.indexOf(variable));
    }
    uses.primed.forEach(variable -> read.add(next.indexOf(compiler.indexOf(variable))));
    int[] key = read.size() > 2 ? new int[0] : read.stream().mapToInt(Integer::intValue).toArray();
    parts.add(
        new CompiledTest.Part(
            new CompiledAction(List.of(choices.task(code)), false),
            -compiler.caches.newSite(),
            key,
            variables));
  }
}
