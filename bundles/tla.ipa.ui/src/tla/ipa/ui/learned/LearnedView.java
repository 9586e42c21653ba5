package tla.ipa.ui.learned;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.LearnedAbstraction;
import tla.ipa.core.Position;
import tla.ipa.core.Reports;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Places;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;
import tla.ipa.ui.widgets.Ui;

/** A learned abstraction: its steps by action, as changes to the kept variables, with examples. */
public final class LearnedView extends ViewPart {
  private Label summary;
  private RowTree tree;

  @Override
  public void createPartControl(Composite parent) {
    Composite area = new Composite(parent, SWT.NONE);
    area.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    area.setBackgroundMode(SWT.INHERIT_DEFAULT);
    GridLayoutFactory.fillDefaults().margins(6, 6).applyTo(area);
    summary = Sheet.text(area, "Right-click a module, and choose Show Learned Abstraction.");
    tree = new RowTree(area, SWT.SINGLE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tree.viewer().getTree());
    tree.onOpen(
        row ->
            row.upwards()
                .flatMap(above -> above.as(Position.class).stream())
                .findFirst()
                .ifPresent(Places::open));
    Signals.LEARNED.listen(area, this::show);
  }

  @Override
  public void setFocus() {
    tree.viewer().getTree().setFocus();
  }

  private void show(LearnedAbstraction learned) {
    summary.setText(Ui.escape(Reports.summary(learned)));
    summary.getParent().layout(true, true);
    List<Row> rows = new ArrayList<>();
    for (LearnedAbstraction.StepGroup group : learned.groups()) {
      String key = learned.module() + "/" + rows.size();
      Row row =
          new Row(key, group.action(), Icon.ACTION, group.position()).detail(Reports.effect(group));
      for (int i = 0; i < group.examples().size(); i++) {
        row.add(example(key + "/" + i, group.examples().get(i)));
      }
      rows.add(row.open());
    }
    learned
        .unseen()
        .forEach(
            action ->
                rows.add(new Row(action, action, Icon.UNREAD, null).detail("no step is seen")));
    tree.show(rows);
  }

  /** Below the changes is the state that the step starts from. */
  private static Row example(String key, LearnedAbstraction.ExampleStep step) {
    Row row = new Row(key, Reports.changes(step), Icon.CHANGED, null);
    step.before()
        .forEach(
            (variable, value) ->
                row.add(
                    new Row(key + "/" + variable, variable, Icon.INTERACTION, null)
                        .detail("was " + Reports.brief(value))));
    return row;
  }
}
