package tla.ipa.ui.host;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.IpaPlugin;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.Toolbox;
import tla.ipa.ui.workspace.WorkspaceFiles;

/** Opens, finds and saves the editors of the user's files. */
public final class Editors {
  private Editors() {}

  /** Returns the user's file in the active editor. What a check generated is none. */
  public static Optional<Path> activeFile() {
    return Optional.ofNullable(Ui.page().getActiveEditor())
        .flatMap(editor -> fileOf(editor.getEditorInput()))
        .filter(file -> !file.startsWith(IpaPlugin.stateFolder()));
  }

  public static Optional<Path> fileOf(IEditorInput input) {
    if (input instanceof IFileEditorInput) {
      return WorkspaceFiles.pathOf(((IFileEditorInput) input).getFile());
    }
    URI uri = input instanceof IURIEditorInput ? ((IURIEditorInput) input).getURI() : null;
    return Optional.ofNullable(uri).filter(it -> "file".equals(it.getScheme())).map(Path::of);
  }

  /** Returns the text editor that is, or is nested in, an editor. The Toolbox nests its own. */
  public static Optional<ITextEditor> textEditor(IEditorPart editor) {
    IEditorPart[] nested =
        editor instanceof MultiPageEditorPart
            ? ((MultiPageEditorPart) editor).findEditors(editor.getEditorInput())
            : new IEditorPart[0];
    return Stream.concat(Arrays.stream(nested), Stream.of(editor))
        .filter(ITextEditor.class::isInstance)
        .map(ITextEditor.class::cast)
        .findFirst();
  }

  public static Optional<IEditorPart> open(Path file) {
    try {
      Optional<IEditorPart> open =
          Arrays.stream(Ui.page().getEditorReferences())
              .filter(tab -> shows(tab, file))
              .map(tab -> tab.getEditor(true))
              .filter(Objects::nonNull)
              .findFirst();
      if (open.isPresent()) {
        Ui.page().activate(open.get());
        return open;
      }
      if (!Files.isRegularFile(file)) {
        Ui.refuse(file + " does not exist.");
        return Optional.empty();
      }
      IEditorInput input = new FileEditorInput(WorkspaceFiles.link(file));
      return Optional.ofNullable(Ui.page().openEditor(input, editorFor(file)));
    } catch (CoreException | InputException e) {
      Ui.refuse("Cannot open " + file + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  /** A tab from before a restart has no editor until it is shown, and a file may have two paths. */
  private static boolean shows(IEditorReference tab, Path file) {
    try {
      Optional<Path> shown = fileOf(tab.getEditorInput());
      return shown.isPresent() && Files.isSameFile(shown.get(), file);
    } catch (PartInitException | IOException e) {
      return false;
    }
  }

  public static void open(Position position) {
    open(position.file()).ifPresent(editor -> reveal(editor, position));
  }

  /** Selects a range, and leaves the focus where it is. */
  public static void reveal(IEditorPart editor, Position position) {
    textEditor(editor)
        .ifPresent(
            text -> {
              if (editor instanceof MultiPageEditorPart) {
                ((MultiPageEditorPart) editor).setActiveEditor(text);
              }
              Ranges.of(documentOf(text), position)
                  .ifPresent(range -> text.selectAndReveal(range.getOffset(), range.getLength()));
            });
  }

  /** Moves the caret to the first line that a change touched. */
  public static void revealChange(IEditorPart editor, FileChange change) {
    int line = Arrays.mismatch(change.before().lines().toArray(), change.after().lines().toArray());
    textEditor(editor)
        .ifPresent(
            text ->
                Ranges.ofLine(documentOf(text), line)
                    .ifPresent(range -> text.selectAndReveal(range.getOffset(), 0)));
  }

  public static IDocument documentOf(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** Returns a folder for {@link #showText}. */
  public static Path scratchFolder(String name) {
    return IpaPlugin.stateFolder().resolve(name);
  }

  /** Shows text that is none of the user's files, read-only. */
  public static void showText(Path folder, Map<String, String> files, Predicate<String> shown) {
    try {
      for (Map.Entry<String, String> entry : files.entrySet()) {
        Path file = folder.resolve(entry.getKey());
        close(file);
        Files.createDirectories(file.resolveSibling(""));
        file.toFile().setWritable(true);
        Files.writeString(file, entry.getValue());
        file.toFile().setReadOnly();
        if (shown.test(entry.getKey())) {
          // The Toolbox's editor would take a generated module for part of the open spec.
          String id = Toolbox.isHost() ? EditorsUI.DEFAULT_TEXT_EDITOR_ID : editorFor(file);
          IFileStore store = EFS.getLocalFileSystem().getStore(file.toUri());
          Ui.page().openEditor(new FileStoreEditorInput(store), id);
        }
      }
    } catch (IOException | PartInitException e) {
      Ui.refuse("Cannot show the text: " + e.getMessage());
    }
  }

  /** Returns the editors of a file, in every window. */
  public static List<IEditorPart> editorsOf(Path file) {
    return all()
        .filter(editor -> fileOf(editor.getEditorInput()).equals(Optional.of(file)))
        .collect(toList());
  }

  /** Returns the editors that have been shown, in every window. */
  public static Stream<IEditorPart> all() {
    return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
        .flatMap(window -> Arrays.stream(window.getPages()))
        .flatMap(page -> Arrays.stream(page.getEditorReferences()))
        .map(reference -> reference.getEditor(false))
        .filter(Objects::nonNull);
  }

  public static void close(Path file) {
    editorsOf(file).forEach(editor -> editor.getSite().getPage().closeEditor(editor, false));
  }

  /** Offers to save the unsaved editors. Returns false if the user cancels, or a save fails. */
  public static boolean offerToSaveAll() {
    return offerToSave(all(), "Save", "Cancel", "Use the Files on Disk");
  }

  /** Returns false if the file is left with unsaved changes, which a write to it would lose. */
  public static boolean insistOnSaving(Path file) {
    return offerToSave(editorsOf(file).stream(), "Save", "Cancel");
  }

  private static boolean offerToSave(Stream<IEditorPart> editors, String... answers) {
    List<IEditorPart> dirty = editors.filter(IEditorPart::isDirty).collect(toList());
    if (dirty.isEmpty()) {
      return true;
    }
    String names = dirty.stream().map(IEditorPart::getTitle).distinct().collect(joining(", "));
    String question = Ui.escape("Save the changes to " + names + " first?");
    int answer =
        new MessageDialog(
                Ui.shell(), "Unsaved Changes", null, question, MessageDialog.QUESTION, 0, answers)
            .open();
    if (answer != 0) {
      return answer == 2;
    }
    dirty.forEach(editor -> editor.getSite().getPage().saveEditor(editor, false));
    return dirty.stream().noneMatch(IEditorPart::isDirty);
  }

  private static String editorFor(Path file) {
    if (Toolbox.isHost()) {
      if (Toolbox.isModelOfOpenSpec(file)) {
        return Toolbox.MODEL_EDITOR;
      }
      return FileNames.isTla(file) ? Toolbox.EDITOR : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
    }
    IEditorDescriptor editor =
        PlatformUI.getWorkbench().getEditorRegistry().getDefaultEditor(FileNames.name(file));
    return editor != null && editor.isInternal()
        ? editor.getId()
        : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
  }
}
