package tla.ipa.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/** What a search in the evaluator's JVM came to. It travels as JSON. */
public final class Finding {
  /** Starts the line that holds a finding. */
  public static final String LINE = "finding ";

  /** Starts a line with the states and the queue of each module, then of the direct search. */
  public static final String PROGRESS = "progress ";

  /** How the search ended. */
  public enum Kind {
    PROVED,
    VIOLATED,
    ASSERT,
    EVALUATION,
    ASSUMPTION,
    NO_INITIAL_STATE,
    /** The spec cannot follow the counterexample. The trace is as far as it gets. */
    SPURIOUS,
    /** An operand of a described write failed where the action itself does not. */
    OPERAND
  }

  /** A state of the spec, with each value as text. */
  public static final class State {
    /** The step that led here; -1 for an initial state. */
    public final int step;

    /** By label; empty for a choice that the step did not pass through. */
    public final List<String> labels;

    public final List<String> values;

    public State(int step, List<String> labels, List<String> values) {
      this.step = step;
      this.labels = labels;
      this.values = values;
    }
  }

  public Kind kind = Kind.PROVED;
  public String message = "";

  /** The index of the property concerned, or -1. */
  public int property = -1;

  /** The step that failed, or the one behind the edge that the spec cannot take; or -1. */
  public int step = -1;

  /** Where in the generated module evaluation failed, innermost first: line, column, end. */
  public final List<int[]> locations = new ArrayList<>();

  public final List<State> trace = new ArrayList<>();

  /** For SPURIOUS, how many states of the counterexample the spec can follow. */
  public int followed;

  /** The module whose search found the counterexample, or -1. */
  public int module = -1;

  /** Whether it was the direct search that answered. */
  public boolean direct;

  /** For PROVED, the steps that fired. */
  public final List<Integer> fired = new ArrayList<>();

  public static Finding of(Kind kind) {
    Finding finding = new Finding();
    finding.kind = kind;
    return finding;
  }
}
