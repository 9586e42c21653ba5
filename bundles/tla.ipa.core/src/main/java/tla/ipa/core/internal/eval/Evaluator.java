package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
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
        new Compiler(values, caches, new Constants(values, constants), variables, tracing, ordered);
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
    unit.define(compiler.compile(closure, new Place(unit, first, second)));
    compiler.link();
    unit.close();
    return new Formula(unit);
  }

  public InitialStates initialStates(Expr init, Obligation.Form form) {
    InitialStates states = new InitialStates(compiler, new Closure(init, Scope.EMPTY), form);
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
    List<Task> tasks = new ArrayList<>();
    for (Expr action : actions) {
      Closure closure = new Closure(action, Scope.EMPTY);
      Unit unit = compiler.newUnit();
      Bank bank = compiler.newBank(unit, 1);
      Local way = compiler.ordered ? compiler.newLocal("", unit, false) : null;
      Choices choices = choicesFor(closure, unit, way);
      ActionCompiler parts =
          new ActionCompiler(compiler, new Place(unit, current, bank), form, ignored, choices);
      ActionCode end =
          new StepEnd(
              firstIndex + tasks.size(), bank, ignored, form == Obligation.Form.PARTIAL, way);
      tasks.add(
          choices.task(choices.within(bank.slots(), () -> parts.compile(closure, Set.of(), end))));
    }
    compiler.link();
    return new CompiledAction(tasks, compiler.ordered);
  }

  /** A test of a step, or else of the next state. */
  public CompiledTest test(Expr formula, boolean ofStep) {
    List<CompiledTest.Part> parts = new ArrayList<>();
    addParts(new Closure(formula, Scope.EMPTY), ofStep, parts);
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
    Choices choices = choicesFor(head, unit, null);
    Uses uses = head.uses();
    ActionCode code = new WitnessCompiler(compiler, place, choices).compile(head, false);
    List<Integer> read = new ArrayList<>();
    long variables = ofStep || uses.impure || uses.reads.isEmpty() ? CompiledTest.always() : 0;
    for (String variable : uses.reads) {
      read.add((ofStep ? current : next).indexOf(compiler.indexOf(variable)));
      variables |= CompiledTest.bitOf(compiler.indexOf(variable));
    }
    uses.primed.forEach(variable -> read.add(next.indexOf(compiler.indexOf(variable))));
    int[] key =
        read.size() > 2 || uses.impure
            ? new int[0]
            : read.stream().mapToInt(Integer::intValue).toArray();
    parts.add(
        new CompiledTest.Part(
            new CompiledAction(List.of(choices.task(code)), false),
            -compiler.caches.newSite(),
            key,
            variables));
  }

  private Choices choicesFor(Closure closure, Unit unit, @Nullable Local way) {
    return new Choices(compiler, unit, !compiler.tracing && !closure.uses().impure, way);
  }
}
