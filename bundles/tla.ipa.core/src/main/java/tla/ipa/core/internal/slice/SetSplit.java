package tla.ipa.core.internal.slice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.action.Abstraction;
import tla.ipa.core.internal.action.Conjuncts;
import tla.ipa.core.internal.action.ImmutableAbstraction;
import tla.ipa.core.internal.action.ImmutableProgram;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.UnsupportedSpecException;
import tla.ipa.core.internal.spec.Condition;
import tla.ipa.core.internal.spec.ImmutableCondition;
import tla.ipa.core.internal.spec.ImmutableStateVariable;
import tla.ipa.core.internal.spec.StateVariable;

/** One attempt to split a set-valued variable by one tag field. */
final class SetSplit {
  private final Program program;
  private final StateVariable variable;
  private final SliceRewriter rewriter;

  SetSplit(Program program, StateVariable variable, Tags tags) {
    this.program = program;
    this.variable = variable;
    this.rewriter = new SliceRewriter(variable.name(), tags);
  }

  Optional<Program> apply() {
    try {
      // Each pass may meet new tags in the writes, and so read more slices in the next.
      int known = -1;
      Program rewritten = program;
      while (known < rewriter.slices().size()) {
        known = rewriter.slices().size();
        rewritten = rewrite();
      }
      return looksTagged() && rewriter.unconfinedRead().isEmpty()
          ? Optional.of(rewritten)
          : Optional.empty();
    } catch (SliceRewriter.CannotSplit | UnsupportedSpecException e) {
      return Optional.empty();
    }
  }

  /** The read that keeps the variable whole, if nothing else does. */
  Optional<Problem> obstacle() {
    return rewriter
        .unconfinedRead()
        .filter(read -> looksTagged())
        .map(
            read ->
                Problems.note(
                    read.position(),
                    variable.name()
                        + " is not split into slices, because this read is not confined to known tags"));
  }

  private boolean looksTagged() {
    return rewriter.slices().size() > 1 && rewriter.hasConfinedRead();
  }

  private Program rewrite() {
    ImmutableProgram.Builder split =
        ImmutableProgram.builder()
            .from(program)
            .init(rewriter.init(program.init()))
            .actions(program.actions().mapBodies(rewriter::action));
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
    List<StateVariable> variables = new ArrayList<>(program.variables());
    int index = variables.indexOf(variable);
    variables.remove(index);
    variables.addAll(
        index,
        Exprs.map(
            rewriter.slices(), slice -> ImmutableStateVariable.copyOf(variable).withName(slice)));
    List<Condition> constraints = new ArrayList<>();
    for (Condition constraint : program.constraints()) {
      constraints.addAll(rewrite(List.of(constraint)));
      constraints.addAll(sliceBounds(constraint));
    }
    return split
        .abstractions(abstractions)
        .variables(variables)
        .properties(rewrite(program.properties()))
        .constraints(constraints)
        .build();
  }

  private List<Condition> rewrite(List<Condition> conditions) {
    return Conjuncts.of(
        Exprs.map(
            conditions,
            c -> ImmutableCondition.copyOf(c).withFormula(rewriter.lenient(c.formula()))));
  }

  /** An upper bound on the size of the set bounds each slice too. */
  private List<Condition> sliceBounds(Condition constraint) {
    Expr e = Substitution.head(constraint.formula());
    int side =
        e.isBuiltin("<") || e.isBuiltin("\\leq")
            ? 0
            : e.isBuiltin(">") || e.isBuiltin("\\geq") ? 1 : -1;
    if (side < 0 || e.arg(1 - side).facts().mentions(variable.name())) {
      return List.of();
    }
    Expr size = Substitution.head(e.arg(side));
    if (!size.isBuiltin("Cardinality")
        || !Substitution.head(size.last()).is(Op.VARIABLE, variable.name())) {
      return List.of();
    }
    return Exprs.map(
        rewriter.slices(),
        slice ->
            ImmutableCondition.copyOf(constraint)
                .withFormula(e.withArg(side, size.withLast(Exprs.variable(slice)))));
  }
}
