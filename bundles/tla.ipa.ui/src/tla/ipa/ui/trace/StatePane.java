package tla.ipa.ui.trace;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.LineStyleEvent;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import tla.ipa.core.Failure;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.Reports;
import tla.ipa.core.StateTable;
import tla.ipa.core.TableLine;
import tla.ipa.core.Variable;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The selected state as a table of nodes by variables, and below it why the property is false. */
final class StatePane {
  private static final int MARGIN = 6;

  private final SashForm sash;
  private final Composite table;
  private final StyledText titles;
  private final StyledText body;
  private final Sheet why;
  private Optional<StateTable> state = Optional.empty();
  private Predicate<String> wanted = variable -> true;
  private List<TableLine> lines = List.of();
  private List<Reason> reasons = List.of();

  StatePane(Composite parent) {
    sash = new SashForm(parent, SWT.VERTICAL);
    table = new Composite(sash, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(table);
    titles = text(SWT.SINGLE, false);
    body = text(SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL, true);
    body.setAlwaysShowScrollBars(false);
    body.addLineStyleListener(this::mark);
    why = new Sheet(sash);
    sash.setWeights(new int[] {2, 1});
    sash.setMaximizedControl(table);
    table.addListener(SWT.Resize, event -> Ui.laterFor(table, this::fill));
    body.addPaintListener(event -> titles.setHorizontalPixel(body.getHorizontalPixel()));
    Item.contextMenu(
        body,
        menu -> {
          Optional<Position> place = declaration();
          menu.add(
              new Item("&Go to Declaration", () -> place.ifPresent(Editors::open))
                  .enabled(place.isPresent()));
          menu.add(new Item("&Copy", body::copy).enabled(body.getSelectionCount() > 0));
        });
    Ui.onBackgroundChange(body, this::fill);
    Ui.onPreferenceChange(body, this::fill);
  }

  private StyledText text(int style, boolean grows) {
    StyledText text = new StyledText(table, style | SWT.READ_ONLY);
    text.setFont(JFaceResources.getTextFont());
    text.setMargins(MARGIN, 2, 0, 2);
    text.setLineSpacing(2);
    GridDataFactory.fillDefaults().grab(true, grows).hint(0, grows ? 0 : SWT.DEFAULT).applyTo(text);
    return text;
  }

  Control control() {
    return sash;
  }

  /** What the user has selected, if the table has the focus. */
  Optional<String> selectedText() {
    return Optional.of(body.getSelectionText()).filter(any -> body.isFocusControl());
  }

  void show(Optional<StateTable> next, Predicate<String> filter, Optional<Failure> failure) {
    state = next;
    wanted = filter;
    List<Reason> now = failure.map(Failure::explanation).orElse(List.of());
    if (!now.equals(reasons)) {
      reasons = now;
      why.fill(
          () -> {
            why.heading(
                failure
                    .filter(known -> !known.kind().equals(Optional.of(Failure.Kind.DEADLOCK)))
                    .flatMap(Failure::property)
                    .map(name -> "Why " + name + " is false")
                    .orElse("Why"));
            why.chain(now);
          });
      why.scrollToTop();
      sash.setMaximizedControl(now.isEmpty() ? table : null);
    }
    fill();
    revealChange();
  }

  private void fill() {
    GC gc = new GC(body);
    double pitch = gc.stringExtent("m".repeat(100)).x / 100.0;
    gc.dispose();
    int width = (int) ((table.getSize().x - 4 * MARGIN) / pitch);
    List<TableLine> all = state.map(known -> Reports.lines(known, wanted, width)).orElse(List.of());
    int topRow =
        lines.isEmpty() ? 0 : lines.get(Math.min(body.getTopIndex(), lines.size() - 1)).row();
    lines = all.subList(Math.min(1, all.size()), all.size());
    String header = all.isEmpty() ? "" : all.get(0).text();
    // The spaces let it scroll as far as the body.
    titles.setText(header + " ".repeat(Math.max(0, width)));
    titles.setStyleRange(new StyleRange(0, header.length(), null, null, SWT.BOLD));
    body.setForeground(Palette.ink(body));
    body.setText(lines.stream().map(TableLine::text).collect(Collectors.joining("\n")));
    body.setTopIndex((int) lines.stream().takeWhile(line -> line.row() < topRow).count());
    Color stripe = Palette.blend(Palette.ink(body), body.getBackground(), 5);
    for (int i = 0; i < lines.size(); i++) {
      body.setLineBackground(i, 1, lines.get(i).row() % 2 == 0 ? stripe : null);
    }
  }

  /** Line by line, since older releases of SWT paint only every other range of a whole text. */
  private void mark(LineStyleEvent event) {
    int line = body.getLineAtOffset(event.lineOffset);
    List<Integer> changed = line < lines.size() ? lines.get(line).changed() : List.of();
    event.styles = new StyleRange[changed.size() / 2];
    for (int i = 0; i < event.styles.length; i++) {
      int start = changed.get(2 * i);
      int length = changed.get(2 * i + 1) - start;
      event.styles[i] =
          new StyleRange(event.lineOffset + start, length, null, Cells.tint(body), SWT.BOLD);
    }
  }

  /** The table stays where it is for as long as some change is in sight. */
  private void revealChange() {
    int top = body.getTopIndex();
    int end = top + body.getClientArea().height / (body.getLineHeight() + body.getLineSpacing());
    int[] changed =
        IntStream.range(0, lines.size()).filter(i -> !lines.get(i).changed().isEmpty()).toArray();
    if (changed.length > 0 && IntStream.of(changed).noneMatch(line -> line >= top && line < end)) {
      body.setTopIndex(changed[0]);
    }
  }

  private Optional<Position> declaration() {
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String name = lines.get(body.getLineAtOffset(body.getCaretOffset())).variable();
    return Current.shown().analysis().stream()
        .flatMap(analysis -> analysis.variables().stream())
        .filter(variable -> name.equals(Words.unsliced(variable.name())))
        .map(Variable::declaration)
        .findFirst();
  }
}
