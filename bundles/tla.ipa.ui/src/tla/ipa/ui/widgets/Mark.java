package tla.ipa.ui.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import tla.ipa.core.Occurrence;

/** Draws the mark around a variable. Each kind has a shape of its own as well as a colour. */
public final class Mark {
  private static final int TINT = 42;

  private Mark() {}

  /** The tint is translucent, so it suits any background and leaves the text's colour alone. */
  public static void draw(GC gc, Rectangle area, Occurrence.Kind kind, int module) {
    Color colour = colourOf(kind, module);
    gc.setAntialias(SWT.ON);
    gc.setForeground(colour);
    gc.setBackground(colour);
    gc.setAlpha(kind == Occurrence.Kind.HIDDEN ? 0 : TINT);
    gc.fillRoundRectangle(area.x - 1, area.y, area.width + 2, area.height, 4, 4);
    gc.setAlpha(255);
    if (kind == Occurrence.Kind.INTERNAL || kind == Occurrence.Kind.LINKED) {
      gc.fillRectangle(area.x - 1, area.y + area.height - 2, area.width + 2, 2);
      gc.fillRectangle(area.x - 1, area.y, area.width + 2, kind == Occurrence.Kind.LINKED ? 1 : 0);
      return;
    }
    gc.setLineWidth(1);
    gc.setLineDash(
        kind == Occurrence.Kind.FOREIGN_WRITE
            ? new int[] {3, 2}
            : kind == Occurrence.Kind.HIDDEN ? new int[] {1, 2} : null);
    gc.drawRoundRectangle(area.x - 1, area.y, area.width + 1, area.height - 1, 4, 4);
    gc.setLineDash(null);
  }

  private static Color colourOf(Occurrence.Kind kind, int module) {
    if (kind == Occurrence.Kind.INTERNAL) {
      return Palette.module(module);
    } else if (kind == Occurrence.Kind.LINKED) {
      return Palette.links();
    } else if (kind == Occurrence.Kind.HIDDEN) {
      return Ui.display().getSystemColor(SWT.COLOR_DARK_GRAY);
    }
    return kind == Occurrence.Kind.INTERACTION ? Palette.interaction() : Palette.foreignWrite();
  }
}
