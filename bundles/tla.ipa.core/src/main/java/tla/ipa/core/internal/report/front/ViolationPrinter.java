package tla.ipa.core.internal.report.front;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Failure;
import tla.ipa.core.internal.check.Continuation;

/** Prints each violation that {@code -continue} goes on after, and what the spec prints. */
final class ViolationPrinter implements Continuation, Closeable {
  private final TlcMessages out;
  private final TlcArguments arguments;
  private final TlcStatistics statistics;
  private final Path folder;
  private final @Nullable PrintWriter userFile;
  private long count;

  ViolationPrinter(TlcMessages out, TlcArguments arguments, TlcStatistics statistics, Path folder)
      throws IOException {
    this.out = out;
    this.arguments = arguments;
    this.statistics = statistics;
    this.folder = folder;
    Optional<Path> file = arguments.value("-userfile").map(Path::of);
    userFile = file.isPresent() ? new PrintWriter(Files.newBufferedWriter(file.get())) : null;
  }

  @Override
  public void started(List<Path> files) {
    new TlcAnswer(out, arguments).modules(files);
  }

  @Override
  public void violated(Failure failure) {
    if (count++ == 0) {
      statistics.initialStatesSoFar();
    }
    out.together(all -> new TlcFailure(all, failure, arguments).print());
  }

  @Override
  public void print(String line) {
    if (userFile == null) {
      out.line(line);
    } else {
      userFile.println(line);
    }
  }

  @Override
  public Path folder() {
    return folder;
  }

  void tellCount() {
    if (count > 0) {
      out.note(
          "The search has gone on after " + count + (count == 1 ? " violation." : " violations."));
    }
  }

  @Override
  public void close() {
    if (userFile != null) {
      userFile.close();
    }
  }
}
