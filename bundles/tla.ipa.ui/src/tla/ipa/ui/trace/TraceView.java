package tla.ipa.ui.trace;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuListener;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.Failure;
import tla.ipa.core.Reports;
import tla.ipa.core.Step;
import tla.ipa.core.TraceAnalysis;
import tla.ipa.core.Verdict;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Places;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.trace.Pages.Page;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** The trace of the latest failure, or a walk by hand: its steps, its chart, and each state. */
public final class TraceView extends ViewPart {
  private static final int MOST_FILTER_COLUMNS = 6;

  private final TraceExpressions expressions = new TraceExpressions(this::showColumns);
  private final Item addExpression = new Item("Add Expression…", Icon.ADD, expressions::ask);
  private final Item saveChart = new Item("Save Chart as SVG…", Icon.CHART, this::saveChart);
  private Composite root;
  private Link caption;
  private Text filter;
  private Button earlier;
  private Button later;
  private Pages pages;
  private StepList steps;
  private ChartCanvas chart;
  private StatePane state;
  private NextPane next;

  /** That of the latest check. A walk by hand hides it until the user goes back to it. */
  private ShownTrace ofCheck = ShownTrace.NONE;

  private ShownTrace shown = ShownTrace.NONE;
  private int selected = -1;

  /** Whether the page of the next steps is still about another step. */
  private boolean nextIsOutdated = true;

  @Override
  public void createPartControl(Composite parent) {
    root = new Composite(parent, SWT.NONE);
    root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    root.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(root);
    Composite bar = new Composite(root, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(7).margins(6, 3).spacing(3, 3).applyTo(bar);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
    pages = new Pages(bar, root, this::showNext);
    earlier = arrow(bar, SWT.UP, "Previous step", -1);
    later = arrow(bar, SWT.DOWN, "Next step", 1);
    addFilter(bar);
    caption = new Link(bar, SWT.NONE);
    caption.addListener(SWT.Selection, event -> show(ofCheck));
    GridDataFactory.fillDefaults().span(7, 1).hint(0, SWT.DEFAULT).indent(3, 0).applyTo(caption);
    addPages();
    addActions();
    Signals.SHOWN.listen(
        root,
        file -> {
          next.forgetSpec();
          nextIsOutdated = true;
          refresh();
        });
    Signals.CHECK.listen(root, file -> refresh());
    show(ShownTrace.NONE);
    refresh();
  }

  @Override
  public void setFocus() {
    pages.setFocus();
  }

  void startAtInit(Request request) {
    show(ShownTrace.byHand(List.of(), request));
    pages.pick(Page.NEXT);
  }

  private Button arrow(Composite bar, int direction, String tip, int distance) {
    Button button = new Button(bar, SWT.ARROW | direction);
    button.setToolTipText(tip);
    button.addListener(SWT.Selection, event -> select(selected + distance));
    GridDataFactory.fillDefaults().applyTo(button);
    return button;
  }

  private void addFilter(Composite bar) {
    filter = new Text(bar, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Variable or expression");
    filter.setToolTipText(
        "Gives a column to each variable whose name has one of these words."
            + " Enter keeps the text as an expression.");
    GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(filter);
    filter.addListener(
        SWT.Modify,
        event -> {
          showColumns();
          showState();
        });
    filter.addListener(
        SWT.DefaultSelection,
        event -> {
          if (event.detail != SWT.ICON_CANCEL && !filter.getText().isBlank()) {
            expressions.add(filter.getText());
            filter.setText("");
          }
        });
  }

  private void addPages() {
    steps = new StepList(pages.sideOf(Page.STEPS), expressions, this::select);
    chart = new ChartCanvas(pages.sideOf(Page.CHART), this::select);
    state = new StatePane(pages.sideOf(Page.STATE));
    next = new NextPane(pages.sideOf(Page.NEXT), new HandWalk());
    pages.add(Page.STEPS, steps.control());
    pages.add(Page.CHART, chart.control());
    pages.add(Page.STATE, state.control());
    pages.add(Page.NEXT, next.control());
    steps.tree().addListener(SWT.DefaultSelection, event -> openAction());
    chart.control().addListener(SWT.MouseDoubleClick, event -> openAction());
  }

  private void addActions() {
    Item copy = new Item("&Copy", () -> Cells.copy(state.selectedText().orElse(steps.details())));
    IActionBars bars = getViewSite().getActionBars();
    bars.setGlobalActionHandler(ActionFactory.COPY.getId(), copy);
    List.of(new Item("Step by Hand", Icon.STEP, StepByHand::start), addExpression, saveChart)
        .forEach(bars.getToolBarManager()::add);
    IMenuListener filler =
        menu -> {
          menu.add(new Item("&Go to Source", this::openAction).enabled(selected >= 0));
          menu.add(new Item("Step from &Here", () -> pages.pick(Page.NEXT)).enabled(selected >= 0));
          menu.add(new Item("H&unt from Here", this::hunt).enabled(selected >= 0));
          menu.add(copy);
          menu.add(saveChart);
          menu.add(addExpression);
          for (String expression : expressions.all()) {
            // A menu takes what follows an @ for a key.
            String label =
                Ui.escape("Remove " + expression) + (expression.contains("@") ? "\t" : "");
            menu.add(new Item(label, () -> expressions.remove(expression)));
          }
        };
    Item.contextMenu(steps.tree(), filler);
    Item.contextMenu(chart.control(), filler);
  }

  /** A walk by hand stays until another spec is shown, or a check brings a new trace. */
  private void refresh() {
    Optional<Check> check = Current.checks().current();
    Optional<Failure> failure =
        check
            .flatMap(Check::result)
            .flatMap(result -> result.failure().or(result::sideTrace))
            .filter(known -> !known.trace().isEmpty());
    boolean fresh = !failure.equals(ofCheck.failure);
    if (fresh) {
      ofCheck =
          failure
              .map(known -> ShownTrace.of(known, check.orElseThrow().asChecked()))
              .orElse(ShownTrace.NONE);
    }
    boolean walks =
        shown.isByHand()
            && shown.request.map(Request::file).equals(Current.shown().file())
            && !(fresh && failure.isPresent());
    if (!walks && !shown.equals(ofCheck)) {
      show(ofCheck);
    } else {
      showCaption();
      showNext();
    }
  }

  private void show(ShownTrace trace) {
    shown = trace;
    selected = -1;
    addExpression.setEnabled(!trace.steps.isEmpty());
    saveChart.setEnabled(!trace.steps.isEmpty());
    expressions.show(trace);
    showColumns();
    chart.show(trace);
    select(trace.steps.size() - 1);
    if (trace.analysis.isEmpty() && !trace.steps.isEmpty()) {
      Background.quietly(
          () -> new TraceAnalysis(trace.steps), done -> analysed(trace, done), refusal -> {});
    }
  }

  private void analysed(ShownTrace trace, TraceAnalysis analysis) {
    trace.analysis = Optional.of(analysis);
    if (trace.equals(shown) && !root.isDisposed()) {
      showColumns();
      chart.show(trace);
      showState();
    }
  }

  private void select(int step) {
    selected = step;
    earlier.setEnabled(step > 0);
    later.setEnabled(step < shown.steps.size() - 1);
    steps.select(step);
    chart.select(step);
    showState();
    showCaption();
    nextIsOutdated = true;
    showNext();
  }

  private void showColumns() {
    if (!root.isDisposed()) {
      steps.show(
          shown,
          shown.variables().stream()
              .filter(variable -> !filter.getText().isBlank() && isWanted(variable))
              .limit(MOST_FILTER_COLUMNS)
              .collect(Collectors.toList()));
    }
  }

  private void showState() {
    boolean last = selected == shown.steps.size() - 1;
    state.show(
        shown.analysis.filter(any -> selected >= 0).map(analysis -> analysis.table(selected)),
        this::isWanted,
        shown.failure.filter(failure -> last || failure.loop().isPresent()));
  }

  /** The spec is read only for a page that is in sight. */
  private void showNext() {
    if (nextIsOutdated && pages.shows(Page.NEXT)) {
      nextIsOutdated = false;
      next.show(shown.request, upToSelected());
    }
  }

  private List<Step> upToSelected() {
    return shown.steps.subList(0, selected + 1);
  }

  /** A word that is a whole name picks only that variable. */
  private boolean isWanted(String variable) {
    String name = variable.toLowerCase(Locale.ROOT);
    return Stream.of(filter.getText().strip().split("[\\s,]+"))
        .anyMatch(
            word ->
                shown.variables().contains(word)
                    ? word.equals(variable)
                    : name.contains(word.toLowerCase(Locale.ROOT)));
  }

  private void showCaption() {
    String place =
        selected < 0 ? "" : "Step " + (selected + 1) + " of " + shown.steps.size() + ". ";
    String link =
        shown.isByHand() && ofCheck.failure.isPresent() ? "  <a>Back to the Check's Trace</a>" : "";
    caption.setText(Ui.escape(place + meaning()) + link);
    root.layout(true, true);
  }

  private String meaning() {
    Optional<Check> check = Current.checks().current();
    if (shown.failure.isEmpty() || check.flatMap(Check::result).isEmpty()) {
      return shown.isByHand() ? "A walk by hand." : "When a check fails, its trace appears here.";
    }
    return (check.orElseThrow().isStale() ? "Stale. " : "")
        + meaning(
            check.flatMap(Check::result).orElseThrow().verdict(), shown.failure.orElseThrow());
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
      case PROVED:
        return "A behaviour of the abstractions that was not found in the spec.";
      default:
        return "The steps that led to the error.";
    }
  }

  private void openAction() {
    if (selected >= 0) {
      shown.steps.get(selected).position().ifPresent(Places::open);
    }
  }

  private void saveChart() {
    ChartSaver.save(shown);
  }

  /** The hunt takes the place of the check, so the way to here is kept as a walk. */
  private void hunt() {
    List<Step> way = upToSelected();
    Request request = shown.request.orElseThrow();
    if (Editors.offerToSaveAll()) {
      show(ShownTrace.byHand(way, request));
      Current.checks().start(request.huntingFrom(way));
      Views.STATUS.showBeside(Views.TRACE);
    }
  }

  /** Carries out what the user asks for on the page of the next steps. */
  private final class HandWalk implements NextPane.Walker {
    @Override
    public void walk(List<Step> longer) {
      int index = longer.size() - 1;
      boolean known =
          index < shown.steps.size()
              && shown.steps.get(index).state().equals(longer.get(index).state());
      if (known) {
        select(index);
      } else {
        show(ShownTrace.byHand(longer, shown.request.orElseThrow()));
      }
    }

    @Override
    public void back() {
      if (shown.isByHand() || selected == 0) {
        show(ShownTrace.byHand(shown.steps.subList(0, selected), shown.request.orElseThrow()));
      } else {
        select(selected - 1);
      }
    }

    @Override
    public void hunt() {
      TraceView.this.hunt();
    }
  }
}
