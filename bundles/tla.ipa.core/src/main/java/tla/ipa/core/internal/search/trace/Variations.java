package tla.ipa.core.internal.search.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Shortens a way by changing its list of steps, and following the changed list as well as the spec
 * allows: each step by the one most like it, or not at all if there is none.
 */
final class Variations {
  private static final double[] LIKENESSES = {0.3, 0.5, 0.7};

  /** Now and then a way may grow by so many steps, to get past one that no change shortens. */
  private static final int SLACK = 2;

  private final StepGraph graph;
  private final SplittableRandom random = new SplittableRandom(1);
  private List<Transition> way;

  Variations(StepGraph graph, List<Transition> way) {
    this.graph = graph;
    this.way = way;
  }

  /** Drops runs of steps, first long ones, until no single step can go. */
  List<Transition> withoutSpareSteps(long work) {
    long limit = graph.work() + work;
    for (int size = Math.max(1, way.size() / 4), before = 0;
        size > 1 || way.size() != before;
        size = Math.max(1, size / 2)) {
      before = size > 1 ? 0 : way.size();
      for (int end = way.size() - 1; end > size && !graph.hasSpent(limit); ) {
        List<Transition> plan = new ArrayList<>(way);
        plan.subList(end - size, end).clear();
        way = follow(plan, LIKENESSES[1], 0, way.size() - 1).orElse(way);
        end = Math.min(end - size, way.size() - 1);
      }
    }
    return way;
  }

  /**
   * Tries random changes, and goes on from each that still ends in the failure and is hardly
   * longer. It gives up after so much work without a gain.
   */
  List<Transition> shortest(long work, long patience) {
    long limit = graph.work() + work;
    List<Transition> best = way;
    for (long end = graph.work() + patience;
        best.size() > 2 && !graph.hasSpent(Math.min(limit, end)); ) {
      List<Transition> plan = new ArrayList<>(way);
      do {
        change(plan);
      } while (plan.size() > 2 && random.nextBoolean());
      int slack = way.size() < best.size() + SLACK && random.nextInt(20) == 0 ? SLACK : 0;
      double likeness = LIKENESSES[random.nextInt(LIKENESSES.length)];
      way = follow(plan, likeness, random.nextInt(3), way.size() + slack).orElse(way);
      if (way.size() < best.size()) {
        best = way;
        end = graph.work() + patience;
      }
    }
    return best;
  }

  private void change(List<Transition> plan) {
    int at = 1 + random.nextInt(plan.size() - 1);
    int end = Math.min(plan.size(), at + 1 + random.nextInt(1 + random.nextInt(6)));
    switch (random.nextInt(6)) {
      case 0:
        plan.remove(at);
        break;
      case 1:
        plan.subList(at, end).clear();
        break;
      case 2:
      case 3:
        List<Transition> moved = List.copyOf(plan.subList(at, end));
        plan.subList(at, end).clear();
        plan.addAll(1 + random.nextInt(plan.size()), moved);
        break;
      case 4:
        plan.add(at, anyBeside(plan.get(at)));
        break;
      default:
        plan.set(at - 1, anyBeside(plan.get(at - 1)));
    }
  }

  private Transition anyBeside(Transition step) {
    List<Transition> steps = graph.steps(step.from);
    return steps.isEmpty() ? step : steps.get(random.nextInt(steps.size()));
  }

  /**
   * The way that the plan gives, if it comes to the failure within so many steps.
   *
   * @param repairs how often it may add a step to enable one of the plan
   */
  private Optional<List<Transition>> follow(
      List<Transition> plan, double likeness, int repairs, int longest) {
    List<Transition> taken = new ArrayList<>();
    StepGraph.Node node = graph.root;
    int repairsLeft = repairs;
    for (int i = 0; i < plan.size() && taken.size() < longest; i++) {
      Transition step = graph.mostLike(plan.get(i), node, likeness);
      if (step == null && repairsLeft > 0 && random.nextBoolean()) {
        repairsLeft--;
        step = enabling(plan.get(i), node, likeness);
        i -= step == null ? 0 : 1;
      }
      if (step != null) {
        taken.add(step);
        node = step.to;
        if (graph.ends(step)) {
          return Optional.of(taken);
        }
      }
    }
    return Optional.empty();
  }

  private @Nullable Transition enabling(Transition wanted, StepGraph.Node from, double likeness) {
    List<Transition> steps = graph.steps(from);
    for (int i = 0, first = random.nextInt(steps.size() + 1); i < steps.size(); i++) {
      Transition step = steps.get((first + i) % steps.size());
      if (graph.ends(step) || graph.mostLike(wanted, step.to, likeness) != null) {
        return step;
      }
    }
    return null;
  }
}
