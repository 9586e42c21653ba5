package tla.ipa.core.internal.eval.memo;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The terms and trees that all threads of one evaluator share. They can be dropped at any pause.
 */
public final class Caches {
  /** About what a tree or a term takes, with its place in a table. */
  private static final int BYTES_PER_ENTRY = 96;

  private final int stateSize;
  private final long maxEntries;
  private final AtomicLong trees = new AtomicLong();
  private final AtomicInteger sites = new AtomicInteger();

  public Terms terms;
  Map<Task, Tree> byTask = new ConcurrentHashMap<>();
  Map<List<Object>, Tree> byChoice = new ConcurrentHashMap<>();

  /** Counts how often all was dropped, so that holders of trees and term ids can tell. */
  public int generation;

  public Caches(int stateSize, long maxBytes) {
    this.stateSize = stateSize;
    this.maxEntries = maxBytes / BYTES_PER_ENTRY;
    terms = new Terms(stateSize);
  }

  /** A number for a place in the code. */
  public int newSite() {
    return sites.incrementAndGet();
  }

  public int siteCount() {
    return sites.get() + 1;
  }

  public void count(int moreTrees) {
    trees.addAndGet(moreTrees);
  }

  public long size() {
    return trees.get() + terms.size() + 2L * byTask.size();
  }

  public boolean isFull() {
    return size() > maxEntries;
  }

  /** Past this nothing is added, even before the next pause. */
  public boolean isOverfull() {
    return size() > 2 * maxEntries;
  }

  /** No thread may be evaluating. */
  public void clear() {
    terms = new Terms(stateSize);
    byTask = new ConcurrentHashMap<>();
    byChoice = new ConcurrentHashMap<>();
    trees.set(0);
    generation++;
  }
}
