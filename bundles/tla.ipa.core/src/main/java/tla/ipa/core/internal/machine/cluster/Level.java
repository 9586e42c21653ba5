package tla.ipa.core.internal.machine.cluster;

import com.google.gson.Gson;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A level that is complete. Its file is written last, and a later search goes on from it. */
final class Level {
  /** A file with some of its states. */
  static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    final String file;
    final int states;

    Part(String file, int states) {
      this.file = file;
      this.states = states;
    }
  }

  /** Names the attempt that gave it, and so the folder of its files. */
  long attempt;

  /** The attempt that gave the level before, or 0. */
  long before;

  int owners;

  /** What is known to break the declared symmetry. */
  long[] broken = {};

  /** In the order in which one thread would have found them. */
  List<Part> parts = new ArrayList<>();

  /** The successors that went to their owners. */
  long offered;

  /** The time of all the tasks that expanded the level before. */
  long nanos;

  /** For Init and then each step: how often it was taken, and how many new states it gave. */
  long[] taken = {};

  long[] found = {};

  /** The names and strings that the levels before did not have, in their order. */
  List<String> names = List.of();

  Set<String> printed = new LinkedHashSet<>();
  Set<String> warnings = new LinkedHashSet<>();

  /** Takes the tasks in their order. One that gave up has counted nothing. */
  void add(Admission task) {
    parts.addAll(task.parts);
    offered += task.offered;
    nanos += task.expansion.nanos;
    taken = sum(taken, task.expansion.taken);
    found = sum(found, task.found);
    printed.addAll(task.expansion.printed);
    warnings.addAll(task.expansion.warnings);
  }

  private static long[] sum(long[] known, long[] more) {
    long[] sum = Arrays.copyOf(known, Math.max(known.length, more.length));
    for (int i = 0; i < more.length; i++) {
      sum[i] += more[i];
    }
    return sum;
  }

  long states() {
    return parts.stream().mapToLong(part -> part.states).sum();
  }

  void save(LevelFiles files, int depth) {
    files.write("level-" + depth, new Gson().toJson(this).getBytes(StandardCharsets.UTF_8));
  }

  /** Those that an earlier search has left, from the first on. */
  static List<Level> load(LevelFiles files) {
    List<Level> levels = new ArrayList<>();
    for (long before = 0; ; before = levels.get(levels.size() - 1).attempt) {
      Level next =
          files
              .find("level-" + (levels.size() + 1))
              .map(
                  json ->
                      new Gson()
                          .fromJson(StandardCharsets.UTF_8.decode(json).toString(), Level.class))
              .orElse(null);
      if (next == null || next.before != before) {
        return levels;
      }
      levels.add(next);
    }
  }

  /**
   * Gives the reader at each state of a level whose number is in the range, while that says true.
   */
  static void forEach(
      List<Part> parts, LevelFiles files, long from, long to, Predicate<BlockReader> taker) {
    long start = 0;
    for (Part part : parts) {
      long number = start;
      start += part.states;
      if (start <= from || number >= to) {
        continue;
      }
      for (ByteBuffer file = files.read(part.file); file.hasRemaining() && number < to; ) {
        ByteBuffer block = file.slice();
        file.position(file.position() + BlockReader.lengthOf(block));
        if (number + BlockReader.statesIn(block) <= from) {
          number += BlockReader.statesIn(block);
          continue;
        }
        for (BlockReader reader = new BlockReader(block); number < to && reader.next(); number++) {
          if (number >= from && !taker.test(reader)) {
            return;
          }
        }
      }
    }
  }
}
