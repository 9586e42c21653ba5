package tla.ipa.core.internal.search.link;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.search.link.part.CollectionView;
import tla.ipa.core.internal.search.link.part.Measure;

/**
 * What views make of items. Each function is made once, so that its results on sets are found
 * again.
 */
final class ViewFunctions {
  /** A measure of one view. */
  static final class Measured {
    final ItemFunction share;
    final int unit;
    final IntBinaryOperator plus;

    Measured(ItemFunction share, int unit, IntBinaryOperator plus) {
      this.share = share;
      this.unit = unit;
      this.plus = plus;
    }
  }

  private final Values values;
  private final Items items;
  private final Map<CollectionView, ItemFunction> entries = new HashMap<>();
  private final Map<CollectionView, ItemFunction> changes = new HashMap<>();
  private final Map<List<Object>, Measured> measures = new HashMap<>();
  private int count;

  /** Only a thread that evaluates the spec may ask for functions. */
  ViewFunctions(Values values, Items items) {
    this.values = values;
    this.items = items;
  }

  Measured measureOf(CollectionView view, Measure measure) {
    ItemFunction entry = entryIn(view);
    return measures.computeIfAbsent(
        List.of(view, measure),
        same ->
            new Measured(
                new ItemFunction(
                    ++count, item -> measure.share(values, items.elementOf(item), entry.of(item))),
                measure.unit(values),
                (first, second) -> measure.plus(values, first, second)));
  }

  /** Gives the item that takes each one's place when the view takes that of its collection. */
  ItemFunction changeTo(CollectionView view) {
    ItemFunction entry = entryIn(view);
    return changes.computeIfAbsent(
        view,
        same ->
            new ItemFunction(
                ++count,
                item ->
                    items.placeOf(item) == view.base.place
                        ? items.itemOf(items.slotOf(item), entry.of(item))
                        : item));
  }

  private ItemFunction entryIn(CollectionView view) {
    return entries.computeIfAbsent(
        view,
        same ->
            new ItemFunction(
                ++count,
                item ->
                    items.placeOf(item) == view.base.place
                        ? view.entryGiven(items.elementOf(item), items.entryOf(item))
                        : Ids.NONE));
  }
}
