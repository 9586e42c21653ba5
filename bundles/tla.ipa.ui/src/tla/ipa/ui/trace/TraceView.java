package tla.ipa.ui.trace;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.AbstractTreeViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.TreeViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Reports;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.TreeContent;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The trace of the latest failure: steps, and below each its state as a tree. */
public final class TraceView extends ViewPart {
  private final TraceExpressions expressions = new TraceExpressions(this::showRows);
  private final Item addExpression =
      new Item("&Add Expression…", Icon.ADD, expressions::ask).enabled(false);
  private Composite root;
  private Label caption;
  private TreeViewer viewer;
  private Text filter;
  private Text whole;
  private Optional<Failure> shown = Optional.empty();

  @Override
  public void createPartControl(Composite parent) {
    root = new Composite(parent, SWT.NONE);
    root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    root.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(root);
    Composite top = new Composite(root, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(10, 6).applyTo(top);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(top);
    caption = Sheet.text(top, "");
    ((GridData) caption.getLayoutData()).verticalAlignment = SWT.CENTER;
    filter = new Text(top, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Variables");
    filter.setToolTipText("Shows the variables whose names contain one of these words");
    GridDataFactory.swtDefaults().hint(110, SWT.DEFAULT).applyTo(filter);
    filter.addListener(SWT.Modify, event -> viewer.refresh());
    Button changesOnly = new Button(top, SWT.CHECK);
    changesOnly.setText("Changes only");
    changesOnly.setSelection(true);
    changesOnly.addListener(SWT.Selection, event -> viewer.refresh());

    SashForm sash = new SashForm(root, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
    viewer = new TreeViewer(sash, SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
    whole = new Text(sash, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    whole.setFont(JFaceResources.getTextFont());
    sash.setWeights(new int[] {4, 1});

    viewer.setUseHashlookup(true);
    viewer.getTree().setHeaderVisible(true);
    for (String title : List.of("Step and variable", "Arguments and value")) {
      TreeViewerColumn column = new TreeViewerColumn(viewer, SWT.NONE);
      column.getColumn().setText(title);
      column.setLabelProvider(new TraceLabels());
    }
    List.of(SWT.Resize, SWT.Expand)
        .forEach(
            type ->
                viewer.getTree().addListener(type, event -> Ui.laterFor(root, this::fitColumns)));
    viewer.setContentProvider(
        new TreeContent<>(
            TraceRow.class, row -> children(row, changesOnly.getSelection()), row -> row.parent));
    viewer.addSelectionChangedListener(
        event -> whole.setText(selected().map(TraceRow::text).orElse("")));
    viewer.addDoubleClickListener(event -> selected().ifPresent(TraceView::open));
    Item copy = new Item("&Copy Value", this::copy);
    getViewSite().getActionBars().setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    Item.contextMenu(
        viewer.getTree(),
        menu -> {
          menu.add(new Item("&Go to Source", () -> selected().ifPresent(TraceView::open)));
          menu.add(new Item("&Expand All", () -> selected().ifPresent(this::expand)));
          menu.add(copy);
          menu.add(addExpression);
          selected()
              .flatMap(TraceRow::variable)
              .filter(expressions::has)
              .ifPresent(
                  it -> menu.add(new Item("&Remove Expression", () -> expressions.remove(it))));
        });

    getViewSite().getActionBars().getToolBarManager().add(addExpression);
    Signals.SHOWN.listen(root, file -> refresh());
    Signals.CHECK.listen(root, file -> refresh());
    Ui.onPreferenceChange(root, viewer::refresh);
    Ui.onBackgroundChange(viewer.getTree(), viewer::refresh);
    refresh();
  }

  @Override
  public void setFocus() {
    viewer.getTree().setFocus();
  }

  private List<TraceRow> children(TraceRow row, boolean changesOnly) {
    boolean hidesRest =
        changesOnly
            && (row.parent == null ? !row.name.equals("1") : row.change == TraceRow.Change.CHANGED);
    return row.children().stream()
        .filter(
            child ->
                row.parent == null && expressions.has(child.name)
                    || ((!hidesRest || child.change != TraceRow.Change.NONE)
                        && (row.parent != null || isWanted(child.name))))
        .collect(toList());
  }

  private boolean isWanted(String variable) {
    String name = variable.toLowerCase(Locale.ROOT);
    return Stream.of(filter.getText().strip().toLowerCase(Locale.ROOT).split("[\\s,]+"))
        .anyMatch(name::contains);
  }

  private void refresh() {
    Optional<CheckResult> result = Current.checks().current().flatMap(Check::result);
    Optional<Failure> trace =
        result.flatMap(it -> it.failure().or(it::sideTrace)).filter(it -> !it.trace().isEmpty());
    boolean stale = Current.checks().current().filter(Check::isStale).isPresent();
    caption.setText(
        trace.isEmpty()
            ? "When a check fails, its trace appears here."
            : (stale ? "Stale. " : "") + meaning(result.orElseThrow().verdict(), trace.get()));
    root.layout(true, true);
    if (trace.equals(shown)) {
      viewer.refresh();
      return;
    }
    shown = trace;
    addExpression.setEnabled(trace.isPresent());
    expressions.show(trace.map(Failure::trace).orElse(List.of()));
    viewer.setInput(List.of());
    showRows();
  }

  /** The steps that are open stay so. In a new trace, the last one is. */
  private void showRows() {
    if (root.isDisposed()) {
      return;
    }
    Set<String> open =
        Stream.of(viewer.getExpandedElements())
            .map(TraceRow.class::cast)
            .filter(row -> row.parent == null)
            .map(row -> row.name)
            .collect(toSet());
    List<TraceRow> rows = shown.map(failure -> TraceRow.of(failure, expressions)).orElse(List.of());
    viewer.setInput(rows);
    rows.stream()
        .filter(row -> open.contains(row.name))
        .forEach(row -> viewer.expandToLevel(row, 1));
    if (!rows.isEmpty()) {
      TraceRow last = rows.get(rows.size() - 1);
      viewer.expandToLevel(last, 1);
      children(last, true).stream().reduce((a, b) -> b).ifPresent(viewer::reveal);
      viewer.setSelection(new StructuredSelection(last), true);
    }
    fitColumns();
  }

  /** Each column is as wide as its text. If the view is narrower, the tree scrolls. */
  private void fitColumns() {
    Tree tree = viewer.getTree();
    Stream.of(tree.getColumns()).forEach(TreeColumn::pack);
    int rest = tree.getClientArea().width - tree.getColumn(0).getWidth();
    tree.getColumn(1).setWidth(Math.max(tree.getColumn(1).getWidth(), rest));
  }

  private static String meaning(Verdict verdict, Failure failure) {
    if (failure.kind().equals(Optional.of(Failure.Kind.DEADLOCK))) {
      return "A behaviour of the spec that ends in a state with no step.";
    }
    switch (verdict) {
      case VIOLATED:
        return Reports.ending(failure)
            .orElse("A behaviour of the spec that ends in the violation.");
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
    Current.shown().analysis().stream()
        .flatMap(analysis -> analysis.variables().stream())
        .filter(it -> row.variable().equals(Optional.of(Words.unsliced(it.name()))))
        .map(Variable::declaration)
        .findFirst()
        .or(row.step::position)
        .ifPresent(Editors::open);
  }

  private void copy() {
    selected()
        .map(TraceRow::text)
        .ifPresent(
            text -> {
              Clipboard clipboard = new Clipboard(root.getDisplay());
              clipboard.setContents(
                  new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
              clipboard.dispose();
            });
  }
}
