package tla.ipa.ui.map;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.graphics.Point;

/** One way to draw the modules and the variables between them, before any zoom. */
interface MapPicture {
  Point minimumSize();

  void paint(MapPainter painter);

  /** Returns the variable or the module at a point. */
  Optional<Object> at(int x, int y);

  /** In the order of the arrow keys. */
  List<Object> values();
}
