package tla.ipa.core.internal.tlc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import tla.ipa.core.internal.machine.cache.Digest;

/** Names a job by all that its outcome depends on, the code of TLC and of this product included. */
public final class JobKeys {

  private JobKeys() {}

  /** Empty if the outcome may depend on more, or some code cannot be read. */
  public static Optional<String> of(TlcJob job, Optional<Path> tlcJar) {
    if (!job.cacheable()) {
      return Optional.empty();
    }
    try {
      List<Path> tlc = tlcJar.map(List::of).orElse(List.of());
      return Optional.of(digest(job).add(Digest.ofBuild()).addCode(tlc).hex());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Hashes all of a job that decides its outcome on a given TLC. */
  public static Digest digest(TlcJob job) throws IOException {
    Digest digest = new Digest().add(job.root()).add(job.maxSetSize() + " " + job.liveness());
    digest.add(Integer.toString(job.files().size()));
    new TreeMap<>(job.files()).forEach((name, text) -> digest.add(name).add(text));
    return digest.addCode(job.classPath());
  }
}
