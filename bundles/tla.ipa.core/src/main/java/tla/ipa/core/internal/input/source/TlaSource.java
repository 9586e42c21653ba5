package tla.ipa.core.internal.input.source;

import java.nio.file.Path;
import java.util.Optional;
import tla.ipa.core.Position;

/** A TLA+ module as SANY needs it, with the way back to the user's text. */
public interface TlaSource {
  /** The module's name. */
  String name();

  /** The user's file: for a module inside a jar the jar, and for a .launch model that file. */
  Path file();

  /** The text to parse, to be saved as UTF-8: ASCII operators, and bullets still aligned. */
  String text();

  /** Maps a SANY location in {@link #text()} (tab stops, inclusive end) to the user's file. */
  Position position(int line, int column, int endLine, int endColumn);

  /** Another module in the same file. */
  Optional<TlaSource> neighbour(String module);
}
