package tla.ipa.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Declaration;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.SpecText;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.Toolbox;

/**
 * Errors as the user types, and the way to a name's definition. The Toolbox has its own for the
 * modules of its spec, but knows nothing of an abstraction.
 */
final class TypingAids implements IDocumentListener {
  private static final String GO_TO_DEFINITION = "tla.ipa.ui.declaration";
  private static final int PAUSE_MILLIS = 350;

  private final IEditorPart part;
  private final SourceViewer viewer;
  private final Runnable onProblems;
  private final Runnable parse = this::parse;
  private @Nullable IHandlerActivation key;
  private @Nullable IDocument document;
  private List<Problem> problems = List.of();
  private String parsed = "";

  TypingAids(IEditorPart part, SourceViewer viewer, Runnable onProblems) {
    this.part = part;
    this.viewer = viewer;
    this.onProblems = onProblems;
    viewer.getTextWidget().addDisposeListener(event -> follow(null));
  }

  /** Looks again at whether the file is ours to help with, and at what it extends. */
  void refresh() {
    boolean ours = file().filter(file -> !Toolbox.isHost() || isAbstraction(file)).isPresent();
    if (ours && key == null) {
      key =
          Ui.handle(
              part,
              Toolbox.isHost() ? Toolbox.OPEN_DECLARATION : GO_TO_DEFINITION,
              this::goToDefinition);
    } else if (!ours && key != null) {
      key.getHandlerService().deactivateHandler(key);
      key = null;
    }
    follow(ours ? viewer.getDocument() : null);
    Ui.display().timerExec(PAUSE_MILLIS, parse);
  }

  /** Empty until the text has been parsed as it is now. */
  Optional<List<Problem>> problems() {
    return Optional.ofNullable(document).filter(it -> it.get().equals(parsed)).map(any -> problems);
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    Ui.display().timerExec(PAUSE_MILLIS, parse);
  }

  private void follow(@Nullable IDocument next) {
    if (document != null) {
      document.removeDocumentListener(this);
    }
    document = next;
    if (next != null) {
      next.addDocumentListener(this);
    }
  }

  private void parse() {
    Optional<Path> file = file();
    if (document == null || file.isEmpty()) {
      return;
    }
    if (isAnalysed(file.get())) {
      parsed = "";
      onProblems.run();
      return;
    }
    String text = document.get();
    Options options = Preferences.optionsFor(file.get());
    Background.quietly(
        () -> SpecText.of(file.get(), text).problems(options),
        found -> accept(text, found),
        refusal -> accept(text, refusal.problems()));
  }

  /** The analysis has the errors of a saved file, and a second parse would hold it up. */
  private boolean isAnalysed(Path file) {
    return !part.isDirty()
        && Current.shown()
            .snapshot()
            .filter(it -> it.isComposition() && it.inputs().contains(file))
            .isPresent();
  }

  private void accept(String text, List<Problem> found) {
    if (document != null && document.get().equals(text)) {
      parsed = text;
      problems = found;
      onProblems.run();
    }
  }

  private void goToDefinition() {
    Path file = file().orElseThrow();
    SpecText text = SpecText.of(file, viewer.getDocument().get());
    int offset = viewer.getSelectedRange().x;
    Options options = Preferences.optionsFor(file);
    Background.quietly(
        () -> text.declarationAt(offset, options),
        found ->
            found
                .flatMap(Declaration::position)
                .ifPresentOrElse(
                    Editors::open,
                    () ->
                        say(
                            found
                                .map(it -> it.signature() + " is built in.")
                                .orElse("There is no declared name here."))),
        refusal -> say(String.valueOf(refusal.getMessage())));
  }

  private void say(String message) {
    part.getEditorSite().getActionBars().getStatusLineManager().setMessage(Ui.escape(message));
  }

  private Optional<Path> file() {
    return Editors.fileOf(part.getEditorInput())
        .filter(FileNames::isTla)
        .filter(file -> !file.startsWith(IpaPlugin.stateFolder()));
  }

  private static boolean isAbstraction(Path file) {
    return Current.shown().analysis().stream()
        .flatMap(it -> it.modules().stream())
        .anyMatch(module -> module.abstraction().equals(Optional.of(file)));
  }
}
