package tla.ipa.core.internal.search.modules;

/** A step that a run publishes. Its values are ids in the values of that search. */
public final class Edge {
  public final int run;
  public final int step;

  /** The tuples of the kept variables before and after. */
  public final int from;

  public final int to;

  /** A tuple with a description for each of the run's described variables, or the empty tuple. */
  public final int written;

  /** The number of the state that it was first taken from. */
  final long source;

  Edge(int run, int step, int from, int to, int written, long source) {
    this.run = run;
    this.step = step;
    this.from = from;
    this.to = to;
    this.written = written;
    this.source = source;
  }
}
