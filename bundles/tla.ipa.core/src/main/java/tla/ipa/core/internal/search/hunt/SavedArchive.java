package tla.ipa.core.internal.search.hunt;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/** The tables of an {@link Archive} as they are saved. They need no table of values. */
final class SavedArchive {
  private static final int INTS_PER_SUMMARY = 3;

  /** Each lacks its outline. */
  private final List<CellTable> tables = new ArrayList<>();

  private final List<int[]> summaries = new ArrayList<>();
  private final List<Long> actions = new ArrayList<>();

  /** Of each cell, only the shortest way is saved. */
  static SavedArchive of(Archive archive) {
    SavedArchive saved = new SavedArchive();
    for (CellTable table : archive.tables) {
      saved.tables.add(table);
      saved.actions.add(table.outline.actions);
      saved.summaries.add(
          table.outline.summaries.stream()
              .flatMapToInt(summary -> IntStream.of(summary.partNumber, summary.blur, summary.salt))
              .toArray());
    }
    return saved;
  }

  void restore(Archive archive, StateParts parts) {
    for (int index = 0; index < tables.size(); index++) {
      int[] numbers = summaries.get(index);
      List<Summary> own = new ArrayList<>();
      for (int at = 0; at < numbers.length; at += INTS_PER_SUMMARY) {
        own.add(new Summary(parts, numbers[at], numbers[at + 1], numbers[at + 2]));
      }
      tables.get(index).outline = new Outline(own, actions.get(index));
      archive.tables.add(tables.get(index));
    }
  }

  void write(SnapshotWriter out) throws IOException {
    Map<Waypoint, Integer> numbers = new IdentityHashMap<>();
    out.writeInt(tables.size());
    for (int index = 0; index < tables.size(); index++) {
      CellTable table = tables.get(index);
      out.writeInts(summaries.get(index));
      out.writeLong(actions.get(index));
      out.writeInt(table.size());
      for (int cell = 0; cell < table.size(); cell++) {
        out.writeLong(table.key(cell));
        write(table.shortest(cell), numbers, out);
        out.writeInt(table.visits(cell));
      }
    }
  }

  /** Writes the number of the last waypoint on the way that has one, and then those after it. */
  private static void write(Waypoint end, Map<Waypoint, Integer> numbers, SnapshotWriter out)
      throws IOException {
    Deque<Waypoint> rest = new ArrayDeque<>();
    Waypoint known = end;
    for (; known != null && !numbers.containsKey(known); known = known.parent) {
      rest.push(known);
    }
    out.writeInt(numbers.getOrDefault(known, -1));
    out.writeInt(rest.size());
    for (Waypoint waypoint : rest) {
      numbers.put(waypoint, numbers.size());
      out.writeInt(waypoint.steps.length);
      for (long step : waypoint.steps) {
        out.writeLong(step);
      }
    }
  }

  static SavedArchive read(SnapshotReader in) throws IOException {
    SavedArchive saved = new SavedArchive();
    List<Waypoint> waypoints = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      saved.summaries.add(in.readInts());
      saved.actions.add(in.readLong());
      CellTable table = new CellTable(new Outline(List.of(), 0));
      for (int cells = in.readInt(); cells > 0; cells--) {
        table.add(in.readLong(), readWaypoint(in, waypoints), in.readInt());
      }
      saved.tables.add(table);
    }
    return saved;
  }

  private static Waypoint readWaypoint(SnapshotReader in, List<Waypoint> known) throws IOException {
    int number = in.readInt();
    Waypoint last = number < 0 ? null : known.get(number);
    for (int left = in.readInt(); left > 0; left--) {
      long[] steps = new long[in.readInt()];
      for (int i = 0; i < steps.length; i++) {
        steps[i] = in.readLong();
      }
      last = new Waypoint(last, steps);
      known.add(last);
    }
    return Objects.requireNonNull(last);
  }
}
