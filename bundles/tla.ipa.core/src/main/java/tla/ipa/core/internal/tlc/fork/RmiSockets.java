package tla.ipa.core.internal.tlc.fork;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import jdk.net.ExtendedSocketOptions;

/**
 * Confines RMI, which TLC starts unasked, to one address: loopback, unless a task names another.
 */
public final class RmiSockets extends RMISocketFactory {
  private static volatile InetAddress address = InetAddress.getLoopbackAddress();

  private RmiSockets() {}

  static void install() throws IOException {
    if (getSocketFactory() == null) {
      setSocketFactory(new RmiSockets());
    }
    listenOn(InetAddress.getLoopbackAddress());
  }

  public static void listenOn(InetAddress local) {
    address = local;
    System.setProperty("java.rmi.server.hostname", local.getHostAddress());
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, 0, address);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    Socket socket = new Socket();
    // A machine that loses power closes no connection.
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setKeepAlive(true);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 30);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 10);
    }
    socket.connect(new InetSocketAddress(host, port), 30_000);
    return socket;
  }
}
