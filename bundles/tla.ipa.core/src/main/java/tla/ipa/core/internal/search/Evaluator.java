package tla.ipa.core.internal.search;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.kernel.Finding;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.OpDefNode;
import tlc2.TLCGlobals;
import tlc2.tool.Action;
import tlc2.tool.IStateFunctor;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.impl.CallStackTool;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.util.FP64;
import tlc2.value.IMVPerm;
import tlc2.value.impl.Value;
import util.SimpleFilenameToStream;
import util.ToolIO;
import util.UniqueString;

/** TLC's own evaluator on a generated module. States may leave variables unset. */
public final class Evaluator {
  private static final Pattern FRAME =
      Pattern.compile("Line (\\d+), column (\\d+) to line (\\d+), column (\\d+) in (\\w+)");

  private final Tool tool;
  private final String root;

  private Evaluator(Tool tool, String root) {
    this.tool = tool;
    this.root = root;
  }

  /** Reads {@code root.tla} and {@code root.cfg}. TLC's statics allow one evaluator at a time. */
  public static Evaluator load(Path folder, String root, int maxSetSize) {
    ToolIO.setUserDir(folder.toString());
    TLCGlobals.setBound = maxSetSize;
    FP64.Init();
    return new Evaluator(new FastTool(root, root, new SimpleFilenameToStream()), root);
  }

  public Action operator(String name) {
    OpDefNode definition = tool.getRootModule().getOpDef(name);
    return new Action(definition.getBody(), Context.Empty, definition);
  }

  public static UniqueString variable(String identifier) {
    return UniqueString.uniqueStringOf(identifier);
  }

  public static TLCState emptyState() {
    return TLCState.Empty.createEmpty();
  }

  public StateVec successors(Action action, TLCState state) {
    return tool.getNextStates(action, state);
  }

  public Value evaluate(Action operator, TLCState state, TLCState next) {
    return (Value) tool.eval(operator.pred, Context.Empty, state, next, 0);
  }

  public boolean holds(Action operator, TLCState state, TLCState next) {
    return tool.isValid(operator, state, next);
  }

  public void forEachInitialState(Consumer<TLCState> consumer) {
    IStateFunctor functor =
        state -> {
          consumer.accept(state);
          return state;
        };
    tool.getInitStates(functor);
  }

  /** The first assumption that is false, as a location. */
  Optional<int[]> falseAssumption() {
    return Stream.of(tool.getAssumptions())
        .filter(assumption -> !tool.isValid(assumption))
        .findFirst()
        .map(ExprNode::getLocation)
        .map(at -> new int[] {at.beginLine(), at.beginColumn(), at.endLine(), at.endColumn()});
  }

  /** The model's symmetry group, less the identity. */
  IMVPerm[] permutations() {
    IMVPerm[] all = tool.getSymmetryPerms();
    return all == null ? new IMVPerm[0] : all;
  }

  /** Does the work with a call stack; if it fails, says how and where. */
  Optional<Finding> failureOf(Consumer<Evaluator> work) {
    CallStackTool tracing = new CallStackTool(tool);
    try {
      work.accept(new Evaluator(tracing, root));
      return Optional.empty();
    } catch (RuntimeException | StackOverflowError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError) {
        throw (OutOfMemoryError) cause;
      }
      if (cause instanceof tlc2.tool.FingerprintException) {
        cause = ((tlc2.tool.FingerprintException) cause).getRootCause();
      }
      String message =
          cause instanceof StackOverflowError
              ? "the recursion is too deep, or does not end"
              : String.valueOf(cause.getMessage());
      Finding finding =
          Finding.of(
              message.contains("The first argument of Assert evaluated to FALSE")
                  ? Finding.Kind.ASSERT
                  : Finding.Kind.EVALUATION);
      finding.message = message;
      for (Matcher frame = FRAME.matcher(tracing.toString()); frame.find(); ) {
        Matcher found = frame;
        if (frame.group(5).equals(root)) {
          finding.locations.add(
              IntStream.rangeClosed(1, 4).map(i -> Integer.parseInt(found.group(i))).toArray());
        }
      }
      Collections.reverse(finding.locations);
      return Optional.of(finding);
    }
  }
}
