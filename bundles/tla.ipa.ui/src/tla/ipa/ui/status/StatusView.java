package tla.ipa.ui.status;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.operations.UndoRedoActionGroup;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.CheckResult;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.edit.Changes;
import tla.ipa.ui.session.Check;
import tla.ipa.ui.session.Checks;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Sheet;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The verdict, a row per obligation, and all else that the latest check found. */
public final class StatusView extends ViewPart {
  private static final int TICK_MILLIS = 250;
  private static final String FIRST_CHECK = "Check Compositionally";

  private final Item check = Menus.checkAgain();
  private final Item stop = Menus.stop();
  private final Item report = Menus.saveReport();
  private final Runnable ticker = this::tick;
  private Sheet sheet;
  private UndoRedoActionGroup undo;
  private Runnable updateProgress = () -> {};

  @Override
  public void createPartControl(Composite parent) {
    sheet = new Sheet(parent);
    IActionBars bars = getViewSite().getActionBars();
    List.of(check, stop, report).forEach(bars.getToolBarManager()::add);
    undo = new UndoRedoActionGroup(getSite(), Changes.UNDO_CONTEXT, true);
    undo.fillActionBars(bars);
    Session.CHANGED.listen(sheet.control(), file -> refresh());
    Checks.CHANGED.listen(
        sheet.control(),
        file -> {
          refresh();
          sheet.scrollToTop();
        });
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

  private void refresh() {
    Optional<Check> current = Checks.current();
    check.setText(current.isPresent() ? "Check Again" : FIRST_CHECK);
    check.setEnabled(Session.file().isPresent());
    stop.setEnabled(!Checks.running().isEmpty());
    report.setEnabled(current.flatMap(Check::result).isPresent());
    updateProgress = () -> {};
    sheet.fill(() -> current.ifPresentOrElse(this::addCheck, this::addInvitation));
  }

  private void addInvitation() {
    if (Session.file().isEmpty()) {
      sheet.text("Open a TLA+ spec or a composition to check it.");
      return;
    }
    sheet.heading(Words.name(Session.file().orElseThrow()) + " has not been checked yet");
    sheet.text(
        "Each module is checked against abstractions of the others. A module needs no written"
            + " abstraction: if none has one, they are learned.");
    Ui.button(sheet.body(), FIRST_CHECK, check::run).setImage(Icon.CHECK.image());
  }

  private void addCheck(Check current) {
    Optional<CheckResult> result = current.result();
    if (result.isPresent()) {
      new ResultPage(sheet, current, result.get()).add();
      return;
    }
    Banner banner = new Banner(sheet, Icon.RUNNING_LARGE, "Checking " + current.request().label());
    RunTable table = new RunTable(sheet, current);
    Ui.button(sheet.body(), "Stop", current::stop).setImage(Icon.STOP.image());
    updateProgress =
        () -> {
          String activity = current.activity();
          boolean longer =
              banner.setDetail(
                  Words.time(current.seconds()) + (activity.isEmpty() ? "" : " · " + activity));
          if (table.update() || longer) {
            sheet.reflow();
          }
          Ui.display().timerExec(TICK_MILLIS, ticker);
        };
    updateProgress.run();
  }

  private void tick() {
    if (!sheet.control().isDisposed()) {
      updateProgress.run();
    }
  }
}
