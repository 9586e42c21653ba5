package tla.ipa.core;

import java.util.List;
import org.immutables.value.Value;

/** One line of a {@link StateTable} that is set in a font of fixed pitch. */
@Value.Immutable
public interface TableLine {
  /** The number of its row, from 0; -1 for the titles of the columns. */
  int row();

  /** That of its row. */
  String variable();

  String text();

  /** The start and the end of each stretch that has changed, in turn. */
  List<Integer> changed();
}
