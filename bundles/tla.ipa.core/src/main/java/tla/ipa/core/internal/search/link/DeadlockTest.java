package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells whether every state that a kept state stands for has a step. */
final class DeadlockTest {
  /** With more cases to tell apart, it gives up. */
  private static final int MOST_CASES = 200_000;

  private final LinkSets sets;
  private int casesLeft = MOST_CASES;

  private DeadlockTest(LinkSets sets) {
    this.sets = sets;
  }

  /** False also if it cannot tell. The state's sets must have stopped growing. */
  static boolean alwaysSteps(KeptState state, LinkExplorer explorer) {
    List<int[]> enabling = new ArrayList<>();
    int[] inside =
        explorer.forEachStep(state, state.sets, (end, part) -> enabling.add(part.clone()));
    return inside == null || new DeadlockTest(explorer.sets).isCovered(inside, enabling);
  }

  /** Whether each way to combine the box's sets is in one of the others. */
  private boolean isCovered(int[] box, List<int[]> others) {
    List<int[]> meeting = new ArrayList<>();
    int[] widest = null;
    long fewest = Long.MAX_VALUE;
    for (int[] other : others) {
      int[] common =
          IntStream.range(0, box.length).map(i -> sets.common(box[i], other[i])).toArray();
      long narrowed = IntStream.range(0, box.length).filter(i -> common[i] != box[i]).count();
      if (narrowed == 0) {
        return true;
      } else if (IntStream.of(common).noneMatch(set -> set == Diagrams.EMPTY)) {
        meeting.add(common);
        widest = narrowed < fewest ? common : widest;
        fewest = Math.min(fewest, narrowed);
      }
    }
    casesLeft -= others.size();
    if (widest == null || casesLeft < 0) {
      return false;
    }
    // What it leaves is one box for each link that it narrows.
    int[] rest = box.clone();
    for (int link = 0; link < box.length; link++) {
      rest[link] = sets.minus(box[link], widest[link]);
      if (rest[link] != Diagrams.EMPTY && !isCovered(rest, meeting)) {
        return false;
      }
      rest[link] = widest[link];
    }
    return true;
  }
}
