package tla.ipa.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.spec.Condition;

/**
 * Tells the evaluator's JVM what the operators of a generated module are. Variables and actions are
 * known by their index. It travels as JSON, so its parts are plain fields.
 */
public final class Plan {
  /** One leaf action. */
  public static final class Step {
    /** Sets only what it changes, and reads only {@link #reads}. */
    public final String operator;

    /** The action as written, which also sets a label variable for each of its choices. */
    public final String wholeOperator;

    public final int module;
    public final int[] reads;
    public final int[] writes;

    /** For each write, whether the operator gives a description of it in place of the value. */
    public final boolean[] described;

    /** The variables that it is an error to leave unset. */
    public final int[] required;

    public @Nullable Instances instances;

    Step(
        String operator,
        String wholeOperator,
        int module,
        int[] reads,
        int[] writes,
        boolean[] described,
        int[] required) {
      this.operator = operator;
      this.wholeOperator = wholeOperator;
      this.module = module;
      this.reads = reads;
      this.writes = writes;
      this.described = described;
      this.required = required;
    }
  }

  /** A step that uses some functions only at the values of its parameters. */
  public static final class Instances {
    /** The set of all tuples of parameter values. */
    public final String all;

    /** The step for the tuple in {@link Plan#operands}. */
    public final String operator;

    /** For each variable that the step reads, the parameters that index it; none for all of it. */
    public final int[][] indices;

    Instances(String all, String operator, int[][] indices) {
      this.all = all;
      this.operator = operator;
      this.indices = indices;
    }
  }

  /** One conjunct of a property or constraint. */
  public static final class Test {
    public final String operator;
    public final Condition.Kind kind;
    public final int[] reads;
    public final int[] primed;

    Test(String operator, Condition.Kind kind, int[] reads, int[] primed) {
      this.operator = operator;
      this.kind = kind;
      this.reads = reads;
      this.primed = primed;
    }
  }

  public String root = "";
  public String init = "";
  public final List<String> variables = new ArrayList<>();
  public final List<String> labels = new ArrayList<>();

  /** The variable through which a described write is handed to the operator that applies it. */
  public String operands = "";

  /** The operator that applies each shape of write. */
  public final List<String> shapes = new ArrayList<>();

  public final List<Step> steps = new ArrayList<>();
  public final List<Test> properties = new ArrayList<>();
  public final List<Test> constraints = new ArrayList<>();
  public int[] kept = {};

  /** For each module, the variables that only it tracks. */
  public final List<int[]> hidden = new ArrayList<>();

  public int maxSetSize;
}
