package tla.ipa.ui.status;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import tla.ipa.core.Run;
import tla.ipa.core.workbench.Check;
import tla.ipa.core.workbench.RunHistory;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Plots one run's states and queue over time, with the figures of the whole search below. */
final class RunPlot {
  private static final int HEIGHT = 120;
  private static final int GAP = 6;
  private static final int MOST_NAMES = 8;

  /** A check that ends sooner is not worth a plot. */
  private static final double LEAST_SECONDS = 2;

  private final Check check;
  private final Composite box;
  private final Canvas canvas;
  private final Label figures;
  private Optional<String> picked = Optional.empty();

  RunPlot(Sheet sheet, Check check) {
    this.check = check;
    box = sheet.row(1);
    canvas = new Canvas(box, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, HEIGHT).applyTo(canvas);
    canvas.addPaintListener(event -> watched().ifPresent(run -> paint(event.gc, run)));
    figures = Sheet.text(box, "");
  }

  /** Plots this run, and no longer the largest. */
  void pick(Run run) {
    picked = Optional.of(run.name());
    canvas.redraw();
  }

  /** Shows the latest figures, and returns whether that may have changed its height. */
  boolean update() {
    Optional<Run> run = watched();
    boolean shown =
        check.seconds() >= LEAST_SECONDS
            && run.filter(it -> check.history().samplesOf(it.name()).size() > 1).isPresent();
    GridData place = (GridData) box.getLayoutData();
    String before = figures.getText();
    boolean appears = shown == place.exclude;
    place.exclude = !shown;
    box.setVisible(shown);
    if (shown) {
      figures.setText(Ui.escape(String.join("\n", lines(run.orElseThrow()))));
      canvas.redraw();
    }
    return appears || figures.getText().length() != before.length();
  }

  private Optional<Run> watched() {
    List<Run> runs = check.runs();
    return runs.stream()
        .filter(run -> picked.equals(Optional.of(run.name())))
        .findFirst()
        .or(() -> RunHistory.mainOf(runs));
  }

  /** A finished check says in its own words how far it came. */
  private List<String> lines(Run run) {
    List<String> facts = new ArrayList<>();
    if (run.depth() > 0) {
      facts.add("depth " + Words.number(run.depth()));
    }
    if (run.status() != Run.Status.RUNNING) {
      return facts;
    }
    facts.add(Words.number(check.history().rateOf(run.name())) + " " + unitOf(run) + "/s");
    if (run.memoryBytes() > 0) {
      facts.add(Words.number(run.memoryBytes() >> 20) + " MB of memory");
    }
    List<String> lines = new ArrayList<>(List.of(String.join(" · ", facts)));
    fired(run).ifPresent(lines::add);
    check.runs().stream()
        .flatMap(other -> other.hunt().stream())
        .filter(hunt -> hunt.steps() > 0)
        .findFirst()
        .ifPresent(hunt -> lines.add(huntOf(hunt)));
    return lines;
  }

  private Optional<String> fired(Run run) {
    // The first count is that of the initial predicate.
    List<Run.ActionCount> actions = run.actions().stream().skip(1).collect(Collectors.toList());
    figures.setToolTipText(
        actions.stream()
            .map(count -> count.action() + ": " + Words.number(count.generatedStates()))
            .collect(Collectors.joining("\n")));
    List<String> idle =
        actions.stream()
            .filter(count -> count.generatedStates() == 0)
            .map(Run.ActionCount::action)
            .collect(Collectors.toList());
    if (idle.isEmpty()) {
      return Optional.of("Every action has fired.").filter(any -> !actions.isEmpty());
    }
    return Optional.of(
        String.format(
            "%d of %d actions have fired. Not yet: %s%s",
            actions.size() - idle.size(),
            actions.size(),
            Words.list(idle.subList(0, Math.min(idle.size(), MOST_NAMES))),
            idle.size() > MOST_NAMES ? ", …" : "."));
  }

  private static String huntOf(Run.HuntProgress hunt) {
    return String.format(
        "Hunt: %s steps, up to %s deep, %s.",
        Words.number(hunt.steps()),
        Words.number(hunt.deepestWalk()),
        hunt.findsNew() ? "still finding new kinds of state" : "no new kinds of state lately");
  }

  private static String unitOf(Run run) {
    return run.hunt().isPresent() ? "steps" : "states";
  }

  /** The queue has its own scale, on the right, since it is often a small part of the states. */
  private void paint(GC gc, Run run) {
    List<RunHistory.Sample> samples = check.history().samplesOf(run.name());
    if (samples.isEmpty()) {
      return;
    }
    RunHistory.Sample last = samples.get(samples.size() - 1);
    boolean queues = run.hunt().isEmpty();
    long most = topOf(samples, sample -> sample.found);
    long longest = topOf(samples, sample -> sample.queued);
    int line = gc.getFontMetrics().getHeight();
    int left = gc.stringExtent(Words.number(most)).x + 2 * GAP;
    int right = GAP + (queues ? gc.stringExtent(Words.number(longest)).x + GAP : 0);
    Point size = canvas.getSize();
    Rectangle area =
        new Rectangle(left, line + GAP, size.x - left - right, size.y - 2 * line - GAP);
    grid(gc, area, last.seconds);
    int x = label(gc, RunTable.title(run), Palette.ink(canvas), left);
    x =
        label(
            gc, "— " + Words.number(last.found) + " " + unitOf(run), Palette.series(canvas, 0), x);
    gc.drawString(Words.number(most), GAP, area.y - line / 2, true);
    gc.setAntialias(SWT.ON);
    gc.setLineWidth(2);
    gc.drawPolyline(points(samples, sample -> sample.found, area, most));
    if (queues) {
      label(gc, "- - " + Words.number(last.queued) + " queued", Palette.series(canvas, 3), x);
      gc.drawString(Words.number(longest), area.x + area.width + GAP, area.y - line / 2, true);
      gc.setLineDash(new int[] {5, 3});
      gc.drawPolyline(points(samples, sample -> sample.queued, area, longest));
    }
  }

  private void grid(GC gc, Rectangle area, double seconds) {
    int bottom = area.y + area.height;
    gc.setForeground(Palette.blend(Palette.ink(canvas), canvas.getBackground(), 16));
    for (int y : new int[] {area.y, area.y + area.height / 2, bottom}) {
      gc.drawLine(area.x, y, area.x + area.width, y);
    }
    gc.setForeground(Palette.faintInk(canvas));
    Point zero = gc.stringExtent("0");
    gc.drawString("0", area.x - GAP - zero.x, bottom - zero.y / 2, true);
    String time = Words.time(seconds);
    gc.drawString(time, area.x + area.width - gc.stringExtent(time).x, bottom + 1, true);
  }

  /** Leaves the colour set, and returns where the next label starts. */
  private static int label(GC gc, String text, Color colour, int x) {
    gc.setForeground(colour);
    gc.drawString(text, x, 0, true);
    return x + gc.stringExtent(text).x + 3 * GAP;
  }

  private static int[] points(
      List<RunHistory.Sample> samples,
      ToLongFunction<RunHistory.Sample> value,
      Rectangle area,
      long top) {
    double seconds = samples.get(samples.size() - 1).seconds;
    return samples.stream()
        .flatMapToInt(
            sample ->
                IntStream.of(
                    area.x + (int) (area.width * sample.seconds / seconds),
                    area.y + area.height - (int) (area.height * value.applyAsLong(sample) / top)))
        .toArray();
  }

  /** It is rounded up to one digit, so that the scale changes seldom. */
  private static long topOf(
      List<RunHistory.Sample> samples, ToLongFunction<RunHistory.Sample> value) {
    return new BigDecimal(samples.stream().mapToLong(value).reduce(1, Math::max))
        .round(new MathContext(1, RoundingMode.UP))
        .longValue();
  }
}
