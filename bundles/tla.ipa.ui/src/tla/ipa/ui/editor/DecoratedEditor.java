package tla.ipa.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.texteditor.IDocumentProvider;
import org.eclipse.ui.texteditor.IElementStateListener;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.Occurrence;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Ui;

/** An open editor, with its highlights, its markers and what lies under its caret. */
final class DecoratedEditor implements ITextInputListener {
  private final IEditorPart part;
  private final SourceViewer viewer;
  private final Highlights highlights;
  private final TypingAids aids;
  private final Markers markers = new Markers();
  private final SavedText saved = new SavedText();
  private List<Located<Action>> actions = List.of();
  private @Nullable Action actionAtCaret;
  private int menuOffset;

  private DecoratedEditor(IEditorPart part, ITextEditor editor, SourceViewer viewer) {
    this.part = part;
    this.viewer = viewer;
    this.highlights = new Highlights(viewer);
    this.aids = new TypingAids(part, viewer, this::mark);
    StyledText text = viewer.getTextWidget();
    IDocumentProvider provider = editor.getDocumentProvider();
    IElementStateListener saves = new Saves();
    provider.addElementStateListener(saves);
    text.addDisposeListener(event -> provider.removeElementStateListener(saves));
    text.addListener(SWT.MenuDetect, this::menuOpens);
    viewer.addTextInputListener(this);
    viewer.addPostSelectionChangedListener(event -> caretMoved());
    Signals.SHOWN.listen(text, file -> decorate());
    Signals.CHECK.listen(text, file -> decorate());
    Ui.onPreferenceChange(text, this::decorate);
    reloaded();
  }

  static Optional<DecoratedEditor> of(IEditorPart part) {
    Optional<ITextEditor> editor =
        Editors.fileOf(part.getEditorInput()).flatMap(file -> Editors.textEditor(part));
    return editor
        .map(it -> it.getAdapter(ITextOperationTarget.class))
        .filter(SourceViewer.class::isInstance)
        .map(viewer -> new DecoratedEditor(part, editor.orElseThrow(), (SourceViewer) viewer));
  }

  Optional<Path> file() {
    return Editors.fileOf(part.getEditorInput());
  }

  /** Returns the actions defined where the context menu was opened. One operator can be several. */
  List<Action> actionsAtMenu() {
    return Located.innermost(actions, menuOffset);
  }

  /** Returns the variable where the context menu was opened. */
  Optional<String> variableAtMenu() {
    return highlights.at(menuOffset).map(Occurrence::variable);
  }

  @Override
  public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {}

  @Override
  public void inputDocumentChanged(IDocument before, @Nullable IDocument after) {
    Ui.later(this::reloaded);
  }

  private void reloaded() {
    if (viewer.getTextWidget() != null && viewer.getDocument() != null) {
      saved.remember(viewer.getDocument());
      decorate();
    }
  }

  private void decorate() {
    Optional<Path> file = file();
    IDocument document = viewer.getDocument();
    if (file.isEmpty() || document == null) {
      return;
    }
    SavedText.Locator locator = saved.locate(file.get(), document);
    Optional<Snapshot> snapshot = Current.shown().snapshot();
    // While the spec does not parse, the marks stay where the user's edits have moved them.
    if (snapshot.filter(it -> !it.isFresh() && it.analysis().isPresent()).isEmpty()) {
      Located.release(actions, document);
      actions = Located.actions(Current.shown().analysis(), locator, document);
      highlights.show(Current.shown().analysis(), locator);
    }
    aids.refresh();
    mark();
  }

  private void mark() {
    Optional<Path> file = file();
    IDocument document = viewer.getDocument();
    if (file.isPresent() && document != null && part.getEditorInput() instanceof IFileEditorInput) {
      markers.show(
          ((IFileEditorInput) part.getEditorInput()).getFile(),
          document,
          actions,
          saved.locate(file.get(), document),
          aids.problems(),
          part.isDirty());
    }
  }

  /** A right click does not move the caret, so the place of the click counts. */
  private void menuOpens(Event event) {
    StyledText text = viewer.getTextWidget();
    int offset = text.getCaretOffset();
    if (event.detail != SWT.MENU_KEYBOARD) {
      Point at = text.toControl(event.x, event.y);
      offset = text.getOffsetAtPoint(at);
      offset = offset >= 0 ? offset : text.getOffsetAtLine(text.getLineIndex(at.y));
    }
    menuOffset =
        viewer instanceof ITextViewerExtension5
            ? ((ITextViewerExtension5) viewer).widgetOffset2ModelOffset(offset)
            : offset;
  }

  private void caretMoved() {
    if (viewer.getTextWidget() == null || part.getSite().getPage().getActivePart() != part) {
      return;
    }
    Action action =
        Located.innermost(actions, viewer.getSelectedRange().x).stream().findFirst().orElse(null);
    if (action != null && (actionAtCaret == null || !actionAtCaret.name().equals(action.name()))) {
      Signals.PICKED.send(action);
      Current.shown().analysis().ifPresent(analysis -> Counterparts.reveal(analysis, action, part));
    }
    actionAtCaret = action;
  }

  /** Keeps {@link #saved} equal to the file on disk. */
  private final class Saves implements IElementStateListener {
    @Override
    public void elementDirtyStateChanged(Object element, boolean dirty) {
      if (!dirty && element.equals(part.getEditorInput()) && viewer.getDocument() != null) {
        saved.remember(viewer.getDocument());
        Current.shown().poke();
      }
    }

    @Override
    public void elementContentReplaced(Object element) {
      if (element.equals(part.getEditorInput())) {
        markers.forget();
        reloaded();
      }
    }

    @Override
    public void elementContentAboutToBeReplaced(Object element) {}

    @Override
    public void elementDeleted(Object element) {}

    @Override
    public void elementMoved(Object original, Object moved) {}
  }
}
