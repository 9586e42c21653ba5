package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.link.part.MisfitException;
import tla.ipa.core.internal.search.link.part.OvergrowthException;

/** A finished {@link LinkSearch}, in which the audit looks up the states of the spec. */
final class LinkedRun implements ReducedRun {
  private final Obligation run;
  private final LinkSearch search;

  /** The table of the values that it is asked about. */
  private final Values outer;

  /** By their cells, but for the history, which a state of the spec does not tell. */
  private final Map<IntRows.Row, List<KeptState>> states = new HashMap<>();

  LinkedRun(Obligation run, LinkSearch search, Values outer) {
    this.run = run;
    this.search = search;
    this.outer = outer;
    for (KeptState state : search.problem.states.all()) {
      states.computeIfAbsent(withoutHistory(state.ints), same -> new ArrayList<>(1)).add(state);
    }
  }

  private static IntRows.Row withoutHistory(int[] cells) {
    return new IntRows.Row(Arrays.copyOf(cells, KeptState.historyCell(cells)));
  }

  @Override
  public Obligation obligation() {
    return run;
  }

  @Override
  public ReductionKind reduction() {
    return ReductionKind.ABSTRACTION;
  }

  @Override
  public boolean lacks(int[] state) {
    LinkProblem problem = search.problem;
    try {
      LinkStep step = problem.stepTo(ValueTrees.copied(state, outer, problem.values));
      return !search.alone(explorer -> covers(step, explorer));
    } catch (MisfitException | OvergrowthException e) {
      return true;
    }
  }

  private boolean covers(LinkStep step, LinkExplorer explorer) {
    int[] cells = step.after(search.problem.blankCells(), (history, sent) -> history);
    int[] least = explorer.images.least(cells, KeptState.historyCell(cells));
    List<KeptState> alike = states.getOrDefault(new IntRows.Row(least), List.of());
    for (int permutation : explorer.images.allChosen()) {
      int[] box = new int[step.puts.length];
      for (int link = 0; link < box.length; link++) {
        box[explorer.images.ofLink(link, permutation)] =
            explorer.sets.image(step.after(link, Diagrams.BLANK, explorer.sets), permutation);
      }
      for (KeptState kept : alike) {
        if (IntStream.range(0, box.length)
            .allMatch(link -> explorer.sets.common(kept.sets[link], box[link]) == box[link])) {
          return true;
        }
      }
    }
    return false;
  }
}
