package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.internal.check.TlcModeCheck;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.simulate.Simulation;
import tla.ipa.core.internal.search.simulate.WalkCounts;
import tla.ipa.core.internal.search.simulate.WalkSettings;
import tlc2.output.EC;

/** Answers {@code -simulate} and {@code -generate} in this process, with TLC's messages. */
final class TlcSimulation extends TlcMode implements Simulation.Listener {
  private final WalkCounts counts = new WalkCounts();
  private volatile boolean started;
  private volatile @Nullable TlcModeCheck checked;

  TlcSimulation(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled) {
    super(arguments, out, cancelled);
  }

  @Override
  int check(TlcModeCheck check, long heapBytes) throws IOException {
    checked = check;
    WalkSettings settings =
        arguments.walks().deadlock(check.checksDeadlock()).heapBytes(heapBytes).build();
    begin(
        EC.TLC_MODE_SIMU,
        "Random Simulation with seed " + settings.seed(),
        settings.workers(),
        check);
    int exitCode = tell(withProgress(() -> check.simulate(settings, counts, this), this::progress));
    if (started) {
      progress(out);
      out.info(EC.TLC_STATS_SIMU, counts.states(), settings.seed(), settings.aril());
    }
    return exitCode;
  }

  private void progress(TlcMessages to) {
    double variance = counts.varianceOfLength();
    to.infoAs(
        EC.TLC_PROGRESS_SIMU,
        arguments.has("-tool")
            ? TlcMessages.textOf(EC.TLC_PROGRESS_STATS, counts.walks(), counts.states(), -1, -1)
            : String.format(
                Locale.ROOT,
                "Progress: %d states checked, %d traces generated (trace length: mean=%.0f,"
                    + " var(x)=%.0f, sd=%.0f)",
                counts.states(),
                counts.walks(),
                counts.meanLength(),
                variance,
                Math.sqrt(variance)));
  }

  @Override
  public void started(long all, long inside) {
    out.info(EC.TLC_COMPUTING_INIT_PROGRESS, all);
    if (inside > 0) {
      out.info(EC.TLC_INIT_GENERATED1, inside, "");
      started = true;
    }
  }

  @Override
  public void failed(RunOutcome outcome, Obligation run) {
    Failure failure = Objects.requireNonNull(checked).failureOf(outcome, run);
    out.together(all -> new TlcFailure(all, failure, arguments.has("-difftrace")).print());
  }

  @Override
  public void walked(int worker, long walk, List<Step> trace) {
    String name = arguments.value("file").orElseThrow() + "_" + worker + "_" + walk;
    StringBuilder text =
        new StringBuilder("---------------- MODULE " + name + " -----------------\n");
    for (int i = 0; i < trace.size(); i++) {
      text.append("\\* " + TlcMessages.label(trace.get(i)) + "\nSTATE_" + (i + 1) + " == \n")
          .append(TlcMessages.conjunction(trace.get(i).state(), Map.of()))
          .append("\n\n");
    }
    try {
      Files.writeString(Path.of(name), text.append("=".repeat(49)).append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
