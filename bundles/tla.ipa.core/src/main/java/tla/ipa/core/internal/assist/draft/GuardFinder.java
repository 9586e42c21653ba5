package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** Finds a short condition for one site that held in the module's steps and rules out another. */
final class GuardFinder {
  /** Beyond this many literals, the only condition that is tried is a bound on a number. */
  static final int MOST_LITERALS = 3;

  private static final int EXAMPLES = 60;
  private static final int FIRST_STEPS = 400;
  private static final int MOST_RANGES = 8;
  private static final int MOST_VOTERS = 8;

  private final DraftContext context;
  private final Site site;
  private final List<Table> tables = new ArrayList<>();

  /** The good steps that the search goes by. Any other is added once it refutes a result. */
  private final Map<Evidence.Reach, List<SeenStep>> good = new EnumMap<>(Evidence.Reach.class);

  private List<SeenStep> doubtful;

  /** The doubtful steps are some that the draft allows now. */
  GuardFinder(DraftContext context, Site site, Map<Symbol, Expr> ranges, List<SeenStep> doubtful) {
    this.context = context;
    this.site = site;
    this.doubtful = doubtful;
    for (Evidence.Reach reach : Evidence.Reach.values()) {
      good.put(reach, Evidence.someOf(context.evidence.steps(site, reach), FIRST_STEPS));
    }
    List<SeenStep> examples =
        Evidence.someOf(context.evidence.steps(site, Evidence.Reach.ANY_MODEL), EXAMPLES);
    examples.addAll(Evidence.someOf(doubtful, EXAMPLES));
    tables.add(new Table(new SiteLiterals(context, site, null, examples), examples));
    rangesOver(ranges)
        .limit(MOST_RANGES)
        .forEach(
            range ->
                tables.add(new Table(new SiteLiterals(context, site, range, examples), examples)));
  }

  /** A choice that may be a server or Nil gets a range that is empty in the second case. */
  private Stream<Expr> rangesOver(Map<Symbol, Expr> ranges) {
    Stream<Expr> optional =
        site.scope.stream()
            .flatMap(
                choice ->
                    Stream.ofNullable(ranges.get(choice))
                        .filter(it -> it.isBuiltin("\\union") && context.isChoiceSet(it.arg(0)))
                        .map(
                            it ->
                                Exprs.builtin(
                                    "\\intersect",
                                    it.arg(0),
                                    Expr.of(Op.SET, Expr.local(choice)))));
    return Stream.concat(optional, context.quantifiedSets.stream());
  }

  void doubt(List<SeenStep> steps) {
    doubtful = steps;
  }

  /** The best with up to so many literals. */
  Optional<LearnedGuard> against(SeenStep bad, Evidence.Reach reach, int length) {
    Set<SeenStep> steps = context.evidence.steps(site, reach);
    if (steps.isEmpty()) {
      return Optional.of(guard(Expr.FALSE, reach, MOST_LITERALS, Double.MAX_VALUE))
          .filter(any -> reach == Evidence.Reach.THIS_MODEL);
    } else if (steps.contains(bad)) {
      return Optional.empty();
    } else if (length > MOST_LITERALS) {
      return tables.stream()
          .filter(any -> reach == Evidence.Reach.THIS_MODEL)
          .flatMap(table -> table.literals.boundAgainst(bad, steps).map(table::forAll).stream())
          .map(bound -> guard(bound, reach, MOST_LITERALS + 1, 0))
          .findFirst()
          .filter(guard -> guard.rulesOut(bad) && steps.stream().noneMatch(guard::rulesOut));
    }
    List<SeenStep> known = Objects.requireNonNull(good.get(reach));
    while (true) {
      Optional<LearnedGuard> best =
          tables.stream()
              .flatMap(table -> table.search(bad, known, reach, length).stream())
              .max(Comparator.comparingDouble(guard -> guard.score))
              .filter(guard -> guard.rulesOut(bad));
      Optional<SeenStep> refutation =
          best.flatMap(guard -> steps.stream().filter(guard::rulesOut).findFirst());
      if (refutation.isEmpty() || known.contains(refutation.get())) {
        return best.filter(any -> refutation.isEmpty());
      }
      known.add(0, refutation.get());
    }
  }

  private LearnedGuard guard(Expr formula, Evidence.Reach reach, double length, double score) {
    return new LearnedGuard(site, formula, reach, length, score * reach.worth, context.evidence);
  }

  /** The literals of one range, with their masks in the steps that have been looked at. */
  private final class Table {
    final SiteLiterals literals;
    private final Map<SeenStep, long[]> masks = new HashMap<>();

    /** The ways to say that enough members pass a test, by which sets of them are enough. */
    private final Map<boolean[], UnaryOperator<Expr>> counts = new LinkedHashMap<>();

    Table(SiteLiterals literals, List<SeenStep> examples) {
      this.literals = literals;
      Expr range = literals.range;
      int[] members = examples.isEmpty() ? new int[0] : literals.membersIn(examples.get(0));
      if (range == null
          || members.length == 0
          || members.length > MOST_VOTERS
          || !examples.stream()
              .allMatch(step -> Arrays.equals(members, literals.membersIn(step)))) {
        return;
      }
      addCount(
          members.length,
          set -> set != 0,
          test -> Expr.binder(Op.EXISTS, literals.member, range, test));
      for (Vocabulary.Phrase quorum : context.vocabulary.setTests) {
        Evidence.Probe probe = context.evidence.probe(quorum.places, quorum.body);
        addCount(
            members.length,
            set -> probe.valueIn(examples.get(0), subset(members, set)) == Ids.TRUE,
            test -> quorum.of(List.of(Expr.binder(Op.FILTER, literals.member, range, test))));
      }
    }

    private int subset(int[] members, int mask) {
      return context.evidence.values.sets.of(
          IntStream.range(0, members.length)
              .filter(i -> (mask >> i & 1) != 0)
              .map(i -> members[i])
              .toArray());
    }

    /** A test means a quorum if no set is enough that has more members than one which is not. */
    private void addCount(int members, IntPredicate test, UnaryOperator<Expr> text) {
      boolean[] enough = new boolean[1 << members];
      boolean monotone = true;
      for (int set = 0; set < enough.length; set++) {
        enough[set] = test.test(set);
        for (int member = 1; member <= set; member <<= 1) {
          monotone &= enough[set] || !enough[set & ~member];
        }
      }
      if (monotone
          && !enough[0]
          && enough[enough.length - 1]
          && counts.keySet().stream().noneMatch(known -> Arrays.equals(known, enough))) {
        counts.put(enough, text);
      }
    }

    Optional<LearnedGuard> search(
        SeenStep bad, List<SeenStep> steps, Evidence.Reach reach, int length) {
      ClauseSearch search =
          new ClauseSearch(
              literals,
              Exprs.map(steps, this::masksIn),
              Exprs.map(doubtful, this::masksIn),
              masksIn(bad));
      search.tryForAll(length);
      counts.keySet().forEach(enough -> search.tryForEnough(enough, length));
      return search.best().map(found -> guard(formulaOf(found), reach, found.cost, found.score));
    }

    private long[] masksIn(SeenStep step) {
      return masks.computeIfAbsent(step, literals::masksIn);
    }

    private Expr formulaOf(ClauseSearch.Found found) {
      Expr body = Exprs.and(Exprs.map(found.clauses, this::clauseOf));
      return found.enough == null
          ? forAll(body)
          : Objects.requireNonNull(counts.get(found.enough)).apply(body);
    }

    /** Over a range that may be empty, it says less than its body even if that has no member. */
    Expr forAll(Expr body) {
      Expr range = literals.range;
      if (range != null && range.isBuiltin("\\intersect")) {
        Expr choice = range.last().last();
        Expr premise = Exprs.builtin("\\in", choice, range.arg(0));
        Expr rest = Substitution.apply(body, Map.of(literals.member, choice));
        return rest.isBuiltin("=>")
            ? rest.withArg(0, Exprs.and(premise, rest.arg(0)))
            : Exprs.builtin("=>", premise, rest);
      }
      return range == null || (counts.size() > 0 && !body.freeSymbols().contains(literals.member))
          ? body
          : Expr.binder(Op.FORALL, literals.member, range, body);
    }

    private Expr clauseOf(int[] clause) {
      List<SiteLiterals.Literal> all =
          IntStream.of(clause)
              .mapToObj(literals.all::get)
              .sorted(Comparator.comparing(literal -> !literal.negative))
              .collect(Collectors.toList());
      int premises = (int) Math.min(all.stream().filter(it -> it.negative).count(), all.size() - 1);
      Expr conclusion = Exprs.or(Exprs.map(all.subList(premises, all.size()), it -> it.formula));
      return premises == 0
          ? conclusion
          : Exprs.builtin(
              "=>", Exprs.and(Exprs.map(all.subList(0, premises), it -> it.opposite)), conclusion);
    }
  }
}
