package tla.ipa.ui.status;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import tla.ipa.core.Engine;
import tla.ipa.core.Run;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** A row per obligation. Its last two cells are links to TLC's output and to the model. */
final class RunTable {
  private static final List<String> TITLES =
      List.of("Obligation", "State", "States", "Queued", "Time", "Engine", "", "");

  private static final int ENGINE = 5;
  private static final int OUTPUT = 6;
  private static final int MODEL = 7;

  private final Check check;
  private final Table table;

  RunTable(Sheet sheet, Check check) {
    this.check = check;
    table = new Table(sheet.body(), SWT.FULL_SELECTION | SWT.BORDER | SWT.NO_SCROLL | SWT.H_SCROLL);
    table.setHeaderVisible(true);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(table);
    for (int i = 0; i < TITLES.size(); i++) {
      new TableColumn(table, i >= 2 && i < ENGINE ? SWT.RIGHT : SWT.LEFT).setText(TITLES.get(i));
    }
    table.addListener(SWT.Resize, event -> fitColumns());
    table.addListener(SWT.MouseUp, this::click);
    table.addListener(SWT.DefaultSelection, event -> showOutput((Run) event.item.getData()));
    Item.contextMenu(table, this::fillMenu);
    Ui.onBackgroundChange(table, this::recolour);
  }

  void onSelect(Consumer<Run> listener) {
    table.addListener(
        SWT.Selection,
        event ->
            Stream.of(table.getSelection()).forEach(item -> listener.accept((Run) item.getData())));
  }

  /** Shows the latest figures, and returns whether the number of rows changed. */
  boolean update() {
    List<Run> runs = check.runs();
    boolean resized = table.getItemCount() != runs.size();
    table.setItemCount(runs.size());
    for (int i = 0; i < runs.size(); i++) {
      if (!runs.get(i).equals(table.getItem(i).getData())) {
        fill(table.getItem(i), runs.get(i));
      }
    }
    fitColumns();
    ((GridData) table.getLayoutData()).heightHint =
        table.getHeaderHeight() + Math.max(1, runs.size()) * table.getItemHeight();
    return resized;
  }

  private void recolour() {
    for (TableItem item : table.getItems()) {
      fill(item, (Run) item.getData());
    }
  }

  private void fill(TableItem item, Run run) {
    boolean started =
        run.status() == Run.Status.RUNNING || run.distinctStates() > 0 || run.seconds() > 0;
    item.setData(run);
    item.setText(
        new String[] {
          title(run),
          run.status().name().toLowerCase(Locale.ROOT) + (run.cached() ? " (cached)" : ""),
          started ? size(run) : "",
          run.queuedStates() > 0 ? Words.number(run.queuedStates()) : "",
          started ? Words.time(run.seconds()) : "",
          run.engine().map(Engine::name).orElse(""),
          run.output().isEmpty() ? "" : "Output",
          run.generatedFiles().isEmpty() ? "" : "Model"
        });
    int module = Current.shown().analysis().map(it -> Palette.indexOf(it, run.name())).orElse(-1);
    item.setImage(0, module < 0 ? Icon.ABSTRACTION.image() : Palette.badge(module, run.name()));
    item.setImage(1, Icon.valueOf(run.status().name()).image());
    Color link = Palette.link(table);
    item.setForeground(OUTPUT, link);
    item.setForeground(MODEL, link);
  }

  private static String size(Run run) {
    return run.hunt()
        .map(hunt -> Words.number(hunt.steps()) + " steps")
        .orElse(Words.number(run.distinctStates()));
  }

  static String title(Run run) {
    return Map.of(
            Run.ABSTRACT,
            "Abstractions",
            Run.DIRECT,
            "Whole spec",
            Run.HUNT,
            "Hunt",
            Run.LINKS,
            "Links")
        .getOrDefault(run.name(), run.name());
  }

  /** Each column is as wide as its text. If the view is narrower, the table scrolls. */
  private void fitColumns() {
    int used = 0;
    for (TableColumn column : table.getColumns()) {
      column.pack();
      used += column.getWidth();
    }
    int spare = Math.max(0, table.getClientArea().width - 2 - used) / TITLES.size();
    for (TableColumn column : table.getColumns()) {
      column.setWidth(column.getWidth() + spare);
    }
  }

  private void click(Event event) {
    TableItem item = table.getItem(new Point(event.x, event.y));
    if (item == null || event.button != 1) {
      return;
    }
    Run run = (Run) item.getData();
    if (item.getBounds(OUTPUT).contains(event.x, event.y)) {
      showOutput(run);
    } else if (item.getBounds(MODEL).contains(event.x, event.y)) {
      showModel(run);
    }
  }

  private void fillMenu(IMenuManager menu) {
    for (TableItem item : table.getSelection()) {
      Run run = (Run) item.getData();
      menu.add(
          new Item("Show TLC's &Output", () -> showOutput(run)).enabled(!run.output().isEmpty()));
      menu.add(
          new Item("Show the Generated &Model", () -> showModel(run))
              .enabled(!run.generatedFiles().isEmpty()));
    }
  }

  private void showOutput(Run run) {
    if (!run.output().isEmpty()) {
      show(run, Map.of(run.name() + ".out", run.output()));
    }
  }

  private void showModel(Run run) {
    show(run, run.generatedFiles());
  }

  private void show(Run run, Map<String, String> files) {
    Path folder = IpaPlugin.stateOf("runs", check.request().file()).resolve(run.name());
    // Of a model's files the root and its configuration say the most; the rest lie beside them.
    Ui.later(
        () ->
            Editors.showText(
                folder,
                files,
                name -> !name.endsWith(".tla") || files.containsKey(name.replace(".tla", ".cfg"))));
  }
}
