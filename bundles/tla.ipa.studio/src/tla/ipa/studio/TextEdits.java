package tla.ipa.studio;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;
import tla.ipa.core.SpecText;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Ui;

/** The editor's own changes to its text. Each is one step for Undo, and saves nothing. */
final class TextEdits {
  private TextEdits() {}

  /** Comments the selected lines out, or in again if they all are comments. */
  static void toggleComment(ITextEditor editor, String mark) {
    IDocument document = Editors.documentOf(editor);
    ITextSelection selection = (ITextSelection) editor.getSelectionProvider().getSelection();
    try {
      int start = document.getLineOffset(selection.getStartLine());
      IRegion last = document.getLineInformation(selection.getEndLine());
      String lines = document.get(start, last.getOffset() + last.getLength() - start);
      boolean commented =
          lines.lines().allMatch(line -> line.isBlank() || line.stripLeading().startsWith(mark));
      String toggled =
          commented
              ? lines.replaceAll("(?m)^(\\h*)" + Pattern.quote(mark) + " ?", "$1")
              : lines.replaceAll("(?m)^(?=\\h*\\S)", Matcher.quoteReplacement(mark + " "));
      replace(editor, start, lines.length(), toggled);
      editor.selectAndReveal(start, selection.getLength() == 0 ? 0 : toggled.length());
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    }
  }

  static void translatePlusCal(ITextEditor editor, Path file) {
    IDocument document = Editors.documentOf(editor);
    String before = document.get();
    Background.quietly(
        SpecText.of(file, before)::translated,
        after -> {
          if (editor.getDocumentProvider() != null
              && document.get().equals(before)
              && !after.equals(before)) {
            replaceChanged(editor, before, after);
          }
        },
        refusal -> {
          refusal.problems().get(0).position().ifPresent(at -> Editors.reveal(editor, at));
          Ui.refuse(refusal.problems().get(0).message());
        });
  }

  /** What comes before the translation stays, and so does the place in it. */
  private static void replaceChanged(ITextEditor editor, String before, String after) {
    int same = Arrays.mismatch(before.toCharArray(), after.toCharArray());
    replace(editor, same, before.length() - same, after.substring(same));
  }

  private static void replace(ITextEditor editor, int offset, int length, String text) {
    IRewriteTarget target = editor.getAdapter(IRewriteTarget.class);
    target.beginCompoundChange();
    try {
      target.getDocument().replace(offset, length, text);
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    } finally {
      target.endCompoundChange();
    }
  }
}
