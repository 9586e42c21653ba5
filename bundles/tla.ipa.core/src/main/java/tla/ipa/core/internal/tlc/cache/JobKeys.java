package tla.ipa.core.internal.tlc.cache;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.tlc.TlcJob;
import tla.ipa.core.internal.tlc.fork.ClassPath;

/** Names a job by all that its outcome depends on, the code of TLC and of this product included. */
public final class JobKeys {
  private static @Nullable String build;

  private JobKeys() {}

  /** Empty if the outcome may depend on more, or some code cannot be read. */
  public static Optional<String> of(TlcJob job, Optional<Path> tlcJar) {
    if (!job.cacheable()) {
      return Optional.empty();
    }
    try {
      List<Path> tlc = tlcJar.map(List::of).orElse(List.of());
      return Optional.of(Digest.of(job).add(build()).addCode(tlc).hex());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Identifies this build of the product and its TLC. */
  public static synchronized String build() throws IOException {
    if (build == null) {
      build = new Digest().addCode(ClassPath.own()).hex();
    }
    return build;
  }
}
