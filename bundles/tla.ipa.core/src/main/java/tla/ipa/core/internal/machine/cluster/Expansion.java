package tla.ipa.core.internal.machine.cluster;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.wire.AnswerText;
import tla.ipa.core.internal.search.wire.ImmutableAnswer;

/** What came of one task's range of a level. */
final class Expansion implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How a way ends. */
  enum Ending {
    DEADLOCK,
    FAILED_STEP,
    FAILED_TEST;

    RunOutcome on(Behaviour way) {
      return this == DEADLOCK
          ? way.deadlock()
          : this == FAILED_STEP ? way.failingStep() : way.failingTest();
    }
  }

  /** The first failure that the task met. */
  static final class Finding implements Serializable {
    private static final long serialVersionUID = 1L;

    final Ending ending;

    /** The number of the last state on the way that is in a level, or -1. */
    final long parent;

    /** A block with the state after that, if the failure is there. */
    final List<byte[]> last;

    /** If the failure counts only where that state is new, its index among the successors. */
    int successor = -1;

    Finding(Ending ending, long parent, List<byte[]> last) {
      this.ending = ending;
      this.parent = parent;
      this.last = last;
    }
  }

  /** The successors that may be new. They stay with the task until their owners have replied. */
  static final class Offer implements Serializable {
    private static final long serialVersionUID = 1L;

    final KeyList keys;
    final Expansion result = new Expansion();
    List<byte[]> blocks = List.of();

    Offer(KeyList keys) {
      this.keys = keys;
    }

    static Offer aborted(int owners, Throwable cause) {
      Offer none = new Offer(new KeyList(owners));
      none.result.abort =
          AnswerText.write(
              ImmutableAnswer.of(
                  Map.of(), Set.of(), false, List.of(), Optional.of(Failures.ofAbort(cause))));
      return none;
    }
  }

  long nanos;
  long[] taken = {};
  List<String> printed = List.of();
  List<String> warnings = List.of();
  @Nullable Finding finding;

  /** An answer, as text, whose outcome ends the search. */
  @Nullable String abort;

  /** If it saw the declared symmetry broken, all that it knows to break it. */
  @Nullable BitSet broken;
}
