package tla.ipa.core.internal.language.expr;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What is known of the operators that TLC implements itself. Names are SANY's. */
public final class Builtins {
  /** The standard modules whose operators are left to TLC, with the names that they define. */
  public static final Map<String, Set<String>> MODULES =
      Map.of(
          "Naturals", words("Nat"),
          "Integers", words("Int"),
          "Reals", words("Real Infinity /"),
          "Sequences", words("Seq Len Append Head Tail SubSeq SelectSeq"),
          "FiniteSets", words("IsFiniteSet Cardinality"),
          "Bags",
              words(
                  "IsABag BagToSet SetToBag BagIn EmptyBag BagUnion SubBag BagOfAll"
                      + " BagCardinality CopiesIn \\oplus \\ominus \\sqsubseteq"),
          "TLC",
              words(
                  "Print PrintT Assert JavaTime TLCGet TLCSet Permutations SortSeq"
                      + " RandomElement Any ToString TLCEval"),
          "Randomization", words("RandomSubset RandomSetOfSubsets TestRandomSetOfSubsets"));

  /** Our own operator, which is TRUE and notes the observation of that number. */
  public static final String OBSERVE = "ipa.observe";

  /** Our own operator, whose argument is the number by which the evaluator knows a value. */
  public static final String VALUE = "ipa.value";

  // What the bundled modules are built on.
  public static final String LISTS = "IpaLists";
  public static final String ITEMS = "IpaLists!IpaItems";
  public static final String KEYS = "IpaLists!IpaKeys";
  public static final String SUBSETS = "IpaLists!IpaSubsets";
  public static final String FOLD = "IpaLists!IpaFold";
  public static final String SUM = "IpaLists!IpaSum";
  public static final String BITS = "IpaLists!IpaAnd";
  public static final String COMPUTE = "IpaHost!IpaCompute";
  public static final String LOAD = "IpaHost!IpaLoad";
  public static final String ACT = "IpaHost!IpaAct";
  public static final String FAILS = "IpaHost!IpaFails";
  public static final String TRACE = "IpaHost!IpaTrace";

  /** Within one search, each is a function of its arguments and follows no order of values. */
  private static final Set<String> ORDERLESS = Set.of(FOLD, SUBSETS, SUM, BITS, LOAD, FAILS);

  private static final Set<String> INFINITE = words("Nat Int Real Seq STRING Any");
  private static final Set<String> IMPURE = words("TLCGet TLCSet JavaTime \\cdot");
  private static final Set<String> IMPURE_LIBRARIES =
      words("IOUtils TLCExt CSV Json Toolbox Statistics IpaHost");

  /** The community modules whose Java code computes a function of its arguments. */
  private static final Set<String> PURE_LIBRARIES =
      words(
          "IpaLists BagsExt Combinatorics FiniteSetsExt Functions Graphs SequencesExt UndirectedGraphs VectorClocks");

  private Builtins() {}

  /** The library module of {@code M!Op}. */
  public static Optional<String> libraryOf(String name) {
    int bang = name.indexOf('!');
    return bang > 0 ? Optional.of(name.substring(0, bang)) : Optional.empty();
  }

  static boolean isImpure(String name) {
    return IMPURE.contains(name)
        || name.contains("Random")
        || (libraryOf(name).filter(module -> !isPureLibrary(module)).isPresent()
            && !ORDERLESS.contains(name)
            && !name.equals(COMPUTE));
  }

  /** Whether it is a library's operator whose result may depend on TLC's order of values. */
  public static boolean mayFollowOrder(String name) {
    return libraryOf(name).isPresent() && !ORDERLESS.contains(name);
  }

  public static boolean isPureLibrary(String module) {
    return PURE_LIBRARIES.contains(module);
  }

  /** Whether it is Java code of which nothing is known, so that it may also stop TLC. */
  public static boolean isUnknown(String name) {
    return libraryOf(name)
        .filter(module -> !isPureLibrary(module) && !IMPURE_LIBRARIES.contains(module))
        .isPresent();
  }

  static boolean isInfinite(String name) {
    return INFINITE.contains(name);
  }

  public static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
