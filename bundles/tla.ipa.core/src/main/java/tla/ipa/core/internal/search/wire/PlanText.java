package tla.ipa.core.internal.search.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.compile.Texts;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.Hunting;
import tla.ipa.core.internal.obligation.Learning;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.obligation.SearchPlan;

/**
 * A plan as text, for a fork. Its meaning stands apart from its positions, so that it can be the
 * key of a cache: it changes only when the outcome may.
 */
public final class PlanText {
  static final String MEANING = "plan";
  static final String POSITIONS = "positions";

  private final TokenWriter meaning = new TokenWriter();
  private final TokenWriter positions = new TokenWriter();
  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final Map<Object, Integer> files = new HashMap<>();
  private final List<Definition> called = new ArrayList<>();
  private final Set<String> strings = new HashSet<>();

  public PlanText(SearchPlan plan) {
    meaning
        .list(plan.runs(), this::obligation)
        .list(plan.kept(), meaning::text)
        .list(plan.writes(), write -> expr(write.operator()).text(write.variable()))
        .optional(plan.spec(), this::obligation)
        .list(plan.beside(), this::obligation)
        .optional(plan.written(), this::obligation)
        .list(plan.audited(), this::obligation)
        .list(plan.slices(), this::variable)
        .list(plan.stages(), stage -> meaning.list(stage, value -> meaning.text(value.text())))
        .optional(plan.learning(), this::learning)
        .optional(plan.linking(), this::linking)
        .list(plan.orbits(), orbit -> meaning.list(orbit, this::value))
        .list(new TreeSet<>(plan.goals()), goal -> meaning.number(goal.ordinal()))
        .optional(plan.hunting(), this::hunting)
        .number(plan.order().ordinal())
        .flag(plan.trustsSymmetry())
        .optional(plan.outputs(), this::outputs);
    positions.number(plan.proofSteps());
    Background background = plan.background();
    meaning
        .list(background.assumptions(), this::expr)
        .list(background.constants(), this::assignment)
        .optional(background.maxSetSize())
        .optional(background.periodic(), this::expr)
        .number(background.seed());
    // Bodies come last, because a recursive one holds the very calls that lead to it.
    for (int i = 0; i < called.size(); i++) {
      expr(called.get(i).body()).flag(called.get(i).isRecursive());
    }
    // A spec whose CHOOSE may meet a string that is built has a run as written.
    boolean everyName =
        plan.searched().stream().anyMatch(run -> run.form() == Obligation.Form.AS_WRITTEN);
    List<String> names = new ArrayList<>(background.namesInOrder());
    names.removeIf(name -> !everyName && !strings.contains(name));
    meaning.list(names, meaning::text);
    // The reader has this from the positions, but it decides the order of strings.
    List<Expr> formulas = new ArrayList<>();
    plan.searched().forEach(run -> formulas.addAll(run.formulas()));
    meaning.list(
        Texts.constantsThatBuildStrings(formulas), use -> meaning.text(use.definition().name()));
  }

  public String meaning() {
    return meaning.line();
  }

  public String positions() {
    return positions.line();
  }

  /** The files from which {@link PlanReader} reads the plan with that index. */
  public Map<String, String> files(int index) {
    return Map.of(MEANING + index, meaning.line(), POSITIONS + index, positions.line());
  }

  private void obligation(Obligation run) {
    meaning
        .text(run.name())
        .list(run.variables(), meaning::text)
        .list(run.tracked(), meaning::text)
        .list(run.described(), meaning::text);
    expr(run.init())
        .list(run.steps(), this::expr)
        .list(run.origins(), this::origin)
        .list(run.published(), step -> meaning.number(step))
        .list(run.inexact(), step -> meaning.number(step))
        .optional(run.finished(), this::expr)
        .list(run.liveness(), this::condition)
        .list(run.fairness(), this::expr)
        .list(run.postconditions(), this::condition)
        .number(run.form().ordinal())
        .list(run.properties(), this::condition)
        .list(run.constraints(), this::condition)
        .optional(run.view(), this::expr)
        .optional(run.symmetry(), this::expr);
  }

  private void linking(Linking linking) {
    meaning
        .list(linking.parts(), meaning::text)
        .list(linking.remembered(), meaning::text)
        .list(new TreeSet<>(linking.unread()), meaning::text);
  }

  private void learning(Learning learning) {
    Program program = learning.program();
    meaning.list(program.variables(), this::variable);
    expr(program.init())
        .list(
            program.actions().leaves(),
            leaf ->
                expr(leaf.body())
                    .text(leaf.name())
                    .optional(leaf.slice(), meaning::text)
                    .flag(leaf.joint()))
        .list(program.properties(), this::condition)
        .list(program.constraints(), this::condition)
        .optional(program.symmetry(), this::expr)
        .optional(learning.given(), meaning::split)
        .flag(learning.eager());
  }

  private void variable(StateVariable variable) {
    meaning
        .text(variable.name())
        .text(variable.whole())
        .flag(variable.pointwise())
        .optional(variable.field(), meaning::text);
  }

  private void condition(Condition condition) {
    meaning.text(condition.name()).number(condition.kind().ordinal());
    expr(condition.formula());
  }

  private void assignment(Assignment constant) {
    meaning.text(constant.name().text()).list(constant.arguments(), this::value);
    value(constant.value().orElseThrow());
  }

  private void value(ModelValue value) {
    meaning.number(value.kind().ordinal()).text(value.text()).list(value.elements(), this::value);
  }

  /** A spec can ask for the places of its actions. */
  private void origin(Origin origin) {
    meaning.text(origin.action().name());
    place(origin.action().position());
  }

  private void hunting(Hunting hunting) {
    meaning.flag(hunting.alone());
    positions.flag(hunting.repeats());
  }

  /** Writes the number of a thing that has been written before, or else -1 and returns true. */
  private boolean isNew(Object thing) {
    Integer known = numbers.putIfAbsent(thing, numbers.size());
    meaning.number(known == null ? -1 : known);
    return known == null;
  }

  private TokenWriter expr(Expr e) {
    if (isNew(e)) {
      meaning.number(e.op().ordinal()).text(e.text()).list(e.symbols(), this::symbol);
      place(e.position());
      meaning.list(e.args(), this::expr);
      if (e.is(Op.STRING)) {
        strings.add(e.text());
      } else if (e.is(Op.CALL)) {
        definition(e.definition());
      }
    }
    return meaning;
  }

  private void place(@Nullable Position at) {
    positions.flag(at != null);
    if (at != null) {
      Integer file = files.putIfAbsent(at.file(), files.size());
      positions.number(file == null ? -1 : file);
      if (file == null) {
        positions.text(at.file().toString());
      }
      positions.number(at.line()).number(at.column()).number(at.endLine()).number(at.endColumn());
    }
  }

  private void symbol(Symbol symbol) {
    if (isNew(symbol)) {
      meaning.text(symbol.name()).number(symbol.arity()).flag(symbol.standsForExpression());
    }
  }

  private void definition(Definition definition) {
    if (isNew(definition)) {
      meaning.text(definition.name()).list(definition.parameters(), this::symbol);
      place(definition.position());
      called.add(definition);
    }
  }

  private void outputs(SearchOutputs outputs) {
    meaning
        .optional(
            outputs.dump(),
            dump ->
                meaning
                    .text(dump.file().toString())
                    .list(dump.options(), option -> meaning.number(option.ordinal())))
        .list(
            outputs.arguments(),
            step ->
                meaning.list(
                    step.entrySet(),
                    label ->
                        meaning
                            .text(label.getKey())
                            .list(
                                label.getValue().entrySet(),
                                named -> meaning.text(named.getKey()).text(named.getValue()))))
        .list(outputs.probes(), this::expr);
  }
}
