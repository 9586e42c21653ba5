package tla.ipa.core.internal.search.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.Values;

/** The choice among the images of a state, against building them all. */
class RepresentativesTest {
  private static final List<String> NODES = List.of("a", "b", "c");

  private final Memory memory = new Memory(1L << 28, null);
  private final Values values = new Values(memory, new HashPages(memory), NODES, 1_000);
  private final int[] nodes = NODES.stream().mapToInt(values.atoms::modelValue).toArray();
  private final Permutations group = Permutations.ofOrbits(values, List.of(nodes));
  private final SplittableRandom random = new SplittableRandom(1);

  /** Values of one depth and type can be compared with each other. */
  private int anyValue(int depth, int type) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? values.number(0) : nodes[random.nextInt(nodes.length)];
    }
    int[] parts = new int[type % 4 == 0 ? 2 : random.nextInt(4)];
    Arrays.setAll(parts, any -> anyValue(depth - 1, type / 4));
    switch (type % 4) {
      case 0:
        return values.functions.ofPairs(
            new int[] {values.atoms.string("x"), values.atoms.string("y")}, parts);
      case 1:
        return values.tuple(parts);
      case 2:
        return values.sets.of(parts);
      default:
        return values.functions.ofPairs(Arrays.copyOf(nodes, parts.length), parts);
    }
  }

  @Test
  void theImageThatIsChosenIsTheLeast() {
    Representatives images = new Representatives(values, group, 8);
    Set<Boolean> fixed = new HashSet<>();
    for (int trial = 0; trial < 3_000; trial++) {
      int first = anyValue(random.nextInt(4), random.nextInt(64));
      int second = anyValue(random.nextInt(4), random.nextInt(64));
      TreeSet<Integer> all = new TreeSet<>(values.order::compareAny);
      for (int permutation = 0; permutation < group.order(); permutation++) {
        all.add(values.tuple(images.image(permutation, first), images.image(permutation, second)));
      }
      images.start();
      assertThat(values.tuple(images.next(first), images.next(second))).isEqualTo(all.first());
      assertThat(images.isFixed(values.tuple(first, second))).isEqualTo(all.size() == 1);
      fixed.add(all.size() == 1);
    }
    assertThat(fixed).hasSize(2);
  }
}
