package tla.ipa.core.internal.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.kernel.Finding;

/**
 * Learns each module's abstraction as the set of its edges, and checks the properties on the way. A
 * direct search runs beside it on a share of the time, and the first answer counts.
 */
final class Fixpoint {
  private static final int ROUND = 8_192;
  private static final int DIRECT_ROUND = 1_024;

  /** The direct search starts only if the modules do not settle within this many states. */
  private static final int HEAD_START = 4_096;

  private static final int SMALL_SPEC = 10_000;
  private static final double LEAST_DIRECT_SHARE = 0.08;
  private static final double GREATEST_DIRECT_SHARE = 0.75;

  private final Machine machine;
  private final Workers workers;
  private final List<Space> modules = new ArrayList<>();
  private final Space whole;
  private long moduleNanos;
  private long directNanos;

  Fixpoint(Machine machine, Workers workers) {
    this.machine = machine;
    this.workers = workers;
    int count = machine.plan.hidden.size();
    IntStream.range(0, count > 1 ? count : 0)
        .forEach(module -> modules.add(new Space(machine, module)));
    modules.forEach(space -> space.connect(modules, workers.count()));
    whole = new Space(machine, Space.WHOLE);
    whole.connect(List.of(), workers.count());
  }

  /** The states and the queue of each module, then of the direct search. */
  String progress() {
    return Stream.concat(modules.stream(), Stream.of(whole))
        .map(
            space ->
                space == whole && directNanos == 0 ? "0 0" : space.size() + " " + space.queued())
        .collect(Collectors.joining(" "));
  }

  /** Before it gives a spurious answer, it lets the direct search have had the given time. */
  Finding run(Duration directTime) {
    machine.forEachInitialState(
        state -> {
          modules.forEach(space -> space.addInitial(state));
          whole.addInitial(state);
        });
    Finding answer = judge(List.of(whole));
    while (answer == null) {
      answer = modules.isEmpty() || isDirectsTurn() ? advanceDirect() : advanceModules();
    }
    while (answer.kind == Finding.Kind.SPURIOUS && directNanos < directTime.toNanos()) {
      answer = Objects.requireNonNullElse(advanceDirect(), answer);
    }
    if (answer.kind == Finding.Kind.PROVED && !answer.direct) {
      confirmFired(answer);
    }
    return answer;
  }

  /**
   * Edges can let an action fire that never does in the spec. In a small spec, that is found out.
   */
  private void confirmFired(Finding proof) {
    while (!whole.isSettled()
        && whole.size() < SMALL_SPEC
        && !proof.fired.stream().allMatch(step -> whole.fired[step])) {
      whole.advance(workers, DIRECT_ROUND);
    }
    if (machine.properties.stream()
        .anyMatch(property -> whole.violationOf(property.index) != null)) {
      throw new IllegalStateException("the direct search contradicts the learned proof");
    }
    if (whole.isSettled() && whole.failure() == null) {
      proof.fired.removeIf(step -> !whole.fired[step]);
    }
  }

  private boolean isDirectsTurn() {
    long states = modules.stream().mapToLong(Space::size).sum();
    if (states < HEAD_START && moduleNanos < TimeUnit.SECONDS.toNanos(2)) {
      return false;
    }
    // Whichever has the smaller part of its states still queued is likely nearer its end.
    double moduleBacklog = modules.stream().mapToLong(Space::queued).sum() / (double) states;
    boolean directIsNearer =
        whole.queued() / (double) whole.size() < Math.max(moduleBacklog, 0.01)
            && whole.size() < 2 * states;
    return directNanos
        < (directIsNearer ? GREATEST_DIRECT_SHARE : LEAST_DIRECT_SHARE)
            * (directNanos + moduleNanos);
  }

  private @Nullable Finding advanceModules() {
    long start = System.nanoTime();
    modules.forEach(space -> space.advance(workers, ROUND));
    moduleNanos += System.nanoTime() - start;
    return judge(modules);
  }

  private @Nullable Finding advanceDirect() {
    long start = System.nanoTime();
    whole.advance(workers, modules.isEmpty() ? ROUND : DIRECT_ROUND);
    directNanos += Math.max(1, System.nanoTime() - start);
    return judge(List.of(whole));
  }

  /** The answer that these spaces give together, or null while they have none. */
  private @Nullable Finding judge(List<Space> spaces) {
    List<Counterexample> paths = counterexamples(spaces);
    Finding answer = replay(paths);
    if (paths.isEmpty() && spaces.stream().allMatch(Space::isSettled)) {
      answer = Finding.of(whole.size() == 0 ? Finding.Kind.NO_INITIAL_STATE : Finding.Kind.PROVED);
      IntStream.range(0, machine.steps.size())
          .filter(step -> spaces.stream().anyMatch(space -> space.fired[step]))
          .forEach(answer.fired::add);
    }
    if (answer != null) {
      answer.direct = spaces.contains(whole);
    }
    return answer;
  }

  /**
   * A real finding if any path gives one; failing that, one that broke at another module's edge.
   */
  private @Nullable Finding replay(List<Counterexample> paths) {
    Finding best = null;
    for (Counterexample path : paths) {
      PathGuide guide = new PathGuide(path);
      Finding finding = new Replay(machine, guide).run();
      finding.module = path.space.module;
      if (finding.kind != Finding.Kind.SPURIOUS) {
        return finding;
      }
      finding.step = guide.stepInto(finding.followed);
      boolean atEdge =
          finding.step >= 0 && machine.steps.get(finding.step).plan.module != finding.module;
      best = best == null || atEdge ? finding : best;
    }
    return best;
  }

  /** A property holds if it holds in any one space that tracks it, so all of them must fail. */
  private List<Counterexample> counterexamples(List<Space> spaces) {
    for (CachedTest property : machine.properties) {
      List<Counterexample> paths = new ArrayList<>();
      spaces.stream()
          .filter(space -> property.readsOnly(space.tracked))
          .forEach(space -> paths.add(space.violationOf(property.index)));
      if (paths.isEmpty()) {
        throw new IllegalStateException("no run tracks " + property.plan.operator);
      }
      if (!paths.contains(null)) {
        return paths;
      }
    }
    return spaces.stream()
        .map(Space::failure)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }
}
