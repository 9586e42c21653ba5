package tla.ipa.ui.editor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener;
import org.eclipse.ui.IWindowListener;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** Decorates every text editor, and has the views follow the active one. */
public final class EditorTracker implements IPartListener, IWindowListener {
  private static final Map<IEditorPart, DecoratedEditor> EDITORS = new HashMap<>();

  private EditorTracker() {}

  public static void start() {
    EditorTracker tracker = new EditorTracker();
    PlatformUI.getWorkbench().addWindowListener(tracker);
    Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows()).forEach(tracker::windowOpened);
    Editors.all().forEach(tracker::partOpened);
    tracker.partActivated(Ui.page().getActiveEditor());
  }

  static Optional<DecoratedEditor> active() {
    return Optional.ofNullable(Ui.page().getActiveEditor()).map(EDITORS::get);
  }

  @Override
  public void partOpened(IWorkbenchPart part) {
    if (part instanceof IEditorPart) {
      EDITORS.computeIfAbsent((IEditorPart) part, it -> DecoratedEditor.of(it).orElse(null));
    }
  }

  @Override
  public void partActivated(@Nullable IWorkbenchPart part) {
    if (part instanceof IEditorPart) {
      partOpened(part);
      Editors.fileOf(((IEditorPart) part).getEditorInput()).ifPresent(Current.shown()::follow);
    }
  }

  @Override
  public void partBroughtToTop(IWorkbenchPart part) {
    partOpened(part);
  }

  @Override
  public void partClosed(IWorkbenchPart part) {
    EDITORS.remove(part);
  }

  @Override
  public void partDeactivated(IWorkbenchPart part) {}

  @Override
  public void windowOpened(IWorkbenchWindow window) {
    window.getPartService().addPartListener(this);
  }

  @Override
  public void windowActivated(IWorkbenchWindow window) {}

  @Override
  public void windowDeactivated(IWorkbenchWindow window) {}

  @Override
  public void windowClosed(IWorkbenchWindow window) {}
}
