package tla.ipa.core.internal.eval.store;

import java.io.IOException;

/** A search cannot store what it has found, so it cannot end in a proof. */
public final class OutOfRoomException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutOfRoomException(String message) {
    super(message);
  }

  public static OutOfRoomException onDisk(IOException cause) {
    return new OutOfRoomException(
        "The search cannot keep its states on disk: " + cause.getMessage() + ".");
  }
}
