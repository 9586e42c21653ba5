package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.util.Map;

/** What our workers ask of the server, beyond TLC's own protocol. */
public interface JobSource extends Remote {
  /** Identifies the product's build, which must be the worker's too. */
  String build() throws IOException;

  String name() throws RemoteException;

  Map<String, String> files() throws RemoteException;

  boolean checksDeadlock() throws RemoteException;

  int maxSetSize() throws RemoteException;

  void observe(String observation) throws RemoteException;
}
