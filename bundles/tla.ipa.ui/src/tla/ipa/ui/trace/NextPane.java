package tla.ipa.ui.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.NextSteps;
import tla.ipa.core.Reason;
import tla.ipa.core.Reports;
import tla.ipa.core.Step;
import tla.ipa.core.StepSummary;
import tla.ipa.core.Stepping;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The steps that the spec allows after the selected one, and the guards that forbid the others. */
final class NextPane {
  private static final int LEAST_WIDTH = 80;

  /** What the pane asks of the view. */
  interface Walker {
    /** Goes on with this behaviour, which is one step longer. */
    void walk(List<Step> steps);

    void back();

    void hunt();
  }

  private final Walker walker;
  private final Composite root;
  private final Table table;
  private final Sheet sheet;
  private final Button take;
  private final Button back;
  private final Button hunt;
  private Optional<Request> request = Optional.empty();
  private @Nullable Stepping stepping;
  private List<Step> trace = List.of();
  private List<NextSteps.Move> moves = List.of();
  private List<NextSteps.IdleAction> idle = List.of();

  /** Is set to stop the work for a step or a row that is no longer the selected one. */
  private AtomicBoolean outdated = new AtomicBoolean();

  NextPane(Composite parent, Walker walker) {
    this.walker = walker;
    root = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(root);
    SashForm sash = new SashForm(root, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).hint(0, 0).applyTo(sash);
    table = new Table(sash, SWT.FULL_SELECTION | SWT.V_SCROLL);
    new TableColumn(table, SWT.NONE);
    new TableColumn(table, SWT.NONE);
    sheet = new Sheet(sash);
    sash.setWeights(new int[] {3, 2});
    Composite buttons = new Composite(root, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(8, 3).applyTo(buttons);
    take = Ui.button(buttons, "Take Step", this::take);
    back = Ui.button(buttons, "Go Back", walker::back);
    hunt = Ui.button(buttons, "Hunt from Here", walker::hunt);
    table.addListener(SWT.Resize, event -> Ui.laterFor(table, this::fitColumns));
    table.addListener(SWT.Selection, event -> explain());
    table.addListener(SWT.DefaultSelection, event -> take());
    table.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.BS && back.isEnabled()) {
            walker.back();
          }
        });
    root.addDisposeListener(event -> outdated.set(true));
  }

  Control control() {
    return root;
  }

  /** The spec is read again for the next question. */
  void forgetSpec() {
    stepping = null;
  }

  void show(Optional<Request> about, List<Step> steps) {
    if (!about.equals(request)) {
      forgetSpec();
    }
    request = about;
    trace = steps;
    moves = List.of();
    idle = List.of();
    table.removeAll();
    take.setEnabled(false);
    back.setEnabled(!steps.isEmpty());
    hunt.setEnabled(!steps.isEmpty());
    say(about.isEmpty() ? "Step by Hand, in the tool bar, starts at an initial state." : "…");
    ask((known, stop) -> known.next(steps, stop), this::list);
  }

  private <T> void ask(BiFunction<Stepping, BooleanSupplier, T> question, Consumer<T> then) {
    outdated.set(true);
    if (request.isEmpty()) {
      return;
    } else if (stepping == null) {
      stepping = new Stepping(request.get().file(), Current.optionsOf(request.get()));
    }
    Stepping known = stepping;
    AtomicBoolean stop = new AtomicBoolean();
    outdated = stop;
    Background.quietly(
        () -> question.apply(known, stop::get),
        answer -> {
          if (!stop.get()) {
            then.accept(answer);
          }
        },
        refusal -> {
          if (!stop.get()) {
            sheet.fill(() -> refusal.problems().forEach(sheet::problem));
          }
        });
  }

  private void list(NextSteps next) {
    moves = next.moves();
    idle = next.idle();
    for (NextSteps.Move move : moves) {
      StepSummary step = move.summary();
      List<String> remarks = new ArrayList<>();
      move.violated().forEach(property -> remarks.add("breaks " + property));
      if (!move.inside()) {
        remarks.add("leaves the constraints");
      }
      String sentence =
          StepList.sentenceOf(List.of(remarks, step.reading(), step.changes(), step.sending()));
      Icon icon = move.violated().isEmpty() ? Icon.STEP : Icon.FAILED;
      add(
          icon,
          StepList.titleOf(step),
          trace.isEmpty() && moves.size() == 1 ? "the only initial state" : sentence);
    }
    for (NextSteps.IdleAction action : idle) {
      boolean fails = action.error().isPresent();
      add(
              fails ? Icon.WARNING : Icon.STOPPED,
              action.action(),
              fails ? "cannot be evaluated" : "disabled")
          .setForeground(Palette.faintInk(table));
    }
    fitColumns();
    sheet.fill(() -> summarise(next));
    if (trace.isEmpty() && moves.size() == 1) {
      table.select(0);
      take.setEnabled(true);
    }
  }

  private void summarise(NextSteps next) {
    next.failure()
        .ifPresent(
            failure -> {
              sheet.line(Icon.FAILED, failure.message(), failure.position());
              sheet.chain(failure.explanation());
            });
    if (trace.isEmpty()) {
      sheet.text(moves.isEmpty() ? "The spec has no initial state." : "Take an initial state.");
    } else {
      sheet.text(
          (moves.isEmpty() ? "No step is enabled. " : "Double-click a step to take it. ")
              + "Select an action to see the guards that disable it.");
    }
    if (!next.abridged().isEmpty()) {
      sheet.text("Only the first steps of " + Words.list(next.abridged()) + " are listed.");
    }
  }

  private TableItem add(Icon icon, String title, String sentence) {
    TableItem item = new TableItem(table, SWT.NONE);
    item.setImage(icon.image());
    item.setText(new String[] {title, Cells.cut(sentence)});
    return item;
  }

  private void fitColumns() {
    int titles = Cells.widthOf(table, Stream.of(table.getItems()).map(TableItem::getText)) + 16;
    int[] widths =
        Cells.share(table.getClientArea().width - 2, LEAST_WIDTH, titles, Integer.MAX_VALUE);
    table.getColumn(0).setWidth(widths[0]);
    table.getColumn(1).setWidth(widths[1]);
  }

  private void say(String text) {
    sheet.fill(() -> sheet.text(text));
  }

  private void explain() {
    int row = table.getSelectionIndex();
    take.setEnabled(row >= 0 && row < moves.size());
    if (row < 0) {
      return;
    } else if (row < moves.size()) {
      explain(moves.get(row).step());
    } else {
      explain(idle.get(row - moves.size()));
    }
    sheet.scrollToTop();
  }

  private void explain(Step step) {
    List<Step> steps = trace;
    List<Step> pair = new ArrayList<>(steps.subList(Math.max(0, steps.size() - 1), steps.size()));
    pair.add(step);
    String changes = String.join("\n", Reports.changesOfVariables(pair));
    say(changes.isEmpty() ? "It changes nothing." : changes);
    ask(
        (known, stop) -> known.guards(steps, step.action(), stop),
        guards -> {
          if (!guards.isEmpty()) {
            sheet.heading("For other values");
            guards.forEach(guard -> sheet.line(Icon.STOPPED, guard.text(), guard.position()));
            sheet.reflow();
          }
        });
  }

  private void explain(NextSteps.IdleAction action) {
    List<Step> steps = trace;
    Consumer<List<Reason>> show =
        guards ->
            sheet.fill(
                () -> {
                  guards.forEach(guard -> sheet.line(Icon.STOPPED, guard.text(), guard.position()));
                  if (guards.isEmpty()) {
                    String text = action.action() + " is disabled.";
                    sheet.line(Icon.STOPPED, text, Optional.of(action.position()));
                  }
                });
    say("…");
    ask(
        (known, stop) ->
            action
                .error()
                .map(List::of)
                .orElseGet(() -> known.guards(steps, action.action(), stop)),
        show);
  }

  private void take() {
    int row = table.getSelectionIndex();
    if (row >= 0 && row < moves.size()) {
      List<Step> steps = trace;
      NextSteps.Move move = moves.get(row);
      ask((known, stop) -> known.take(steps, move, stop), walker::walk);
    }
  }
}
