package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;

/** The entry point. A file is a composition ({@code .ipa.toml}) or a spec ({@code .tla}). */
public final class Ipa {
  private Ipa() {}

  /**
   * Finds the actions and classifies the variables. A spec is analysed under suggested modules.
   *
   * @throws InputException if the composition, the spec or the model cannot be read at all
   */
  public static Analysis analyze(Path file, Options options) {
    throw new UnsupportedOperationException();
  }

  /** Checks the spec, and blocks until that ends. Bad input gives the verdict ERROR. */
  public static CheckResult check(Path file, Options options, Progress progress) {
    throw new UnsupportedOperationException();
  }

  /**
   * Proposes modules, as a new composition beside a spec or as a change to a composition.
   *
   * @throws InputException on bad input
   */
  public static FileChange suggest(Path file, Options options) {
    throw new UnsupportedOperationException();
  }

  /**
   * Drafts an abstraction of one module, as a new file beside the spec.
   *
   * @throws InputException on bad input
   */
  public static FileChange draft(Path file, String module, Options options, Progress progress) {
    throw new UnsupportedOperationException();
  }

  /**
   * Writes each obligation as files that stock TLC runs, and returns those files.
   *
   * @throws InputException on bad input
   */
  public static List<Path> export(Path file, Path folder, Options options) {
    throw new UnsupportedOperationException();
  }

  /** Turns the outputs of the runs in an exported folder into one verdict. */
  public static CheckResult collect(Path folder, Options options, Progress progress) {
    throw new UnsupportedOperationException();
  }

  /** Works for the distributed check at {@code host[:port]}, and returns an exit code. */
  public static int worker(String address, Options options, Progress progress) {
    throw new UnsupportedOperationException();
  }
}
