package tla.ipa.studio;

import java.util.List;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;
import tla.ipa.ui.widgets.Ui;

/** A view with a list that is about the active editor. */
abstract class EditorFollower extends ViewPart {
  private static final int PAUSE_MILLIS = 500;

  private RowTree tree;
  private final Runnable poller = this::poll;
  private Object shown = List.of();

  /** What the rows depend on. It is asked for twice a second, so it must be cheap. */
  abstract Object subject();

  /** Returns the work that makes the rows in the background. */
  abstract Supplier<List<Row>> rows();

  abstract void open(Row row);

  @Override
  public void createPartControl(Composite parent) {
    tree = new RowTree(parent, SWT.SINGLE);
    tree.onOpen(this::open);
    poll();
  }

  @Override
  public void setFocus() {
    tree.viewer().getTree().setFocus();
  }

  private void poll() {
    Control control = tree.viewer().getControl();
    if (control.isDisposed()) {
      return;
    }
    Ui.display().timerExec(PAUSE_MILLIS, poller);
    Object subject = control.isVisible() ? subject() : shown;
    if (!subject.equals(shown)) {
      shown = subject;
      Background.quietly(
          rows(),
          rows -> {
            if (!control.isDisposed() && subject.equals(shown)) {
              tree.show(rows);
            }
          },
          refusal -> {});
    }
  }
}
