package tla.ipa.core.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** HTML or SVG under construction. Whatever is not itself markup is escaped as it is added. */
final class Markup {
  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Markup(String name) {
    this.name = name;
  }

  static Markup tag(String name, Object... children) {
    return new Markup(name).add(children);
  }

  Markup with(String attribute, Object value) {
    attributes.append(' ').append(attribute).append("=\"").append(escape(value)).append('"');
    return this;
  }

  Markup styled(String cssClass) {
    return with("class", cssClass);
  }

  /** A child is markup, a list of children, or text. */
  Markup add(Object... children) {
    for (Object child : children) {
      if (child instanceof List) {
        add(((List<?>) child).toArray());
      } else {
        content.append(child instanceof Markup ? child : escape(child));
      }
    }
    return this;
  }

  private static String escape(Object text) {
    return text.toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return "<" + name + attributes + ">" + content + "</" + name + ">";
  }

  static String styleSheet(String resource) {
    try (InputStream in = Markup.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
