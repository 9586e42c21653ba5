package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;

/** What the survey learned for one site. It travels as JSON. */
final class Table {
  /** Nobody reads or edits more in one draft, so a table is cut off just beyond. */
  static final int MOST_ROWS = 300;

  /** How far a drafted action is tied to the states in which the concrete one was seen. */
  enum Tightness {
    /** Not at all. */
    FREE,
    /** To the old values of the entries that it replaces. */
    ENTRIES,
    /** To its parameters and some of the kept variables. */
    STATE
  }

  final Tightness tightness;

  /** For STATE, the indices of those kept variables. */
  final int[] context;

  /** The text of the key's values, the holes' and the context's. */
  final List<List<String>> rows = new ArrayList<>();

  Table(Tightness tightness, int[] context) {
    this.tightness = tightness;
    this.context = context;
  }

  static Table of(Tightness tightness) {
    return new Table(tightness, new int[0]);
  }

  /** For a site that has no holes and needs no table. */
  static Table unrestricted() {
    Table table = of(Tightness.FREE);
    table.rows.add(List.of());
    return table;
  }
}
