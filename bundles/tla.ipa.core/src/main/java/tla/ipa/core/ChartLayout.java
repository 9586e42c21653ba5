package tla.ipa.core;

import java.util.List;
import org.immutables.value.Value;

/** A chart as figures on a plane, in pixels, so that every front draws the same picture. */
@Value.Immutable
public interface ChartLayout {
  /** The size of a line of text, which has a fixed pitch. */
  int LINE_HEIGHT = 16;

  /** How many colours the types of messages take in turn. */
  int COLOURS = 6;

  /** What a figure is. */
  enum Form {
    /** Its point is the top left corner. */
    TEXT,
    BOLD_TEXT,
    LINE,
    DASHED_LINE,
    /** A filled polygon. */
    AREA
  }

  /** Each front has its own colours for these, in a light and a dark theme. */
  enum Ink {
    PLAIN,
    FAINT,
    RULE,
    PANEL,
    FAILURE,
    MESSAGE
  }

  /** One thing to draw. */
  @Value.Immutable
  interface Figure {
    Form form();

    Ink ink();

    /** For the ink MESSAGE, which of the colours. */
    int colour();

    /** The x and the y of each point, in turn. */
    List<Integer> points();

    String text();

    /** What to show while the pointer rests on it; may be empty. */
    String tip();
  }

  int width();

  /** The names of the lanes, which stay in sight above the rest. */
  List<Figure> header();

  int headerHeight();

  /** In the order of painting. Their y starts at 0 below the header. */
  List<Figure> body();

  int bodyHeight();

  /** The y at which each step starts, and then that at which the last one ends. */
  List<Integer> stepTops();
}
