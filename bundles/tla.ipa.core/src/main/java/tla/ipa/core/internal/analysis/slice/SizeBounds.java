package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;

/** An upper bound on the size of a set or bag also bounds the slices that one run tracks. */
public final class SizeBounds {
  private final Map<String, String> wholeOf = new HashMap<>();
  private final Set<String> tracked;

  private SizeBounds(Program program, Set<String> tracked) {
    this.tracked = tracked;
    program.variables().stream()
        .filter(variable -> !variable.whole().equals(variable.name()))
        .forEach(slice -> wholeOf.put(slice.name(), slice.whole()));
  }

  /** Adds the constraints that follow, for a run that tracks these variables, from such bounds. */
  public static Program addedFor(Set<String> tracked, Program program) {
    List<Condition> all = new ArrayList<>(program.constraints());
    for (Condition constraint : program.constraints()) {
      if (!tracked.containsAll(constraint.variables())) {
        new SizeBounds(program, tracked)
            .weakened(constraint.formula())
            .filter(bound -> tracked.containsAll(bound.facts().variables().keySet()))
            .filter(bound -> all.stream().noneMatch(known -> Alike.are(known.formula(), bound)))
            .ifPresent(bound -> all.add(ImmutableCondition.copyOf(constraint).withFormula(bound)));
      }
    }
    return all.size() == program.constraints().size()
        ? program
        : ImmutableProgram.copyOf(program).withConstraints(all);
  }

  private Optional<Expr> weakened(Expr e) {
    if (e.is(Op.FORALL)) {
      return weakened(e.last()).map(e::withLast);
    }
    boolean below = e.isBuiltin("<") || e.isBuiltin("\\leq");
    if (!below && !e.isBuiltin(">") && !e.isBuiltin("\\geq")) {
      return Optional.empty();
    }
    int side = below ? 0 : 1;
    Expr size = e.arg(side);
    return size.isBuiltin("Cardinality") || size.isBuiltin("BagCardinality")
        ? trackedPart(size.last()).map(part -> e.withArg(side, size.withLast(part)))
        : Optional.empty();
  }

  /** A part of the set or bag, without the untracked slices; empty if nothing is left. */
  private Optional<Expr> trackedPart(Expr e) {
    if (e.is(Op.VARIABLE) && wholeOf.containsKey(e.text())) {
      return Optional.of(e).filter(slice -> tracked.contains(slice.text()));
    }
    if (e.isBuiltin("\\union") || (e.isBuiltin("@@") && joinsSlicesOfOneBag(e))) {
      return e.args().stream()
          .flatMap(part -> trackedPart(part).stream())
          .reduce((left, right) -> e.withArgs(List.of(left, right)));
    }
    return Whole.isDomain(e) || Whole.isSubsetOfFirstArgument(e) || e.is(Op.PRIME)
        ? trackedPart(e.arg(0)).map(part -> e.withArg(0, part))
        : Optional.of(e);
  }

  /** In any other merge, leaving out one function could uncover the counts of another. */
  private boolean joinsSlicesOfOneBag(Expr e) {
    Set<String> wholes = new HashSet<>();
    Exprs.search(
        List.of(e),
        part -> {
          if (!part.isBuiltin("@@")) {
            wholes.add(part.is(Op.VARIABLE) ? wholeOf.getOrDefault(part.text(), "") : "");
          }
          return part.isBuiltin("@@");
        });
    return wholes.size() == 1 && !wholes.contains("");
  }
}
