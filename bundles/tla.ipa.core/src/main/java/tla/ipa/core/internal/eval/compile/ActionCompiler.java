package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Compiles an action, or Init, to code that finds its solutions as TLC does: from left to right,
 * with the first equation for a variable giving its value, and later ones testing it.
 */
public final class ActionCompiler {

  private final Compiler compiler;
  private final Place place;

  /** Null inside ENABLED, where only one solution is needed. */
  private final Obligation.@Nullable Form form;

  private final Set<String> ignored;
  private final Choices choices;
  private final RecursiveActions recursions;
  private boolean everyWay;

  /** Whether it sets the state between two composed actions, which no step writes as it is. */
  private boolean setsMiddle;

  /**
   * The variables in the target bank are set, but for the ignored ones, which only count as set.
   */
  public ActionCompiler(
      Compiler compiler,
      Place place,
      Obligation.@Nullable Form form,
      Set<String> ignored,
      Choices choices) {
    this.compiler = compiler;
    this.place = place;
    this.form = form;
    this.ignored = ignored;
    this.choices = choices;
    recursions =
        new RecursiveActions(
            () ->
                IntStream.concat(IntStream.of(slotsOf(compiler.variables)), choices.ownSlots())
                    .toArray());
  }

  /** Has each true disjunct and each witness of a guard lead to steps of its own, as in TLC. */
  public ActionCompiler takingEveryWay() {
    everyWay = true;
    return this;
  }

  static Code enabled(Compiler compiler, Closure enabled, Place place) {
    Bank next =
        enabled.expr.text().isEmpty()
            ? compiler.newBank(place.unit, place.level() + 1)
            : Bank.ofInstance(name -> compiler.newLocal(name, place.unit, true));
    return isStep(compiler, enabled.last(), new Place(place.unit, place.current, next));
  }

  /** Whether the action has a solution, given what is set of the next state. */
  static Code isStep(Compiler compiler, Closure action, Place place) {
    Choices choices = new Choices(compiler, place.unit, false, null);
    ActionCode code =
        new ActionCompiler(compiler, place, null, Set.of(), choices)
            .compile(action, Set.copyOf(compiler.variables), (evaluation, frame) -> true);
    return (evaluation, frame) -> Ids.of(code.run(evaluation, frame));
  }

  /**
   * Compiles one part.
   *
   * @param perhapsSet the variables that an earlier part may have set
   */
  public ActionCode compile(Closure part, Set<String> perhapsSet, ActionCode then) {
    Closure inner = part.uses().impure ? compiler.names.expand(part) : null;
    if (inner != null && (!part.expr.is(Op.LET) || !perhapsSet.containsAll(compiler.variables))) {
      // Until all variables are set, TLC evaluates the definition of a LET for each use.
      int[] held = part.expr.is(Op.LET) ? new int[0] : compiler.names.hold(part, inner, place);
      ActionCode body = compile(inner, perhapsSet, then);
      return (evaluation, frame) -> {
        Names.forget(held, frame);
        return body.run(evaluation, frame);
      };
    }
    Set<String> settable = settable(part);
    Closure head = compiler.names.open(part);
    boolean composes = head.expr.isBuiltin("\\cdot");
    // ENABLED tries another alternative only when what follows the last one fails.
    if (form == null && part.uses().asserts && compiler.loops.hasAlternatives(head)) {
      return setting(head, perhapsSet, then);
    }
    if (everyWay && compiler.loops.hasAlternatives(head)) {
      ActionCode ways = setting(head, perhapsSet, then);
      return perhapsSet.containsAll(compiler.variables)
          ? unlessSet(
              compiler.variables, ways, Choices.guarded(compiler.compile(part, place), true, then))
          : ways;
    }
    if (!composes && (settable.isEmpty() || !isSettable())) {
      return guarded(part, perhapsSet, then);
    }
    ActionCode setting = setting(head, perhapsSet, then);
    if (composes || isOfInstance() || !isCompound(head.expr) || !perhapsSet.containsAll(settable)) {
      return setting;
    }
    return unlessSet(settable, setting, Choices.guarded(guard(part, perhapsSet), true, then));
  }

  private ActionCode unlessSet(
      Collection<String> variables, ActionCode setting, ActionCode testing) {
    int[] slots = slotsOf(variables);
    return (evaluation, frame) -> (areSet(slots, frame) ? testing : setting).run(evaluation, frame);
  }

  private static boolean isCompound(Expr e) {
    return e.is(Op.OR) || e.is(Op.EXISTS) || e.is(Op.FORALL) || e.is(Op.BOX_ACTION);
  }

  private Set<String> settable(Closure part) {
    Uses uses = part.uses();
    if (isInit()) {
      return Sets.union(uses.reads, uses.primed);
    }
    return uses.impure && composes(part) ? Set.copyOf(compiler.variables) : uses.primed;
  }

  private static boolean composes(Closure part) {
    return Exprs.anyMatch(part.expr, e -> e.isBuiltin("\\cdot"));
  }

  /** Init has no next state, and sets the unprimed variables. */
  private boolean isInit() {
    return place.next == null && form != null;
  }

  private @Nullable Bank target() {
    return isInit() ? place.current : place.next;
  }

  private boolean isSettable() {
    Bank target = target();
    return target != null && target.isInSlots();
  }

  private boolean isOfInstance() {
    return place.next != null && place.next.isOfInstance();
  }

  private boolean isVariable(Expr e) {
    return e.is(isOfInstance() ? Op.MAPPED : Op.VARIABLE) && !e.facts().variables().isEmpty();
  }

  private int slotOf(String variable) {
    return place.unit.slotOf(compiler.slotOf(variable, Objects.requireNonNull(target())));
  }

  private int[] slotsOf(Collection<String> variables) {
    return variables.stream().mapToInt(this::slotOf).toArray();
  }

  private static boolean areSet(int[] slots, int[] frame) {
    for (int slot : slots) {
      if (frame[slot] == Ids.NONE) {
        return false;
      }
    }
    return true;
  }

  /** For a part that sets nothing. Each conjunct of it may be an {@link EqualityGuard}. */
  private ActionCode guarded(Closure part, Set<String> perhapsSet, ActionCode then) {
    if (choices.splits() && !part.uses().impure && part.uses().dependsOnState()) {
      Closure head = compiler.names.open(part);
      if (head.expr.is(Op.AND) && !compiler.loops.hasAlternatives(head)) {
        ActionCode rest = then;
        for (int i = head.expr.args().size() - 1; i >= 0; i--) {
          rest = guarded(head.arg(i), perhapsSet, rest);
        }
        return rest;
      }
      ActionCode equality = EqualityGuard.of(compiler, head, place, choices, then);
      if (equality != null) {
        return equality;
      }
    }
    return Choices.guarded(guard(part, perhapsSet), true, then);
  }

  /** Until every variable is set, TLC tries all alternatives, and so meets all their errors. */
  private Code guard(Closure guard, Set<String> perhapsSet) {
    if (!compiler.loops.hasAlternatives(guard) || form == null) {
      return compiler.compile(guard, place);
    }
    Code exhaustive = compiler.loops.exhaustive(guard, place);
    // A history is no part of the spec that TLC would see.
    List<String> own =
        compiler.variables.stream()
            .filter(name -> !name.startsWith(History.PREFIX))
            .collect(Collectors.toList());
    if (form != Obligation.Form.AS_WRITTEN || !perhapsSet.containsAll(own)) {
      return exhaustive;
    }
    Code plain = compiler.compile(guard, place);
    int[] slots = slotsOf(own);
    return (evaluation, frame) ->
        (areSet(slots, frame) ? plain : exhaustive).value(evaluation, frame);
  }

  private ActionCode setting(Closure head, Set<String> perhapsSet, ActionCode then) {
    Expr e = head.expr;
    switch (e.op()) {
      case AND:
        return conjunction(head.args(), perhapsSet, then);
      case OR:
        return choices.anyOf(Exprs.map(head.args(), branch -> compile(branch, perhapsSet, then)));
      case BOX_ACTION:
        return choices.anyOf(
            List.of(compile(head.arg(0), perhapsSet, then), unchanged(head.last(), then)));
      case IF:
      case CASE:
        return choices.conditional(head, place, branch -> compile(branch, perhapsSet, then));
      case EXISTS:
        boolean inOrder = compiler.ordered || form == null;
        Closure loop = inOrder ? compiler.loops.inTlcsOrder(head) : head;
        return QuantifierSets.before(exists(loop, perhapsSet, then), compiler, head, place);
      case FORALL:
        return QuantifierSets.before(forall(head, then), compiler, head, place);
      case ASSIGN:
        return assignment(e.text(), head.last(), then);
      case KEEP:
        return keep(e.text(), then);
      case UNCHANGED:
        return unchanged(head.last(), then);
      case BUILTIN:
        return operator(head, perhapsSet, then);
      default:
        return test(head, then);
    }
  }

  private ActionCode conjunction(List<Closure> parts, Set<String> perhapsSet, ActionCode then) {
    List<Set<String>> before = new ArrayList<>(List.of(perhapsSet));
    for (Closure part : parts) {
      Set<String> set = before.get(before.size() - 1);
      Set<String> more = settable(part);
      before.add(set.containsAll(more) ? set : Sets.union(set, more));
    }
    ActionCode rest = then;
    for (int i = parts.size() - 1; i >= 0; i--) {
      rest = compile(parts.get(i), before.get(i), rest);
    }
    return rest;
  }

  private ActionCode exists(Closure head, Set<String> perhapsSet, ActionCode then) {
    String name = head.expr.symbol().name();
    Local local = compiler.newLocal(name.endsWith("'") ? "" : name, place.unit, false);
    Closure set = compiler.names.open(head.arg(0));
    if (set.expr.is(Op.FILTER)
        && set.uses().dependsOnState()
        && !compiler.tracing
        && form != null) {
      // Each element is then tested, and cached, on its own.
      return choices.forEach(
          compiler.loops.domain(set, local, place),
          local,
          () ->
              Choices.guarded(
                  compiler.compile(set.body(local), place),
                  true,
                  compile(head.body(local), perhapsSet, then)));
    }
    return choices.forEach(
        compiler.loops.domain(head, local, place),
        local,
        () -> compile(head.body(local), perhapsSet, then));
  }

  /** A conjunction with a part for each element. Each has a frame of its own, to backtrack in. */
  private ActionCode forall(Closure head, ActionCode then) {
    Code domain = compiler.compile(head.arg(0), place);
    Local set = compiler.newLocal("", place.unit, false);
    Local done = compiler.newLocal("", place.unit, false);
    Local local = compiler.loops.localOf(head, 0, place);
    ActionCode[] body = new ActionCode[1];
    ActionCode loop =
        (evaluation, frame) -> {
          if (frame[done.slot] == evaluation.values.sets.sizeOf(frame[set.slot])) {
            return then.run(evaluation, frame);
          }
          int[] inner = frame.clone();
          local.bind(inner, evaluation.values.child(frame[set.slot], inner[done.slot]++));
          return body[0].run(evaluation, inner);
        };
    body[0] =
        choices.within(
            List.of(set, done, local),
            () -> compile(head.body(local), Set.copyOf(compiler.variables), loop));
    return (evaluation, frame) -> {
      frame[set.slot] = domain.value(evaluation, frame);
      frame[done.slot] = 0;
      return loop.run(evaluation, frame);
    };
  }

  private ActionCode operator(Closure head, Set<String> perhapsSet, ActionCode then) {
    String name = head.expr.text();
    if (name.equals("=>")) {
      Code premise = compiler.compile(head.arg(0), place);
      ActionCode conclusion = compile(head.last(), perhapsSet, then);
      return (evaluation, frame) ->
          (premise.holds(evaluation, frame) ? conclusion : then).run(evaluation, frame);
    }
    if (name.equals("\\cdot")) {
      return composition(head, perhapsSet, then);
    }
    boolean chooses = name.equals("\\in") || name.equals("\\subseteq");
    String variable = name.equals("=") || chooses ? targetOf(head.arg(0)) : null;
    if (variable == null) {
      return test(head, then);
    }
    if (!chooses) {
      return assignment(variable, head.last(), then);
    }
    Expr set = head.expr.last();
    Closure options =
        new Closure(name.equals("\\in") ? set : Exprs.builtin("SUBSET", set), head.scope);
    Local local = compiler.newLocal("", place.unit, false);
    ActionCode choosing =
        choices.forEach(
            compiler.sets.finite(options, place),
            local,
            () -> set(slotOf(variable), (evaluation, frame) -> frame[local.slot], then));
    return isOfInstance() || perhapsSet.contains(variable)
        ? ifUnset(variable, choosing, test(head, then))
        : choosing;
  }

  private ActionCode composition(Closure head, Set<String> perhapsSet, ActionCode then) {
    if (isOfInstance()) {
      throw new UnsupportedSpecException(
          head.expr.position(), "\\cdot under ENABLED in an INSTANCE");
    }
    Bank middle = compiler.newBank(place.unit, place.level());
    ActionCompiler first =
        new ActionCompiler(
            compiler, new Place(place.unit, place.current, middle), form, ignored, choices);
    first.setsMiddle = true;
    ActionCompiler second =
        new ActionCompiler(
            compiler, new Place(place.unit, middle, place.next), form, ignored, choices);
    second.setsMiddle = setsMiddle;
    return choices.within(
        middle.slots(),
        () -> first.compile(head.arg(0), Set.of(), second.compile(head.last(), perhapsSet, then)));
  }

  /** The variable that an equation with this left side can set. */
  private @Nullable String targetOf(Closure left) {
    Closure head = compiler.names.open(left);
    if (!isInit()) {
      head = head.expr.is(Op.PRIME) ? compiler.names.open(head.last()) : null;
    }
    return head != null && isVariable(head.expr) ? head.expr.text() : null;
  }

  /** A test, unless it is a call or an application that TLC looks into to set variables. */
  private ActionCode test(Closure head, ActionCode then) {
    if (isOfInstance() && compiler.names.isRecursiveCall(head)) {
      throw new UnsupportedSpecException(
          head.expr.position(), "a recursive action under ENABLED in an INSTANCE");
    }
    ActionCode setting = isOfInstance() ? null : settingInside(head, then);
    ActionCode testing = Choices.guarded(compiler.compile(head, place), true, then);
    if (setting == null) {
      return form == null ? orPrimedBoolean(head, testing, then) : testing;
    }
    int[] slots = slotsOf(settable(head));
    return (evaluation, frame) -> (areSet(slots, frame) ? testing : setting).run(evaluation, frame);
  }

  private @Nullable ActionCode settingInside(Closure head, ActionCode then) {
    Set<String> all = Set.copyOf(compiler.variables);
    if (compiler.names.isRecursiveCall(head)) {
      Recursion call =
          compiler.names.recursion(
              head,
              argument -> !(isInit() ? argument.uses().reads : argument.uses().primed).isEmpty());
      choices.neverSplit();
      return recursions.call(
          call.key,
          () -> call.newLocals(place.unit),
          (locals, end) -> compiler.names.nested(head, () -> compile(call.body(locals), all, end)),
          call.arguments(place),
          then);
    }
    Closure function = head.expr.is(Op.APPLY) ? compiler.names.open(head.arg(0)) : head;
    if (function == head || !FunctionCompiler.isWrittenOut(function)) {
      return null;
    }
    choices.neverSplit();
    return recursions.call(
        function.key(),
        () -> List.of(compiler.newLocal("", place.unit, false)),
        (locals, end) -> {
          Parameters parameters = new Parameters(compiler, function, place);
          ActionCode body = compile(parameters.body, all, end);
          return (evaluation, frame) -> {
            parameters.bindChecked(evaluation, frame, frame[locals.get(0).slot]);
            return body.run(evaluation, frame);
          };
        },
        List.of(compiler.compile(head.last(), place)),
        then);
  }

  /** Some next state makes {@code on'} true, and some {@code ~on'}. */
  private ActionCode orPrimedBoolean(Closure head, ActionCode testing, ActionCode then) {
    boolean negated = head.expr.isBuiltin("\\lnot");
    String variable = targetOf(negated ? head.last() : head);
    return variable == null
        ? testing
        : ifUnset(variable, set(slotOf(variable), Constant.of(Ids.of(!negated)), then), testing);
  }

  private ActionCode unchanged(Closure operand, ActionCode then) {
    Closure head = compiler.names.open(operand);
    if (isVariable(head.expr)) {
      return assignment(head.expr.text(), head, then);
    }
    if (!head.expr.is(Op.TUPLE)) {
      return Choices.guarded(compiler.unchanged(head, place), true, then);
    }
    ActionCode rest = then;
    for (int i = head.expr.args().size() - 1; i >= 0; i--) {
      rest = unchanged(head.arg(i), rest);
    }
    return rest;
  }

  private ActionCode keep(String variable, ActionCode then) {
    return assignment(variable, new Closure(Exprs.variable(variable), Scope.EMPTY), then);
  }

  private ActionCode assignment(String variable, Closure source, ActionCode then) {
    int slot = slotOf(variable);
    if (ignored.contains(variable)) {
      Code again = compiler.variable(variable, target(), place);
      return ifUnset(
          variable,
          set(slot, (evaluation, frame) -> Term.IGNORED, then),
          Choices.guarded(again, true, then));
    }
    Code value = compiler.compile(source, place);
    Code equal = compiler.equality(compiler.variable(variable, target(), place), value);
    Code stored =
        value instanceof VariableRead ? written(value) : storable(variable, source, written(value));
    return ifUnset(variable, set(slot, stored, then), Choices.guarded(equal, true, then));
  }

  /** TLC cannot store a state that holds an infinite set, or one over its limit. */
  private Code storable(String variable, Closure source, Code value) {
    if (form == null) {
      return value;
    }
    boolean lazy = compiler.sets.isLazy(source);
    return (evaluation, frame) -> {
      int id;
      try {
        id = value.value(evaluation, frame);
      } catch (EvaluationException e) {
        throw lazy ? e.whereStored(variable) : e;
      }
      if (!evaluation.canStore(id)) {
        throw EvaluationException.error("the value of " + variable + " holds an infinite set");
      }
      return id;
    };
  }

  /** A change to a variable, or a call, is kept as a term, so that the action need not read it. */
  private static Code written(Code value) {
    if (value instanceof VariableRead) {
      int term = Term.idOfVariable(((VariableRead) value).index);
      return (evaluation, frame) -> term;
    }
    return (evaluation, frame) -> {
      if (!evaluation.recording) {
        return value.value(evaluation, frame);
      }
      int id = value.symbolic(evaluation, frame);
      return Term.isTerm(id) && evaluation.caches.terms.get(id).isWrite()
          ? id
          : evaluation.force(id);
    };
  }

  private ActionCode ifUnset(String variable, ActionCode unset, ActionCode set) {
    int slot = slotOf(variable);
    return (evaluation, frame) -> (frame[slot] == Ids.NONE ? unset : set).run(evaluation, frame);
  }

  private ActionCode set(int slot, Code value, ActionCode then) {
    boolean takesSteps = form != null && !setsMiddle;
    return (evaluation, frame) -> {
      frame[slot] = value.value(evaluation, frame);
      evaluation.actions.noteWrite();
      try {
        boolean done = then.run(evaluation, frame);
        // A step evaluates its writes when it is taken, but this one may never be.
        if (evaluation.recording && !(takesSteps && evaluation.actions.hasRecordedStep())) {
          evaluation.requireDefined(frame[slot]);
        }
        return done;
      } finally {
        frame[slot] = Ids.NONE;
      }
    };
  }
}
