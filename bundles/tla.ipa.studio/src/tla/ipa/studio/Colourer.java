package tla.ipa.studio;

import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.ui.editors.text.EditorsUI;

/** Colours a document. Comments nest, so it always reads from the start. */
final class Colourer implements IPresentationDamager, IPresentationRepairer {
  private static final Pattern COMMENT_BRACKET = Pattern.compile("\\(\\*|\\*\\)");
  private static final Pattern ALGORITHM = Pattern.compile("--(?:fair\\s+)?algorithm\\b");

  /** A colour for a light background, and one for a dark. */
  enum Style {
    COMMENT(0x62707C, 0x93A1AD),
    STRING(0x1B7A3D, 0x8CD39F),
    KEYWORD(0x7B2FA8, 0xD2A3F5),
    DEFINITION(0x14467E, 0x8EC2FF),
    VALUE(0xA8500F, 0xF0B072),
    OPERATOR(0x50699A, 0x9DB4E0);

    private final int onLight;
    private final int onDark;

    Style(int onLight, int onDark) {
      this.onLight = onLight;
      this.onDark = onDark;
    }

    StyleRange range(int start, int end, boolean dark) {
      int rgb = dark ? onDark : onLight;
      Color colour =
          EditorsUI.getSharedTextColors().getColor(new RGB(rgb >> 16, rgb >> 8 & 255, rgb & 255));
      int font = this == KEYWORD || this == DEFINITION ? SWT.BOLD : SWT.NORMAL;
      return new StyleRange(start, end - start, colour, null, font);
    }
  }

  private final Syntax syntax;
  private final ITextViewer viewer;
  private IDocument document = new Document();

  Colourer(Syntax syntax, ITextViewer viewer) {
    this.syntax = syntax;
    this.viewer = viewer;
  }

  @Override
  public void setDocument(IDocument document) {
    this.document = document;
  }

  /** An edit can open or close a comment, so all that follows its line's start is damaged. */
  @Override
  public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean changed) {
    try {
      int start = document.getLineInformationOfOffset(event.getOffset()).getOffset();
      return new Region(start, document.getLength() - start);
    } catch (BadLocationException e) {
      return partition;
    }
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
    int from = damage.getOffset();
    int to = from + damage.getLength();
    boolean dark = viewer.getTextWidget().getBackground().getRGB().getHSB()[2] < 0.5;
    presentation.setDefaultStyleRange(new StyleRange(from, to - from, null, null));
    scan(
        syntax,
        document.get(),
        new Region(0, to),
        (style, token) -> {
          int end = Math.min(to, token.getOffset() + token.getLength());
          if (end > Math.max(from, token.getOffset())) {
            presentation.addStyleRange(style.range(Math.max(from, token.getOffset()), end, dark));
          }
        });
  }

  /**
   * Gives the tokens that start in the region. A PlusCal algorithm is code, though in a comment.
   */
  private static void scan(
      Syntax syntax, String text, IRegion region, BiConsumer<Style, IRegion> taker) {
    Matcher token = syntax.tokens.matcher(text);
    int end = region.getOffset();
    int stop = end + region.getLength();
    while (end < stop && token.find(end) && token.start() < stop) {
      boolean block = token.group().equals("(*");
      end = block ? commentEnd(text, token.end()) : token.end();
      Matcher algorithm = ALGORITHM.matcher(text).region(token.start(), end);
      if (block && syntax == Syntax.TLA && algorithm.find()) {
        int closing = text.startsWith("*)", end - 2) ? end - 1 : end;
        while (closing > algorithm.end() && text.charAt(closing - 1) == '*') {
          closing--;
        }
        taker.accept(Style.COMMENT, new Region(token.start(), algorithm.start() - token.start()));
        scan(
            Syntax.PLUSCAL,
            text,
            new Region(algorithm.start(), closing - algorithm.start()),
            taker);
        taker.accept(Style.COMMENT, new Region(closing, end - closing));
        continue;
      }
      for (Style style : Style.values()) {
        if (token.start(style.name()) >= 0) {
          int last = syntax == Syntax.PLUSCAL ? Math.min(end, stop) : end;
          taker.accept(style, new Region(token.start(), last - token.start()));
        }
      }
    }
  }

  private static int commentEnd(String text, int from) {
    Matcher bracket = COMMENT_BRACKET.matcher(text).region(from, text.length());
    int depth = 1;
    while (bracket.find()) {
      depth += bracket.group().equals("(*") ? 1 : -1;
      if (depth == 0) {
        return bracket.end();
      }
    }
    return text.length();
  }
}
