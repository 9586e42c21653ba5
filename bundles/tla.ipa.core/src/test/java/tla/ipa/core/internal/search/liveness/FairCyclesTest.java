package tla.ipa.core.internal.search.liveness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.search.Workers;

/** The search for fair cycles on many threads, against a plain fixed point on random graphs. */
class FairCyclesTest {
  private static final int STATES = 6_000;

  // A label has, for each of two demands, whether the step stirs it and whether it meets it.
  private static final int DEMANDS = 2;
  private static final int FORBIDDEN = 2 * DEMANDS;

  /** Edges as a source, a target and a label. The first of each state is its stutter. */
  private static List<int[]> randomEdges(SplittableRandom random) {
    int back = 1 << random.nextInt(13);
    int rarity = 1 << random.nextInt(4, 15);
    List<int[]> edges = new ArrayList<>();
    for (int state = 0; state < STATES; state++) {
      edges.add(new int[] {state, state, 1 << (2 * random.nextInt(DEMANDS))});
      for (int i = 0; i < 3; i++) {
        int target = state + (i == 0 ? 1 : random.nextInt(-back, 3 * back));
        int label = random.nextInt(9) == 0 ? 1 << FORBIDDEN : 0;
        boolean calm = random.nextInt(rarity) == 0;
        for (int demand = 0; demand < DEMANDS; demand++) {
          label |= (calm || random.nextBoolean() ? 0 : 1) << (2 * demand);
          label |= (random.nextInt(rarity) == 0 ? 2 : 0) << (2 * demand);
        }
        label |= calm || (label & 0b0101) != 0 ? 0 : 1;
        if (target >= 0 && target < STATES) {
          edges.add(new int[] {state, target, label});
        }
      }
    }
    return edges;
  }

  private static StateGraph graphOf(List<int[]> edges, Memory memory) {
    StateGraph graph = new StateGraph(memory, new HashPages(memory));
    StateGraph.Writer writer = graph.new Writer();
    graph.resize(STATES);
    bySource(edges)
        .forEach(
            (state, own) -> {
              int[] words =
                  own.stream()
                      .flatMapToInt(
                          edge ->
                              IntStream.of(
                                  edge[1], graph.numberOf(BitSet.valueOf(new long[] {edge[2]}))))
                      .toArray();
              writer.add(state, state, state == 0, words, words.length);
            });
    return graph;
  }

  private static Map<Integer, List<int[]>> bySource(List<int[]> edges) {
    return edges.stream().collect(Collectors.groupingBy(edge -> edge[0]));
  }

  /** Strong fairness for each demand, and perhaps no forbidden step at all. */
  private static Scenario scenario(boolean forbids) {
    List<Ltl> parts = new ArrayList<>();
    for (int demand = 0; demand < DEMANDS; demand++) {
      Ltl calm = Ltl.modal(false, Ltl.modal(true, Ltl.literal(2 * demand, false)));
      Ltl good = Ltl.modal(true, Ltl.modal(false, Ltl.literal(2 * demand + 1, true)));
      parts.add(Ltl.junction(false, List.of(calm, good)));
    }
    parts.add(forbids ? Ltl.modal(true, Ltl.literal(FORBIDDEN, false)) : Ltl.constant(true));
    return Scenario.of(Ltl.and(parts)).get(0);
  }

  /** Adds the nodes that are reached, each after all that it reaches first. */
  private static void visit(
      int node, Map<Integer, List<int[]>> edges, BitSet seen, List<Integer> order) {
    if (!seen.get(node)) {
      seen.set(node);
      edges.getOrDefault(node, List.of()).forEach(edge -> visit(edge[1], edges, seen, order));
      order.add(node);
    }
  }

  private static int[] components(List<int[]> edges) {
    Map<Integer, List<int[]>> forward = bySource(edges);
    Map<Integer, List<int[]>> backward =
        bySource(Exprs.map(edges, edge -> new int[] {edge[1], edge[0]}));
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    forward.keySet().forEach(node -> visit(node, forward, seen, order));
    Collections.reverse(order);
    seen.clear();
    int[] components = new int[STATES];
    for (int root : order) {
      List<Integer> members = new ArrayList<>();
      visit(root, backward, seen, members);
      members.forEach(member -> components[member] = root);
    }
    return components;
  }

  /** The edges that lie on fair cycles. */
  private static List<int[]> fairEdges(List<int[]> all, boolean forbids) {
    List<int[]> edges = new ArrayList<>(all);
    edges.removeIf(edge -> forbids && edge[2] >> FORBIDDEN != 0);
    BitSet reached = new BitSet();
    visit(0, bySource(edges), reached, new ArrayList<>());
    edges.removeIf(edge -> !reached.get(edge[0]));
    for (boolean changed = true; changed; ) {
      int[] components = components(edges);
      edges.removeIf(edge -> components[edge[0]] != components[edge[1]]);
      int[] bits = new int[STATES];
      edges.forEach(edge -> bits[components[edge[0]]] |= edge[2]);
      changed = edges.removeIf(edge -> (edge[2] & ~(bits[components[edge[0]]] >> 1) & 0b0101) != 0);
    }
    return edges;
  }

  @Test
  void anyNumberOfThreadsFindsAFairCycleExactlyIfThereIsOne(@TempDir Path folder)
      throws IOException {
    Set<Boolean> answers = new HashSet<>();
    try (Workers workers = new Workers(5);
        Memory onDisk = new Memory(0, folder)) {
      for (int seed = 0; seed < 24; seed++) {
        List<int[]> edges = randomEdges(new SplittableRandom(seed));
        boolean forbids = seed % 2 == 0;
        Set<Integer> fair =
            Threads.await(Threads.start(() -> fairEdges(edges, forbids))).stream()
                .map(edge -> edge[0])
                .collect(Collectors.toSet());
        StateGraph graph = graphOf(edges, seed % 3 == 0 ? onDisk : new Memory(1L << 28, null));
        FairCycles shared = new FairCycles(graph, scenario(forbids), () -> false, workers::all);
        Optional<Lasso> lasso = shared.lasso();

        assertThat(lasso.isPresent())
            .as("seed %d", seed)
            .isEqualTo(!fair.isEmpty())
            .isEqualTo(shared.exist());
        lasso.ifPresent(
            found ->
                assertThat(fair)
                    .containsAll(found.states().subList(found.loop(), found.states().size())));
        assertThat(
                new FairCycles(graph, scenario(forbids), () -> false, work -> work.accept(0))
                    .lasso())
            .isEqualTo(lasso);
        answers.add(lasso.isPresent());
      }
    }
    assertThat(answers).hasSize(2);
  }

  @Test
  void aSearchThatIsStoppedDoesNotSayThatThereIsNoCycle() {
    StateGraph graph = graphOf(List.of(new int[] {0, 0, 1}), new Memory(1L << 28, null));
    StateGraph.Writer writer = graph.new Writer();
    IntStream.range(1, 50_000)
        .forEach(state -> writer.add(state, state, true, new int[] {state, 0}, 2));
    graph.resize(50_000);

    assertThatThrownBy(
            () ->
                new FairCycles(graph, scenario(false), () -> true, work -> work.accept(0)).lasso())
        .isInstanceOf(HaltException.class);
  }
}
