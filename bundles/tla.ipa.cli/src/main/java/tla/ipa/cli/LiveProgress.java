package tla.ipa.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.Run;

/**
 * Progress for a terminal: a line per run, redrawn in place and erased at the end. What the check
 * says stays above them.
 */
final class LiveProgress extends ProgressLines {
  private final int rows;
  private final int columns;
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private String activity = "";
  private int drawn;
  private boolean closed;

  LiveProgress(Console console, int rows, int columns) {
    super(console);
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public synchronized void onRun(Run run) {
    runs.put(run.name(), run);
    draw(lines());
  }

  @Override
  public synchronized void onRunDropped(String name) {
    runs.remove(name);
    draw(lines());
  }

  @Override
  public synchronized void onActivity(String sentence) {
    if (!closed && !sentence.equals(activity)) {
      draw(List.of());
      console.err().println(Console.printable(sentence));
    }
    activity = sentence;
    draw(lines());
  }

  @Override
  public synchronized void close() {
    draw(List.of());
    closed = true;
  }

  private List<String> lines() {
    List<Run> shown = new ArrayList<>(runs.values());
    int room = Math.max(1, rows - 2);
    if (shown.size() > room) {
      shown.sort(Comparator.comparing(run -> run.status() != Run.Status.RUNNING));
    }
    Table table = new Table();
    shown.stream().limit(room).forEach(run -> table.row(run.name(), describe(run)));
    return table.lines();
  }

  /** Lines are cut, because one that wraps would throw the count off. */
  private void draw(List<String> lines) {
    if (closed) {
      return;
    }
    StringBuilder frame = new StringBuilder("\r" + (drawn > 0 ? "\033[" + drawn + "A" : ""));
    for (String line : lines) {
      frame.append(Console.printable(line.substring(0, Math.min(line.length(), columns - 1))));
      frame.append("\033[K\n");
    }
    console.err().print(frame.append("\033[J"));
    console.err().flush();
    drawn = lines.size();
  }
}
