package tla.ipa.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import tlc2.TLC;
import tlc2.TLCGlobals;

/** TLC as it comes, except that it listens on loopback only and tells its count when cut off. */
public final class StockTlc extends RMISocketFactory {
  static final String COUNT = "Distinct states at exit: ";

  private StockTlc() {}

  public static void main(String[] arguments) throws Exception {
    setSocketFactory(new StockTlc());
    Runtime.getRuntime().addShutdownHook(new Thread(StockTlc::tellCount));
    TLC.main(arguments);
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw new IOException("An ordinary TLC makes no calls");
  }

  private static void tellCount() {
    if (TLCGlobals.mainChecker != null) {
      System.out.println(COUNT + TLCGlobals.mainChecker.getDistinctStatesGenerated());
    }
  }
}
