package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;

/**
 * Our verdicts on generated specs, against TLC's. A seed gives a small spec with its modules: sets
 * and bags of tagged messages, foreign writes, constraints, symmetry, and some of the {@link
 * Construct}s.
 *
 * <p>The properties come from a walk of the spec's states. A false one forbids something that the
 * spec does late, so a check that loses a step is likely to give a wrong proof. A true one is only
 * just true. TLC gets each in a form that it takes for safety.
 *
 * <ul>
 *   <li>A whole or learned check gives TLC's verdict, and a whole proof its number of states.
 *   <li>Under right abstractions it may also be inconclusive, with a spurious trace. It may be a
 *       mismatch under an {@code Abstractions.Flaw}, if a copy of an action moves to another
 *       module, if a foreign write loses an operand, or if an unmapped action may change a declared
 *       variable.
 *   <li>A proof leaves nothing out, and TLC follows each trace to its violation. What TLC itself
 *       cannot check of a spec with a Java override is printed as KNOWN LIMIT.
 * </ul>
 *
 * <p>{@code differential.written} is the percentage of specs that get written abstractions. {@code
 * differential.only} lists constructs, of which each spec then gets one.
 */
class DifferentialTest {
  private static final long FIRST_SEED = Long.getLong("differential.seed", 1);
  private static final int COUNT = Integer.getInteger("differential.count", 150);
  private static final List<Construct> ONLY =
      Stream.ofNullable(System.getProperty("differential.only"))
          .flatMap(names -> Stream.of(names.split(",")))
          .map(Construct::valueOf)
          .collect(Collectors.toList());
  private static final int LEAST_PERCENT_OF_A_CONSTRUCT = 3;

  private final Tally tally = new Tally();

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.longs().between(FIRST_SEED, FIRST_SEED + COUNT - 1);
  }

  /** A fault does not end the run, so that a long one finds them all. */
  @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
  void everyVerdictAgreesWithTlc(@ForAll("seeds") long seed) throws IOException {
    try {
      new Trial(seed, constructsOf(seed), tally).run();
    } catch (IllegalStateException e) {
      tally.fault("seed " + seed + ": " + e.getMessage());
    }
    if (tally.of("specs") % 50 == 0) {
      System.out.println("Up to seed " + seed + ": " + tally);
    }
  }

  private static Set<Construct> constructsOf(long seed) {
    return ONLY.isEmpty()
        ? Construct.draw(new Dice(-seed))
        : Set.of(ONLY.get(Math.floorMod(seed, ONLY.size())));
  }

  @AfterProperty
  void noSpecShowedAFaultAndTheMixWasFair() {
    assertThat(tally.faults()).isEmpty();
    // The shares hold for a run of some length, with the usual part of written checks.
    if (COUNT >= 100 && System.getProperty("differential.written") == null && ONLY.isEmpty()) {
      for (Construct construct : Construct.values()) {
        requireShare(construct.name(), LEAST_PERCENT_OF_A_CONSTRUCT);
      }
      Map.of(
              "learned by modules PROVED", 20,
              "learned by modules VIOLATED", 30,
              "violations by several modules", 30,
              "refined or suggested", 3,
              "right PROVED", 4,
              "right VIOLATED", 3,
              "flawed MISMATCH", 7,
              "written with slices", 10,
              "written with foreign writes", 20,
              "written with symmetry", 8)
          .forEach(this::requireShare);
    }
  }

  private void requireShare(String label, int percent) {
    assertThat(tally.of(label))
        .as("%s, in %s", label, tally)
        .isGreaterThanOrEqualTo(COUNT * percent / 100);
  }
}
