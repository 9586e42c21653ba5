package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The lines that a fork writes to its parent. An untagged line comes from the JVM itself. */
final class Wire {
  static final char LINE = '\u0001';
  static final char PRINTED = '\u0002';
  static final char FINISHED = '\u0003';
  static final char FAILED = '\u0004';

  private final PrintStream stream;

  Wire() {
    this(new FileOutputStream(FileDescriptor.out));
  }

  Wire(OutputStream out) {
    stream = new PrintStream(out, false, UTF_8);
  }

  /** Sends the line in one write, so that lines of several threads do not mix. */
  void send(char tag, String text) {
    String escaped = text.replace("\\", "\\b").replace("\n", "\\n").replace("\r", "\\r");
    byte[] bytes = (tag + escaped + "\n").getBytes(UTF_8);
    stream.write(bytes, 0, bytes.length);
  }

  static String textOf(String line) {
    return line.substring(1).replace("\\n", "\n").replace("\\r", "\r").replace("\\b", "\\");
  }
}
