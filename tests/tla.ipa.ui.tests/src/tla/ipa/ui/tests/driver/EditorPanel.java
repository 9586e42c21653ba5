package tla.ipa.ui.tests.driver;

import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.BidiSegmentListener;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.part.MultiPageEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.MarkerAnnotation;

/** The open editor of a file. */
public final class EditorPanel extends Panel {
  private final String name;

  public EditorPanel(String name) {
    super(() -> controlOf(find(name)));
    this.name = name;
  }

  public String content() {
    return read(root -> document().get());
  }

  public boolean isActive() {
    return read(root -> find(name) == Bot.window().getActivePage().getActiveEditor());
  }

  public void activate() {
    act(root -> Bot.window().getActivePage().activate(find(name)));
  }

  public String editorId() {
    return read(root -> find(name).getSite().getId());
  }

  /** Returns the line that the selection starts on. */
  public String selectedLine() {
    return read(
        root ->
            line(((ITextSelection) editor().getSelectionProvider().getSelection()).getOffset()));
  }

  public void replace(String old, String with) {
    act(root -> Bot.run(() -> document().replace(offsetOf(old), old.length(), with)));
  }

  public void save() {
    act(root -> Bot.window().getActivePage().saveEditor(find(name), false));
  }

  public void moveTo(String text) {
    act(
        root -> {
          Bot.window().getActivePage().activate(find(name));
          editor().selectAndReveal(offsetOf(text), 0);
        });
  }

  /** Right-clicks on the start of some text, with the caret elsewhere, and chooses an entry. */
  public void choose(String text, String... path) {
    Bot.choose(() -> menuAt(text), path);
  }

  public List<String> menu(String text) {
    return read(
        root -> Bot.entries(menuAt(text), List.of()).stream().map(Bot::textOf).collect(toList()));
  }

  /** Returns each highlight on the line with some text, as "[marked text] meaning". */
  public List<String> highlights(String text) {
    return read(
        root ->
            annotations("tla.ipa.ui.highlight")
                .filter(it -> line(range(it).offset).contains(text))
                .map(it -> "[" + covered(it) + "] " + it.getText())
                .collect(toList()));
  }

  /** Returns the messages of the markers that the ruler shows beside the line with some text. */
  public List<String> markers(String type, String text) {
    return read(
        root ->
            annotations(type)
                .filter(
                    it -> it instanceof MarkerAnnotation && line(range(it).offset).contains(text))
                .map(Annotation::getText)
                .collect(toList()));
  }

  /** Returns the colour of some text, or the empty string for the default one. */
  public String colourOf(String text) {
    return read(
        root ->
            Optional.ofNullable(
                    Bot.first(root, StyledText.class).getStyleRangeAtOffset(offsetOf(text)))
                .map(style -> style.foreground)
                .map(colour -> colour.getRGB().toString())
                .orElse(""));
  }

  /** Returns the colour on the screen of the mark's lower edge, at the start of some text. */
  public RGB paintedUnder(String text) {
    return read(
        root -> {
          StyledText widget = scrollTo(text);
          Rectangle letter = widget.getTextBounds(offsetOf(text) + 1, offsetOf(text) + 1);
          Point at = widget.toDisplay(letter.x, letter.y + letter.height - 1);
          return Bot.colours(new Rectangle(at.x, at.y, 1, 1)).iterator().next();
        });
  }

  /** Returns the colours on the screen in the ruler, beside the line with some text. */
  public Set<RGB> paintedBeside(String text) {
    return read(
        root -> {
          StyledText widget = scrollTo(text);
          Point at = widget.toDisplay(0, widget.getLocationAtOffset(offsetOf(text)).y);
          int left = root.toDisplay(0, 0).x;
          return Bot.colours(new Rectangle(left, at.y, at.x - left, widget.getLineHeight()));
        });
  }

  /** Counts how often the first line is laid out during some work. */
  public int layoutsDuring(Runnable work) {
    AtomicInteger count = new AtomicInteger();
    BidiSegmentListener counter = event -> count.addAndGet(event.lineOffset == 0 ? 1 : 0);
    act(root -> Bot.first(root, StyledText.class).addBidiSegmentListener(counter));
    work.run();
    act(root -> Bot.first(root, StyledText.class).removeBidiSegmentListener(counter));
    return count.get();
  }

  private StyledText scrollTo(String text) {
    StyledText widget = Bot.first(controlOf(find(name)), StyledText.class);
    int line = widget.getLineAtOffset(offsetOf(text));
    int top = widget.getLinePixel(line);
    if (top < 0 || top + widget.getLineHeight() > widget.getClientArea().height) {
      widget.setTopIndex(line);
    }
    return widget;
  }

  private Menu menuAt(String text) {
    Bot.window().getActivePage().activate(find(name));
    StyledText widget = scrollTo(text);
    Point at = widget.toDisplay(widget.getLocationAtOffset(offsetOf(text)));
    widget.notifyListeners(SWT.MenuDetect, rightClick(at));
    return widget.getMenu();
  }

  private static Event rightClick(Point at) {
    Event event = new Event();
    event.x = at.x + 2;
    event.y = at.y + 2;
    event.detail = SWT.MENU_MOUSE;
    return event;
  }

  private Stream<Annotation> annotations(String type) {
    List<Annotation> all = new ArrayList<>();
    model().getAnnotationIterator().forEachRemaining(all::add);
    return all.stream()
        .filter(it -> it.getType().equals(type) && range(it) != null && !range(it).isDeleted)
        .sorted(Comparator.comparingInt(it -> range(it).offset));
  }

  private org.eclipse.jface.text.Position range(Annotation annotation) {
    return model().getPosition(annotation);
  }

  private String covered(Annotation annotation) {
    return document()
        .get()
        .substring(range(annotation).offset)
        .substring(0, range(annotation).length);
  }

  private String line(int offset) {
    String text = document().get() + "\n";
    return text.substring(text.lastIndexOf('\n', offset - 1) + 1, text.indexOf('\n', offset))
        .strip();
  }

  private int offsetOf(String text) {
    assertThat(document().get().contains(text)).as(name + " has " + text).isTrue();
    return document().get().indexOf(text);
  }

  private IAnnotationModel model() {
    return editor().getDocumentProvider().getAnnotationModel(editor().getEditorInput());
  }

  private IDocument document() {
    return editor().getDocumentProvider().getDocument(editor().getEditorInput());
  }

  private ITextEditor editor() {
    IEditorPart part = find(name);
    return (ITextEditor)
        (part instanceof MultiPageEditorPart
            ? ((MultiPageEditorPart) part).getSelectedPage()
            : part);
  }

  private static IEditorPart find(String name) {
    return Arrays.stream(Bot.window().getActivePage().getEditorReferences())
        .map(reference -> reference.getEditor(true))
        .filter(editor -> editor.getEditorInput().getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No editor of " + name));
  }

  /** Rests the real pointer on the start of some text, and returns what pops up. */
  public String hover(String text) {
    Point at =
        read(root -> scrollTo(text).toDisplay(scrollTo(text).getLocationAtOffset(offsetOf(text))));
    Bot.xdotool("mousemove", at.x + 3, at.y + 4, "sleep", 0.1, "mousemove_relative", 1, 1);
    String shown = read(root -> popUp(root, StyledText.class).getText());
    Bot.xdotool("mousemove", 0, 0);
    return shown;
  }

  /** Waits for the list of completions to hold just this, and takes it. */
  public void acceptProposal(String name) {
    act(
        root -> {
          Table list = popUp(root, Table.class);
          assertThat(list.getItems()).extracting(TableItem::getText).containsExactly(name);
          Bot.fire(list, SWT.DefaultSelection, new Event());
        });
  }

  private static <T> T popUp(Control editor, Class<T> type) {
    return Arrays.stream(Bot.display().getShells())
        .filter(shell -> shell != editor.getShell())
        .flatMap(shell -> Bot.all(shell, type))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No pop-up"));
  }
}
