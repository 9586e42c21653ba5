package tla.ipa.ui.trace;

import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;

/** What the lists of the Trace view have in common. */
final class Cells {
  /** The room beside a cell's text. */
  private static final int PADDING = 16;

  private static final int LONGEST = 300;

  private Cells() {}

  /** The background of what has changed. */
  static Color tint(Control control) {
    return Palette.blend(Palette.interaction(), control.getBackground(), 22);
  }

  static String cut(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
  }

  /** The width of a column for these texts. It measures only the longest few. */
  static int widthOf(Control control, Stream<String> texts) {
    GC gc = new GC(control);
    gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    int width =
        texts
            .distinct()
            .sorted(Comparator.comparingInt(text -> -text.length()))
            .limit(4)
            .mapToInt(text -> gc.stringExtent(cut(text)).x)
            .max()
            .orElse(0);
    gc.dispose();
    return width + PADDING;
  }

  /**
   * Shares a width among columns, so that none leaves the view. The narrow ones get what they want,
   * the wide ones equal parts of the rest, and the last one what is to spare.
   */
  static int[] share(int width, int least, int... wanted) {
    int[] widths = new int[wanted.length];
    int[] order =
        IntStream.range(0, wanted.length)
            .boxed()
            .sorted(Comparator.comparingInt(column -> wanted[column]))
            .mapToInt(column -> column)
            .toArray();
    int left = width;
    for (int i = 0; i < order.length; i++) {
      widths[order[i]] = Math.min(wanted[order[i]], Math.max(least, left / (order.length - i)));
      left -= widths[order[i]];
    }
    widths[widths.length - 1] += Math.max(0, left);
    return widths;
  }

  /** A pane that shows in full what a cell cuts short. */
  static Text details(Composite parent) {
    Text text = new Text(parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
    text.setFont(JFaceResources.getTextFont());
    return text;
  }

  static void copy(String text) {
    if (!text.isEmpty()) {
      Clipboard clipboard = new Clipboard(Ui.display());
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }
}
