package tla.ipa.core.workbench;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.Parser;

/** A page of the manual, which the core's jar holds, as blocks that any window can lay out. */
public final class ManualPage {
  public static final String CONTENTS = "docs/README.md";

  /** What a block is. */
  public enum Form {
    HEADING,
    PARAGRAPH,
    LIST_ITEM,
    CODE,
    TABLE,
    IMAGE
  }

  /** One part of the page, as wide as the page. */
  public static final class Passage {
    public final Form form;

    /** A heading's level, or how deep in lists a paragraph lies. */
    public final int level;

    /** A heading's anchor, a list item's bullet or number, or the link to an image. */
    public final String label;

    /** A table's rows, its header first. Anything else is one cell. */
    public final List<List<ManualText>> rows;

    private Passage(Form form, int level, String label, List<List<ManualText>> rows) {
      this.form = form;
      this.level = level;
      this.label = label;
      this.rows = rows;
    }

    public ManualText text() {
      return rows.get(0).get(0);
    }
  }

  private final URI place;
  private final List<Passage> passages = new ArrayList<>();

  /** The path is from the root of the checkout. */
  ManualPage(String path, String markdown) {
    place = URI.create(path);
    addChildren(
        Parser.builder().extensions(List.of(TablesExtension.create())).build().parse(markdown), 0);
  }

  /** Empty if the manual has no such file. A file that is no Markdown is shown as code. */
  public static Optional<ManualPage> at(String path) {
    return bytesAt(path)
        .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
        .map(text -> new ManualPage(path, path.endsWith(".md") ? text : "~~~~\n" + text));
  }

  public static Optional<byte[]> bytesAt(String path) {
    try (InputStream in = ManualPage.class.getResourceAsStream("/manual/" + path)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Passage> passages() {
    return Collections.unmodifiableList(passages);
  }

  /** Where a link on this page leads: to a path with perhaps an anchor, or out of the manual. */
  public URI resolve(String link) {
    return place.resolve(link);
  }

  private void addChildren(Node parent, int depth) {
    for (Node node : childrenOf(parent)) {
      if (node instanceof Heading) {
        ManualText text = new ManualText(node);
        String anchor =
            text.text().toLowerCase(Locale.ROOT).replaceAll("[^\\w\\- ]", "").replace(' ', '-');
        add(Form.HEADING, ((Heading) node).getLevel(), anchor, text);
      } else if (node instanceof Paragraph) {
        addParagraph(node, depth);
      } else if (node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
        String code =
            node instanceof FencedCodeBlock
                ? ((FencedCodeBlock) node).getLiteral()
                : ((IndentedCodeBlock) node).getLiteral();
        add(Form.CODE, depth, "", new ManualText(code.stripTrailing()));
      } else if (node instanceof TableBlock) {
        List<List<ManualText>> rows = new ArrayList<>();
        childrenOf(node).stream()
            .flatMap(part -> childrenOf(part).stream())
            .forEach(
                row -> rows.add(childrenOf(row).stream().map(ManualText::new).collect(toList())));
        passages.add(new Passage(Form.TABLE, depth, "", rows));
      } else {
        addChildren(node, depth + (node instanceof ListItem ? 1 : 0));
      }
    }
  }

  private void addParagraph(Node paragraph, int depth) {
    Node item = paragraph.getParent();
    Node first = paragraph.getFirstChild();
    if (first instanceof Image && first.getNext() == null) {
      add(Form.IMAGE, depth, ((Image) first).getDestination(), new ManualText(first));
    } else if (item instanceof ListItem && paragraph.getPrevious() == null) {
      String bullet =
          item.getParent() instanceof OrderedList
              ? childrenOf(item.getParent()).indexOf(item) + 1 + "."
              : "•";
      add(Form.LIST_ITEM, depth, bullet, new ManualText(paragraph));
    } else {
      add(Form.PARAGRAPH, depth, "", new ManualText(paragraph));
    }
  }

  private void add(Form form, int level, String label, ManualText text) {
    passages.add(new Passage(form, level, label, List.of(List.of(text))));
  }

  private static List<Node> childrenOf(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
        .collect(toList());
  }
}
