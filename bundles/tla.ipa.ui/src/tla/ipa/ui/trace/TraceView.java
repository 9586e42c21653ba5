package tla.ipa.ui.trace;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.TreeColumnLayout;
import org.eclipse.jface.viewers.AbstractTreeViewer;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Check;
import tla.ipa.ui.session.Checks;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Sheet;
import tla.ipa.ui.widgets.TreeContent;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The trace of the latest failure: steps, and below each its state as a tree. */
public final class TraceView extends ViewPart {
  private Composite root;
  private Label caption;
  private TreeViewer viewer;
  private List<Step> shown = List.of();

  @Override
  public void createPartControl(Composite parent) {
    root = new Composite(parent, SWT.NONE);
    root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    root.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(root);
    Composite top = new Composite(root, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(10, 6).applyTo(top);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(top);
    caption = Sheet.text(top, "");
    ((GridData) caption.getLayoutData()).verticalAlignment = SWT.CENTER;
    Button changesOnly = new Button(top, SWT.CHECK);
    changesOnly.setText("Changes only");
    changesOnly.setSelection(true);
    changesOnly.addListener(SWT.Selection, event -> viewer.refresh());

    Composite area = new Composite(root, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(area);
    TreeColumnLayout columns = new TreeColumnLayout();
    area.setLayout(columns);
    viewer = new TreeViewer(area, SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
    viewer.setUseHashlookup(true);
    viewer.getTree().setHeaderVisible(true);
    for (String title : List.of("Step and variable", "Module and value")) {
      TreeViewerColumn column = new TreeViewerColumn(viewer, SWT.NONE);
      column.getColumn().setText(title);
      column.setLabelProvider(new TraceLabels());
      columns.setColumnData(
          column.getColumn(), new ColumnWeightData(viewer.getTree().getColumnCount() + 3, 120));
    }
    viewer.setContentProvider(
        new TreeContent<>(
            TraceRow.class, row -> children(row, changesOnly.getSelection()), row -> row.parent));
    viewer.addDoubleClickListener(event -> selected().ifPresent(TraceView::open));
    Item copy = new Item("&Copy Value", this::copy);
    getViewSite().getActionBars().setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    Item.contextMenu(
        viewer.getTree(),
        menu -> {
          menu.add(new Item("&Go to Source", () -> selected().ifPresent(TraceView::open)));
          menu.add(new Item("&Expand All", () -> selected().ifPresent(this::expand)));
          menu.add(copy);
        });

    Session.CHANGED.listen(root, file -> refresh());
    Checks.CHANGED.listen(root, file -> refresh());
    Ui.onPreferenceChange(root, viewer::refresh);
    Ui.onBackgroundChange(viewer.getTree(), viewer::refresh);
    refresh();
  }

  @Override
  public void setFocus() {
    viewer.getTree().setFocus();
  }

  private static List<TraceRow> children(TraceRow row, boolean changesOnly) {
    boolean filter =
        changesOnly
            && (row.parent == null ? !row.name.equals("1") : row.change == TraceRow.Change.CHANGED);
    return row.children().stream()
        .filter(child -> !filter || child.change != TraceRow.Change.NONE)
        .collect(toList());
  }

  private void refresh() {
    Optional<CheckResult> result = Checks.current().flatMap(Check::result);
    List<Step> trace = result.flatMap(CheckResult::failure).map(Failure::trace).orElse(List.of());
    boolean stale = Checks.current().filter(Check::isStale).isPresent();
    caption.setText(
        trace.isEmpty()
            ? "When a check fails, its trace appears here."
            : (stale ? "Stale. " : "") + meaning(result.orElseThrow().verdict()));
    root.layout(true, true);
    if (trace.equals(shown)) {
      viewer.refresh();
      return;
    }
    shown = trace;
    List<TraceRow> rows = TraceRow.of(trace);
    viewer.setInput(rows);
    if (!rows.isEmpty()) {
      TraceRow last = rows.get(rows.size() - 1);
      viewer.expandToLevel(last, 1);
      children(last, true).stream().reduce((a, b) -> b).ifPresent(viewer::reveal);
      viewer.setSelection(new StructuredSelection(last), true);
    }
  }

  private static String meaning(Verdict verdict) {
    switch (verdict) {
      case VIOLATED:
        return "A behaviour of the spec that ends in the violation.";
      case MISMATCH:
        return "The abstraction does not match the end of this trace.";
      case INCONCLUSIVE:
        return "A behaviour of the abstractions that was not found in the spec.";
      default:
        return "The steps that led to the error.";
    }
  }

  private Optional<TraceRow> selected() {
    return Optional.ofNullable((TraceRow) viewer.getStructuredSelection().getFirstElement());
  }

  private void expand(TraceRow row) {
    viewer.expandToLevel(row, AbstractTreeViewer.ALL_LEVELS);
  }

  /** A step opens its action, and a value the declaration of its variable. */
  private static void open(TraceRow row) {
    Session.analysis().stream()
        .flatMap(analysis -> analysis.variables().stream())
        .filter(it -> row.variable().equals(Optional.of(Words.unsliced(it.name()))))
        .map(Variable::declaration)
        .findFirst()
        .or(row.step::position)
        .ifPresent(Editors::open);
  }

  private void copy() {
    selected()
        .map(
            row ->
                row.value != null
                    ? row.value.text()
                    : row.step.state().entrySet().stream()
                        .map(entry -> "/\\ " + entry.getKey() + " = " + entry.getValue().text())
                        .collect(joining("\n")))
        .ifPresent(
            text -> {
              Clipboard clipboard = new Clipboard(root.getDisplay());
              clipboard.setContents(
                  new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
              clipboard.dispose();
            });
  }
}
