package tla.ipa.ui.session;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.widgets.Ui;

/** Work such as a draft, which the Status view shows and can stop. */
public final class Errand<T> extends Background {
  /** An errand started, moved on or ended. */
  public static final Signal<Errand<?>> CHANGED = new Signal<>();

  private static final List<Errand<?>> RUNNING = new CopyOnWriteArrayList<>();

  private final Function<Progress, T> work;
  private final Consumer<T> then;
  private final long startNanos = System.nanoTime();
  private volatile String activity = "";

  Errand(String name, Function<Progress, T> work, Consumer<T> then) {
    super(name);
    this.work = work;
    this.then = then;
  }

  public static List<Errand<?>> running() {
    return List.copyOf(RUNNING);
  }

  void start() {
    RUNNING.add(this);
    schedule();
    Views.STATUS.show();
    CHANGED.send(this);
  }

  /** Its result is dropped, even if the core cannot be interrupted. */
  public void stop() {
    cancel();
    end();
  }

  public String activity() {
    return activity;
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    try {
      T result = work.apply(progress(monitor, sentence -> activity = sentence));
      finish(monitor, () -> then.accept(result));
    } catch (InputException e) {
      finish(monitor, () -> Ui.refuse(e.getMessage()));
    } finally {
      Ui.later(this::end);
    }
    return Status.OK_STATUS;
  }

  private void finish(IProgressMonitor monitor, Runnable outcome) {
    Ui.later(
        () -> {
          if (end() && !monitor.isCanceled()) {
            outcome.run();
          }
        });
  }

  private boolean end() {
    boolean wasRunning = RUNNING.remove(this);
    if (wasRunning) {
      CHANGED.send(this);
    }
    return wasRunning;
  }
}
