package tla.ipa.core.internal.eval;

import java.util.List;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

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
    return (changed & variables) == 0 || partsHold(evaluation, changed);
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
    if (part.key.length == 0) {
      return !part.refutation.hasStep(evaluation);
    }
    int first = evaluation.state[part.key[0]];
    int second = evaluation.state[part.key[part.key.length - 1]];
    int known = evaluation.recent.get(part.site, first, second);
    if (known == Ids.NONE) {
      known = Ids.of(!part.refutation.hasStep(evaluation));
      evaluation.recent.put(part.site, first, second, known);
    }
    return known == Ids.TRUE;
  }
}
