package tla.ipa.core.internal.tlc;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.rmi.NotBoundException;
import java.rmi.server.UnicastRemoteObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import tla.ipa.core.internal.tlc.cache.JobKeys;
import tlc2.TLCGlobals;
import tlc2.tool.TLCState;
import tlc2.tool.TLCTrace;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.fp.FPSetRMI;
import tlc2.tool.distributed.fp.IFPSetManager;
import tlc2.tool.distributed.fp.NonDistributedFPSetManager;
import tlc2.tool.fp.FPSet;
import tlc2.tool.fp.FPSetFactory;
import tlc2.util.BitVector;
import tlc2.util.BufferedRandomAccessFile;
import tlc2.util.LongVec;

/** TLC's server, which also hands out the job and hears the workers' observations. */
@SuppressWarnings("serial")
final class JobServer extends TLCServer implements JobSource {
  private final TLCApp app;
  private final String name;
  private final Map<String, String> files;
  private final Consumer<String> out;

  JobServer(TLCApp app, String name, Map<String, String> files, Consumer<String> out)
      throws IOException, NotBoundException {
    super(app);
    this.app = app;
    this.name = name;
    this.files = files;
    this.out = out;
  }

  /** Blocks until the workers have explored every state, or one has met an error. */
  void explore() throws IOException, InterruptedException, NotBoundException {
    Thread ticker = Ticker.start(this::tick);
    try {
      modelCheck();
    } finally {
      ticker.interrupt();
    }
  }

  /**
   * The fingerprints from an initial state to the one at which a worker met an error, if one did.
   */
  Optional<List<Long>> pathToError() throws IOException, ReflectiveOperationException {
    Field field = TLCServer.class.getDeclaredField("errState");
    field.setAccessible(true);
    TLCState state = (TLCState) field.get(this);
    if (state == null) {
      return Optional.empty();
    }
    List<Long> path = new ArrayList<>();
    try (BufferedRandomAccessFile records =
        new BufferedRandomAccessFile(new File(app.getMetadir(), app.getFileName() + ".st"), "r")) {
      // An initial state has the predecessor 1.
      for (long at = state.uid; at >= 0 && at != 1; ) {
        records.seek(at);
        at = records.readLongNat();
        path.add(records.readLong());
      }
    }
    Collections.reverse(path);
    return Optional.of(path);
  }

  @Override
  public String build() throws IOException {
    return JobKeys.build();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Map<String, String> files() {
    return files;
  }

  @Override
  public boolean checksDeadlock() {
    return app.tool.getModelConfig().getCheckDeadlock();
  }

  @Override
  public int maxSetSize() {
    return TLCGlobals.setBound;
  }

  @Override
  public void observe(String observation) {
    if (observation.startsWith(TlcReport.OBSERVATION)) {
      out.accept(observation);
    }
  }

  @Override
  protected IFPSetManager getFPSetManagerImpl(TLCApp work, String folder, int count)
      throws IOException {
    FPSet set = FPSetFactory.getFPSet(work.getFPSetConfiguration());
    set.init(1, folder, work.getFileName());
    UnicastRemoteObject.exportObject(set, 0);
    return new Fingerprints(set, trace);
  }

  /** Also repeats the signals that TLC's threads can miss. */
  private void tick() {
    out.accept(TlcReport.counts(fpSetManager.size(), getNewStates()));
    Object sleeper = isRunning() ? stateQueue : this;
    synchronized (sleeper) {
      sleeper.notifyAll();
    }
  }

  private static final class Fingerprints extends NonDistributedFPSetManager {
    private final FPSetRMI set;

    Fingerprints(FPSetRMI set, TLCTrace trace) throws IOException {
      super(set, "server", trace);
      this.set = set;
    }

    /** When this call fails, TLC takes the whole block for seen. We have the block done again. */
    @Override
    public BitVector[] containsBlock(LongVec[] blocks) {
      try {
        return new BitVector[] {set.containsBlock(blocks[0])};
      } catch (IOException e) {
        throw new RejectedExecutionException(e);
      }
    }

    /** TLC's own would exit the JVM. */
    @Override
    public void close(boolean cleanup) {}
  }
}
