package tla.ipa.core.internal.eval;

import java.util.List;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.BatchWalk;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;

/** A property or a constraint, compiled to be tested on very many states or steps. */
public final class CompiledTest {
  private final Part[] parts;
  private final Formula whole;
  private final long variables;

  /** One conjunct. */
  static final class Part {
    final CompiledAction refutation;
    final int site;

    /** The places in the state that it reads, if they are so few that they make a key. */
    final int[] key;

    final long variables;

    Part(CompiledAction refutation, int site, int[] key, long variables) {
      this.refutation = refutation;
      this.site = site;
      this.key = key;
      this.variables = variables;
    }
  }

  /** With no parts, it is no function of the state, and is evaluated as it is written each time. */
  CompiledTest(List<Part> parts, Formula whole) {
    this.parts = parts.toArray(new Part[0]);
    this.whole = whole;
    variables = parts.stream().mapToLong(part -> part.variables).reduce(0, (a, b) -> a | b);
  }

  /** The bit that stands for a variable in a set of changed ones. Variables may share a bit. */
  public static long bitOf(int variable) {
    return 1L << (variable % 63);
  }

  /** A bit that every set of changed variables has, for the parts that are always evaluated. */
  public static long always() {
    return 1L << 63;
  }

  /**
   * Whether it holds.
   *
   * @param changed the variables that differ from some state in which it is known to hold
   */
  public boolean holds(Evaluation evaluation, long changed) {
    return parts.length == 0
        ? whole.holds(evaluation)
        : (changed & variables) == 0 || partsHold(evaluation, changed);
  }

  private boolean partsHold(Evaluation evaluation, long changed) {
    try {
      for (Part part : parts) {
        if ((changed & part.variables) != 0 && !holds(part, evaluation)) {
          return false;
        }
      }
      return true;
    } catch (EvaluationException e) {
      // The parts are evaluated in no order, so a false one may have to stop the rest.
      return whole.holds(evaluation);
    }
  }

  private static boolean holds(Part part, Evaluation evaluation) {
    if (!isWorthLookingUp(part, evaluation, 1)) {
      return !part.refutation.hasStep(evaluation);
    }
    int first = evaluation.state[part.key[0]];
    int second = evaluation.state[part.key[part.key.length - 1]];
    int known = evaluation.recent.get(part.site, first, second);
    int misses = known == Ids.NONE ? 1 : 0;
    evaluation.keyed.account(-part.site, 1 - misses, misses);
    if (known == Ids.NONE) {
      known = Ids.of(!part.refutation.hasStep(evaluation));
      evaluation.recent.put(part.site, first, second, known);
    }
    return known == Ids.TRUE;
  }

  private static boolean isWorthLookingUp(Part part, Evaluation evaluation, int times) {
    return part.key.length > 0 && evaluation.keyed.isWorthAsking(-part.site, times);
  }

  /** The lanes, of those given, in which it holds. In the others it is false, or has failed. */
  public long holding(Batch batch, long lanes) {
    if (parts.length == 0) {
      batch.failed |= lanes;
      return 0;
    }
    long holding = lanes;
    for (Part part : parts) {
      long asked = holding & batch.changing(part.variables);
      if (asked != 0) {
        holding &=
            ~(isWorthLookingUp(part, batch.evaluation, Long.bitCount(asked))
                ? refutedByKey(part, batch, asked)
                : refuted(part, batch, asked));
      }
    }
    return holding;
  }

  private static long refuted(Part part, Batch batch, long lanes) {
    BatchWalk walk = batch.walk;
    walk.findSteps(part.refutation, lanes);
    batch.failed |= walk.failed;
    long refuted = walk.failed;
    for (int i = 0; i < walk.effectCount; i++) {
      refuted |= walk.effectLanes[i];
    }
    return refuted;
  }

  private static long refutedByKey(Part part, Batch batch, long lanes) {
    LossyCache recent = batch.evaluation.recent;
    int first = part.key[0];
    int second = part.key[part.key.length - 1];
    int sum = 0;
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      sum += recent.touch(part.site, batch.variable(lane, first), batch.variable(lane, second));
    }
    batch.evaluation.fetched += sum;
    long refuted = 0;
    long unknown = 0;
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      int known = recent.get(part.site, batch.variable(lane, first), batch.variable(lane, second));
      refuted |= known == Ids.FALSE ? 1L << lane : 0;
      unknown |= known == Ids.NONE ? 1L << lane : 0;
    }
    batch.evaluation.keyed.account(
        -part.site, Long.bitCount(lanes & ~unknown), Long.bitCount(unknown));
    refuted |= unknown == 0 ? 0 : refuted(part, batch, unknown);
    for (long left = unknown & ~batch.failed; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      recent.put(
          part.site,
          batch.variable(lane, first),
          batch.variable(lane, second),
          Ids.of((refuted >>> lane & 1) == 0));
    }
    return refuted;
  }
}
