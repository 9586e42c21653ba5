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

  /**
   * Our own operator: what the search makes of its second argument under the permutation of that
   * number.
   */
  public static final String PERMUTED = "ipa.permuted";

  /** Our own operator: what the caller answers now to the question of that number and argument. */
  public static final String ASK = "ipa.ask";

  /** Our own operator of a name and a predicate. It is TRUE, and notes where that first holds. */
  public static final String WITNESS = "ipa.witness";

  /** Our own operator, which says whether the predicate of that name has held, and prints where. */
  public static final String WITNESSED = "ipa.witnessed";

  /**
   * Our own operator of a name and a predicate. It is the predicate, and counts how often it holds.
   */
  public static final String COUNTED = "ipa.counted";

  /** The register that has those counts, by name. */
  public static final String POSSIBLE_COUNTS = "s:_possible";

  // What the bundled modules are built on.
  public static final String LISTS = "IpaLists";
  public static final String ITEMS = "IpaLists!IpaItems";
  public static final String KEYS = "IpaLists!IpaKeys";
  public static final String SUBSETS = "IpaLists!IpaSubsets";
  public static final String FOLD = "IpaLists!IpaFold";
  public static final String CACHE = "IpaLists!IpaCached";
  public static final String SUM = "IpaLists!IpaSum";
  public static final String BITS = "IpaLists!IpaAnd";
  public static final String COMPUTE = "IpaHost!IpaCompute";
  public static final String LOAD = "IpaHost!IpaLoad";
  public static final String ACT = "IpaHost!IpaAct";
  public static final String FAILS = "IpaHost!IpaFails";
  public static final String TRACE = "IpaHost!IpaTrace";
  public static final String COUNTEREXAMPLE = "IpaHost!IpaCounterExample";

  /** The key by which a spec asks whether action composition is on. */
  public static final String CDOT_PROPERTY = "-Dtlc2.tool.impl.Tool.cdot";

  /** Within one search, each is a function of its arguments and follows no order of values. */
  private static final Set<String> ORDERLESS = Set.of(FOLD, CACHE, SUBSETS, SUM, BITS, LOAD, FAILS);

  private static final Set<String> SETTINGS = Set.of("config", "revision", CDOT_PROPERTY);
  private static final Set<String> INFINITE = words("Nat Int Real Seq STRING Any");
  private static final Set<String> IMPURE =
      words("TLCGet TLCSet JavaTime \\cdot " + WITNESSED + " " + COUNTED + " " + ASK);
  private static final Set<String> IMPURE_LIBRARIES =
      words("IOUtils TLCExt CSV Json Toolbox Statistics IpaHost");

  /** The community modules whose Java code computes a function of its arguments. */
  private static final Set<String> PURE_LIBRARIES =
      words(
          "IpaLists BagsExt Combinatorics FiniteSetsExt Functions Graphs SequencesExt"
              + " UndirectedGraphs VectorClocks");

  private Builtins() {}

  /** The library module of {@code M!Op}. */
  public static Optional<String> libraryOf(String name) {
    int bang = name.indexOf('!');
    return bang > 0 ? Optional.of(name.substring(0, bang)) : Optional.empty();
  }

  public static boolean isImpure(String name) {
    return IMPURE.contains(name)
        || name.contains("Random")
        || (libraryOf(name).filter(module -> !isPureLibrary(module)).isPresent()
            && !ORDERLESS.contains(name)
            && !name.equals(COMPUTE));
  }

  /** Whether it is a use of TLCGet whose answer stays the same throughout a search. */
  public static boolean getsSetting(Expr e) {
    return e.isBuiltin("TLCGet") && e.last().is(Op.STRING) && SETTINGS.contains(e.last().text());
  }

  /**
   * Whether a second evaluation in the same state may give another value, or leave another behind.
   */
  public static boolean isUnrepeatable(Expr e) {
    return e.isBuiltin("TLCGet")
        ? !getsSetting(e) && !e.last().is(Op.STRING, "level")
        : e.isBuiltin("TLCSet") || e.isBuiltin("JavaTime") || e.isBuiltin(COUNTED);
  }

  /** Whether it changes, or depends on, what the search has done so far. */
  public static boolean followsSearch(Expr e) {
    if (e.isBuiltin("TLCGet")) {
      // A numbered register changes only if TLCSet is used as well.
      return !e.last().is(Op.NUMBER) && isUnrepeatable(e);
    }
    return e.is(Op.BUILTIN) && isImpure(e.text()) && !e.isBuiltin("\\cdot") && !e.isBuiltin(TRACE);
  }

  /** Whether TLC evaluates it anew in each state, even in a definition that reads no variable. */
  public static boolean belongsToState(String name) {
    return name.equals("TLCGet")
        || name.equals("TLCSet")
        || name.equals(TRACE)
        || name.equals(COUNTEREXAMPLE)
        || name.equals(ASK)
        || name.equals(OBSERVE);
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
