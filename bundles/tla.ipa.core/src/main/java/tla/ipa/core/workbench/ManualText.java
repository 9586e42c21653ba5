package tla.ipa.core.workbench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;

/** A stretch of the manual's text, with the parts of it that are not plain. */
public final class ManualText {
  /** How a part looks. */
  public enum Look {
    STRONG,
    EMPHASIS,
    CODE,
    LINK
  }

  /** A part. Parts may lie inside each other, and the outer one comes first. */
  public static final class Span {
    public final Look look;
    public final int start;
    public final int end;

    /** Of a link, where it leads from its page. */
    public final String target;

    private Span(Look look, int start, int end, String target) {
      this.look = look;
      this.start = start;
      this.end = end;
      this.target = target;
    }
  }

  private final StringBuilder text = new StringBuilder();
  private final List<Span> spans = new ArrayList<>();

  ManualText(String plain) {
    text.append(plain);
  }

  /** The text of the node's children. */
  ManualText(Node parent) {
    addChildren(parent);
  }

  public String text() {
    return text.toString();
  }

  public List<Span> spans() {
    return Collections.unmodifiableList(spans);
  }

  private void addChildren(Node parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      int start = text.length();
      int place = spans.size();
      if (node instanceof Text) {
        text.append(((Text) node).getLiteral());
      } else if (node instanceof Code) {
        text.append(((Code) node).getLiteral());
        spans.add(new Span(Look.CODE, start, text.length(), ""));
      } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
        text.append(node instanceof SoftLineBreak ? ' ' : '\n');
      } else {
        addChildren(node);
      }
      if (node instanceof Link) {
        spans.add(place, new Span(Look.LINK, start, text.length(), ((Link) node).getDestination()));
      } else if (node instanceof StrongEmphasis || node instanceof Emphasis) {
        Look look = node instanceof Emphasis ? Look.EMPHASIS : Look.STRONG;
        spans.add(place, new Span(look, start, text.length(), ""));
      }
    }
  }
}
