package tla.ipa.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Options;
import tla.ipa.core.workbench.Host;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.Toolbox;
import tla.ipa.ui.workspace.WorkspaceFiles;

/** Gives the state of the workbench Eclipse's jobs, settings and views. */
final class EclipseHost implements Host {
  @Override
  public void later(Runnable work) {
    Ui.later(work);
  }

  @Override
  public void start(String name, Consumer<BooleanSupplier> work) {
    new Background(name) {
      @Override
      protected IStatus run(IProgressMonitor monitor) {
        monitor.beginTask(name, IProgressMonitor.UNKNOWN);
        work.accept(monitor::isCanceled);
        return Status.OK_STATUS;
      }
    }.schedule();
  }

  @Override
  public Repetition repeat(String name, Runnable work) {
    RepeatedJob job = new RepeatedJob(name, work);
    job.schedule();
    return job;
  }

  @Override
  public Options optionsFor(Path file) {
    return Preferences.optionsFor(file);
  }

  @Override
  public List<Path> librariesFor(Path file) {
    return Toolbox.librariesFor(file);
  }

  @Override
  public Path stateFolder() {
    return IpaPlugin.stateFolder();
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(IpaPlugin.get().getDialogSettings().get(key));
  }

  @Override
  public void remember(String key, String value) {
    IpaPlugin.get().getDialogSettings().put(key, value);
  }

  @Override
  public boolean opensSpecs() {
    return Toolbox.isHost();
  }

  @Override
  public Optional<Path> openSpec() {
    return Toolbox.rootFile();
  }

  @Override
  public Optional<Path> modelFolder() {
    return Toolbox.projectFolder();
  }

  /** In a job of its own, because it waits for the workspace while the Toolbox parses. */
  @Override
  public void filesChanged(List<Path> files) {
    Job.createSystem(
            "Refreshing",
            (ICoreRunnable)
                monitor ->
                    files.stream().filter(Files::isRegularFile).forEach(WorkspaceFiles::refresh))
        .schedule();
  }

  @Override
  public void wrote(Path file) {
    WorkspaceFiles.reload(file);
  }

  @Override
  public void shownChanged(Path file) {
    Signals.SHOWN.send(file);
  }

  @Override
  public void checkChanged(Path file) {
    Signals.CHECK.send(file);
  }

  @Override
  public void checkEnded(CheckResult result) {
    if (result.failure().or(result::sideTrace).filter(it -> !it.trace().isEmpty()).isPresent()) {
      Views.TRACE.showBeside(Views.STATUS);
    }
  }

  @Override
  public void log(String message, Throwable cause) {
    IpaPlugin.log(message, cause);
  }

  /** A job that schedules itself again. */
  private static final class RepeatedJob extends Background implements Repetition {
    private static final long PAUSE_MILLIS = 300;

    private final Runnable work;
    private volatile boolean ended;
    private volatile boolean hurried;

    RepeatedJob(String name, Runnable work) {
      super(name);
      this.work = work;
      setSystem(true);
      setPriority(INTERACTIVE);
    }

    /** A running job cannot be woken, so it skips its next pause. */
    @Override
    public void hurry() {
      hurried = true;
      wakeUp();
    }

    @Override
    public void end() {
      ended = true;
      cancel();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
      if (ended) {
        return Status.CANCEL_STATUS;
      }
      hurried = false;
      work.run();
      schedule(hurried ? 0 : PAUSE_MILLIS);
      return Status.OK_STATUS;
    }
  }
}
