package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * The space of a run that is searched on its own. A record holds every variable as the step left
 * it. A state is known by 72 bits of a hash of what tells it apart, where TLC uses 64.
 */
public class LoneSpace extends Space {
  private static final int SEGMENTS = 256;

  /** The variables that go into the hash, and the parts of the VIEW that are not just variables. */
  public final int[] hashed;

  public final Formula[] viewed;

  /** The variables that decide which image of a state stands for it. */
  final int[] tracked;

  /** The variables outside the VIEW that TLC compares before one inside it. */
  final int[] unviewed;

  private int[] smallFirst = {};

  public LoneSpace(Shared shared, Obligation obligation) {
    super(shared, obligation, obligation.variables().size(), SEGMENTS, false);
    tracked = run.indicesOf(Sets.intersection(obligation.variables(), obligation.tracked()));
    Set<String> variables = new LinkedHashSet<>();
    List<Formula> formulas = new ArrayList<>();
    obligation.view().ifPresent(view -> addView(view, variables, formulas));
    hashed = obligation.view().isPresent() ? run.indicesOf(variables) : tracked;
    viewed = formulas.toArray(new Formula[0]);
    int lastHashed = IntStream.of(hashed).max().orElse(0);
    unviewed =
        IntStream.of(tracked)
            .filter(
                variable ->
                    variable < lastHashed
                        && IntStream.of(hashed).noneMatch(other -> other == variable))
            .toArray();
  }

  private void addView(Expr view, Set<String> variables, List<Formula> formulas) {
    Expr head = Substitution.head(view);
    if (head.is(Op.TUPLE)) {
      head.args().forEach(part -> addView(part, variables, formulas));
    } else if (head.is(Op.VARIABLE)) {
      variables.add(head.text());
    } else {
      formulas.add(run.evaluator.formulaOfNext(view));
    }
  }

  /**
   * The hashed variables, in an order that the first initial state fixes. A set or function that
   * starts empty is likely to grow large, so it comes when few permutations are left.
   */
  final int[] smallFirst(int[] state) {
    if (smallFirst.length < hashed.length) {
      IntPredicate empty =
          variable -> Ids.isStored(state[variable]) && shared.values.size(state[variable]) == 0;
      smallFirst =
          IntStream.concat(
                  IntStream.of(hashed).filter(empty.negate()), IntStream.of(hashed).filter(empty))
              .toArray();
    }
    return smallFirst;
  }

  protected boolean storesStatesAsTheyCome() {
    return true;
  }

  /** The state that has come furthest, if the space follows a log. */
  public Optional<Counterexample> furthestInLog() {
    return Optional.empty();
  }

  /** Whether it follows a log, and some state has come to the last entry. */
  public boolean hasReachedEndOfLog() {
    return false;
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    super.save(out);
    out.writeInts(smallFirst);
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    super.load(in);
    smallFirst = in.readInts();
  }

  @Override
  protected boolean keepsLevelsApart() {
    return true;
  }

  @Override
  protected Explorer newExplorer() {
    return new LoneExplorer(this);
  }
}
