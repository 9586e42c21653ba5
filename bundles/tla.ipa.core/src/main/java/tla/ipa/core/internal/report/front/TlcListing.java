package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.check.TlcModeCheck;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.simulate.StateListing;
import tlc2.output.EC;

/** Answers {@code -dump} and {@code -continue} in this process, with TLC's messages. */
final class TlcListing extends TlcMode implements StateListing.Listener {
  private final TlcStatistics statistics;
  private @Nullable StateDump dump;
  private Consumer<RunOutcome> teller = violation -> {};
  private long violations;

  TlcListing(TlcArguments arguments, TlcMessages out, BooleanSupplier cancelled) {
    super(arguments, out, cancelled);
    statistics = new TlcStatistics(out, arguments, cancelled);
  }

  @Override
  int check(TlcModeCheck check, long heapBytes) throws IOException {
    StateListing listing = check.listing(heapBytes, this);
    teller =
        violation -> {
          statistics.initialStates(runOf(listing));
          Failure failure = check.failureOf(violation, listing.written());
          new TlcFailure(out, failure, arguments.has("-difftrace")).print();
        };
    begin(EC.TLC_MODE_MC, "Model-Checking", 1, check);
    Optional<String> file = arguments.value("-dump");
    CheckResult result;
    try (StateDump opened =
        file.isEmpty() ? null : new StateDump(file.get(), arguments.value("graph").orElse(""))) {
      dump = opened;
      result =
          withProgress(
              () -> check.list(listing),
              to ->
                  (to == out ? statistics : new TlcStatistics(to, arguments, this::isCancelled))
                      .progress(runOf(listing)));
    }
    statistics.initialStates(runOf(listing));
    int exitCode = tell(result);
    if (violations > 0) {
      out.note(
          "The search has gone on after "
              + violations
              + (violations == 1 ? " violation." : " violations."));
    }
    if (exitCode == EC.ExitStatus.SUCCESS) {
      statistics.exactSuccess();
    }
    statistics.totals(runOf(listing));
    return exitCode;
  }

  private static List<Run> runOf(StateListing listing) {
    Counts counts = listing.counts();
    return List.of(
        ImmutableRun.builder()
            .name(Run.DIRECT)
            .status(Run.Status.RUNNING)
            .distinctStates(counts.states())
            .generatedStates(counts.generated())
            .queuedStates(counts.queued())
            .depth(counts.depth())
            .addActions(
                ImmutableActionCount.of("Init", listing.initialStates(), listing.initialStates()))
            .build());
  }

  @Override
  public void state(int number, int level, Supplier<Map<String, String>> values) {
    if (dump != null) {
      dump.state(number, level, values.get());
    }
  }

  @Override
  public void step(int from, int to, Step action) {
    if (dump != null) {
      dump.step(from, to, action);
    }
  }

  @Override
  public boolean goesOnAfter(RunOutcome violation) {
    if (arguments.has("-continue")) {
      violations++;
      teller.accept(violation);
    }
    return arguments.has("-continue");
  }
}
