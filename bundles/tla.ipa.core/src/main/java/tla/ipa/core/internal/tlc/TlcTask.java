package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tla.ipa.core.internal.machine.Ticker;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tlc2.TLC;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.tool.AbstractChecker;
import util.SimpleFilenameToStream;
import util.ToolIO;

/** Runs TLC inside a fork, on the arguments that {@link ForkedTlc} gives. */
public final class TlcTask implements ForkTask {
  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws IOException {
    String root = arguments.get(0);
    int workers = Integer.parseInt(arguments.get(1));
    Optional<Resumption> saving = Resumption.open(arguments.subList(3, arguments.size()));
    // A checkpoint holds fingerprints, so their polynomial is fixed.
    List<String> flags = new ArrayList<>(List.of("-tool", "-checkpoint", "0", "-fp", "0"));
    flags.addAll(
        saving.isPresent() ? saving.get().flags(root, workers) : freshFlags(folder, workers));
    flags.addAll(List.of("-maxSetSize", arguments.get(2), root));
    TlcPrinter.install(saving.map(run -> run.begin(out)).orElse(out));
    try {
      out.accept(TlcReport.RESULT + check(folder, flags, out));
    } finally {
      saving.ifPresent(Resumption::end);
    }
  }

  static List<String> freshFlags(Path folder, int workers) {
    return List.of(
        "-metadir", folder.resolve("states").toString(), "-workers", Integer.toString(workers));
  }

  private static int check(Path folder, List<String> flags, Consumer<String> out) {
    ToolIO.setUserDir(folder.toString());
    TLC tlc = new TLC();
    if (!tlc.handleParameters(flags.toArray(new String[0]))) {
      return EC.WRONG_COMMANDLINE_PARAMS_TLC;
    }
    tlc.setResolver(new SimpleFilenameToStream());
    Thread counter = Ticker.start(() -> sendCounts(out));
    try {
      return tlc.process();
    } finally {
      counter.interrupt();
    }
  }

  private static void sendCounts(Consumer<String> out) {
    AbstractChecker checker = TLCGlobals.mainChecker;
    if (checker != null) {
      out.accept(
          TlcReport.counts(checker.getDistinctStatesGenerated(), checker.getStateQueueSize()));
    }
  }
}
