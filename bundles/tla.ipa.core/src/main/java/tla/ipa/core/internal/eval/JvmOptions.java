package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Options for a JVM that searches. Left alone, its optimising compiler spends seconds on inlining
 * the recursive evaluation into each look-up in a cache, while all else waits to be compiled.
 */
public final class JvmOptions {
  /** Inlining an evaluator into itself, TLC's too, takes seconds that the workers could use. */
  public static final List<String> LITTLE_INLINING =
      List.of("-XX:FreqInlineSize=100", "-XX:InlineSmallCode=700");

  /** The methods that are compiled on their own, by their class in the core. */
  static final Map<String, String> NOT_INLINED =
      Map.ofEntries(
          Map.entry("eval.memo.ActionTrees", "grow walk"),
          Map.entry("eval.batch.BatchWalk", "walk grow summarised alone runEach each"),
          Map.entry("eval.memo.Calls", "*"),
          Map.entry("eval.batch.Columns", "extend elementsOf evaluateFirst summarised lookUp"),
          Map.entry("eval.CompiledTest", "refuted"),
          Map.entry("eval.Evaluation", "applied derive forceTerm"),
          Map.entry("eval.memo.Summaries", "finish note insert fewest"),
          Map.entry("eval.memo.Term", "apply"),
          Map.entry("eval.batch.Updates", "round extend"),
          Map.entry("eval.store.HashIndex", "split"),
          Map.entry("eval.value.Order", "compare"),
          Map.entry("eval.value.ValueTrees", "*"),
          Map.entry("eval.value.ValueTable", "intern add"),
          Map.entry("search.space.Arrivals", "admit"),
          Map.entry("search.space.Explorer", "flush"));

  static final String CORE = JvmOptions.class.getPackageName().replaceFirst("\\w+$", "");

  private JvmOptions() {}

  public static List<String> forSearch() {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:MaxRecursiveInlineLevel=0",
                // The hot loops are short, and their methods are called often.
                "-XX:LoopUnrollLimit=0",
                "-XX:-UseLoopPredicate",
                "-XX:LoopOptsCount=5",
                "-XX:Tier4BackEdgeThreshold=2000000",
                "-XX:Tier4MinInvocationThreshold=200",
                "-XX:CompileCommand=quiet"));
    new TreeMap<>(NOT_INLINED)
        .forEach(
            (type, methods) ->
                Stream.of(methods.split(" "))
                    .forEach(
                        method ->
                            options.add(
                                "-XX:CompileCommand=dontinline," + CORE + type + "::" + method)));
    return options;
  }
}
