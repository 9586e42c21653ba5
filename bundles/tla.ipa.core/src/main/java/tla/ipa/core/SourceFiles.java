package tla.ipa.core;

import java.nio.charset.Charset;
import java.nio.file.Path;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.source.SourceText;

/** How the user's files are read. */
public final class SourceFiles {
  private SourceFiles() {}

  /**
   * The charset that a file is read in, and that a {@link Position} in it counts the chars of.
   *
   * @throws InputException if the file cannot be read
   */
  public static Charset charsetOf(Path file) {
    return SourceText.charsetOf(file);
  }

  /**
   * A hash of all that a check takes from a model. It stays the same when the Toolbox runs or
   * renames the model.
   *
   * @throws InputException if the file cannot be read
   */
  public static String settingsOf(Path model) {
    return Models.settingsHash(model);
  }
}
