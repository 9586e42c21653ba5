package tla.ipa.core.internal.analysis.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import tla.ipa.core.internal.analysis.Copies;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;

/**
 * Estimates the runs of a split. It follows {@link Tracking} closely but not exactly, on sets of
 * bits, since thousands of splits are tried.
 */
final class SplitSizes {
  /** Each action once, however many copies it has. */
  final List<String> actions;

  private final Map<String, Integer> indices = new HashMap<>();
  private final Sample sample;
  private final LongConsumer meter;
  private final List<String> variables;
  private final List<Footprint> leaves = new ArrayList<>();
  private final long[][] hashes;
  private final long[] properties;
  private final long conditions;
  private final Map<Long, Double> estimates = new HashMap<>();

  /** What one action, or one copy of it, touches. */
  private final class Footprint {
    final int action;
    final long slice;
    final long guards;
    final long uses;
    final long[] sources = new long[Long.SIZE];
    long writes;

    /** The variables whose new value builds on the old one, and does not just replace a part. */
    long builds;

    Footprint(Leaf leaf) {
      Effects effects = leaf.effects();
      action = indexOf(leaf);
      slice = bitsOf(leaf.slice().map(Set::of).orElse(Set.of()));
      guards = bitsOf(effects.guards().keySet());
      uses = bitsOf(effects.uses());
      for (String variable : Sets.intersection(effects.writes().keySet(), variables)) {
        long bit = bitsOf(Set.of(variable));
        writes |= bit;
        sources[Long.numberOfTrailingZeros(bit)] |=
            bitsOf(effects.sourcesOf(variable).keySet()) & ~bit;
        builds |=
            effects.assignmentsTo(variable).stream()
                    .anyMatch(write -> buildsOn(write.last(), variable))
                ? bit
                : 0;
      }
    }

    long sourcesOf(long written) {
      long all = 0;
      for (long left = writes & written; left != 0; left &= left - 1) {
        all |= sources[Long.numberOfTrailingZeros(left)];
      }
      return all;
    }
  }

  SplitSizes(Program program, Sample sample, LongConsumer meter) {
    this.meter = meter;
    this.sample = sample;
    Tracking whole = Split.none(program).trackingOf(program);
    actions = List.copyOf(whole.tagged().get(0).actionNames());
    actions.forEach(name -> indices.put(name, indices.size()));
    variables = List.copyOf(whole.trackedBy(Split.WHOLE));
    hashes = new long[Math.min(variables.size(), Long.SIZE)][];
    Arrays.setAll(
        hashes,
        bit ->
            sample.hashes(
                variables.subList(bit, bit == Long.SIZE - 1 ? variables.size() : bit + 1)));
    program.actions().leaves().forEach(leaf -> leaves.add(new Footprint(leaf)));
    properties =
        program.properties().stream()
            .mapToLong(property -> bitsOf(property.variables()))
            .distinct()
            .toArray();
    conditions = bitsOf(whole.kept());
  }

  private static boolean buildsOn(Expr value, String variable) {
    Expr e = Substitution.head(value);
    if (e.is(Op.EXCEPT)) {
      return buildsOn(e.arg(0), variable)
          || e.last().facts().mentions(variable)
          || e.last().freeSymbols().contains(e.symbol());
    }
    return e.is(Op.IF)
        ? buildsOn(e.arg(1), variable) || buildsOn(e.last(), variable)
        : !e.is(Op.VARIABLE) && e.facts().mentions(variable);
  }

  /** Variables past the last bit share it. */
  long bitsOf(Collection<String> names) {
    long bits = 0;
    for (String name : names) {
      int index = variables.indexOf(name);
      bits |= index < 0 ? 0 : 1L << Math.min(index, Long.SIZE - 1);
    }
    return bits;
  }

  /** The place of its action among the actions. */
  int indexOf(Leaf leaf) {
    return Objects.requireNonNull(indices.get(leaf.name()));
  }

  int variableCount() {
    return hashes.length;
  }

  /** The indices of the actions that use the variable, and if asked of those that write it. */
  int[] actionsOn(int variable, boolean writers) {
    return leaves.stream()
        .filter(leaf -> ((leaf.uses | (writers ? leaf.writes : 0)) >>> variable & 1) != 0)
        .mapToInt(leaf -> leaf.action)
        .distinct()
        .toArray();
  }

  double whole() {
    return estimate(-1L >>> (Long.SIZE - hashes.length));
  }

  double estimate(long tracked) {
    Double known = estimates.get(tracked);
    if (known == null) {
      long[] sum = sample.hashes(List.of());
      for (long left = tracked; left != 0; left &= left - 1) {
        long[] column = hashes[Long.numberOfTrailingZeros(left)];
        for (int i = 0; i < sum.length; i++) {
          sum[i] += column[i];
        }
      }
      known = sample.estimate(sum);
      estimates.put(tracked, known);
      meter.accept(sum.length / 5);
    }
    return known;
  }

  /** The states of each module's run, given the module of each action. */
  double[] of(int[] moduleOf, int count) {
    meter.accept(leaves.size());
    int[] placed = placed(moduleOf, count);
    long[] needs = new long[count];
    long shared = 0;
    long any = 0;
    for (int module = 0; module < count; module++) {
      for (long known = -1; known != needs[module]; ) {
        known = needs[module];
        for (int i = 0; i < placed.length; i++) {
          needs[module] |=
              placed[i] == module ? leaves.get(i).guards | leaves.get(i).sourcesOf(known) : 0;
        }
      }
      shared |= any & needs[module];
      any |= needs[module];
    }
    long kept = closed(shared | (conditions & ~any), placed, needs, any);
    for (long property : properties) {
      long spared = 0;
      for (long own : needs) {
        spared =
            Long.bitCount(own & property & ~kept) > Long.bitCount(spared)
                ? own & property & ~kept
                : spared;
      }
      kept =
          (property & ~kept) == spared
              ? kept
              : closed(kept | (property & ~spared), placed, needs, any);
    }
    double[] sizes = new double[count];
    for (int module = 0; module < count; module++) {
      sizes[module] = estimate(kept | needs[module]);
    }
    return sizes;
  }

  /** As {@link Copies} places them. */
  private int[] placed(int[] moduleOf, int count) {
    long[] used = new long[count];
    leaves.forEach(leaf -> used[moduleOf[leaf.action]] |= leaf.slice == 0 ? leaf.uses : 0);
    int[] placed = new int[leaves.size()];
    for (int i = 0; i < placed.length; i++) {
      int readers = 0;
      for (int module = 0; module < count; module++) {
        readers |= (used[module] & leaves.get(i).slice) != 0 ? 1 << module : 0;
      }
      placed[i] =
          Integer.bitCount(readers) == 1
              ? Integer.numberOfTrailingZeros(readers)
              : moduleOf[leaves.get(i).action];
    }
    return placed;
  }

  /** A foreign write that builds on the old value can be repeated at will, so it counts as kept. */
  private long closed(long start, int[] placed, long[] needs, long any) {
    long kept = start;
    for (long known = -1; known != kept; ) {
      known = kept;
      for (int i = 0; i < placed.length; i++) {
        Footprint leaf = leaves.get(i);
        long own = needs[placed[i]];
        kept |= (leaf.sourcesOf(kept | any) | (leaf.builds & any)) & ~own;
        for (long other : needs) {
          kept |= leaf.sourcesOf(other & ~own & ~kept) & ~other;
        }
      }
    }
    return kept;
  }
}
