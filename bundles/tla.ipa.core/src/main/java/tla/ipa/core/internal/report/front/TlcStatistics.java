package tla.ipa.core.internal.report.front;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tlc2.output.EC;

/** Tells how far a check has come, and in the end how large it was. */
final class TlcStatistics implements Progress {
  private static final int FIRST_REPORT_SECONDS = 3;

  private final TlcMessages out;
  private final BooleanSupplier cancelled;
  private final int interval;
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private long due = System.nanoTime() + TimeUnit.SECONDS.toNanos(FIRST_REPORT_SECONDS);
  private Optional<TlcStatistics> standby = Optional.empty();
  private boolean toldInitialStates;
  private int toldDepth;
  private long toldGenerated;
  private long toldDistinct;

  TlcStatistics(TlcMessages out, TlcArguments arguments, BooleanSupplier cancelled) {
    this.out = out;
    this.cancelled = cancelled;
    interval = arguments.progressSeconds();
  }

  /** Has that one tell the progress whenever there is any. */
  synchronized void alsoTell(TlcStatistics latest) {
    standby = Optional.of(latest);
  }

  @Override
  public synchronized void onRun(Run run) {
    runs.put(run.name(), run);
    standby.ifPresent(latest -> latest.progress(List.copyOf(runs.values())));
    if (System.nanoTime() - due >= 0
        && run.status() == Run.Status.RUNNING
        && generated(List.of(run)) > 0) {
      due = System.nanoTime() + TimeUnit.SECONDS.toNanos(interval);
      progress(List.copyOf(runs.values()));
    }
  }

  @Override
  public synchronized void onRunDropped(String name) {
    runs.remove(name);
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** The run of the whole spec if that gave the answer, or else those of the modules. */
  static List<Run> counted(CheckResult result) {
    List<Run> ended =
        result.runs().stream()
            .filter(run -> run.status() != Run.Status.STOPPED)
            .collect(Collectors.toList());
    return ended.stream()
        .filter(TlcStatistics::isOfWholeSpec)
        .reduce(
            (first, second) -> first.distinctStates() >= second.distinctStates() ? first : second)
        .map(List::of)
        .orElse(ended.isEmpty() ? result.runs() : ended);
  }

  static boolean isOfWholeSpec(Run run) {
    return Set.of(Run.DIRECT, Run.SAFETY, Run.HISTORY, Run.DEADLOCK, Run.LIVENESS)
        .contains(run.name());
  }

  private static long sum(List<Run> runs, ToLongFunction<Run> count) {
    return runs.stream().mapToLong(count).sum();
  }

  private static long generated(List<Run> runs) {
    return sum(runs, run -> Math.max(run.generatedStates(), run.distinctStates()));
  }

  private static int depth(List<Run> runs) {
    return runs.stream().mapToInt(Run::depth).max().orElse(0);
  }

  synchronized void initialStatesSoFar() {
    initialStates(List.copyOf(runs.values()));
  }

  synchronized void initialStates(List<Run> counted) {
    long count =
        sum(counted, run -> run.actions().isEmpty() ? 0 : run.actions().get(0).distinctStates());
    if (count > 0 && !toldInitialStates) {
      toldInitialStates = true;
      out.info(EC.TLC_INIT_GENERATED1, count, count == 1 ? "" : "s");
    }
  }

  /** Runs come and go, and programs that plot these lines expect no count to fall. */
  synchronized void progress(List<Run> counted) {
    initialStates(counted);
    toldDepth = Math.max(toldDepth, depth(counted));
    toldGenerated = Math.max(toldGenerated, generated(counted));
    toldDistinct = Math.max(toldDistinct, sum(counted, Run::distinctStates));
    out.info(
        EC.TLC_PROGRESS_STATS,
        toldDepth,
        grouped(toldGenerated),
        grouped(toldDistinct),
        grouped(sum(counted, Run::queuedStates)));
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  void success(List<Run> counted) {
    double states = sum(counted, Run::distinctStates);
    int bits =
        counted.stream().allMatch(run -> run.engine().equals(Optional.of(Engine.IPA))) ? 72 : 64;
    double chance = states * (generated(counted) - states) / Math.pow(2, bits);
    out.info(EC.TLC_SUCCESS, String.format(Locale.ROOT, "val = %.1E", chance));
  }

  void coverage(List<Run> counted) {
    Map<String, List<Run.ActionCount>> actions = new LinkedHashMap<>();
    for (Run run : counted) {
      for (Run.ActionCount action : run.actions()) {
        actions.computeIfAbsent(heading(action), any -> new ArrayList<>()).add(action);
      }
    }
    out.info(EC.TLC_COVERAGE_START);
    int code = EC.TLC_COVERAGE_INIT;
    for (Map.Entry<String, List<Run.ActionCount>> action : actions.entrySet()) {
      List<Run.ActionCount> counts = action.getValue();
      out.info(
          code,
          action.getKey(),
          counts.stream().mapToLong(Run.ActionCount::distinctStates).sum(),
          counts.stream().mapToLong(Run.ActionCount::generatedStates).sum());
      for (Run.PartCount part : counts.get(0).parts()) {
        String place = "|".repeat(part.depth()) + TlcMessages.location(part.position());
        out.info(EC.TLC_COVERAGE_VALUE, place, part.count());
      }
      code = EC.TLC_COVERAGE_NEXT;
    }
    out.info(EC.TLC_COVERAGE_END);
  }

  private static String heading(Run.ActionCount action) {
    String heading =
        action
            .position()
            .map(at -> TlcMessages.located(action.action(), List.of(), at))
            .orElse("<" + action.action() + ">");
    return action
        .alternative()
        .map(
            at ->
                String.format(
                    Locale.ROOT,
                    " (%d %d %d %d)>",
                    at.line(),
                    at.column(),
                    at.endLine(),
                    at.endColumn() - 1))
        .map(end -> heading.substring(0, heading.length() - 1) + end)
        .orElse(heading);
  }

  void totals(List<Run> counted) {
    progress(counted);
    out.info(
        EC.TLC_STATS,
        generated(counted),
        sum(counted, Run::distinctStates),
        sum(counted, Run::queuedStates));
    if (depth(counted) > 0) {
      out.info(EC.TLC_SEARCH_DEPTH, depth(counted));
    }
  }
}
