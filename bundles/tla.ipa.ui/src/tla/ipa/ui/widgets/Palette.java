package tla.ipa.ui.widgets;

import static java.util.stream.Collectors.toList;

import org.eclipse.jface.preference.PreferenceConverter;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.editors.text.EditorsUI;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.preferences.Preferences;

/** The colours from the preferences, and the badge of each module. */
public final class Palette {
  private static final RGB GREY = new RGB(127, 138, 150);
  private static final int[] SERIES_ON_LIGHT = {
    0x0b5cad, 0x1a7f37, 0x8250df, 0xb35900, 0x0a7b83, 0xbf3989
  };
  private static final int[] SERIES_ON_DARK = {
    0x79b8ff, 0x56d364, 0xd2a8ff, 0xffa657, 0x39c5cf, 0xff9bce
  };
  private static final int BADGE_SIZE = 14;
  private static final int RULER_BADGE_SIZE = 11;

  private Palette() {}

  public static Color interaction() {
    return preferred(Preferences.INTERACTION_COLOUR);
  }

  public static Color good() {
    return colour(new RGB(36, 150, 88));
  }

  public static Color foreignWrite() {
    return preferred(Preferences.FOREIGN_WRITE_COLOUR);
  }

  /** Returns the colour of the module with this index, or grey for a negative one. */
  public static Color module(int index) {
    return index < 0 ? colour(GREY) : preferred(Preferences.moduleColour(index));
  }

  public static Color links() {
    return colour(new RGB(16, 150, 150));
  }

  public static Image linkBadge() {
    return badge(links(), "Links", BADGE_SIZE);
  }

  /** Returns the index that gives a module its colour, or -1 if there is no such module. */
  public static int indexOf(Analysis analysis, String module) {
    return analysis.modules().stream().map(ModuleSummary::name).collect(toList()).indexOf(module);
  }

  /** Returns {@code percent} of one colour on another. */
  public static Color blend(Color top, Color bottom, int percent) {
    return colour(
        new RGB(
            (top.getRed() * percent + bottom.getRed() * (100 - percent)) / 100,
            (top.getGreen() * percent + bottom.getGreen() * (100 - percent)) / 100,
            (top.getBlue() * percent + bottom.getBlue() * (100 - percent)) / 100));
  }

  /** Returns a colour for text that reads on the control's background, in any theme. */
  public static Color ink(Control control) {
    return colour(isDark(control) ? new RGB(232, 234, 237) : new RGB(32, 35, 40));
  }

  public static Color link(Control control) {
    return colour(isDark(control) ? new RGB(111, 197, 238) : new RGB(27, 106, 203));
  }

  public static Color failure(Control control) {
    return colour(isDark(control) ? new RGB(255, 123, 114) : new RGB(196, 34, 46));
  }

  /** Returns one of a few colours for lines and their labels, which read on the background. */
  public static Color series(Control control, int index) {
    int rgb = (isDark(control) ? SERIES_ON_DARK : SERIES_ON_LIGHT)[index % SERIES_ON_DARK.length];
    return colour(new RGB(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff));
  }

  public static Color faintInk(Control control) {
    return blend(ink(control), control.getBackground(), 65);
  }

  public static Image badge(Analysis analysis, String module) {
    return badge(indexOf(analysis, module), module);
  }

  /** Returns a square in the module's colour, with its initial for those who cannot see that. */
  public static Image badge(int index, String module) {
    return badge(module(index), module, BADGE_SIZE);
  }

  public static Image rulerBadge(int index, String module) {
    return badge(module(index), module, RULER_BADGE_SIZE);
  }

  private static Image badge(Color colour, String module, int side) {
    String initial = module.isEmpty() ? "?" : module.substring(0, module.offsetByCodePoints(0, 1));
    String key = initial + side + colour.getRGB();
    ImageRegistry images = IpaPlugin.get().getImageRegistry();
    if (images.get(key) == null) {
      images.put(key, drawBadge(colour, initial, side));
    }
    return images.get(key);
  }

  private static Image drawBadge(Color colour, String initial, int side) {
    Display display = Ui.display();
    Image square = new Image(display, side, side);
    GC gc = new GC(square);
    Font font =
        JFaceResources.getDialogFontDescriptor()
            .setStyle(SWT.BOLD)
            .setHeight((side - 2) * 72 / display.getDPI().y)
            .createFont(display);
    gc.setFont(font);
    gc.setBackground(colour);
    gc.fillRectangle(square.getBounds());
    gc.setForeground(display.getSystemColor(SWT.COLOR_WHITE));
    Point size = gc.stringExtent(initial);
    gc.drawString(initial, (side - size.x) / 2, (side - size.y) / 2, true);
    gc.dispose();
    font.dispose();

    // A clear border brings it to the size of the other icons, so that no tree stretches it.
    ImageData drawn = square.getImageData();
    square.dispose();
    ImageData badge = new ImageData(side + 2, side + 2, drawn.depth, drawn.palette);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        boolean corner = x % (side - 1) == 0 && y % (side - 1) == 0;
        badge.setPixel(x + 1, y + 1, drawn.getPixel(x, y));
        badge.setAlpha(x + 1, y + 1, corner ? 90 : 255);
      }
    }
    return new Image(display, badge);
  }

  private static boolean isDark(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5;
  }

  private static Color preferred(String key) {
    return colour(PreferenceConverter.getColor(Preferences.store(), key));
  }

  private static Color colour(RGB rgb) {
    return EditorsUI.getSharedTextColors().getColor(rgb);
  }
}
