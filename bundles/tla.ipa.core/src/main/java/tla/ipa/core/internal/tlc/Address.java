package tla.ipa.core.internal.tlc;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import tla.ipa.core.InputException;

/** Reads the {@code host[:port]} of a distributed check. */
final class Address {
  private static final int DEFAULT_PORT = 10997;

  private Address() {}

  /**
   * Resolves the address.
   *
   * @throws InputException unless it names one address and a port
   */
  static InetSocketAddress parse(String text) {
    try {
      URI uri = new URI("//" + text).parseServerAuthority();
      if (uri.getHost() == null
          || uri.getUserInfo() != null
          || !text.equals(uri.getAuthority())
          || uri.getPort() == 0) {
        throw new URISyntaxException(text, "not an address");
      }
      InetAddress host = InetAddress.getByName(uri.getHost());
      if (host.isAnyLocalAddress()) {
        throw new InputException(
            null, "'" + text + "' means every address of a machine. Name one.");
      }
      return new InetSocketAddress(host, uri.getPort() < 0 ? DEFAULT_PORT : uri.getPort());
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new InputException(null, "'" + text + "' is not of the form host or host:port.");
    } catch (UnknownHostException e) {
      throw new InputException(null, "The host in '" + text + "' is unknown.");
    }
  }

  static List<String> arguments(InetSocketAddress address) {
    return List.of(address.getAddress().getHostAddress(), Integer.toString(address.getPort()));
  }
}
