package tla.ipa.core;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;

/** Files that every machine of a {@link Cluster} sees. A slash separates the parts of a name. */
public interface SharedFolder extends Serializable {
  /** No reader may see a part of the content. If the file exists, either content may stay. */
  void write(String name, byte[] content) throws IOException;

  /** Empty if there is no such file. */
  Optional<byte[]> read(String name) throws IOException;

  /** Deletes a file or a whole folder, if it exists. */
  void delete(String name) throws IOException;

  /** Where the user finds it. */
  String locate(String name);
}
