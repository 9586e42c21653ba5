package tla.ipa.core.internal.search.link;

import java.util.Arrays;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.search.link.part.StateLayout;
import tla.ipa.core.internal.search.symmetry.Representatives;

/** One thread's images of kept states and link values. Permutations are known by their moves. */
final class LinkImages {
  private final StateLayout layout;
  private final LayoutSymmetry.Move[] moves;
  private final Representatives images;
  private final int[] candidates;
  private int candidateCount;

  LinkImages(Values values, StateLayout layout, LayoutSymmetry symmetry) {
    this.layout = layout;
    moves = symmetry.moves.toArray(new LayoutSymmetry.Move[0]);
    images = new Representatives(values, symmetry.group, 16);
    candidates = new int[moves.length];
  }

  /** The image of the first so many cells that stands for all of them: the least, cell by cell. */
  int[] least(int[] cells, int width) {
    candidateCount = moves.length;
    if (candidateCount == 1) {
      return width == cells.length ? cells : Arrays.copyOf(cells, width);
    }
    for (int i = 0; i < candidateCount; i++) {
      candidates[i] = i;
    }
    int[] least = new int[width];
    for (int cell = 0; cell < width; cell++) {
      int count = 0;
      for (int i = 0; i < candidateCount; i++) {
        LayoutSymmetry.Move move = moves[candidates[i]];
        int image = images.image(move.permutation, cells[move.sources[cell]]);
        if (count == 0 || image <= least[cell]) {
          count = count > 0 && image < least[cell] ? 0 : count;
          least[cell] = image;
          candidates[count++] = candidates[i];
        }
      }
      candidateCount = count;
    }
    return least;
  }

  /** The first of the permutations that gave the last least image. */
  int chosen() {
    return candidates[0];
  }

  int[] allChosen() {
    return Arrays.copyOf(candidates, candidateCount);
  }

  int ofLink(int link, int permutation) {
    return moves[permutation].links[link];
  }

  /** The place and the element of the slot's image. */
  int[] ofSlot(int place, int element, int permutation) {
    LayoutSymmetry.Move move = moves[permutation];
    int[] image = {move.places[place], ofValue(element, permutation)};
    if (layout.linkOf(image[0], image[1]) != move.links[layout.linkOf(place, element)]) {
      throw new UnsupportedSpecException(null, "a symmetry that does not map links to links");
    }
    return image;
  }

  /** NONE stays as it is. */
  int ofValue(int value, int permutation) {
    return value == Ids.NONE ? value : images.image(moves[permutation].permutation, value);
  }

  int order() {
    return moves.length;
  }
}
