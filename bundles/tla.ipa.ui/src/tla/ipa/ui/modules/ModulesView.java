package tla.ipa.ui.modules;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.operations.UndoRedoActionGroup;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.Action;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Problem;
import tla.ipa.core.Variable;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.commands.ActionSelection;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.edit.Abstractions;
import tla.ipa.ui.edit.Changes;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Places;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;
import tla.ipa.ui.widgets.Ui;

/** The spec's actions, grouped by module: the place to tag them. */
public final class ModulesView extends ViewPart implements ActionSelection {
  private static final int MOST_PROBLEMS = 3;

  private Composite root;
  private Composite composition;
  private Sheet start;
  private Header header;
  private RowTree tree;
  private Sheet problems;
  private UndoRedoActionGroup undo;
  private final Item newModule = Menus.newModule();
  private final Item suggest = Menus.suggest();

  @Override
  public void createPartControl(Composite parent) {
    root = new Composite(parent, SWT.NONE);
    root.setLayout(new StackLayout());
    start = new Sheet(root);
    composition = new Composite(root, SWT.NONE);
    composition.setBackground(start.body().getBackground());
    composition.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(composition);
    header = new Header(composition);
    rule(composition);
    tree = new RowTree(composition, SWT.MULTI);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tree.viewer().getTree());
    rule(composition);
    problems = new Sheet(composition);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(problems.control());
    Legend.create(composition);
    composition.addListener(SWT.Resize, event -> fitProblems());

    undo = new UndoRedoActionGroup(getSite(), Changes.UNDO_CONTEXT, true);
    IActionBars bars = getViewSite().getActionBars();
    undo.fillActionBars(bars);
    List.of(newModule, suggest, Menus.check()).forEach(bars.getToolBarManager()::add);
    new ModulesMenu(tree, bars).install();
    Tagging.install(tree);
    tree.onPick(row -> picked(row).ifPresent(Signals.PICKED::send));
    tree.onOpen(this::open);

    Signals.SHOWN.listen(root, file -> refresh());
    Signals.CHECK.listen(root, file -> tree.show(rows()));
    Signals.PICKED.listen(root, this::select);
    Ui.onPreferenceChange(root, this::refresh);
    refresh();
  }

  @Override
  public void setFocus() {
    if (!tree.viewer().getTree().setFocus()) {
      root.setFocus();
    }
  }

  @Override
  public void dispose() {
    undo.dispose();
    super.dispose();
  }

  @Override
  public List<Action> selectedActions() {
    return ModuleRows.actionsAmong(tree.selection());
  }

  private static void rule(Composite parent) {
    GridDataFactory.fillDefaults().applyTo(new Label(parent, SWT.SEPARATOR | SWT.HORIZONTAL));
  }

  private static List<Row> rows() {
    return Current.shown().analysis().map(ModuleRows::of).orElse(List.of());
  }

  private void refresh() {
    Optional<Snapshot> snapshot = Current.shown().snapshot().filter(Snapshot::isComposition);
    newModule.setEnabled(Current.shown().analysis().isPresent());
    suggest.setEnabled(Current.shown().file().isPresent());
    ((StackLayout) root.getLayout()).topControl =
        snapshot.isPresent() ? composition : start.control();
    root.layout();
    tree.show(rows());
    if (snapshot.isEmpty()) {
      start.fill(() -> StartPage.addTo(start));
      return;
    }
    header.show(snapshot.get());
    problems.fill(() -> addProblems(snapshot.get().problems()));
    fitProblems();
  }

  private void addProblems(List<Problem> all) {
    all.stream()
        .sorted(Comparator.comparing(Problem::severity))
        .limit(MOST_PROBLEMS)
        .forEach(problems::problem);
    if (all.size() > MOST_PROBLEMS) {
      problems.text(all.size() - MOST_PROBLEMS + " more are marked in the editors.");
    }
  }

  /** Gives the problems the room that they need, up to a third of the view. */
  private void fitProblems() {
    Rectangle area = composition.getClientArea();
    GridData data = (GridData) problems.control().getLayoutData();
    data.exclude = problems.body().getChildren().length == 0;
    data.heightHint = Math.min(problems.heightAt(area.width), area.height / 3);
    problems.control().setVisible(!data.exclude);
    composition.layout(true, true);
  }

  private static Optional<Object> picked(Row row) {
    return Stream.of(ModuleSummary.class, Variable.class, Action.class)
        .<Object>flatMap(type -> row.as(type).stream())
        .findFirst();
  }

  private void select(Object picked) {
    Predicate<Row> same = row -> row.as(Object.class).equals(Optional.of(picked));
    if (tree.selection().stream().noneMatch(same)) {
      tree.select(same);
    }
  }

  private void open(Row row) {
    Optional<ModuleSummary> module = ModuleRows.moduleOf(row);
    if (row.as(Action.class).isPresent()) {
      Places.open(row.as(Action.class).orElseThrow().position());
    } else if (row.as(Variable.class).isPresent()) {
      Menus.explain(row.as(Variable.class).orElseThrow());
    } else if (row.as(Path.class).isPresent() && module.isPresent()) {
      Abstractions.sideBySide(module.get(), row.as(Path.class).orElseThrow());
    } else if (row.as(ModuleRows.Group.class).equals(Optional.of(ModuleRows.Group.LEARNED))) {
      module.ifPresent(Abstractions::showLearned);
    } else {
      tree.viewer().setExpandedState(row, !tree.viewer().getExpandedState(row));
    }
  }
}
