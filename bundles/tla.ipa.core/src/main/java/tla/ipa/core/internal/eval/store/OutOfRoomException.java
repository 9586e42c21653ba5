package tla.ipa.core.internal.eval.store;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A search cannot store what it has found, so it cannot end in a proof. */
public final class OutOfRoomException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutOfRoomException(String message) {
    super(message);
  }

  public static OutOfRoomException onDisk(@Nullable Path folder, IOException cause) {
    return new OutOfRoomException(
        "The search cannot keep its states on disk, in "
            + folder
            + ": "
            + cause.getMessage()
            + ". Name another folder with --work-folder.");
  }
}
