package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.cache.JobKeys;
import tla.ipa.core.internal.tlc.fork.ForkTask;
import tla.ipa.core.internal.tlc.fork.RmiSockets;
import tlc2.TLCGlobals;
import tlc2.tool.distributed.InternRMI;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.TLCServerRMI;
import tlc2.tool.distributed.TLCWorker;
import tlc2.tool.distributed.fp.IFPSetManager;
import tlc2.util.Cache;
import tlc2.util.FP64;
import util.SimpleFilenameToStream;
import util.UniqueString;

/**
 * Works on one job of a distributed check, inside a fork. The arguments are host, port, threads.
 */
public final class WorkerTask implements ForkTask {
  /** Starts the line that names the job. */
  static final String SERVING = "serving ";

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws Exception {
    InetSocketAddress address =
        new InetSocketAddress(arguments.get(0), Integer.parseInt(arguments.get(1)));
    Remote server = awaitServer(address);
    RmiSockets.listenOn(addressTowards(address));
    try {
      JobSource job = (JobSource) server;
      if (!job.build().equals(JobKeys.build())) {
        throw new IOException(
            "The check runs on another build of this program. Use the same everywhere.");
      }
      out.accept(SERVING + job.name());
      List<TLCWorker> threads = join(server, folder, Integer.parseInt(arguments.get(2)));
      try {
        // The server's end shows as a failed call.
        while (true) {
          job.name();
          Thread.sleep(200);
        }
      } finally {
        Reference.reachabilityFence(threads);
      }
    } catch (RemoteException e) {
      // The job is over.
    } catch (RuntimeException e) {
      // So it is if the server went while TLC was asking it for names.
      if (isUp((JobSource) server)) {
        throw e;
      }
    }
  }

  private static Remote awaitServer(InetSocketAddress address)
      throws IOException, InterruptedException {
    while (true) {
      try {
        Remote server =
            LocateRegistry.getRegistry(address.getHostString(), address.getPort())
                .lookup(TLCServer.SERVER_WORKER_NAME);
        if (server instanceof JobSource) {
          return server;
        }
        throw new IOException("What listens at that address is not 'ipa check --distributed'.");
      } catch (RemoteException | NotBoundException e) {
        Thread.sleep(200);
      }
    }
  }

  /** The server calls back, so the worker listens on its side of the route there. */
  private static InetAddress addressTowards(InetSocketAddress server) throws IOException {
    if (server.getAddress().isLoopbackAddress()) {
      return server.getAddress();
    }
    try (Socket probe = new Socket(server.getAddress(), server.getPort())) {
      return probe.getLocalAddress();
    }
  }

  private static boolean isUp(JobSource job) {
    try {
      job.name();
      return true;
    } catch (RemoteException e) {
      return false;
    }
  }

  private static List<TLCWorker> join(Remote remote, Path folder, int threads) throws Exception {
    TLCServerRMI server = (TLCServerRMI) remote;
    JobSource job = (JobSource) remote;
    Folders.write(folder, job.files());
    TLCGlobals.setBound = job.maxSetSize();
    FP64.Init(server.getIrredPolyForFP());
    UniqueString.setSource((InternRMI) remote);
    TlcPrinter.install(line -> observe(job, line));
    TLCApp app =
        new TLCApp(
            server.getSpecFileName(),
            server.getConfigFileName(),
            job.checksDeadlock(),
            new SimpleFilenameToStream());
    new PathChecker(app.tool, folder).checkAssumptions();
    List<TLCWorker> workers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      workers.add(new Worker(i, app, server.getFPSetManager()));
      server.registerWorker(workers.get(i));
    }
    return workers;
  }

  private static void observe(JobSource job, String line) {
    try {
      if (line.startsWith(TlcReport.OBSERVATION)) {
        job.observe(line);
      }
    } catch (RemoteException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("serial")
  private static final class Worker extends TLCWorker {
    Worker(int id, TLCApp app, IFPSetManager fingerprints)
        throws RemoteException, ReflectiveOperationException {
      super(id, app, fingerprints, "worker");
      Field cache = TLCWorker.class.getDeclaredField("cache");
      cache.setAccessible(true);
      cache.set(this, new NoCache());
    }

    @Override
    public void exit() {}
  }

  /** TLC's cache hides the successors of a block that the server has to send again. */
  private static final class NoCache implements Cache {
    @Override
    public boolean hit(long fingerprint) {
      return false;
    }

    @Override
    public double getHitRatio() {
      return 0;
    }

    @Override
    public String getHitRatioAsString() {
      return "0";
    }

    @Override
    public long getHitRate() {
      return 0;
    }
  }
}
