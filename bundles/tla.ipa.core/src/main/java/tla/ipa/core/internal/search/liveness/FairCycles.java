package tla.ipa.core.internal.search.liveness;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;

/**
 * Seeks a strongly connected part of a product that meets every demand. If a part has steps that
 * stir a demand and none that meets it, those steps are taken out, and what is left is split again.
 */
public final class FairCycles {
  private static final int DONE = Integer.MAX_VALUE;

  /** Nodes to split into components, without the steps that stir the banned demands. */
  private static final class Region {
    final int[] nodes;
    final BitSet banned;

    Region(int[] nodes, BitSet banned) {
      this.nodes = nodes;
      this.banned = banned;
    }
  }

  private final Product product;
  private final BooleanSupplier stop;

  /** For each node: 0 before its visit, then its place on the open stack plus one, then DONE. */
  private final int[] places;

  private final IntStack roots = new IntStack();
  private final IntStack open = new IntStack();

  /** The starts of the components that may yet merge, as places on the open stack. */
  private final IntStack boundaries = new IntStack();

  /** The nodes to visit, and as negative numbers the places of those to leave. */
  private final IntStack work = new IntStack();

  private final Deque<Region> regions = new ArrayDeque<>();
  private final int[] lastUse;
  private final BitSet stirred = new BitSet();
  private final BitSet met = new BitSet();
  private BitSet banned;
  private int componentStart;
  private int components;
  private boolean hasEdge;
  private @Nullable FairComponents found;
  private boolean stopped;

  public FairCycles(StateGraph graph, Scenario scenario, BooleanSupplier stop) {
    this.stop = stop;
    product = new Product(graph, scenario);
    places = new int[product.size()];
    lastUse = new int[product.tableau.all.size()];
    banned = product.tableau.strict;
  }

  /** The first fair component that it meets is often the deepest, so it finds them all. */
  public Optional<Lasso> lasso() {
    product.initialNodes().forEach(roots::push);
    split();
    while (!stopped && !regions.isEmpty()) {
      Region region = regions.pop();
      banned = region.banned;
      for (int node : region.nodes) {
        places[node] = 0;
        roots.push(node);
      }
      split();
    }
    if (stopped && found == null) {
      throw HaltException.stopped();
    }
    return Optional.ofNullable(found).map(fair -> new LassoFinder(product, fair).lasso());
  }

  /** The path-based algorithm for strong components. A banned step only leads to a new root. */
  private void split() {
    Product.EdgeVisitor follow = this::follow;
    while (!stopped && (work.size > 0 || roots.size > 0)) {
      int item = work.size > 0 ? work.pop() : roots.pop();
      if (item < 0) {
        leave(-item);
      } else if (places[item] != 0) {
        merge(places[item]);
      } else {
        open.push(item);
        places[item] = open.size;
        boundaries.push(open.size);
        work.push(-open.size);
        product.visitEdges(item, follow);
      }
    }
  }

  private boolean follow(int target, Tableau.Move move, int label) {
    if (move.stirs.intersects(banned)) {
      if (places[target] == 0) {
        roots.push(target);
      }
    } else if (places[target] == 0) {
      work.push(target);
    } else {
      merge(places[target]);
    }
    return true;
  }

  private void merge(int place) {
    while (place != DONE && boundaries.items[boundaries.size - 1] > place) {
      boundaries.size--;
    }
  }

  private void leave(int place) {
    if (boundaries.items[boundaries.size - 1] != place) {
      return;
    }
    boundaries.size--;
    componentStart = place;
    judge();
    while (open.size >= place) {
      places[open.pop()] = DONE;
    }
  }

  private void judge() {
    stopped = (++components & 0xffff) == 0 && stop.getAsBoolean();
    stirred.clear();
    met.clear();
    hasEdge = false;
    for (int at = componentStart - 1; at < open.size; at++) {
      product.visitEdges(open.items[at], this::note);
    }
    stirred.andNot(met);
    if (hasEdge && stirred.isEmpty()) {
      found = found == null ? new FairComponents(product.size()) : found;
      found.add(Arrays.stream(open.items, componentStart - 1, open.size), banned);
    } else if (hasEdge && !stirred.intersects(product.tableau.pressing)) {
      BitSet more = (BitSet) banned.clone();
      more.or(stirred);
      regions.push(new Region(Arrays.copyOfRange(open.items, componentStart - 1, open.size), more));
    }
  }

  private boolean isInComponent(int node) {
    return places[node] >= componentStart && places[node] != DONE;
  }

  private boolean note(int target, Tableau.Move move, int label) {
    if (lastUse[move.number] != components
        && isInComponent(target)
        && !move.stirs.intersects(banned)) {
      lastUse[move.number] = components;
      hasEdge = true;
      stirred.or(move.stirs);
      met.or(move.meets);
    }
    return true;
  }
}
