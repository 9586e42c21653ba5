package tla.ipa.ui.widgets;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.jspecify.annotations.Nullable;

/** The content of a tree viewer whose input is a list of roots. */
public final class TreeContent<T> implements ITreeContentProvider {
  private final Class<T> type;
  private final Function<T, List<T>> children;
  private final Function<T, @Nullable T> parent;

  public TreeContent(
      Class<T> type, Function<T, List<T>> children, Function<T, @Nullable T> parent) {
    this.type = type;
    this.children = children;
    this.parent = parent;
  }

  @Override
  public Object[] getElements(Object input) {
    return ((List<?>) input).toArray();
  }

  @Override
  public Object[] getChildren(Object element) {
    return children.apply(type.cast(element)).toArray();
  }

  @Override
  public @Nullable Object getParent(Object element) {
    return parent.apply(type.cast(element));
  }

  @Override
  public boolean hasChildren(Object element) {
    return !children.apply(type.cast(element)).isEmpty();
  }
}
