package tla.ipa.core.internal.search.hunt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The states that one hunter comes back to, in several tables. A table that has run dry gives way
 * to a finer one, and one that calls everything new to a coarser one.
 */
final class Archive {
  private static final int TABLES = 10;

  /** So many of them have small outlines, which are drawn anew and not adapted. */
  private static final int SMALL_TABLES = 3;

  private static final int SAMPLE = 300;

  /** A table may have so many cells, and one more for so many steps. */
  private static final int FIRST_CELLS = 1_000;

  private static final int STEPS_PER_CELL = 100;

  /** A sample shows few of the rare cells, so a coarser table aims this many times lower. */
  private static final int MARGIN = 4;

  /** Of all tables, with the values of their states. */
  private static final int BYTES_PER_CELL = 32 << 10;

  /** A table has run dry if less than one cell in so many is new at a review. */
  private static final int DRY = 100;

  private static final int FIRST_REVIEW = 2_500;
  private static final int REVIEW_INTERVAL = 10_000;

  final List<CellTable> tables = new ArrayList<>();

  private final SplittableRandom random;
  private final long bytes;
  private HuntSpace space;
  private StateParts parts;
  private long reviewDue = FIRST_REVIEW;
  private int pass;

  /** The tables that are to be replaced, by index, with the new ones as far as they are filled. */
  private final Map<Integer, CellTable> drafts = new LinkedHashMap<>();

  // The cell whose state goes into the drafts next.
  private int sourceTable;
  private int sourceCell;

  /** It has no tables until it is started or loaded. */
  Archive(HuntSpace space, StateParts parts, SplittableRandom random, long bytes) {
    this.space = space;
    this.parts = parts;
    this.random = random;
    this.bytes = bytes;
  }

  void start(List<Waypoint> starts) {
    Outlines outlines = new Outlines(parts, random, List.of());
    while (tables.size() < TABLES) {
      CellTable table = new CellTable(isSmall(tables.size()) ? outlines.small() : outlines.any());
      starts.forEach(start -> enter(table, start, 1));
      tables.add(table);
    }
  }

  private static boolean isSmall(int table) {
    return table < SMALL_TABLES;
  }

  private void enter(CellTable table, Waypoint waypoint, int visits) {
    int[] state = space.stateOf(waypoint);
    if (state == null) {
      return;
    }
    long key = table.outline.keyOf(state, waypoint.actions);
    int cell = table.find(key);
    if (cell < 0) {
      table.add(key, waypoint, visits);
      return;
    }
    table.addVisits(cell, visits);
    if (waypoint.length < table.shortestLength(cell)) {
      table.setShortest(cell, waypoint);
    }
    table.offer(cell, waypoint, random);
  }

  /** A small table puts more tries into each rare cell, so it is asked more often. */
  Waypoint drawStart() {
    CellTable first = tables.get(random.nextInt(tables.size()));
    CellTable second = tables.get(random.nextInt(tables.size()));
    return (second.size() < first.size() ? second : first).drawStart(random);
  }

  /** Goes on with another table of values, in which each state is found again when it is needed. */
  void moveTo(HuntSpace other, StateParts itsParts) {
    space = other;
    parts = itsParts;
    drafts.clear();
    forEachWaypoint(waypoint -> waypoint.state = null);
    tables.forEach(table -> table.outline = table.outline.on(parts));
  }

  /** Whether its waypoints take more than their room. No table may be in the making. */
  boolean isTooLarge() {
    long[] sum = {0};
    forEachWaypoint(waypoint -> sum[0] += waypoint.bytes());
    return sum[0] > bytes / 4;
  }

  private void forEachWaypoint(Consumer<Waypoint> taker) {
    pass++;
    for (CellTable table : tables) {
      table.forEachKept(
          end -> {
            for (Waypoint next = end; next != null && next.pass != pass; next = next.parent) {
              next.pass = pass;
              taker.accept(next);
            }
          });
    }
  }

  /** Does a little of its upkeep, and says whether there was any. No walk may be under way. */
  boolean maintain(long steps) {
    if (!drafts.isEmpty()) {
      fillDrafts();
      return true;
    } else if (steps >= reviewDue) {
      int cells = tables.stream().mapToInt(CellTable::size).sum();
      reviewDue = steps + Math.max(Math.min(REVIEW_INTERVAL, steps), cells / 2);
      review(Math.min(FIRST_CELLS + steps / STEPS_PER_CELL, bytes / BYTES_PER_CELL));
      return true;
    }
    return false;
  }

  private void review(long mostCells) {
    List<Waypoint> sample = new ArrayList<>();
    for (int i = 0; i < SAMPLE; i++) {
      CellTable table = tables.get(random.nextInt(tables.size()));
      sample.add(table.shortest(random.nextInt(table.size())));
    }
    sample.removeIf(waypoint -> waypoint.state == null);
    Outlines outlines = new Outlines(parts, random, sample);
    for (int index = 0; index < tables.size(); index++) {
      CellTable table = tables.get(index);
      boolean dry = (long) (table.size() - table.reviewedSize) * DRY < table.size();
      if (isSmall(index) && (dry || table.size() > mostCells)) {
        drafts.put(index, new CellTable(outlines.small()));
      } else if (table.size() > mostCells) {
        drafts.put(
            index,
            new CellTable(outlines.coarser(table.outline, sampleOf(table), mostCells / MARGIN)));
      } else if (dry) {
        drafts.put(index, new CellTable(outlines.finer(table.outline)));
      }
      table.reviewedSize = table.size();
    }
    pass++;
    sourceTable = 0;
    sourceCell = 0;
  }

  private static List<Waypoint> sampleOf(CellTable table) {
    int count = Math.min(SAMPLE, table.size());
    return IntStream.range(0, count)
        .mapToObj(index -> table.shortest((int) ((long) index * table.size() / count)))
        .filter(waypoint -> waypoint.state != null)
        .collect(Collectors.toList());
  }

  /** A new table starts with all that the old ones know, and a share of their counts. */
  private void fillDrafts() {
    CellTable source = tables.get(sourceTable);
    int cell = sourceCell++;
    if (sourceCell == source.size()) {
      sourceCell = 0;
      sourceTable++;
    }
    Waypoint waypoint = source.shortest(cell);
    try {
      if (waypoint.pass != pass) {
        waypoint.pass = pass;
        for (CellTable draft : drafts.values()) {
          enter(draft, waypoint, 1 + source.visits(cell) / tables.size());
        }
      }
    } finally {
      if (sourceTable == tables.size()) {
        drafts.values().removeIf(draft -> draft.size() == 0);
        drafts.values().forEach(draft -> draft.reviewedSize = draft.size());
        drafts.forEach(tables::set);
        drafts.clear();
      }
    }
  }
}
