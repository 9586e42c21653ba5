package tla.ipa.ui.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;
import tla.ipa.ui.host.Toolbox;
import tla.ipa.ui.host.WorkspaceFiles;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Analyses one composition or spec again whenever a file of it changes. */
final class Watcher extends Background {
  private static final long PAUSE_MILLIS = 300;

  private final Path file;
  private final BiConsumer<Watcher, Snapshot> publisher;
  private final Renames renames = new Renames();
  private final Stamps stamps = new Stamps();
  private @Nullable Snapshot last;
  private List<Path> libraries = List.of();
  private volatile boolean retired;
  private volatile boolean poked;

  Watcher(Path file, BiConsumer<Watcher, Snapshot> publisher) {
    super("Analysing " + Words.name(file));
    this.file = file;
    this.publisher = publisher;
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  Path file() {
    return file;
  }

  /** Skips the pause. A running job cannot be woken, so it skips its next one. */
  void poke() {
    poked = true;
    wakeUp();
  }

  void retire() {
    retired = true;
    cancel();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    if (retired) {
      return Status.CANCEL_STATUS;
    }
    poked = false;
    List<Path> changed = stamps.changed(watched());
    List<Path> librariesNow = Toolbox.librariesFor(file);
    if (!changed.isEmpty() || !librariesNow.equals(libraries)) {
      libraries = librariesNow;
      refreshEditors(changed);
      long start = System.currentTimeMillis();
      Map<Path, Path> renamed = renames.among(ModelFiles.of(file));
      if (!renamed.isEmpty() && last != null) {
        Renames.follow(renamed, last.compositions());
      }
      Snapshot snapshot = Snapshot.read(file, last);
      last = snapshot;
      stamps.adopt(watched(), start);
      Ui.later(() -> publisher.accept(this, snapshot));
    }
    Checks.review(file);
    schedule(poked ? 0 : PAUSE_MILLIS);
    return Status.OK_STATUS;
  }

  /** The folder and the models are watched too, since a missing or broken file is no input. */
  private Set<Path> watched() {
    Set<Path> files = new HashSet<>(Set.of(file, file.resolveSibling("")));
    if (last != null) {
      files.addAll(last.inputs());
      files.addAll(last.models());
      Toolbox.projectFolder().ifPresent(files::add);
    }
    return files;
  }

  /** In a job of its own, because it waits for the workspace while the Toolbox parses. */
  private static void refreshEditors(List<Path> files) {
    Job.createSystem(
            "Refreshing",
            (ICoreRunnable)
                monitor ->
                    files.stream().filter(Files::isRegularFile).forEach(WorkspaceFiles::refresh))
        .schedule();
  }
}
