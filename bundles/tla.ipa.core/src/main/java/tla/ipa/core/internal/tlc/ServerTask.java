package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.server.ExportException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.language.patch.Patch;
import tla.ipa.core.internal.tlc.fork.ForkTask;
import tla.ipa.core.internal.tlc.fork.RmiSockets;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.tool.ITool;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.util.FP64;
import util.SimpleFilenameToStream;

/** The server of a distributed run, inside a fork, on the arguments of {@link DistributedTlc}. */
public final class ServerTask implements ForkTask {
  static final String DECLINED = "Distributed TLC could miss a violation of this model.";
  private static final Pattern ERROR = Pattern.compile("@!@!@STARTMSG \\d+:[12] @!@!@");

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws Exception {
    // When this timer gives up a worker that is waiting for states, its next block is lost.
    new Patch("tlc2/tool/distributed/TLCServerThread$TLCTimerTask", "DistApp")
        .skip("run()")
        .apply();
    // The server's own trace lacks its start.
    new Patch("tlc2/tool/TLCTrace", "TraceApp")
        .skip("printTrace(Ltlc2/tool/TLCState;Ltlc2/tool/TLCState;)")
        .apply();
    RmiSockets.listenOn(InetAddress.getByName(arguments.get(3)));
    TLCServer.Port = Integer.parseInt(arguments.get(4));
    TLCGlobals.setBound = Integer.parseInt(arguments.get(2));
    TLCGlobals.tool = true;
    TLCGlobals.chkptDuration = 0;
    TlcPrinter.install(out);
    out.accept(TlcReport.RESULT + check(folder, arguments.get(0), arguments.get(5), out));
  }

  private static int check(Path folder, String root, String name, Consumer<String> out)
      throws Exception {
    Map<String, String> files = new HashMap<>();
    for (Path file : Folders.files(folder)) {
      files.put(folder.relativize(file).toString(), Files.readString(file));
    }
    FP64.Init(0);
    TLCApp app;
    try {
      app =
          new TLCApp(
              root, root, false, null, new FPSetConfiguration(), new SimpleFilenameToStream());
    } catch (RuntimeException e) {
      // Ordinary TLC says what is wrong with the model.
      return decline(out);
    }
    ITool tool = app.tool;
    // Workers look at a step only if it is the first to reach its state.
    if (tool.getImpliedActions().length > 0
        || !tool.getModelConfig().getActionConstraints().isEmpty()
        || !tool.livenessIsTrue()
        || tool.getActions().length == 0) {
      return decline(out);
    }
    PathChecker here = new PathChecker(tool, folder);
    int assumptions = here.checkAssumptions();
    return assumptions == EC.NO_ERROR
        ? explore(new JobServer(app, name, files, out), here, out)
        : assumptions;
  }

  private static int decline(Consumer<String> out) {
    out.accept("");
    out.accept(DECLINED);
    return EC.GENERAL;
  }

  private static int explore(JobServer server, PathChecker here, Consumer<String> out)
      throws Exception {
    // Held back, since after an error the ordinary TLC's messages take their place.
    List<String> lines = Collections.synchronizedList(new ArrayList<>());
    TlcPrinter.install(lines::add);
    TLCGlobals.setNumWorkers(0);
    try {
      server.explore();
    } catch (ExportException e) {
      throw new IOException(
          "Cannot listen on the given address: " + e.detail.getMessage() + ".", e);
    }
    TlcPrinter.install(out);
    List<String> heard = List.copyOf(lines);
    Optional<List<Long>> path = server.pathToError();
    if (path.isEmpty() && heard.stream().noneMatch(line -> ERROR.matcher(line).find())) {
      heard.forEach(out);
      return EC.NO_ERROR;
    }
    if (here.search(path.orElse(List.of())) == EC.NO_ERROR) {
      heard.forEach(out);
      throw new IOException(
          "The distributed search met an error that does not recur on this machine.");
    }
    TLCServer.printSummary(
        0, server.getStatesGenerated(), server.getNewStates(), server.fpSetManager.size(), false);
    return EC.GENERAL;
  }
}
