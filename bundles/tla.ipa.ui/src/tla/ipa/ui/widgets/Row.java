package tla.ipa.ui.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.TextStyle;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Variable;

/** A row of a {@link RowTree}. Rows with the same key are the same row, from refresh to refresh. */
public final class Row {
  private final String key;
  private final StyledString label;
  private final Supplier<Image> image;
  private final @Nullable Object value;
  private final List<Row> children = new ArrayList<>();
  private @Nullable Row parent;
  private boolean startsOpen;

  public Row(String key, String text, Image image, @Nullable Object value) {
    this(key, text, () -> image, value);
  }

  /** Any thread may make this one. */
  public Row(String key, String text, Icon icon, @Nullable Object value) {
    this(key, text, icon::image, value);
  }

  private Row(String key, String text, Supplier<Image> image, @Nullable Object value) {
    this.key = key;
    this.label = new StyledString(text);
    this.image = image;
    this.value = value;
  }

  public static Row of(String prefix, Variable variable) {
    return new Row(
        prefix + "/" + variable.name(),
        variable.name(),
        Icon.of(variable.kind()).image(),
        variable);
  }

  /** Adds fainter text after the label. */
  public Row detail(String text) {
    label.append("  " + text, StyledString.QUALIFIER_STYLER);
    return this;
  }

  /** Adds coloured text after the label. */
  public Row remark(String text, Color colour) {
    label.append(
        "  " + text,
        new StyledString.Styler() {
          @Override
          public void applyStyles(TextStyle style) {
            style.foreground = colour;
          }
        });
    return this;
  }

  public Row open() {
    startsOpen = true;
    return this;
  }

  public Row add(Row child) {
    child.parent = this;
    children.add(child);
    return this;
  }

  /** Returns what the row stands for, if that is of this type. */
  public <T> Optional<T> as(Class<T> type) {
    return Optional.ofNullable(value).filter(type::isInstance).map(type::cast);
  }

  /** Returns this row and the rows above it. */
  public Stream<Row> upwards() {
    return Stream.concat(Stream.of(this), parent == null ? Stream.empty() : parent.upwards());
  }

  /** Returns this row and the rows below it. */
  public Stream<Row> downwards() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Row::downwards));
  }

  StyledString label() {
    return label;
  }

  Image image() {
    return image.get();
  }

  List<Row> children() {
    return children;
  }

  @Nullable Row parent() {
    return parent;
  }

  boolean startsOpen() {
    return startsOpen;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row && ((Row) other).key.equals(key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
