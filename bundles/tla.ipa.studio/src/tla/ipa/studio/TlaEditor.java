package tla.ipa.studio;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.text.DefaultTextHover;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.widgets.Ui;

/** A text editor that colours TLA+, models and compositions. */
public final class TlaEditor extends TextEditor {
  private static final String COMMENT = "tla.ipa.studio.comment";
  private static final String TRANSLATE = "tla.ipa.studio.translate";

  /** What the Edit menu and the context menu add to those of any text editor. */
  static final List<String> COMMANDS =
      List.of(
          "tla.ipa.ui.declaration",
          "org.eclipse.ui.edit.text.contentAssist.proposals",
          COMMENT,
          TRANSLATE);

  private static final Set<String> FOREIGN_MENUS = Set.of("Open With", "Show In");

  @Override
  protected void initializeEditor() {
    super.initializeEditor();
    setSourceViewerConfiguration(
        new TextSourceViewerConfiguration(getPreferenceStore()) {
          @Override
          public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
            boolean toml = getEditorInput().getName().endsWith(".toml");
            Colourer colourer = new Colourer(toml ? Syntax.TOML : Syntax.TLA, viewer);
            PresentationReconciler reconciler = new PresentationReconciler();
            reconciler.setDamager(colourer, IDocument.DEFAULT_CONTENT_TYPE);
            reconciler.setRepairer(colourer, IDocument.DEFAULT_CONTENT_TYPE);
            return reconciler;
          }

          @Override
          public @Nullable ITextHover getTextHover(ISourceViewer viewer, String type) {
            ITextHover markers =
                new DefaultTextHover(viewer) {
                  @Override
                  protected boolean isIncluded(Annotation annotation) {
                    return annotation instanceof MarkerAnnotation;
                  }
                };
            return module().<ITextHover>map(file -> new Names(file, markers)).orElse(markers);
          }

          @Override
          public IContentAssistant getContentAssistant(ISourceViewer viewer) {
            ContentAssistant assistant = new ContentAssistant(true);
            module()
                .ifPresent(
                    file ->
                        assistant.setContentAssistProcessor(
                            new Names(file, new DefaultTextHover(viewer)),
                            IDocument.DEFAULT_CONTENT_TYPE));

            assistant.setInformationControlCreator(Names::textControl);
            return assistant;
          }

          /** No spelling check. */
          @Override
          public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
            return null;
          }

          @Override
          protected boolean isShowInVerticalRuler(Annotation annotation) {
            return annotation instanceof MarkerAnnotation;
          }
        });
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    getSourceViewer().getTextWidget().setLeftMargin(8);
    String mark = getEditorInput().getName().endsWith(".toml") ? "#" : "\\*";
    handleEdit(COMMENT, () -> TextEdits.toggleComment(this, mark));
    module().ifPresent(file -> handleEdit(TRANSLATE, () -> TextEdits.translatePlusCal(this, file)));
  }

  private void handleEdit(String command, Runnable edit) {
    Ui.handle(
        this,
        command,
        () -> {
          if (validateEditorInputState()) {
            edit.run();
          }
        });
  }

  private Optional<Path> module() {
    return Editors.fileOf(getEditorInput()).filter(FileNames::isTla);
  }

  @Override
  protected void handlePreferenceStoreChanged(PropertyChangeEvent event) {
    super.handlePreferenceStoreChanged(event);
    if (getSourceViewer() != null && event.getProperty().startsWith(PREFERENCE_COLOR_BACKGROUND)) {
      getSourceViewer().invalidateTextPresentation();
    }
  }

  @Override
  protected void editorContextMenuAboutToShow(IMenuManager menu) {
    super.editorContextMenuAboutToShow(menu);
    COMMANDS.forEach(
        id ->
            menu.appendToGroup(
                "group.edit", MenuBar.command(getSite().getWorkbenchWindow(), id, null)));
    for (IContributionItem item : menu.getItems()) {
      if (item instanceof MenuManager) {
        String label = ((MenuManager) item).getMenuText().replace("&", "").replaceAll("\t.*", "");
        if (FOREIGN_MENUS.contains(label)) {
          menu.remove(item);
        }
      }
    }
  }

  /** The dialog would offer workspace projects, and there are none. */
  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public String getTitleToolTip() {
    IEditorInput input = getEditorInput();
    return input instanceof IURIEditorInput
        ? ((IURIEditorInput) input).getURI().getPath()
        : super.getTitleToolTip();
  }
}
