package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Projection;
import tla.ipa.core.internal.search.step.StepResult;

/**
 * Random walks through the whole spec that may go a few steps beyond the model's bounds. They show
 * steps that a larger model has, so that a draft does not take an accident of this one for a rule.
 */
final class WideWalks {
  private static final int STEPS = 120_000;
  private static final int WALK_LENGTH = 30;
  private static final int MOST_DEPTH = 120;
  private static final int MOST_BEYOND = 2;
  private static final int MOST_STARTS = 200;

  /** A state that walks go on from. */
  private static final class Start {
    final int[] state;
    final int depth;

    Start(int[] state, int depth) {
      this.state = state;
      this.depth = depth;
    }
  }

  final Obligation run;
  private final List<Site> sites;
  private final int[] foreign;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * The states after each site's new steps, and last the initial ones. A rare site gets its share.
   */
  private final List<List<Start>> starts = new ArrayList<>();

  /** The module's actions are given as they report to the sites. */
  WideWalks(Tracking tracking, String module, List<Leaf> reporting, List<Site> sites) {
    this.sites = sites;
    Program program = tracking.program();
    List<String> reports = Exprs.map(sites, site -> site.report);
    Set<String> tracked = new LinkedHashSet<>(reports);
    List<Expr> steps = new ArrayList<>();
    for (ActionModule each : tracking.modules()) {
      tracked.addAll(tracking.trackedBy(each.name()));
      (each.name().equals(module) ? reporting : each.actions())
          .forEach(action -> steps.add(action.body()));
    }
    steps.replaceAll(BoundedCounters.widening(program, program.variableNames(), MOST_BEYOND));
    List<String> variables = List.copyOf(Sets.union(reports, program.variableNames()));
    foreign =
        tracking.foreignWrites(module, reporting).stream().mapToInt(variables::indexOf).toArray();
    run =
        ImmutableObligation.builder()
            .name(Run.DIRECT)
            .background(program.background())
            .variables(variables)
            .tracked(tracked)
            .init(
                Exprs.and(
                    program.init(),
                    Exprs.and(Exprs.map(reports, report -> Exprs.assign(report, Expr.FALSE)))))
            .steps(Exprs.map(steps, step -> Projection.onto(step, tracked)))
            .form(Obligation.Form.PARTIAL)
            .build();
  }

  /** Adds what the walks see. The evidence must be of {@link #run}. */
  void addTo(Evidence evidence) {
    IntStream.rangeClosed(0, sites.size()).forEach(any -> starts.add(new ArrayList<>()));
    List<Start> initial = starts.get(sites.size());
    evidence.stepper.forEachStart(
        state -> {
          if (initial.size() < MOST_STARTS) {
            initial.add(new Start(state, 0));
          }
        });
    for (int walk = 0; !initial.isEmpty() && walk < STEPS / WALK_LENGTH; walk++) {
      List<Start> some = starts.get(random.nextInt(starts.size()));
      Start at = shallowOf(some.isEmpty() ? initial : some);
      // Each walk favours some actions, since a long run of one kind of step is rare by chance.
      double[] weights = random.doubles(run.steps().size()).map(x -> Math.pow(40, x)).toArray();
      for (int i = 0; at != null && i < WALK_LENGTH && at.depth < MOST_DEPTH; i++) {
        at = stepFrom(at, weights, evidence);
      }
    }
  }

  /** Deep states are many, and have used up their bounds. */
  private Start shallowOf(List<Start> all) {
    return random
        .ints(3, 0, all.size())
        .mapToObj(all::get)
        .min(Comparator.comparingInt(start -> start.depth))
        .orElseThrow();
  }

  private @Nullable Start stepFrom(Start at, double[] weights, Evidence evidence) {
    evidence.stepper.moveTo(at.state, 0);
    double[] left = weights.clone();
    for (int tried = 0; tried < left.length; tried++) {
      int action = draw(left);
      if (evidence.stepper.tryAction(action, random) == StepResult.TAKEN) {
        int[] after = evidence.stepper.next().clone();
        Start next = new Start(after, at.depth + 1);
        report(at.state, next, evidence);
        Arrays.fill(after, 0, sites.size(), Ids.FALSE);
        return next;
      }
    }
    return null;
  }

  /** Draws an index by its weight, which it then sets to 0. */
  private int draw(double[] weights) {
    double rest = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && (rest -= weights[index]) >= 0) {
      index++;
    }
    weights[index] = 0;
    return index;
  }

  private void report(int[] before, Start next, Evidence evidence) {
    int[] after = next.state;
    int[] state = evidence.keptPartOf(before);
    boolean seen =
        !Arrays.equals(state, evidence.keptPartOf(after))
            || IntStream.of(foreign).anyMatch(variable -> before[variable] != after[variable]);
    for (int i = 0; seen && i < sites.size(); i++) {
      if (after[i] != Ids.FALSE) {
        int[] report = evidence.values.children(after[i]);
        SeenStep step =
            new SeenStep(sites.get(i), state, Arrays.copyOfRange(report, 1, report.length));
        if (evidence.add(step, Evidence.Reach.ANY_MODEL)) {
          starts.get(i).add(next);
        }
      }
    }
  }
}
