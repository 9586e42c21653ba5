package tla.ipa.core.internal.machine.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.machine.fork.ClassPath;

/** A SHA-256 hash of a list of parts, which no other list gives. */
public final class Digest {
  private static final Pattern SPEC_FILE = Pattern.compile("(?i).*\\.(tla|cfg|toml|launch)");

  private static @Nullable String build;

  private final MessageDigest hash;

  public Digest() {
    try {
      hash = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Identifies this build of the product and its TLC. */
  public static synchronized String ofBuild() throws IOException {
    if (build == null) {
      build = new Digest().addCode(ClassPath.own()).hex();
    }
    return build;
  }

  /**
   * The files of a class path entry. A folder's own specs and models are left out: a job holds
   * those that it reads.
   */
  public static List<Path> codeFiles(Path entry) throws IOException {
    return Folders.files(entry).stream()
        .filter(
            file ->
                !(entry.equals(file.getParent()) && SPEC_FILE.matcher(file.toString()).matches()))
        .collect(Collectors.toList());
  }

  public Digest add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public Digest add(byte[] bytes) {
    hash.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    hash.update(bytes);
    return this;
  }

  /** Adds what is in these jars and folders, wherever they are. */
  public Digest addCode(List<Path> classPath) throws IOException {
    for (Path entry : classPath) {
      for (Path file : codeFiles(entry)) {
        add(entry.relativize(file).toString().replace('\\', '/')).add(contentOf(file));
      }
    }
    return add("/");
  }

  public String hex() {
    return new BigInteger(1, hash.digest()).setBit(256).toString(16).substring(1);
  }

  private static byte[] contentOf(Path file) throws IOException {
    MessageDigest content = new Digest().hash;
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), content)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return content.digest();
  }
}
