package tla.ipa.core.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Our evaluator against TLC's, on generated expressions, of which a good part fail. Each is
 * evaluated by TLC, by our plain evaluator, twice through our caches, and in a batch. The value, or
 * the fact of an error, must be the same, unless we leave the expression to TLC. {@code
 * expressions.only} keeps those in which a pattern is found.
 */
class ExpressionsTest {
  private static final long SEED = Long.getLong("expressions.seed", 1);
  private static final int COUNT = Integer.getInteger("expressions.count", 4_000);
  private static final Pattern ONLY = Pattern.compile(System.getProperty("expressions.only", ""));
  private static final int BATCH = 1_000;
  private static final int LANES = 16;
  private static final String LEFT_TO_TLC = "left to TLC";
  private static final List<String> VARIABLES = List.of("n", "s", "q", "f", "result");

  @TempDir Path folder;

  private final Map<String, Integer> tally = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  @Test
  void valuesErrorsAndChoicesAreTlcs() {
    List<String> all = new ArrayList<>();
    for (int batch = 0; batch < COUNT / BATCH; batch++) {
      Stream.generate(new ExpressionGenerator(SEED + batch)::next)
          .limit(BATCH)
          .filter(ONLY.asPredicate())
          .forEach(all::add);
    }
    for (int from = 0; from < all.size(); from += BATCH) {
      compare(all.subList(from, Math.min(all.size(), from + BATCH)));
    }
    int count = all.size();
    System.out.println(count + " expressions, each in four states: " + tally);
    faults.sort(Comparator.comparingInt(String::length));
    assertThat(faults.subList(0, Math.min(40, faults.size())))
        .as("%d faults", faults.size())
        .isEmpty();
    assertThat(tally.get("values agree")).isGreaterThan(2 * count);
    assertThat(tally.get("lanes agree")).isGreaterThan(LANES / 2 * count);
    assertThat(tally.get("errors agree")).isGreaterThan(count / 4);
    assertThat(tally.getOrDefault(LEFT_TO_TLC, 0)).isLessThan(count / 10);
  }

  @Test
  void lazySetsFailWhereTheyDoInTlc() {
    compare(
        List.of(
            "DOMAIN [v \\in UNION SUBSET s |-> q[7]]",
            "\"a\" \\in {v \\in UNION SUBSET s : FALSE}",
            "n \\in UNION {v \\in SUBSET s : v # s}"));
    assertThat(faults).isEmpty();
    assertThat(tally).containsKeys("values agree", "errors agree").doesNotContainKey(LEFT_TO_TLC);
  }

  @Test
  void aTypeMayHaveAnExtraValueOfAnotherKind() {
    compare(
        List.of(
            "m1 \\in SUBSET s \\cup {m1}",
            "s \\in SUBSET s \\cup {m1}",
            "[a |-> m1] \\in [a : SUBSET s \\cup {m1}]",
            "\"a\" \\in Nat \\cup {\"a\"}"));
    assertThat(faults).isEmpty();
    assertThat(tally).containsOnlyKeys("values agree", "lanes agree");
  }

  @Test
  void aTestThatOnlyTlcCanDecideIsLeftToIt() {
    compare(List.of("m1 \\in UNION {SUBSET (s \\cup {7}), {m1}}"));
    assertThat(tally).containsOnlyKeys(LEFT_TO_TLC);
  }

  private void compare(List<String> expressions) {
    Map<String, String> files = filesOf(expressions);
    List<String> answers = new ArrayList<>();
    CompletableFuture<ForkResult> tlc =
        Threads.start(
            () ->
                WarmForks.shared()
                    .run(
                        ImmutableForkJob.builder()
                            .task(TlcValuesTask.class)
                            .files(files)
                            .addArguments(Integer.toString(expressions.size()))
                            .memoryBytes(0)
                            .build(),
                        answers::add,
                        () -> false));
    Fixture fixture = new Fixture(folder);
    files.forEach(fixture::file);
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    List<List<String>> ours = ourAnswers(spec);
    ForkResult end = Threads.await(tlc);
    assertThat(answers).as(end.message()).hasSameSizeAs(expressions);
    for (int i = 0; i < expressions.size(); i++) {
      String[] expected = answers.get(i).split("\t");
      for (int state = 0; state < expected.length; state++) {
        judge(
            expressions.get(i) + " in " + ExpressionGenerator.STATES.get(state),
            expected[state],
            ours.get(i).get(state));
      }
    }
  }

  private void judge(String subject, String tlc, String ours) {
    boolean fails = tlc.equals(TlcValuesTask.ERROR);
    String expected = fails ? tlc : TlaValues.parse(tlc).text();
    String label =
        ours.equals(LEFT_TO_TLC)
            ? ours
            : !ours.equals(expected) ? "differ" : fails ? "errors agree" : "values agree";
    tally.merge(label, 1, Integer::sum);
    if (label.equals("differ")) {
      faults.add("\n" + subject + ": TLC " + expected + ", we " + ours);
    }
  }

  private static Map<String, String> filesOf(List<String> expressions) {
    StringBuilder module =
        new StringBuilder(
            "---- MODULE Spec ----\nEXTENDS Integers, Sequences, FiniteSets, Bags, TLC\n");
    module.append(
        "CONSTANTS m1, m2\nVARIABLES n, s, q, f, result\n" + ExpressionGenerator.DEFINITIONS);
    module.append("\nNext == UNCHANGED <<n, s, q, f, result>>\nInit == result = 0 /\\ (FALSE");
    for (List<String> state : ExpressionGenerator.STATES) {
      module.append(
          String.format(" \\/ (n = %s /\\ s = %s /\\ q = %s /\\ f = %s)", state.toArray()));
    }
    module.append(")\n");
    StringBuilder names = new StringBuilder("INVARIANTS");
    for (int i = 0; i < expressions.size(); i++) {
      // A definition that reads no variable would be evaluated once, at the start.
      module.append("E" + i + " == First(" + expressions.get(i) + ", n)\n");
      names.append(" E" + i);
    }
    String model = "CONSTANTS m1 = m1 m2 = m2\nINIT Init NEXT Next\n";
    return Map.of("Spec.tla", module + "====\n", "Plain.cfg", model, "Spec.cfg", model + names);
  }

  /** Each expression is the value that a step assigns, so that it goes through all the caches. */
  private List<List<String>> ourAnswers(Spec spec) {
    Memory memory = new Memory(1L << 30, null);
    Values values = Evaluator.newValues(spec.background(), memory, new HashPages(memory));
    List<Assignment> constants = spec.background().constants();
    Evaluator caching =
        Evaluator.caching(values, constants, VARIABLES, Surroundings.NONE, 1L << 28);
    Evaluator tracing = Evaluator.tracing(values, constants, VARIABLES, Surroundings.NONE);
    List<CompiledAction> steps = new ArrayList<>();
    List<Formula> formulas = new ArrayList<>();
    for (Condition property : spec.properties()) {
      steps.add(
          caching.actions(
              List.of(Exprs.assign("result", property.formula())),
              Set.of(),
              Obligation.Form.PARTIAL));
      formulas.add(tracing.formula(property.formula()));
    }
    Evaluation cached = caching.newEvaluation(12);
    Evaluation traced = tracing.newEvaluation(12);
    List<int[]> states = new ArrayList<>();
    caching.initialStates(spec.init(), Obligation.Form.AS_WRITTEN).forEach(cached, states::add);
    Evaluator batching =
        Evaluator.caching(values, constants, VARIABLES, Surroundings.NONE, 1L << 28);
    Batch batch = new Batch(batching.newEvaluation(12));
    Successors successors = new Successors(batch, true);
    List<List<String>> all = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      CompiledAction step = steps.get(i);
      Formula formula = formulas.get(i);
      List<String> answers = new ArrayList<>();
      // The second pass is answered from the caches.
      for (int turn = 0; turn < 2 * states.size(); turn++) {
        cached.setCurrent(states.get(turn % states.size()));
        traced.setCurrent(states.get(turn % states.size()));
        String plain = answer(values, () -> formula.value(traced));
        String fast =
            answer(
                values,
                () ->
                    step.findSteps(cached) == 1 ? cached.successor(cached.effect(0))[4] : Ids.NONE);
        boolean bothFail =
            Set.of(TlcValuesTask.ERROR, LEFT_TO_TLC).containsAll(List.of(plain, fast));
        answers.add(
            bothFail || plain.equals(fast)
                ? plain
                : plain + " plainly, but " + fast + " from the caches");
        answers.set(
            turn % states.size(),
            answers.get(answers.get(turn).contains("caches") ? turn : turn % states.size()));
      }
      all.add(answers);
      Expr assignment = Exprs.assign("result", spec.properties().get(i).formula());
      load(batch, states);
      long failed =
          successors.find(
              batching.actions(List.of(assignment), Set.of(), Obligation.Form.PARTIAL),
              (any, lanes) -> {});
      for (int lane = 0; lane < batch.size(); lane++) {
        if ((failed >>> lane & 1) == 0) {
          batch.enter(lane);
          traced.setCurrent(batch.evaluation.state);
          int value = successors.value(successors.firstWrite(successors.endOf(lane - 1)));
          judgeLane(
              assignment, answer(values, () -> formula.value(traced)), answer(values, () -> value));
        }
      }
    }
    return all;
  }

  /** The lanes mix the variables of the states, so that they agree in some and differ in others. */
  private static void load(Batch batch, List<int[]> states) {
    batch.clear();
    for (int lane = 0; lane < LANES; lane++) {
      int[] state = new int[VARIABLES.size()];
      for (int variable = 0; variable < state.length; variable++) {
        state[variable] =
            states.get((lane + variable * (lane / states.size())) % states.size())[variable];
      }
      batch.evaluation.setCurrent(state);
      batch.add(0);
    }
  }

  private void judgeLane(Expr subject, String plain, String inBatch) {
    tally.merge(plain.equals(inBatch) ? "lanes agree" : "differ", 1, Integer::sum);
    if (!plain.equals(inBatch)) {
      faults.add("\n" + subject + ": " + plain + " plainly, but " + inBatch + " in a batch");
    }
  }

  private static String answer(Values values, IntSupplier value) {
    try {
      return ValueTrees.treeOf(values, value.getAsInt()).text();
    } catch (EvaluationException e) {
      // The embedded TLC takes a string for a sequence, where current TLC fails as we do.
      boolean ofString = e.getMessage().matches("\".*\" is not a (sequence|tuple)");
      return ofString || e.kind() == EvaluationException.Kind.UNSUPPORTED
          ? LEFT_TO_TLC
          : TlcValuesTask.ERROR;
    }
  }
}
