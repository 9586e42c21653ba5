package tla.ipa.ui.status;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.operations.UndoRedoActionGroup;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.CheckResult;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.edit.Changes;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Errand;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The verdict, a row per obligation, and all else that the latest check found. */
public final class StatusView extends ViewPart {
  private static final int TICK_MILLIS = 250;
  private static final String FIRST_CHECK = "Check";

  private final Item check = Menus.checkAgain();
  private final Item stop = Menus.stop();
  private final Item report = Menus.saveReport();
  private final Runnable ticker = this::tick;
  private Sheet sheet;
  private UndoRedoActionGroup undo;
  private final List<Runnable> updates = new ArrayList<>();

  @Override
  public void createPartControl(Composite parent) {
    sheet = new Sheet(parent);
    IActionBars bars = getViewSite().getActionBars();
    List.of(check, stop, report).forEach(bars.getToolBarManager()::add);
    undo = new UndoRedoActionGroup(getSite(), Changes.UNDO_CONTEXT, true);
    undo.fillActionBars(bars);
    Signals.SHOWN.listen(sheet.control(), file -> refresh());
    Signals.CHECK.listen(sheet.control(), file -> refreshFromTop());
    Errand.CHANGED.listen(sheet.control(), errand -> refreshFromTop());
    Ui.onPreferenceChange(sheet.control(), this::refresh);
    refresh();
  }

  @Override
  public void setFocus() {
    sheet.body().forceFocus();
  }

  @Override
  public void dispose() {
    undo.dispose();
    super.dispose();
  }

  private void refreshFromTop() {
    refresh();
    sheet.scrollToTop();
  }

  private void refresh() {
    Optional<Check> current = Current.checks().current();
    check.setText(current.isPresent() ? "Check Again" : FIRST_CHECK);
    check.setEnabled(Current.shown().file().isPresent());
    stop.setEnabled(Menus.canStop());
    report.setEnabled(current.flatMap(Check::result).isPresent());
    updates.clear();
    sheet.fill(
        () -> {
          Errand.running().forEach(this::addErrand);
          current.ifPresentOrElse(this::addCheck, this::addInvitation);
        });
    tick();
  }

  private void addErrand(Errand<?> errand) {
    Banner banner = new Banner(sheet, Icon.RUNNING_LARGE, errand.getName());
    Ui.button(sheet.body(), "Stop", errand::stop).setImage(Icon.STOP.image());
    updates.add(
        () -> {
          if (banner.setDetail(progress(errand.seconds(), errand.activity()))) {
            sheet.reflow();
          }
        });
  }

  private static String progress(double seconds, String activity) {
    return Words.time(seconds) + (activity.isEmpty() ? "" : " · " + activity);
  }

  private void addInvitation() {
    if (Current.shown().file().isEmpty()) {
      sheet.text("Open a TLA+ spec or a composition to check it.");
      return;
    }
    sheet.heading(
        FileNames.name(Current.shown().file().orElseThrow()) + " has not been checked yet");
    sheet.text(
        "Each module is checked against abstractions of the others. A module needs no written"
            + " abstraction: one is then learned.");
    Ui.button(sheet.body(), FIRST_CHECK, check::run).setImage(Icon.CHECK.image());
  }

  private void addCheck(Check current) {
    Optional<CheckResult> result = current.result();
    if (result.isPresent()) {
      new ResultPage(sheet, current, result.get()).add();
      return;
    }
    Banner banner = new Banner(sheet, Icon.RUNNING_LARGE, "Checking " + current.request().label());
    banner.addButton("Stop", Icon.STOP, current::stop);
    RunPlot plot = new RunPlot(sheet, current);
    RunTable table = new RunTable(sheet, current);
    table.onSelect(plot::pick);
    updates.add(
        () -> {
          boolean longer = banner.setDetail(progress(current.seconds(), current.activity()));
          boolean grown = plot.update();
          if (table.update() || longer || grown) {
            sheet.reflow();
          }
        });
  }

  private void tick() {
    if (!sheet.control().isDisposed() && !updates.isEmpty()) {
      updates.forEach(Runnable::run);
      Ui.display().timerExec(TICK_MILLIS, ticker);
    }
  }
}
