package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.search.link.part.CollectionView;
import tla.ipa.core.internal.search.link.part.Deferred;
import tla.ipa.core.internal.search.link.part.Links;
import tla.ipa.core.internal.search.link.part.StateLayout;
import tla.ipa.core.internal.search.symmetry.Permutations;
import tla.ipa.core.internal.search.symmetry.Representatives;

/**
 * What permutations do to the parts of a layout. It leaves out any under which the layout is not
 * its own image; the rest are still a group. Permutation 0 is the identity.
 */
final class LayoutSymmetry {
  /** What one permutation does. */
  static final class Move {
    /** Its number in the group of all. */
    final int permutation;

    /** For each kept cell, the one whose image it is. */
    final int[] sources;

    final int[] places;
    final int[] links;

    Move(int permutation, StateLayout layout) {
      this.permutation = permutation;
      sources = IntStream.range(0, KeptState.widthFor(layout)).toArray();
      places = new int[layout.places().size()];
      links = new int[layout.links().count()];
    }
  }

  final Permutations group;
  final List<Move> moves = new ArrayList<>();

  private final Values values;
  private final Representatives images;

  LayoutSymmetry(Values values, StateLayout layout, Permutations group) {
    this.values = values;
    this.group = group;
    images = new Representatives(values, group, 10);
    for (int permutation = 0; permutation < group.order(); permutation++) {
      Move move = new Move(permutation, layout);
      if (mapsLinks(layout.links(), move)
          && layout.variables().stream().allMatch(part -> maps(part, part, move))) {
        moves.add(move);
      }
    }
  }

  private boolean mapsLinks(Links links, Move move) {
    for (int link = 1; link < links.count(); link++) {
      move.links[link] =
          links.endsOf(link).isEmpty()
              ? link
              : links.between(
                  links.endsOf(link).stream()
                      .map(node -> images.image(move.permutation, node))
                      .collect(Collectors.toSet()));
    }
    return IntStream.of(move.links).distinct().count() == links.count();
  }

  private boolean maps(Deferred part, Deferred image, Move move) {
    if (part.getClass() != image.getClass()) {
      return false;
    } else if (part instanceof CollectionView) {
      move.places[((CollectionView) part).base.place] = ((CollectionView) image).base.place;
      return true;
    } else if (part instanceof Deferred.Cell) {
      return maps((Deferred.Cell) part, (Deferred.Cell) image, move);
    }
    Deferred.Table from = (Deferred.Table) part;
    Deferred.Table to = (Deferred.Table) image;
    boolean fits = images.image(move.permutation, from.domain) == to.domain;
    for (int i = 0; fits && i < from.entries.size(); i++) {
      int key = images.image(move.permutation, values.child(from.domain, i));
      fits = maps(from.entries.get(i), to.entries.get(values.sets.indexOf(to.domain, key)), move);
    }
    return fits;
  }

  private static boolean maps(Deferred.Cell cell, Deferred.Cell image, Move move) {
    if (cell.link >= 0) {
      move.places[cell.index] = image.index;
      return image.link == move.links[cell.link];
    } else if (cell.link == Deferred.Cell.KEPT && image.link == Deferred.Cell.KEPT) {
      move.sources[image.index] = cell.index;
    }
    return image.link == cell.link;
  }
}
