package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;
import org.immutables.value.Value;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.input.source.AtomicFiles;

/** A proposed new text for one of the user's files. Nothing is written until they ask. */
@Value.Immutable
public interface FileChange {
  static FileChange of(String title, Path file, String before, String after) {
    return ImmutableFileChange.of(title, file, before, after);
  }

  /** What it does, such as "Keep votedFor". */
  String title();

  Path file();

  /** The text that the change was made for; empty for a new file. */
  String before();

  String after();

  /** Why it is proposed, if the title does not say all. */
  @Value.Parameter(false)
  List<Reason> reasons();

  /**
   * Writes the new text, atomically.
   *
   * @throws InputException if the file cannot be written, or no longer has the old text
   */
  default void apply() {
    AtomicFiles.apply(this);
  }

  /** Whether the file still has the text that the change was made for. */
  default boolean fits() {
    return AtomicFiles.has(file(), before());
  }

  /**
   * Takes the change back. A file that it created is deleted.
   *
   * @throws InputException if the file cannot be written, or no longer has the new text
   */
  default void undo() {
    AtomicFiles.undo(this);
  }
}
