package tla.ipa.core;

import java.nio.file.Path;
import org.immutables.value.Value;

/**
 * A range in one of the user's files. Lines and columns start at 1. A column counts Java chars of
 * the decoded text, so a tab is one column and a byte-order mark is none.
 */
@Value.Immutable
public interface Position {
  Path file();

  int line();

  int column();

  int endLine();

  /** The column after the last character. */
  int endColumn();

  /** Returns {@code file:line:column}. */
  default String label() {
    return file() + ":" + line() + ":" + column();
  }
}
