package tla.ipa.core.internal.analysis.counter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places in values whose contents may meet, by a copy or a comparison. Two sorts that meet become
 * one, and so do their parts. It no longer changes once {@link Counters} has been made.
 */
public final class Sort {

  /** A part of a value. A function's entry at a literal is known by that string or number. */
  enum Part {
    ELEMENT,
    KEY,
    /** The entry at any key. A sort that has this part has none at a literal. */
    ENTRY
  }

  private final Map<Object, Sort> parts = new HashMap<>();
  private Sort parent = this;
  private int members = 1;
  private boolean exact;
  private boolean raised;
  private int floor;

  /** A sort in which every number, at any depth, must stay as it is. */
  static Sort opaque() {
    Sort sort = exact();
    Stream.of(Part.values()).forEach(part -> sort.parts.put(part, sort));
    return sort;
  }

  static Sort exact() {
    Sort sort = new Sort();
    sort.exact = true;
    return sort;
  }

  /** The one object that stands for all the sorts that have met this one. */
  public Sort root() {
    Sort root = this;
    while (root.parent != root) {
      root = root.parent;
    }
    return root;
  }

  /** Whether its numbers are raised by one, and otherwise only copied and compared. */
  public boolean isCounter() {
    return root().raised && !root().exact;
  }

  /** No constant that its numbers meet is greater. */
  public int floor() {
    return root().floor;
  }

  /** Null here, and below, if no formula looks at that part. */
  public @Nullable Sort ofElements() {
    return root().parts.get(Part.ELEMENT);
  }

  public @Nullable Sort ofKeys() {
    return root().parts.get(Part.KEY);
  }

  /** Takes the key as a String or an Integer, and null for any other. */
  public @Nullable Sort ofEntryAt(@Nullable Object key) {
    Map<Object, Sort> own = root().parts;
    return own.get(own.containsKey(Part.ENTRY) ? Part.ENTRY : key);
  }

  boolean holdsCounters() {
    Set<Sort> met = new HashSet<>();
    Deque<Sort> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Sort sort = pending.pop().root();
      if (met.add(sort)) {
        pending.addAll(sort.parts.values());
      }
    }
    return met.stream().anyMatch(Sort::isCounter);
  }

  void keepExact() {
    root().exact = true;
  }

  void raise() {
    root().raised = true;
  }

  void meetConstant(int number) {
    root().floor = Math.max(floor(), number);
  }

  /** Takes a {@link Part} or a literal, and makes that part if it is new. */
  Sort part(Object step) {
    if (!root().parts.containsKey(step)) {
      Sort holder = new Sort();
      // Other numbers as keys might turn a function into a sequence.
      holder.parts.put(step, step == Part.KEY ? exact() : new Sort());
      meet(holder);
    }
    return Objects.requireNonNull(step instanceof Part ? root().parts.get(step) : ofEntryAt(step));
  }

  /** Returns this sort, after that part of it has met the other. */
  Sort with(Object step, Sort other) {
    part(step).meet(other);
    return this;
  }

  Sort meet(Sort other) {
    Deque<Sort> pairs = new ArrayDeque<>(List.of(this, other));
    while (!pairs.isEmpty()) {
      Sort first = pairs.remove().root();
      Sort second = pairs.remove().root();
      if (first.members < second.members) {
        second.absorb(first, pairs);
      } else if (first != second) {
        first.absorb(second, pairs);
      }
    }
    return this;
  }

  /** Adds the parts that must meet in turn to the pairs. */
  private void absorb(Sort other, Deque<Sort> pairs) {
    other.parent = this;
    members += other.members;
    exact |= other.exact;
    raised |= other.raised;
    floor = Math.max(floor, other.floor);
    other.parts.forEach((step, part) -> place(step, part, pairs));
    if (parts.containsKey(Part.ENTRY)) {
      for (Object step : List.copyOf(parts.keySet())) {
        if (!(step instanceof Part)) {
          place(Part.ENTRY, Objects.requireNonNull(parts.remove(step)), pairs);
        }
      }
    }
  }

  private void place(Object step, Sort part, Deque<Sort> pairs) {
    Sort own = parts.putIfAbsent(step, part);
    if (own != null) {
      pairs.addAll(List.of(own, part));
    }
  }
}
