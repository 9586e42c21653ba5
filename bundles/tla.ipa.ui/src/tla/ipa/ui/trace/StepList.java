package tla.ipa.ui.trace;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeColumn;
import org.eclipse.swt.widgets.TreeItem;
import tla.ipa.core.Analysis;
import tla.ipa.core.Reports;
import tla.ipa.core.Step;
import tla.ipa.core.StepSummary;
import tla.ipa.core.TlaValue;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** A row for each step, a column for each value that is watched, and the selected step in full. */
final class StepList {
  private static final int LEAST_WIDTH = 60;

  /** So many steps, spread over the trace, decide the widths of the columns. */
  private static final int MEASURED = 100;

  private static final int ICON = 44;
  private static final int LONGEST_KEYS = 30;

  private final SashForm sash;
  private final Tree tree;
  private final Text details;
  private final TraceExpressions expressions;
  private ShownTrace trace = ShownTrace.NONE;
  private List<String> watched = List.of();
  private int[] wanted = {};
  private int selected = -1;

  StepList(Composite parent, TraceExpressions expressions, IntConsumer onSelect) {
    this.expressions = expressions;
    sash = new SashForm(parent, SWT.VERTICAL);
    tree = new Tree(sash, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.H_SCROLL | SWT.V_SCROLL);
    details = Cells.details(sash);
    sash.setWeights(new int[] {3, 1});
    tree.setHeaderVisible(true);
    tree.addListener(SWT.SetData, event -> fill((TreeItem) event.item, event.index));
    tree.addListener(SWT.Resize, event -> Ui.laterFor(tree, this::fitColumns));
    tree.addListener(
        SWT.Selection,
        event -> Stream.of(tree.getSelection()).map(tree::indexOf).forEach(onSelect::accept));
    Ui.onBackgroundChange(tree, this::refresh);
    Ui.onPreferenceChange(tree, this::refresh);
  }

  Control control() {
    return sash;
  }

  Tree tree() {
    return tree;
  }

  String details() {
    return details.getText();
  }

  void show(ShownTrace next, List<String> variables) {
    if (!next.equals(trace)) {
      selected = -1;
      tree.deselectAll();
    }
    trace = next;
    Set<String> columns = new LinkedHashSet<>(variables);
    columns.addAll(expressions.all());
    watched = List.copyOf(columns);
    List<String> titles = new ArrayList<>(List.of("Step"));
    for (String name : watched) {
      List<String> keys = keysOf(name);
      titles.add(keys.isEmpty() ? name : name + " for " + Words.list(keys));
    }
    titles.add("Changes");
    tree.setItemCount(trace.steps.size());
    while (tree.getColumnCount() > titles.size()) {
      tree.getColumn(tree.getColumnCount() - 1).dispose();
    }
    for (int i = 0; i < titles.size(); i++) {
      TreeColumn column =
          i < tree.getColumnCount() ? tree.getColumn(i) : new TreeColumn(tree, SWT.NONE);
      column.setText(Ui.escape(titles.get(i)));
      column.setToolTipText(Ui.escape(titles.get(i)));
    }
    wanted = IntStream.range(0, titles.size()).map(i -> measure(i, titles.get(i))).toArray();
    fitColumns();
    refresh();
  }

  void select(int step) {
    selected = step;
    if (step >= 0 && !List.of(tree.getSelection()).contains(tree.getItem(step))) {
      tree.setSelection(tree.getItem(step));
    }
    showDetails();
  }

  private void refresh() {
    tree.clearAll(false);
    showDetails();
  }

  private int measure(int column, String title) {
    int count = trace.steps.size();
    Stream<String> texts =
        IntStream.iterate(count - 1, step -> step >= 0, step -> step - 1 - count / MEASURED)
            .mapToObj(step -> textOf(step, column));
    int width = Cells.widthOf(tree, Stream.concat(Stream.of(title), texts));
    // The changes are below in full, so they make room for what the user has asked for.
    boolean yields = !watched.isEmpty() && column > watched.size();
    return yields ? LEAST_WIDTH : width + (column == 0 ? ICON : ICON / 3);
  }

  private void fitColumns() {
    if (wanted.length > 0) {
      int[] widths = Cells.share(tree.getClientArea().width - 2, LEAST_WIDTH, wanted);
      for (int i = 0; i < widths.length; i++) {
        tree.getColumn(i).setWidth(widths[i]);
      }
    }
  }

  private void fill(TreeItem item, int step) {
    if (step < 0 || step >= trace.steps.size()) {
      return;
    }
    item.setImage(0, image(trace.steps.get(step)));
    for (int column = 0; column < watched.size() + 2; column++) {
      item.setText(column, Cells.cut(textOf(step, column)));
    }
    for (int i = 0; i < watched.size(); i++) {
      boolean changed = step > 0 && !textOf(step, i + 1).equals(textOf(step - 1, i + 1));
      item.setBackground(i + 1, changed ? Cells.tint(tree) : null);
      item.setForeground(i + 1, changed || step == 0 ? null : Palette.faintInk(tree));
    }
  }

  private String textOf(int step, int column) {
    if (column > 0 && column <= watched.size()) {
      String name = watched.get(column - 1);
      return valueOf(name, step).map(value -> cellOf(value, keysOf(name))).orElse("");
    }
    Optional<StepSummary> summary = trace.analysis.map(analysis -> analysis.summary(step));
    if (column == 0) {
      return (step + 1)
          + (trace.isInLoop(step) ? "  ↻ " : "  ")
          + summary.map(StepList::titleOf).orElse(trace.steps.get(step).action())
          + (trace.steps.get(step).abstracted() ? " (abstract)" : "");
    }
    return step == 0
        ? "initial state"
        : summary
            .map(known -> sentenceOf(List.of(known.changes(), known.reading(), known.sending())))
            .orElseGet(() -> sentenceOf(List.of(Reports.changes(trace.steps, step))));
  }

  /** A function's arguments stand in the title of its column, and not in each cell. */
  private List<String> keysOf(String name) {
    return Optional.of(trace.steps.size() - 1)
        .filter(last -> last >= 0)
        .flatMap(last -> valueOf(name, last))
        .filter(value -> value.kind() == TlaValue.Kind.FUNCTION)
        .map(TlaValue::keys)
        .filter(keys -> Words.list(keys).length() <= LONGEST_KEYS)
        .orElse(List.of());
  }

  private static String cellOf(TlaValue value, List<String> keys) {
    return keys.isEmpty() || !keys.equals(value.keys())
        ? Reports.brief(value)
        : value.children().stream().map(Reports::brief).collect(Collectors.joining(" · "));
  }

  static String titleOf(StepSummary step) {
    return step.node().isEmpty() ? step.label() : step.node() + ": " + step.label();
  }

  static String sentenceOf(List<List<String>> parts) {
    String all = parts.stream().flatMap(List::stream).collect(Collectors.joining(";  "));
    return all.isEmpty() ? "no change" : all;
  }

  private Optional<TlaValue> valueOf(String name, int step) {
    return Optional.ofNullable(trace.steps.get(step).shown().get(name))
        .or(() -> expressions.valueOf(name, step));
  }

  private void showDetails() {
    if (selected < 0) {
      details.setText("");
      return;
    }
    Set<String> lines = new LinkedHashSet<>();
    for (String name : watched) {
      valueOf(name, selected).ifPresent(value -> lines.add(name + " = " + value.text()));
    }
    trace.analysis.ifPresent(
        analysis -> analysis.changes(selected).forEach(change -> lines.add(change.text())));
    Step step = trace.steps.get(selected);
    step.arguments().forEach((name, value) -> lines.add("for " + name + " = " + value));
    step.module().ifPresent(module -> lines.add("in the module " + module));
    details.setText(String.join("\n", lines));
  }

  private static Image image(Step step) {
    Optional<Analysis> analysis = Current.shown().analysis();
    return step.module()
        .map(it -> Palette.badge(analysis.map(known -> Palette.indexOf(known, it)).orElse(-1), it))
        .orElse(Icon.ACTION.image());
  }
}
