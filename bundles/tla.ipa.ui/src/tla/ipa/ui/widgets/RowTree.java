package tla.ipa.ui.widgets;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;

/** A tree of {@link Row}s that keeps what is open and selected when the rows are replaced. */
public final class RowTree {
  private final TreeViewer viewer;
  private final List<Row> roots = new ArrayList<>();

  public RowTree(Composite parent, int style) {
    viewer = new TreeViewer(parent, style | SWT.H_SCROLL | SWT.V_SCROLL);
    viewer.setContentProvider(new TreeContent<>(Row.class, Row::children, Row::parent));
    viewer.setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    viewer.setInput(roots);
  }

  public TreeViewer viewer() {
    return viewer;
  }

  public void show(List<Row> rows) {
    Set<Row> known = all().collect(toSet());
    Set<Object> open = new HashSet<>(Arrays.asList(viewer.getExpandedElements()));
    roots.clear();
    roots.addAll(rows);
    viewer.getTree().setRedraw(false);
    viewer.refresh();
    viewer.setExpandedElements(
        all().filter(row -> known.contains(row) ? open.contains(row) : row.startsOpen()).toArray());
    viewer.getTree().setRedraw(true);
  }

  public List<Row> selection() {
    return Arrays.stream(viewer.getStructuredSelection().toArray())
        .map(Row.class::cast)
        .collect(toList());
  }

  /** Selects the first such row, or none. */
  public void select(Predicate<Row> test) {
    viewer.setSelection(new StructuredSelection(all().filter(test).limit(1).toArray()), true);
  }

  /** Hears of the user's own selections, and not of those that {@link #select} makes. */
  public void onPick(Consumer<Row> listener) {
    viewer
        .getTree()
        .addListener(SWT.Selection, event -> selection().stream().limit(1).forEach(listener));
  }

  public void onOpen(Consumer<Row> listener) {
    viewer.addDoubleClickListener(event -> selection().stream().limit(1).forEach(listener));
  }

  private Stream<Row> all() {
    return roots.stream().flatMap(Row::downwards);
  }

  private static final class Labels extends LabelProvider
      implements DelegatingStyledCellLabelProvider.IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      return ((Row) element).label();
    }

    @Override
    public Image getImage(Object element) {
      return ((Row) element).image();
    }
  }
}
