package tla.ipa.core.internal.analysis.suggest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.action.SliceNote;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Sets;

/** Looks for the splits whose runs promise to be smallest, by annealing on a sample of states. */
public final class Suggestion {
  /** A split must promise at most this part of the whole spec's states. */
  private static final double WORTHWHILE = 0.5;

  private static final int STARTS = 12;
  private static final int MOVES = 300;

  private final Program program;
  private final SplitSizes sizes;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<int[]> groups = new ArrayList<>();
  private final List<Candidate> best = new ArrayList<>();

  private final class Candidate {
    final int[] moduleOf;
    final double[] states;
    final double total;

    Candidate(int[] moduleOf, int count) {
      this.moduleOf = moduleOf;
      int used = 0;
      for (int module : moduleOf) {
        used |= 1 << module;
      }
      states = sizes.of(moduleOf, count);
      total = Integer.bitCount(used) < count ? Double.MAX_VALUE : Arrays.stream(states).sum();
    }
  }

  public Suggestion(Program program, Sample sample) {
    this(program, sample, work -> {});
  }

  /** The meter hears of its work, in the units of a search. */
  public Suggestion(Program program, Sample sample, LongConsumer meter) {
    this.program = program;
    sizes = new SplitSizes(program, sample, meter);
    IntStream.range(0, sizes.actions.size()).forEach(action -> groups.add(new int[] {action}));
    for (int variable = 0; variable < sizes.variableCount(); variable++) {
      groups.addAll(List.of(sizes.actionsOn(variable, false), sizes.actionsOn(variable, true)));
    }
    for (int start = 0; start < STARTS && sizes.variableCount() > 0; start++) {
      Interrupts.check();
      Candidate found = anneal(start % 3 == 2 ? 3 : 2);
      if (found.total < Double.MAX_VALUE
          && best.stream().noneMatch(known -> known.total == found.total)) {
        best.add(found);
      }
    }
    best.sort(Comparator.comparingDouble(candidate -> candidate.total));
  }

  private Candidate anneal(int count) {
    Candidate current = new Candidate(random.ints(sizes.actions.size(), 0, count).toArray(), count);
    Candidate least = current;
    for (int move = 0; move < MOVES; move++) {
      int[] moduleOf = current.moduleOf.clone();
      int target = random.nextInt(count);
      for (int action : groups.get(random.nextInt(groups.size()))) {
        moduleOf[action] = target;
      }
      if (!Arrays.equals(moduleOf, current.moduleOf)) {
        Candidate next = new Candidate(moduleOf, count);
        double temperature = 0.3 * (MOVES - move) / MOVES;
        current =
            Math.log(next.total / current.total) <= -temperature * Math.log(random.nextDouble())
                ? next
                : current;
        least = current.total < least.total ? current : least;
      }
    }
    return least;
  }

  /** The splits that pay, the most promising first. */
  public List<Split> splits() {
    return best.stream()
        .filter(
            candidate ->
                candidate.total <= Math.min(WORTHWHILE * sizes.whole(), 2 * best.get(0).total))
        .map(this::splitOf)
        .collect(Collectors.toList());
  }

  private Split splitOf(Candidate candidate) {
    Map<Integer, List<Leaf>> modules = new LinkedHashMap<>();
    for (Leaf leaf : program.actions().leaves()) {
      modules
          .computeIfAbsent(candidate.moduleOf[sizes.indexOf(leaf)], module -> new ArrayList<>())
          .add(leaf);
    }
    return Split.of(ModuleNames.name(List.copyOf(modules.values())), Set.of(), Set.of());
  }

  /** What the best split gains, or what stands in the way of any. */
  public List<Reason> reasons() {
    if (best.isEmpty()) {
      return List.of(Problems.reason(null, "The spec has too few actions or variables to split."));
    }
    Tracking tracking = splitOf(best.get(0)).trackingOf(program);
    List<Reason> reasons = new ArrayList<>();
    if (splits().isEmpty()) {
      addObstacle(tracking, reasons);
    } else {
      int[] order = IntStream.of(best.get(0).moduleOf).distinct().toArray();
      for (int i = 0; i < order.length; i++) {
        String module = tracking.modules().get(i).name();
        Set<String> own = tracking.hiddenIn(module);
        reasons.add(
            Problems.reason(
                null,
                module
                    + " hides "
                    + (own.isEmpty() ? "nothing" : String.join(", ", own))
                    + " from the other runs. Its own has "
                    + about(best.get(0).states[order[i]])));
      }
    }
    reasons.add(Problems.reason(null, "The whole spec has " + about(sizes.whole())));
    return reasons;
  }

  /** The kept variable that takes the most values. */
  private void addObstacle(Tracking tracking, List<Reason> reasons) {
    program.variables().stream()
        .filter(variable -> tracking.kept().contains(variable.name()))
        .max(
            Comparator.comparingDouble(
                variable -> sizes.estimate(sizes.bitsOf(Set.of(variable.name())))))
        .ifPresent(
            variable -> {
              reasons.add(
                  Problems.reason(
                      variable.declaration(),
                      "Even in the best split, every run must track " + variable.name() + "."));
              List<Reason> guards = tracking.interaction().why(variable.name());
              reasons.addAll(guards.isEmpty() ? firstReader(variable.name()) : guards);
              program.notes().stream()
                  .filter(note -> note.variable().equals(variable.whole()))
                  .map(SliceNote::problem)
                  .forEach(
                      note ->
                          reasons.add(
                              Problems.reason(note.position().orElse(null), note.message())));
            });
  }

  /** No action depends on the variable, so it is kept for a property or a constraint. */
  private List<Reason> firstReader(String variable) {
    return Sets.union(program.properties(), program.constraints()).stream()
        .filter(condition -> condition.variables().contains(variable))
        .limit(1)
        .map(
            condition ->
                Problems.reason(
                    Objects.requireNonNull(condition.formula().facts().variables().get(variable))
                        .position(),
                    condition.name() + " reads " + variable))
        .collect(Collectors.toList());
  }

  private static String about(double states) {
    long rounded = new BigDecimal(states).round(new MathContext(2)).longValue();
    return String.format(Locale.ROOT, "an estimated %,d states or more.", rounded);
  }
}
