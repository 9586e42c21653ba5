package tla.ipa.core.internal.machine.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;
import tla.ipa.core.SharedFolder;

/** The files of one search in the shared folder. Each ends in a checksum. */
final class LevelFiles implements Serializable {
  /** A file cannot be written, or is not as it was written. The message is a sentence. */
  static final class FileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FileException(String message) {
      super(message);
    }
  }

  private static final long serialVersionUID = 1L;

  private final SharedFolder shared;
  private final String root;

  LevelFiles(SharedFolder shared, String root) {
    this.shared = shared;
    this.root = root;
  }

  void write(String name, byte[] content) {
    byte[] checked = Arrays.copyOf(content, content.length + Integer.BYTES);
    ByteBuffer.wrap(checked).putInt(content.length, checksum(content, content.length));
    try {
      shared.write(root + "/" + name, checked);
    } catch (IOException e) {
      throw new FileException("Cannot write " + locate(name) + ": " + e + ".");
    }
  }

  /** Empty if there is no such file. */
  Optional<ByteBuffer> find(String name) {
    try {
      return shared.read(root + "/" + name).map(bytes -> verified(name, bytes));
    } catch (IOException e) {
      throw new FileException("Cannot read " + locate(name) + ": " + e + ".");
    }
  }

  ByteBuffer read(String name) {
    return find(name).orElseThrow(() -> unusable(name, "missing"));
  }

  private ByteBuffer verified(String name, byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
      throw unusable(name, "damaged");
    }
    return ByteBuffer.wrap(bytes, 0, length);
  }

  private FileException unusable(String name, String fault) {
    return new FileException(
        locate(name) + " is " + fault + ". To start anew, delete " + shared.locate(root) + ".");
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  String locate(String name) {
    return shared.locate(root + "/" + name);
  }

  /** What cannot be deleted only takes room. */
  void delete(String name) {
    try {
      shared.delete(root + "/" + name);
    } catch (IOException e) {
      // The verdict does not depend on it.
    }
  }
}
