package tla.ipa.core.internal.search.liveness;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.input.system.Threads;

/**
 * One thread's share of the search for strongly connected parts of a product that meet every
 * demand. If a part has steps that stir a demand and none that meets it, those steps are taken out,
 * and what is left is split again.
 *
 * <p>It is the path-based algorithm, and skips the components that any thread has completed. Where
 * it meets a node that another thread has open, the thread with the lower number waits, and the
 * other gives up all its open nodes. So one thread visits the whole of a component.
 */
final class ComponentSearch implements AutoCloseable {
  private final Product product;
  private final Marks marks;
  private final int thread;
  private final BooleanSupplier stop;

  /** The mark of a node that is reached, and that no thread has taken. */
  private final long free;

  private final LongStack open;

  /** The starts of the components that may yet merge, as places on the open stack. */
  private final LongStack boundaries;

  /** The nodes to visit, and as negative numbers the places of those to leave. */
  private final LongStack work;

  /**
   * The nodes of components to split again. Each ends in their count, and has its banned demands.
   */
  private final LongStack regions;

  private final Deque<BitSet> bans = new ArrayDeque<>();
  private final LongStack roots;

  private final Product.EdgeVisitor follow = this::follow;
  private final Product.EdgeVisitor note = this::note;
  private final long[] lastUse;
  private final BitSet stirred = new BitSet();
  private final BitSet met = new BitSet();
  private BitSet banned;

  /** The mark of its own nodes, less their place. */
  private long own;

  private long componentStart;
  private long components;
  private boolean hasEdge;
  private int visits;
  private boolean stopped;

  ComponentSearch(Product product, Marks marks, long free, int thread, BooleanSupplier stop) {
    this.product = product;
    this.marks = marks;
    this.free = free;
    this.thread = thread;
    this.stop = stop;
    HashPages pages = product.graph.pages;
    open = new LongStack(pages);
    boundaries = new LongStack(pages);
    work = new LongStack(pages);
    regions = new LongStack(pages);
    roots = new LongStack(pages);
    lastUse = new long[product.tableau.all.size()];
    banned = product.tableau.strict;
  }

  /** Returns once the node's component is complete, or says that it was stopped. */
  boolean complete(long node) {
    for (long mark = marks.all.get(node);
        !stopped && (mark == free || Marks.isOpen(mark));
        mark = marks.all.get(node)) {
      banned = product.tableau.strict;
      own = Marks.takenBy(thread, false);
      split(node);
      while (!stopped && !bans.isEmpty()) {
        splitRegion();
      }
    }
    return !stopped;
  }

  private void splitRegion() {
    banned = bans.pop();
    own = Marks.takenBy(thread, true);
    for (long left = regions.pop(); left > 0; left--) {
      roots.push(regions.pop());
      marks.all.set(roots.top(), own);
    }
    while (!stopped && roots.size > 0) {
      split(roots.pop());
    }
  }

  private void split(long root) {
    work.push(root);
    while (!stopped && work.size > 0) {
      long item = work.pop();
      if (item < 0) {
        leave(-item);
      } else {
        visit(item);
      }
    }
  }

  private boolean isOwn(long mark) {
    return mark - Marks.placeIn(mark) == own;
  }

  private void visit(long node) {
    long mark = marks.all.get(node);
    if (mark == free || mark == own) {
      if (marks.all.compareAndSet(node, mark, own + open.size + 1)) {
        open.push(node);
        boundaries.push(open.size);
        work.push(-open.size);
        product.visitEdges(node, follow);
        stopped = (++visits & 0x3fff) == 0 && stop.getAsBoolean();
      } else {
        work.push(node);
      }
    } else if (isOwn(mark)) {
      merge(Marks.placeIn(mark));
    } else if (Marks.isOpen(mark)) {
      giveWay(node, mark);
    }
  }

  private void giveWay(long node, long mark) {
    if (Marks.threadIn(mark) > thread) {
      work.push(node);
    } else {
      while (open.size > 0) {
        marks.all.set(open.pop(), free);
      }
      boundaries.size = 0;
      work.size = 0;
    }
    for (int tries = 0; !stopped && marks.all.get(node) == mark; tries++) {
      Threads.pause(tries);
      stopped = stop.getAsBoolean();
    }
  }

  /** A banned step is on no cycle, and its target gets a visit of its own. */
  private boolean follow(long target, Tableau.Move move, int label) {
    if (!move.stirs.intersects(banned)) {
      long mark = marks.all.get(target);
      if (mark != own && isOwn(mark)) {
        merge(Marks.placeIn(mark));
      } else if (mark < Marks.DONE) {
        work.push(target);
      }
    }
    return true;
  }

  private void merge(long place) {
    while (boundaries.top() > place) {
      boundaries.size--;
    }
  }

  private void leave(long place) {
    if (boundaries.top() == place) {
      boundaries.size--;
      componentStart = place;
      long mark = judge();
      while (open.size >= place) {
        marks.all.set(open.pop(), mark);
      }
    }
  }

  /** Gives the mark for the nodes of the component that has just been completed. */
  private long judge() {
    components++;
    stirred.clear();
    met.clear();
    hasEdge = false;
    for (long at = componentStart - 1; at < open.size; at++) {
      product.visitEdges(open.get(at), note);
    }
    stirred.andNot(met);
    if (hasEdge && stirred.isEmpty()) {
      return marks.ofFair(open.top(), banned);
    } else if (hasEdge && !stirred.intersects(product.tableau.pressing) && !isSpent()) {
      BitSet more = (BitSet) banned.clone();
      more.or(stirred);
      bans.push(bans.isEmpty() || !bans.getFirst().equals(more) ? more : bans.getFirst());
      for (long at = componentStart - 1; at < open.size; at++) {
        regions.push(open.get(at));
      }
      regions.push(open.size - componentStart + 1);
    }
    return Marks.DONE;
  }

  /** Whether no step of the component would be left. Most are one node that can only stutter. */
  private boolean isSpent() {
    return open.size == componentStart
        && product.visitEdges(
            open.top(),
            (target, move, label) ->
                target != open.top()
                    || move.stirs.intersects(stirred)
                    || move.stirs.intersects(banned));
  }

  private boolean note(long target, Tableau.Move move, int label) {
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

  private boolean isInComponent(long node) {
    long mark = marks.all.get(node);
    return isOwn(mark) && Marks.placeIn(mark) >= componentStart;
  }

  @Override
  public void close() {
    List.of(open, boundaries, work, regions, roots).forEach(LongStack::close);
  }
}
