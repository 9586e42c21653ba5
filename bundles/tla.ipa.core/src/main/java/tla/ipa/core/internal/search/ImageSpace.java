package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;

/**
 * The space of a run whose declared SYMMETRY may be broken. One state still stands for all its
 * images, but the actions and invariants that tell them apart are evaluated in each image. So it
 * has every state of the spec, and perhaps more.
 */
final class ImageSpace extends LoneSpace {
  private final Asymmetry asymmetry;

  /** Init, and the formulas that tell images apart. Nothing watches them. */
  private final CompiledRun unwatched;

  ImageSpace(Shared shared, Asymmetry asymmetry) {
    super(shared, asymmetry.symmetricPart());
    this.asymmetry = asymmetry;
    unwatched = new CompiledRun(asymmetry.rest(), shared.values, this, shared.cacheBytes());
  }

  @Override
  void advance(long deadline) {
    super.advance(deadline);
    if (unwatched.evaluator.isFull()) {
      unwatched.evaluator.dropCaches();
    }
  }

  @Override
  Explorer newExplorer() {
    return new ImageExplorer();
  }

  private final class ImageExplorer extends LoneExplorer {
    private final Evaluation ofImage = unwatched.evaluator.newEvaluation(shared.recentBits(16));
    private final Representatives images = Objects.requireNonNull(newRepresentatives(18));
    private final int order = values.size(Objects.requireNonNull(permutations).all);
    private final boolean testsOutside =
        asymmetry.hasInvariants() && !run.obligation.constraints().isEmpty();
    private final List<int[]> successors = new ArrayList<>();
    private final List<Integer> steps = new ArrayList<>();

    ImageExplorer() {
      super(ImageSpace.this);
    }

    /** These are real states, so it does no harm if their choice depends on an order. */
    @Override
    void forEachInitialState(Consumer<int[]> taker) {
      values.symmetry.onThisThread(
          false,
          () ->
              unwatched.init.forEach(
                  ofImage, state -> values.symmetry.onThisThread(true, () -> taker.accept(state))));
    }

    /** A state outside the constraints is never expanded, so its images are tested here. */
    @Override
    void offer(int step, long parent, long changedVariables, boolean inside) {
      if (testsOutside) {
        evaluation.setNext(after, 0);
        if (!inside || !run.stateConstraints.allHold(evaluation, changedVariables)) {
          for (int permutation = 0; permutation < order; permutation++) {
            test(imageOf(after, permutation), () -> successor(step, parent));
          }
        }
      }
      super.offer(step, parent, changedVariables, inside);
    }

    @Override
    void expanded(long number, boolean idle) {
      int[] state = before.clone();
      boolean someIdle = idle && !asymmetry.hasSteps();
      for (int permutation = 0; permutation < order && !asymmetry.isEmpty(); permutation++) {
        int[] image = imageOf(state, permutation);
        test(image, () -> counterexampleAt(log.record(number), 0));
        if (asymmetry.hasSteps()) {
          someIdle |= !takeStepsFrom(image, number) && idle;
        }
      }
      super.expanded(number, someIdle);
    }

    private int[] imageOf(int[] state, int permutation) {
      int[] image = Arrays.copyOf(state, run.size);
      for (int variable : tracked) {
        image[variable] = images.image(permutation, state[variable]);
      }
      return image;
    }

    private void test(int[] image, Supplier<Counterexample> way) {
      if (!asymmetry.hasInvariants()) {
        return;
      }
      ofImage.setNext(image, 0);
      try {
        values.symmetry.onThisThread(
            false,
            () -> {
              int broken = firstBroken(unwatched.invariants, ofImage, ALL_CHANGED);
              if (broken >= 0) {
                violate(broken, way.get());
              }
            });
      } catch (EvaluationException e) {
        fail(way.get());
      }
    }

    /** Says whether there were any. */
    private boolean takeStepsFrom(int[] image, long number) {
      successors.clear();
      steps.clear();
      ofImage.setCurrent(image);
      try {
        values.symmetry.onThisThread(false, this::findSteps);
      } catch (EvaluationException e) {
        stepsFailed(number);
        return true;
      }
      for (int i = 0; i < steps.size(); i++) {
        takeStep(steps.get(i), number, image, successors.get(i));
      }
      return !steps.isEmpty();
    }

    private void findSteps() {
      for (int i = 0, count = unwatched.steps.findSteps(ofImage); i < count; i++) {
        steps.add(ofImage.effect(i).step());
        successors.add(ofImage.successor(ofImage.effect(i)));
      }
    }
  }
}
