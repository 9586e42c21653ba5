package tla.ipa.core.internal.input.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.api.ImmutablePosition;

/** The decoded text of one of the user's files, with its line endings as they were. */
public final class SourceText {
  private static final int MAX_MEGABYTES = 16;

  private final Path file;
  private final String text;
  private final Lines lines;

  private SourceText(Path file, String text) {
    this.file = file.toAbsolutePath().normalize();
    this.text = text;
    this.lines = new Lines(text);
  }

  /** Text that stands for the content of a file. */
  public static SourceText of(Path file, String text) {
    return new SourceText(file, text);
  }

  /**
   * Reads a file in whatever encoding it has.
   *
   * @throws InputException if it is missing, unreadable, too large or not text
   */
  public static SourceText read(Path file) {
    if (Files.isDirectory(file)) {
      throw errorIn(file, "This is a folder, not a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(file, in);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static SourceText read(Path file, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
    if (in.read() >= 0) {
      throw errorIn(file, "The file is larger than the limit of " + MAX_MEGABYTES + " MB.");
    }
    SourceText source = new SourceText(file, Encodings.decode(bytes));
    int zero = source.text.indexOf(0);
    if (zero >= 0) {
      throw source.error(zero, 1, "This is not a text file: it has a NUL character.");
    }
    return source;
  }

  /** Returns the charset that {@link #read(Path)} finds a file to be in. */
  public static Charset charsetOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Encodings.charsetOf(in.readNBytes(MAX_MEGABYTES << 20));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * Returns the hash of a file's bytes, in hexadecimal.
   *
   * @throws InputException if it cannot be read
   */
  public static String sha256(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return sha256(in);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns the hash of a text in UTF-8. */
  public static String sha256(String text) {
    try {
      return sha256(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(InputStream in) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return new BigInteger(1, digest.digest()).setBit(256).toString(16).substring(1);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An error about a file as a whole. */
  public static InputException errorIn(Path file, String message) {
    return of(file, "").error(0, 0, message);
  }

  static InputException unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return errorIn(file, "There is no such file." + Nearest.fileHint(file));
    }
    return errorIn(file, "The file cannot be read: " + AtomicFiles.cause(cause) + ".");
  }

  /** Absolute. */
  public Path file() {
    return file;
  }

  public String text() {
    return text;
  }

  /** The range of so many chars, cut to the text. */
  public Position position(int offset, int length) {
    int start = Math.max(0, Math.min(offset, text.length()));
    int end = Math.max(start, Math.min(start + length, text.length()));
    int line = lines.lineOf(start);
    int endLine = lines.lineOf(end);
    return ImmutablePosition.of(
        file, line, start - lines.start(line) + 1, endLine, end - lines.start(endLine) + 1);
  }

  /** The offset of a line and column, cut to the text. */
  public int offset(int line, int column) {
    return Math.min(lines.start(line) + Math.max(column, 1) - 1, text.length());
  }

  public InputException error(int offset, int length, String message) {
    return new InputException(position(offset, length), message);
  }
}
