package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.rmi.RemoteException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import tlc2.TLCGlobals;
import tlc2.tool.ITool;
import tlc2.tool.ModelChecker;
import tlc2.tool.TLCState;
import tlc2.tool.TLCTrace;
import tlc2.tool.fp.FPSet;
import tlc2.tool.fp.FPSetConfiguration;
import tlc2.util.IdThread;
import tlc2.util.NoopStateWriter;

/**
 * An ordinary TLC beside a distributed one. It checks the assumptions and holds the registers, as
 * distributed TLC does not. It also searches along one path for an error that a worker met, which
 * gives TLC's usual message and a trace that was computed here, from its initial state on.
 */
final class PathChecker {
  private final OnePath seen = new OnePath();
  private final ModelChecker checker;

  PathChecker(ITool tool, Path folder)
      throws IOException, InterruptedException, ExecutionException {
    TLCGlobals.setNumWorkers(1);
    checker =
        new ModelChecker(
            tool,
            Files.createDirectories(folder.resolve("path-states")).toString(),
            new NoopStateWriter(),
            tool.getModelConfig().getCheckDeadlock(),
            null,
            CompletableFuture.<FPSet>completedFuture(seen),
            System.currentTimeMillis());
    TLCGlobals.mainChecker = checker;
  }

  /** Returns TLC's error code. */
  int checkAssumptions() {
    return checker.checkAssumptions();
  }

  /** Checks the states with these fingerprints and the last one's successors. */
  int search(List<Long> path) throws Exception {
    TLCGlobals.setNumWorkers(1);
    IdThread.resetCurrentState();
    seen.path = path;
    return checker.modelCheck();
  }

  /** Claims to have seen every state off the path. */
  @SuppressWarnings("serial")
  private static final class OnePath extends FPSet {
    private final Set<Long> met = new HashSet<>();
    private List<Long> path = List.of();

    OnePath() throws RemoteException {
      super(new FPSetConfiguration());
    }

    @Override
    public boolean put(long fingerprint) {
      TLCState from = IdThread.getCurrentState();
      int depth = from == null ? 0 : from.getLevel();
      boolean onPath = depth < path.size() ? path.get(depth) == fingerprint : depth == path.size();
      return !onPath || !met.add(fingerprint);
    }

    @Override
    public boolean contains(long fingerprint) {
      return met.contains(fingerprint);
    }

    @Override
    public long size() {
      return met.size();
    }

    @Override
    public FPSet init(int threads, String folder, String file) {
      return this;
    }

    @Override
    public long checkFPs() {
      return Long.MAX_VALUE;
    }

    // It is never saved.

    @Override
    public void beginChkpt() {}

    @Override
    public void beginChkpt(String file) {}

    @Override
    public void commitChkpt() {}

    @Override
    public void commitChkpt(String file) {}

    @Override
    public void recover(TLCTrace trace) {}

    @Override
    public void recover(String file) {}

    @Override
    public void recoverFP(long fingerprint) {}
  }
}
