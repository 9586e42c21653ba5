package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immutables.value.Value;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** What one step changes, part by part. */
public final class Writes {
  /** An entry that a place in a link gets. A cell has no element, and NONE takes one away. */
  @Value.Immutable
  public interface Put {
    int link();

    int place();

    int element();

    int entry();
  }

  /** By the index of the cell. */
  public final Map<Integer, Integer> kept = new LinkedHashMap<>();

  public final List<Put> puts = new ArrayList<>();

  /** Each takes the place of its collection in all links, before the puts are made. */
  public final List<CollectionView> views = new ArrayList<>();

  /** The elements that it adds to a channel or changes there, by their type. */
  public final Map<String, List<Put>> messages = new LinkedHashMap<>();

  /** The index of the action. */
  public final int action;

  private final Interpreter in;

  /** Compares the interpreter's next state with the layout. */
  Writes(Interpreter in, int action) {
    this.action = action;
    this.in = in;
    StateLayout layout = in.formulas.layout;
    for (int i = 0; i < in.next.length; i++) {
      write(layout.variables().get(i), Objects.requireNonNull(in.next[i]), layout.nameOf(i));
    }
  }

  private void write(Deferred place, Deferred value, String variable) {
    if (place == value) {
      return;
    } else if (place instanceof Deferred.Cell) {
      write((Deferred.Cell) place, stored(in.id(value)));
    } else if (place instanceof CollectionView) {
      write((CollectionView) place, value);
    } else {
      Deferred.Table table = (Deferred.Table) place;
      Deferred.Table written = in.asTable(value);
      if (written == null || written.domain != table.domain) {
        throw new MisfitException(variable);
      }
      for (int i = 0; i < table.entries.size(); i++) {
        write(table.entries.get(i), written.entries.get(i), variable);
      }
    }
  }

  private void write(Deferred.Cell cell, int value) {
    if (cell.link == Deferred.Cell.KEPT) {
      kept.put(cell.index, value);
    } else if (cell.link != Deferred.Cell.UNREAD) {
      add(ImmutablePut.of(cell.link, cell.index, Ids.NONE, value), cell.name);
    }
  }

  private void write(CollectionView place, Deferred value) {
    LinkedCollection base = place.base;
    if (value instanceof CollectionView
        && ((CollectionView) value).base == base
        && ((CollectionView) value).isSet == base.isSet) {
      CollectionView view = (CollectionView) value;
      if (!view.changesOnlyNamed()) {
        views.add(view);
      }
      view.named().forEach(element -> put(base, element, in.views.entry(view, element)));
      return;
    }
    Values values = in.values;
    int whole = in.id(value);
    if (!(base.isSet ? values.isSet(whole) : values.isFunction(whole))) {
      throw new MisfitException(base.variable);
    }
    views.add(place.cleared());
    for (int i = 0; i < values.size(whole); i++) {
      int element = base.isSet ? values.child(whole, i) : values.functions.keyAt(whole, i);
      put(base, base.admit(element), base.isSet ? Ids.TRUE : values.child(whole, i));
    }
  }

  private void put(LinkedCollection base, int element, int entry) {
    Put put = ImmutablePut.of(base.linkOf(element), base.place, stored(element), stored(entry));
    add(put, base.name);
    if (entry != Ids.NONE && base.isChannel) {
      messages.computeIfAbsent(base.typeOf(element), same -> new ArrayList<>()).add(put);
    }
  }

  private void add(Put put, String part) {
    if (put.entry() != Ids.NONE
        && PartSample.bulkOf(in.values, put.entry()) > in.formulas.layout.limitOf(put.place())) {
      throw new OvergrowthException(part);
    }
    puts.add(put);
  }

  private int stored(int value) {
    return value == Ids.NONE ? value : storable(in.values, value);
  }

  /** TLC cannot store a state that holds an infinite set. */
  static int storable(Values values, int value) {
    if (values.sets.hasMadeInfinite() && values.sets.holdsInfinite(value)) {
      throw EvaluationException.error("a variable holds an infinite set");
    }
    return value;
  }
}
