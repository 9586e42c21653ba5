package tla.ipa.ui.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;
import tla.ipa.core.InputException;
import tla.ipa.core.Progress;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;
import tla.ipa.ui.widgets.Ui;

/** A job of the plug-in. All of them are stopped when the workbench closes. */
public abstract class Background extends Job {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  protected Background(String name) {
    super(name);
  }

  /** Does work in the core that Stop ends, and hands its result or its refusal to the UI thread. */
  public static <T> void compute(String name, Function<Progress, T> work, Consumer<T> then) {
    new Errand<>(name, work, then).start();
  }

  /** Like {@link #compute}, for work that is too short to show. */
  public static <T> void quietly(
      Supplier<T> work, Consumer<T> then, Consumer<InputException> refusal) {
    Job job =
        new Background("Reading a spec") {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            try {
              T result = work.get();
              Ui.later(() -> then.accept(result));
            } catch (InputException e) {
              Ui.later(() -> refusal.accept(e));
            }
            return Status.OK_STATUS;
          }
        };
    job.setSystem(true);
    job.schedule();
  }

  /** Works a text out and writes it, or tells the user why it cannot. */
  public static void save(Path file, Supplier<String> text) {
    quietly(
        () -> {
          Reports.save(file, text.get());
          return file;
        },
        saved -> {},
        refusal -> Ui.refuse(refusal.getMessage()));
  }

  /** Cancels every job, and gives them time to end their processes and delete their files. */
  public static void stopAll() {
    Job[] jobs = getJobManager().find(Background.class);
    getJobManager().cancel(Background.class);
    long end = System.currentTimeMillis() + PATIENCE.toMillis();
    try {
      for (Job job : jobs) {
        job.join(Math.max(1, end - System.currentTimeMillis()), null);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static Progress progress(IProgressMonitor monitor, Consumer<String> onActivity) {
    return new Progress() {
      @Override
      public void onRun(Run run) {}

      @Override
      public void onActivity(String sentence) {
        onActivity.accept(sentence);
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCanceled();
      }
    };
  }

  @Override
  public boolean belongsTo(Object family) {
    return family == Background.class;
  }

  @Override
  public boolean shouldSchedule() {
    return !PlatformUI.getWorkbench().isClosing();
  }
}
