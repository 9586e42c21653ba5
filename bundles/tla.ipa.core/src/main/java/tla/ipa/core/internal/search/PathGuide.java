package tla.ipa.core.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Follows a path that a space found: a module's on the kept variables, the direct one exactly. */
final class PathGuide implements Guide {
  private final Space space;
  private final List<Long> stages = new ArrayList<>();
  private final List<Integer> steps = new ArrayList<>();
  private final int failedStep;
  private final int[] scratch;
  private final int[] pair = new int[2];

  PathGuide(Counterexample path) {
    space = path.space;
    scratch = space.machine.newScratch();
    failedStep = path.step;
    Deque<Integer> states = new ArrayDeque<>();
    for (int state = path.state; state != Counterexample.NONE; state = space.parent(state)) {
      states.push(state);
    }
    states.forEach(state -> add(space.kept(state), space.local(state), space.cause(state)));
    if (path.kept != Counterexample.NONE) {
      add(path.kept, path.local, path.step);
    }
  }

  private void add(int kept, int local, int step) {
    long stage = stageOf(kept, local);
    if (stages.isEmpty() || stages.get(stages.size() - 1) != stage) {
      stages.add(stage);
      steps.add(step);
    }
  }

  /** The step by which the path entered the stage; past the last stage, its last step. */
  int stepInto(int stage) {
    return stage < steps.size() ? steps.get(stage) : failedStep;
  }

  @Override
  public int length() {
    return stages.size();
  }

  @Override
  public boolean matches(int[] state, int stage) {
    int kept = space.machine.kept.intern(state, scratch);
    return stages.get(stage)
        == stageOf(kept, space.module == Space.WHOLE ? space.locals.intern(state, scratch) : 0);
  }

  private long stageOf(int kept, int local) {
    if (space.module != Space.WHOLE) {
      return space.machine.kept.canonical(kept);
    }
    space.canonical(kept, local, pair);
    return (long) pair[0] << 32 | pair[1];
  }
}
