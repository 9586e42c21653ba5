package tla.ipa.core.internal.tlc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.fork.ForkTask;
import tlc2.TLC;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.tool.AbstractChecker;
import util.SimpleFilenameToStream;
import util.ToolIO;

/** Runs TLC inside a fork. The arguments are the root module, the workers and the largest set. */
public final class TlcTask implements ForkTask {
  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws Exception {
    TlcPrinter.install(out);
    List<String> flags = new ArrayList<>(List.of("-tool", "-checkpoint", "0", "-fp", "0"));
    flags.addAll(List.of("-maxSetSize", arguments.get(2), "-workers", arguments.get(1)));
    flags.addAll(List.of("-metadir", folder.resolve("states").toString()));
    flags.add(arguments.get(0));
    out.accept(TlcReport.RESULT + check(folder, flags, out));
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
