package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.Conjuncts;
import tla.ipa.core.internal.language.action.ImmutableAbstraction;
import tla.ipa.core.internal.language.action.ImmutableActions;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.ImmutableStateVariable;
import tla.ipa.core.internal.language.spec.StateVariable;

/** One attempt to split a variable by one partition. */
final class SliceAttempt {
  private final Program program;
  private final StateVariable variable;
  private final Partition partition;
  private final Slices slices;
  private final SliceRewriter rewriter;
  private final Set<String> complete;
  private boolean promising;

  /** The complete actions are those whose every step sets every variable. */
  SliceAttempt(Program program, StateVariable variable, Partition partition, Set<String> complete) {
    this.complete = complete;
    this.program = program;
    this.variable = variable;
    this.partition = partition;
    this.slices = partition.slices();
    this.rewriter = new SliceRewriter(partition);
  }

  Optional<Program> apply() {
    try {
      // Each pass may meet new tags in the writes, and so read more slices in the next.
      int known = -1;
      Program rewritten = program;
      while (known < slices.tags().size()) {
        known = slices.tags().size();
        rewritten = rewrite();
      }
      promising =
          known > 1
              && (partition.isOfIndices() ? separates(rewritten) : rewriter.hasConfinedRead());
      return promising && rewriter.unconfinedRead().isEmpty() && rewriter.entries().isExact()
          ? Optional.of(rewritten)
          : Optional.empty();
    } catch (CannotSplit e) {
      return Optional.empty();
    }
  }

  /** The read that keeps the variable whole, if nothing else does. */
  Optional<Problem> obstacle() {
    return rewriter
        .unconfinedRead()
        .filter(read -> promising)
        .map(
            read ->
                Problems.note(
                    read.position(),
                    variable.name()
                        + " is not split into slices, because this "
                        + (read.is(Op.EXCEPT) ? "write" : "read")
                        + " is not confined to known "
                        + (partition.isOfIndices() ? "indices" : "tags")));
  }

  /** Whether each of two actions reads a slice that the other does not. */
  private boolean separates(Program rewritten) {
    Set<Set<String>> reads =
        rewritten.actions().leaves().stream()
            .filter(leaf -> leaf.slice().filter(slices.names()::contains).isEmpty())
            .map(leaf -> Sets.intersection(slices.names(), leaf.effects().uses()))
            .collect(Collectors.toSet());
    return reads.stream()
        .anyMatch(one -> reads.stream().anyMatch(r -> !one.containsAll(r) && !r.containsAll(one)));
  }

  private Program rewrite() {
    Expr init = rewriter.init(program.init());
    List<Leaf> leaves = new ArrayList<>();
    program
        .actions()
        .leaves()
        .forEach(leaf -> leaves.addAll(rewriter.action(leaf, complete.contains(leaf.name()))));
    Map<String, Abstraction> abstractions = new LinkedHashMap<>();
    program
        .abstractions()
        .forEach(
            (module, abstraction) ->
                abstractions.put(
                    module,
                    ImmutableAbstraction.of(
                        abstraction.file(),
                        abstraction.actions().mapBodies(rewriter::lenient),
                        rewriter.lenient(abstraction.init()))));
    List<Condition> constraints = rewrite(program.constraints(), Conjuncts::ofConstraints);
    List<Condition> properties = rewrite(program.properties(), Conjuncts::of);
    List<StateVariable> variables = new ArrayList<>(program.variables());
    int index = variables.indexOf(variable);
    variables.remove(index);
    variables.addAll(index, Exprs.map(slices.tags(), this::sliceOf));
    return ImmutableProgram.builder()
        .from(program)
        .init(init)
        .actions(ImmutableActions.of(program.actions().tree(), leaves))
        .abstractions(abstractions)
        .variables(variables)
        .properties(properties)
        .constraints(constraints)
        .build();
  }

  private List<Condition> rewrite(
      List<Condition> conditions, UnaryOperator<List<Condition>> splitter) {
    return conditions.stream()
        .flatMap(c -> conjunctsOf(c, splitter).stream())
        .collect(Collectors.toList());
  }

  private List<Condition> conjunctsOf(
      Condition condition, UnaryOperator<List<Condition>> splitter) {
    return slices.whole().isIn(condition.formula())
        ? splitter.apply(
            List.of(
                ImmutableCondition.copyOf(condition)
                    .withFormula(placed(rewriter.lenient(condition.formula()), condition))))
        : List.of(condition);
  }

  private static Expr placed(Expr formula, Condition source) {
    return formula.position() == null ? formula.at(source.formula().position()) : formula;
  }

  private StateVariable sliceOf(ModelValue tag) {
    UnaryOperator<Expr> test = element -> partition.test(element, tag);
    return ImmutableStateVariable.copyOf(variable)
        .withName(slices.nameOf(tag))
        .withIsSliceOfSet(slices.whole().isSet())
        .withTagTest(Optional.of(test).filter(any -> !partition.isOfIndices()));
  }
}
