package tla.ipa.core.internal.eval.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Obligation;

/** Batches against the evaluator that caches nothing, on the states of small specs. */
class BatchTest {
  private static final int STATES = 2_500;
  private static final List<String> VARIABLES = List.of("net", "bag", "node", "queue");

  private static final String[] SPEC = {
    "VARIABLES net, bag, node, queue",
    "N == 1..3",
    "Msg(t, p, v) == [type |-> t, to |-> p, v |-> v]",
    "Init == net = {} /\\ bag = <<>> /\\ queue = <<>>",
    "        /\\ node = [p \\in N |-> [a |-> 0, b |-> 0, log |-> <<0, 0>>]]",
    "Ask(p) == net' = net \\cup {Msg(\"ask\", p, node[p].a)} /\\ UNCHANGED <<bag, node, queue>>",
    "Answer(p) == \\E m \\in net : /\\ m.type = \"ask\" /\\ m.to = p",
    "   /\\ node' = [node EXCEPT ![p].a = m.v + 1, ![p].b = m.v, ![p].log[1] = m.v]",
    "   /\\ net' = (net \\ {m}) \\cup {Msg(\"ok\", p, m.v), Msg(\"ok\", 1, 0)}",
    "   /\\ UNCHANGED <<bag, queue>>",
    "Put(m) == IF m \\in DOMAIN bag THEN [bag EXCEPT ![m] = @ + 1] ELSE bag @@ (m :> 1)",
    "Count(p) == /\\ Cardinality({m \\in net : m.type = \"ok\" /\\ m.to = p}) > node[p].b",
    "            /\\ bag' = Put(Msg(\"n\", p, node[p].a)) /\\ UNCHANGED <<net, node, queue>>",
    "Take == \\E m \\in DOMAIN bag : /\\ bag[m] > 0 /\\ queue' = Append(queue, m.to)",
    "           /\\ bag' = (Msg(\"n\", 1, 0) :> 0) @@ [bag EXCEPT ![m] = 0]",
    "           /\\ Len(queue') < 3 /\\ UNCHANGED <<net, node>>",
    "Outside == node' = [node EXCEPT ![2].a = 0, ![7] = 1] /\\ UNCHANGED <<net, bag, queue>>",
    "Sound == (\\E p \\in N : Ask(p) \\/ Answer(p) \\/ Count(p)) \\/ Take \\/ Outside",
    "Copies(b, e) == IF e \\in DOMAIN b THEN b[e] ELSE 0",
    "Plus(b, c) == [e \\in DOMAIN b \\cup DOMAIN c |-> Copies(b, e) + Copies(c, e)]",
    "Minus(b, c) == [e \\in {d \\in DOMAIN b : b[d] > Copies(c, d)} |-> b[e] - Copies(c, e)]",
    "One(p) == Msg(\"n\", p, 0) :> 1",
    "Keep == UNCHANGED <<net, bag, node>>"
  };

  @TempDir Path folder;

  private Values values;
  private Evaluator caching;
  private Evaluator tracing;
  private Evaluation plain;
  private Batch batch;
  private Spec spec;

  private void read(String more, String invariant) {
    List<String> lines = new ArrayList<>(List.of(SPEC));
    lines.addAll(List.of("Next == Sound \\/ (" + more + ")", "Safe == " + invariant));
    Fixture fixture = new Fixture(folder).spec(lines.toArray(String[]::new));
    spec = Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    Memory memory = new Memory(1L << 30, null);
    values = Evaluator.newValues(spec.background(), memory, new HashPages(memory));
    caching = Evaluator.caching(values, List.of(), VARIABLES, Surroundings.NONE, 1L << 28);
    tracing = Evaluator.tracing(values, List.of(), VARIABLES, Surroundings.NONE);
    plain = tracing.newEvaluation(10);
    batch = new Batch(caching.newEvaluation(10));
  }

  /** The first states, breadth first, each with its other successors, or with none if it fails. */
  private Map<IntBuffer, Optional<Set<IntBuffer>>> graph(Expr action) {
    CompiledAction next = tracing.actions(List.of(action), Set.of(), Obligation.Form.AS_WRITTEN);
    Map<IntBuffer, Optional<Set<IntBuffer>>> graph = new LinkedHashMap<>();
    Deque<IntBuffer> queue = new ArrayDeque<>();
    tracing
        .initialStates(spec.init(), Obligation.Form.AS_WRITTEN)
        .forEach(plain, state -> queue.add(IntBuffer.wrap(state)));
    while (graph.size() < STATES) {
      IntBuffer state = queue.remove();
      if (!graph.containsKey(state)) {
        graph.put(state, successorsOf(state, next));
        graph.get(state).ifPresent(queue::addAll);
      }
    }
    return graph;
  }

  private Optional<Set<IntBuffer>> successorsOf(IntBuffer state, CompiledAction next) {
    Set<IntBuffer> all = new LinkedHashSet<>();
    plain.setCurrent(state.array());
    try {
      for (int i = 0, count = next.findSteps(plain); i < count; i++) {
        all.add(IntBuffer.wrap(plain.successor(plain.effect(i))));
      }
    } catch (EvaluationException e) {
      return Optional.empty();
    }
    all.remove(state);
    return Optional.of(all);
  }

  private static List<List<IntBuffer>> batchesOf(Set<IntBuffer> states) {
    List<IntBuffer> all = List.copyOf(states);
    return IntStream.iterate(0, at -> at < all.size(), at -> at + Batch.LANES)
        .mapToObj(at -> all.subList(at, Math.min(all.size(), at + Batch.LANES)))
        .collect(Collectors.toList());
  }

  private void load(List<IntBuffer> states) {
    batch.clear();
    for (IntBuffer state : states) {
      batch.evaluation.setCurrent(state.array());
      batch.evaluation.setNext(state.array(), 0);
      batch.add(-1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "FALSE; false",
        "\\E p \\in N : bag' = Minus(Plus(bag, One(p)), One(1)) /\\ UNCHANGED <<net, node, queue>>;"
            + " false",
        "\\E m \\in DOMAIN bag : bag' = Minus([bag EXCEPT ![m] = 0], One(2)) /\\ UNCHANGED <<net,"
            + " node, queue>>; false",
        "\\E m \\in DOMAIN bag : bag' = Plus([bag EXCEPT ![m] = 0], One(2) @@ One(3)) /\\ UNCHANGED"
            + " <<net, node, queue>>; false",
        "node[2].a = 2 /\\ bag' = Plus(bag, queue[2]) /\\ UNCHANGED <<net, node, queue>>; true",
        "bag' = [m \\in DOMAIN bag |-> (bag[m] + node[1].a) % 2] /\\ UNCHANGED <<net, node,"
            + " queue>>; false",
        "bag' = [m \\in DOMAIN bag |-> 2 \\div (2 - node[2].a)] /\\ UNCHANGED <<net, node, queue>>;"
            + " true",
        "bag' = [m \\in DOMAIN bag |-> 2 \\div (2 - node[2].a)] /\\ queue = <<9>> /\\ UNCHANGED"
            + " <<net, node, queue>>; true",
        "queue' = [i \\in 1..1 |-> IF node[2].a = 2 THEN Nat ELSE 1] /\\ Keep; true",
        "Take \\cdot (\\E p \\in N : Ask(p) \\/ Answer(p)); false",
        "\\E p \\in N : (Ask(p) \\cdot Answer(p)) \\cdot (Count(p) \\/ Outside); false",
        "(node[1].a = 1 /\\ net' = net \\cup {1} /\\ UNCHANGED <<bag, node, queue>>) \\cdot (net' ="
            + " {} /\\ UNCHANGED <<bag, node, queue>>); true",
        "[n |-> node, q |-> queue].n[1].a = 1 /\\ queue' = [q |-> queue, b |-> bag].q /\\ Keep;"
            + " false",
        "node[1].a = 2 /\\ [n |-> node, q |-> queue].b = 1 /\\ queue' = <<>> /\\ Keep; true",
        "node[2].a = 1 /\\ net' = net \\cup {1} /\\ node[1].a = 7 /\\ UNCHANGED <<bag, node,"
            + " queue>>; true",
        "\\E s \\in SUBSET net : Cardinality(s) = 2 /\\ queue' = <<>> /\\ Keep; false",
        "node[2].a = 1 /\\ queue[1] = 2 /\\ queue' = <<>> /\\ Keep; true",
        "node[3].a = 1 /\\ queue' = [queue EXCEPT ![\"k\"] = 1] \\o queue[3] /\\ Keep; true",
        "node[1].a = 1 /\\ net' = net \\cup {1} /\\ UNCHANGED <<bag, node, queue>>; true",
        "\\E x \\in (IF node[1].a = 2 THEN queue ELSE net) : queue' = <<>> /\\ Keep; true",
        "queue' = queue /\\ Keep /\\ Assert(node[2].a < 2, \"two\"); true"
      })
  void eachLaneHasTheStepsOfItsStateOrIsLeftToFailOnItsOwn(String action, boolean fails) {
    read(action, "TRUE");
    Map<IntBuffer, Optional<Set<IntBuffer>>> graph = graph(spec.next());
    CompiledAction next =
        caching.actions(List.of(spec.next()), Set.of(), Obligation.Form.AS_WRITTEN);
    Successors successors = new Successors(batch, false);
    int left = 0;
    for (List<IntBuffer> states : batchesOf(graph.keySet())) {
      load(states);
      long failed = successors.find(next, (step, lanes) -> {});
      left += Long.bitCount(failed);
      for (int lane = 0; lane < states.size(); lane++) {
        if ((failed >>> lane & 1) == 0) {
          assertThat(graph.get(states.get(lane)))
              .contains(stepsOf(successors, lane, states.get(lane)));
        }
      }
    }
    assertThat(left > 0).isEqualTo(fails);
    assertThat(left).isLessThan(STATES / 2);
  }

  private static Set<IntBuffer> stepsOf(Successors successors, int lane, IntBuffer state) {
    Set<IntBuffer> all = new HashSet<>();
    for (int i = successors.endOf(lane - 1); i < successors.endOf(lane); i++) {
      int[] next = state.array().clone();
      for (int write = successors.firstWrite(i); write < successors.firstWrite(i + 1); write++) {
        next[successors.variable(write)] = successors.value(write);
      }
      all.add(IntBuffer.wrap(next));
    }
    all.remove(state);
    return all;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "net \\subseteq [type : {\"ask\", \"ok\"}, to : N, v : {0}]",
        "net \\in SUBSET [type : {\"ask\"}, to : N, v : Nat]",
        "node \\in [N -> [a : 0..1, b : Nat, log : Seq(Nat)]]",
        "queue \\in [1..1 -> {1, 2}]",
        "bag \\in [{} -> Nat]",
        "\\A m, k \\in net : m.type = \"ok\" /\\ k.type = \"ask\" /\\ m.to = k.to => m.v < k.v",
        "\\A p \\in N : Cardinality({m \\in net : m.to = p /\\ m.v = node[p].b}) <= node[p].a + 1",
        "node[1].a = 0 \\/ queue[1] > 0 \\/ bag = <<>>",
        "Msg(\"ask\", 1, 0) \\in net /\\ Msg(\"ok\", 2, 0) \\notin net",
        "Msg(\"ask\", 1, 0) \\in net \\/ Msg(\"ask\", 2, \"x\") \\in net",
        "ENABLED Take /\\ node[3].a = 0"
      })
  void aTestHoldsInJustTheLanesInWhichItIsTrue(String invariant) {
    read("FALSE", invariant);
    Expr formula = Exprs.and(Exprs.map(spec.properties(), Condition::formula));
    CompiledTest test = caching.test(formula, false);
    Formula oracle = tracing.formula(formula);
    int holding = 0;
    for (List<IntBuffer> states : batchesOf(graph(spec.next()).keySet())) {
      long expected = 0;
      long failing = 0;
      for (int lane = 0; lane < states.size(); lane++) {
        plain.setCurrent(states.get(lane).array());
        try {
          expected |= oracle.holds(plain) ? 1L << lane : 0;
        } catch (EvaluationException e) {
          failing |= 1L << lane;
        }
      }
      load(states);
      assertThat(test.holding(batch, batch.all())).isEqualTo(expected);
      assertThat(batch.failed()).isEqualTo(failing);
      holding += Long.bitCount(expected);
    }
    assertThat(holding).isStrictlyBetween(0, STATES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\\E p \\in N : Ask(p) \\/ Count(p)]_<<net, bag, node, queue>>",
        "UNCHANGED <<queue, Cardinality(net)>> \\/ node' # node",
        "\\A p \\in N : node'[p].a <= node[p].a",
        "queue' = queue \\/ queue'[Len(queue')] = queue[1]"
      })
  void aTestOfStepsHoldsInJustTheLanesInWhichItIsTrue(String property) {
    read(property, "TRUE");
    // Next is a disjunction of the sound steps and the property.
    Expr next = Substitution.head(spec.next());
    CompiledTest test = caching.test(next.last(), true);
    Formula oracle = tracing.formula(next.last());
    Set<Boolean> outcomes = new HashSet<>();
    graph(next.arg(0))
        .forEach(
            (state, successors) -> {
              long expected = 0;
              long failing = 0;
              batch.clear();
              for (IntBuffer successor : successors.orElseThrow()) {
                for (Evaluation evaluation : List.of(plain, batch.evaluation)) {
                  evaluation.setCurrent(state.array());
                  evaluation.setNext(successor.array(), 0);
                }
                try {
                  boolean holds = oracle.holds(plain);
                  assertThat(test.holds(batch.evaluation, -1)).isEqualTo(holds);
                  outcomes.add(holds);
                  expected |= holds ? 1L << batch.size() : 0;
                } catch (EvaluationException e) {
                  failing |= 1L << batch.size();
                }
                batch.add(-1);
              }
              assertThat(test.holding(batch, batch.all())).isEqualTo(expected);
              assertThat(batch.failed()).isEqualTo(failing);
            });
    assertThat(outcomes).hasSize(2);
  }
}
