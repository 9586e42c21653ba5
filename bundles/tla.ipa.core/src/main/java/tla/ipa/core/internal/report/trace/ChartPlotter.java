package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Chart;
import tla.ipa.core.ChartLayout;
import tla.ipa.core.ChartLayout.Figure;
import tla.ipa.core.ChartLayout.Form;
import tla.ipa.core.ChartLayout.Ink;
import tla.ipa.core.Failure;
import tla.ipa.core.internal.api.ImmutableChartLayout;
import tla.ipa.core.internal.api.ImmutableFigure;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * Lays a chart out. A step is a bar on its lane, with its text to the right. A message goes down a
 * track to the left of its sender's lane and then straight across, so that no line meets a text.
 */
public final class ChartPlotter {
  private static final int LINE = ChartLayout.LINE_HEIGHT;
  private static final int HEADER = 30;
  private static final int BAR = 3;
  private static final int INDENT = 10;
  private static final int TRACK = 5;
  private static final int MOST_TRACKS = 6;
  private static final int HEAD = 8;
  private static final int LEAST_COLUMNS = 20;
  private static final int MOST_COLUMNS = 48;
  private static final int MOST_NOTES = 8;

  private final Chart chart;
  private final double pitch;
  private final int firstLane;
  private final int laneWidth;
  private final int columns;
  private final Map<String, Integer> colours = new HashMap<>();
  private final Map<Integer, List<Chart.Arrow>> arriving = new HashMap<>();
  private final Map<Integer, List<Chart.Arrow>> leaving = new HashMap<>();

  /** By {@link #bundleOf}: the track, and the y at which it leaves its step. */
  private final Map<List<Object>, Integer> tracks = new HashMap<>();

  private final Map<List<Object>, Integer> departures = new HashMap<>();
  private final List<Figure> lines = new ArrayList<>();
  private final List<Figure> marks = new ArrayList<>();
  private int y;

  private ChartPlotter(Chart chart, int width, double pitch) {
    this.chart = chart;
    this.pitch = pitch;
    for (Chart.Arrow arrow : chart.arrows()) {
      colours.putIfAbsent(arrow.type(), colours.size() % ChartLayout.COLOURS);
      leaving.computeIfAbsent(arrow.fromStep(), same -> new ArrayList<>()).add(arrow);
      if (arrow.fate() == Chart.Fate.READ) {
        arriving.computeIfAbsent(arrow.toStep().getAsInt(), same -> new ArrayList<>()).add(arrow);
      }
    }
    int margin = INDENT + TRACK * assignTracks();
    firstLane = widthOf(chart.events().size() + " ") + margin + 6;
    int room = (width - firstLane + margin) / chart.lanes().size() - margin - INDENT;
    int most = chart.lanes().size() > 2 ? MOST_COLUMNS : 2 * MOST_COLUMNS;
    columns =
        Math.max(LEAST_COLUMNS, Math.min(Math.min(most, longestText()), (int) (room / pitch) - 1));
    laneWidth = (int) Math.ceil(columns * pitch) + INDENT + margin + 4;
  }

  public static ChartLayout of(Chart chart, Optional<Failure> failure, int width, double pitch) {
    return new ChartPlotter(chart, width, pitch).layout(failure);
  }

  /** The copies of a broadcast leave their step as one line. */
  private static List<Object> bundleOf(Chart.Arrow arrow) {
    return List.of(arrow.fromStep(), arrow.fromLane(), arrow.type());
  }

  /** Returns how many tracks the busiest lane needs. Where all are taken, they are shared. */
  private int assignTracks() {
    Map<List<Object>, Chart.Arrow> last = new LinkedHashMap<>();
    for (Chart.Arrow arrow : chart.arrows()) {
      if (arrow.fate() == Chart.Fate.READ) {
        last.merge(
            bundleOf(arrow),
            arrow,
            BinaryOperator.maxBy(Comparator.comparingInt(one -> one.toStep().getAsInt())));
      }
    }
    int[][] freeFrom = new int[chart.lanes().size()][MOST_TRACKS];
    last.forEach(
        (bundle, arrow) -> {
          int[] free = freeFrom[arrow.fromLane()];
          int track = 0;
          for (int next = 1; next < MOST_TRACKS && free[track] > arrow.fromStep(); next++) {
            track = free[next] < free[track] ? next : track;
          }
          free[track] = Math.max(free[track], arrow.toStep().getAsInt());
          tracks.put(bundle, track);
        });
    return tracks.values().stream().reduce(0, Math::max) + 1;
  }

  private int longestText() {
    return Stream.of(
            chart.lanes().stream(),
            chart.events().stream().map(Chart.Event::label),
            chart.events().stream().flatMap(event -> event.notes().stream()).map(Chart.Note::text),
            chart.arrows().stream().map(arrow -> arrow.type() + " (not read)"))
        .flatMap(texts -> texts)
        .map(String::length)
        .reduce(0, Math::max);
  }

  private ChartLayout layout(Optional<Failure> failure) {
    int width = xOf(chart.lanes().size() - 1) + INDENT + (int) Math.ceil(columns * pitch) + 4;
    int loop = failure.map(Failure::loop).orElse(OptionalInt.empty()).orElse(-1);
    List<Integer> tops = new ArrayList<>();
    for (int step = 0; step < chart.events().size(); step++) {
      tops.add(y);
      step(step, failure.isPresent() && loop < 0 && step == chart.events().size() - 1);
      if (step == loop && step < chart.events().size() - 1) {
        text(Form.BOLD_TEXT, Ink.FAILURE, xOf(0) + INDENT, y, "repeats for ever:", "");
        y += LINE + 2;
        lines.add(figure(Form.DASHED_LINE, Ink.FAILURE, 0, y, width, y));
        y += 2;
      }
    }
    tops.add(y);
    List<Figure> header = new ArrayList<>();
    List<Figure> body = new ArrayList<>();
    for (int lane = 0; lane < chart.lanes().size(); lane++) {
      name(lane, header);
      body.add(figure(Form.LINE, Ink.RULE, xOf(lane), 0, xOf(lane), y));
    }
    failure.ifPresent(known -> ending(known, width));
    body.addAll(lines);
    body.addAll(marks);
    return ImmutableChartLayout.of(width, header, HEADER, body, y + 6, tops);
  }

  private void name(int lane, List<Figure> header) {
    String whole = chart.hasNodes() ? ValueText.nameOf(chart.lanes().get(lane)) : "spec";
    String name = ValueText.cut(whole, columns - 2);
    int half = Math.max(widthOf(name), 12) / 2 + 8;
    int left = xOf(lane) - Math.min(half, firstLane - 2);
    header.add(figure(Form.LINE, Ink.RULE, xOf(lane), HEADER - 4, xOf(lane), HEADER));
    header.add(box(Ink.PANEL, left, 4, left + 2 * half, HEADER - 4));
    header.add(
        figure(Form.BOLD_TEXT, Ink.PLAIN, left + half - widthOf(name) / 2, (HEADER - LINE) / 2)
            .withText(name)
            .withTip(tipOf(name, whole)));
  }

  private void ending(Failure failure, int width) {
    y += 6;
    String sentence = failure.message() + Changes.ending(failure).map(end -> " " + end).orElse("");
    int left = xOf(0) - BAR;
    for (String line :
        ValueText.wrapped(sentence.replaceAll("\\s+", " "), (int) ((width - left) / pitch), 6)) {
      text(Form.BOLD_TEXT, Ink.FAILURE, left, y, line.strip(), "");
      y += LINE;
    }
  }

  private void step(int index, boolean fails) {
    Chart.Event event = chart.events().get(index);
    int lane = event.lane().orElse(0);
    y += 4;
    int top = y + (arriving.containsKey(index) ? LINE - 3 : 0);
    arriving.getOrDefault(index, List.of()).forEach(this::arrival);
    String number = Integer.toString(index + 1);
    int right = 4 + widthOf(Integer.toString(chart.events().size()));
    text(Form.TEXT, Ink.FAINT, right - widthOf(number), y, number, "");
    for (String line : ValueText.wrapped(event.label(), columns, 2)) {
      Ink ink = fails ? Ink.FAILURE : index == 0 ? Ink.FAINT : Ink.PLAIN;
      text(Form.BOLD_TEXT, ink, xOf(lane) + INDENT, y, line, tipOf(line, event.label()));
      y += LINE;
    }
    notes(event);
    departures(index);
    if (index > 0) {
      marks.add(box(fails ? Ink.FAILURE : Ink.FAINT, xOf(lane) - BAR, top, xOf(lane) + BAR + 1, y));
    }
    y += 4;
  }

  private void notes(Chart.Event event) {
    int top = y;
    Map<Integer, List<Chart.Note>> byLane =
        event.notes().stream()
            .collect(Collectors.groupingBy(Chart.Note::lane, TreeMap::new, Collectors.toList()));
    byLane.forEach(
        (lane, notes) -> {
          int x = xOf(lane) + INDENT;
          int at = top;
          int shown = notes.size() > MOST_NOTES ? MOST_NOTES - 1 : notes.size();
          for (Chart.Note note : notes.subList(0, shown)) {
            for (String line : ValueText.wrapped(note.text(), columns, 2)) {
              Ink ink = note.shared() ? Ink.FAINT : Ink.PLAIN;
              text(Form.TEXT, ink, x, at, line, tipOf(line, note.text()));
              at += LINE;
            }
          }
          if (shown < notes.size()) {
            List<String> rest = Exprs.map(notes.subList(shown, notes.size()), Chart.Note::text);
            String more = "and " + rest.size() + " more";
            text(Form.TEXT, Ink.FAINT, x, at, more, String.join("\n", rest));
            at += LINE;
          }
          y = Math.max(y, at);
        });
  }

  /** A message that is never read is a dashed arrow that stops short of its receiver. */
  private void departures(int step) {
    Map<List<Object>, List<Chart.Arrow>> unread = new LinkedHashMap<>();
    for (Chart.Arrow arrow : leaving.getOrDefault(step, List.of())) {
      if (arrow.fate() != Chart.Fate.READ) {
        unread
            .computeIfAbsent(List.of(bundleOf(arrow), arrow.fate()), same -> new ArrayList<>())
            .add(arrow);
      }
    }
    for (List<Chart.Arrow> bundle : unread.values()) {
      Chart.Arrow first = bundle.get(0);
      int from = xOf(first.fromLane());
      String fate = first.fate() == Chart.Fate.LOST ? " (lost)" : " (not read)";
      String label = labelOf(first, fate);
      String tip = String.join("\n", Exprs.map(bundle, Chart.Arrow::message));
      marks.add(of(first, figure(Form.TEXT, Ink.MESSAGE, from + INDENT, y).withText(label), tip));
      y += LINE;
      IntSummaryStatistics span = new IntSummaryStatistics();
      span.accept(from);
      for (Chart.Arrow arrow : bundle) {
        int to = xOf(arrow.toLane().orElse(arrow.fromLane()));
        int end = to == from ? from + INDENT + widthOf(label) + 14 : to + (to > from ? -14 : 14);
        span.accept(end);
        head(arrow, end, end > from, Form.LINE);
      }
      lines.add(
          of(first, figure(Form.DASHED_LINE, Ink.MESSAGE, span.getMin(), y, span.getMax(), y), ""));
      y += 4;
    }
    int height = -3;
    for (Chart.Arrow arrow : leaving.getOrDefault(step, List.of())) {
      if (arrow.fate() == Chart.Fate.READ && !departures.containsKey(bundleOf(arrow))) {
        y += height < 0 && unread.isEmpty() ? 0 : 4;
        height = y - 2;
        departures.put(bundleOf(arrow), height);
      }
    }
  }

  private void arrival(Chart.Arrow arrow) {
    int from = xOf(arrow.fromLane());
    int track = from - INDENT - TRACK * tracks.getOrDefault(bundleOf(arrow), 0);
    int start = departures.getOrDefault(bundleOf(arrow), 0);
    int to = xOf(arrow.toLane().getAsInt());
    boolean rightwards = to > track;
    int end = to + (rightwards ? -BAR : BAR + 1);
    int step = arrow.toStep().getAsInt();
    String origin = step - arrow.fromStep() > 3 ? " (step " + (arrow.fromStep() + 1) + ")" : "";
    String label = labelOf(arrow, origin);
    int x =
        to > from
            ? xOf(arrow.toLane().getAsInt() - 1) + INDENT + (int) (columns * pitch) - widthOf(label)
            : to + INDENT + 4;
    marks.add(of(arrow, figure(Form.TEXT, Ink.MESSAGE, x, y).withText(label), arrow.message()));
    y += LINE;
    int turn = track + (rightwards ? 3 : -3);
    lines.add(
        of(
            arrow,
            figure(
                Form.LINE,
                Ink.MESSAGE,
                from,
                start,
                track + 3,
                start,
                track,
                start + 3,
                track,
                y - 3,
                turn,
                y,
                end,
                y),
            ""));
    head(arrow, end, rightwards, Form.AREA);
    y += 4;
  }

  /** The remark is left out where there is no room for it. */
  private String labelOf(Chart.Arrow arrow, String remark) {
    String whole = arrow.type() + remark;
    return whole.length() <= columns ? whole : ValueText.cut(arrow.type(), columns);
  }

  private void head(Chart.Arrow arrow, int tip, boolean rightwards, Form form) {
    int back = tip + (rightwards ? -HEAD : HEAD);
    marks.add(of(arrow, figure(form, Ink.MESSAGE, back, y - 4, tip, y, back, y + 4), ""));
  }

  private Figure of(Chart.Arrow arrow, ImmutableFigure figure, String tip) {
    return figure.withColour(colours.getOrDefault(arrow.type(), 0)).withTip(tip);
  }

  private void text(Form form, Ink ink, int x, int top, String text, String tip) {
    marks.add(figure(form, ink, x, top).withText(text).withTip(tip));
  }

  private static String tipOf(String line, String whole) {
    return line.equals(whole) ? "" : whole;
  }

  private static Figure box(Ink ink, int left, int top, int right, int bottom) {
    return figure(Form.AREA, ink, left, top, right, top, right, bottom, left, bottom);
  }

  private static ImmutableFigure figure(Form form, Ink ink, int... points) {
    return ImmutableFigure.builder()
        .form(form)
        .ink(ink)
        .colour(0)
        .addPoints(points)
        .text("")
        .tip("")
        .build();
  }

  private int xOf(int lane) {
    return firstLane + lane * laneWidth;
  }

  private int widthOf(String text) {
    return (int) Math.ceil(text.length() * pitch);
  }
}
