package tla.ipa.ui.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.IUndoableOperation;
import org.eclipse.core.commands.operations.UndoContext;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.PlatformUI;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.WorkspaceFiles;

/** Changes to the user's files, as one step that can be undone. */
public final class Changes extends AbstractOperation {
  public static final IUndoContext UNDO_CONTEXT = new UndoContext();

  private final List<FileChange> changes;

  private Changes(List<FileChange> changes) {
    super(Ui.escape(changes.get(0).title()));
    this.changes = changes;
    addContext(UNDO_CONTEXT);
  }

  /** Applies all the changes, or says why not and applies none. The first names the step. */
  public static boolean apply(FileChange... changes) {
    Changes operation = new Changes(List.of(changes));
    boolean applied = operation.forwards().isOK();
    if (applied) {
      history().add(operation);
    }
    return applied;
  }

  /** Whether undo would take back this change. */
  public static boolean isLatest(FileChange change) {
    IUndoableOperation latest = history().getUndoOperation(UNDO_CONTEXT);
    return latest instanceof Changes && ((Changes) latest).changes.contains(change);
  }

  public static void undoLatest() {
    try {
      history().undo(UNDO_CONTEXT, null, null);
    } catch (org.eclipse.core.commands.ExecutionException e) {
      Ui.refuse(e.getMessage());
    }
  }

  @Override
  public IStatus execute(IProgressMonitor monitor, IAdaptable info) {
    return forwards();
  }

  @Override
  public IStatus redo(IProgressMonitor monitor, IAdaptable info) {
    return forwards();
  }

  @Override
  public IStatus undo(IProgressMonitor monitor, IAdaptable info) {
    List<FileChange> reversed = new ArrayList<>(changes);
    Collections.reverse(reversed);
    return write(reversed, FileChange::undo, FileChange::apply);
  }

  private static IOperationHistory history() {
    return PlatformUI.getWorkbench().getOperationSupport().getOperationHistory();
  }

  private IStatus forwards() {
    return write(changes, FileChange::apply, FileChange::undo);
  }

  /** If one file refuses, those already written are put back. */
  private static IStatus write(
      List<FileChange> changes, Consumer<FileChange> step, Consumer<FileChange> stepBack) {
    if (!changes.stream().map(FileChange::file).allMatch(Editors::insistOnSaving)) {
      return Status.CANCEL_STATUS;
    }
    List<FileChange> done = new ArrayList<>();
    try {
      for (FileChange change : changes) {
        step.accept(change);
        done.add(change);
      }
      return Status.OK_STATUS;
    } catch (InputException e) {
      done.forEach(stepBack);
      Ui.later(() -> Ui.refuse(e.getMessage()));
      return Status.CANCEL_STATUS;
    } finally {
      done.forEach(change -> announce(change.file()));
    }
  }

  private static void announce(Path file) {
    if (!Files.exists(file)) {
      Editors.close(file);
    }
    WorkspaceFiles.reload(file);
    Current.shown().poke();
  }
}
