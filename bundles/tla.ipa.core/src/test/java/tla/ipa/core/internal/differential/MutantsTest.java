package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tla.ipa.core.internal.mutation.ModelFiles;
import tla.ipa.core.internal.mutation.Mutation;
import tla.ipa.core.internal.mutation.Mutator;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;

/**
 * Our verdicts on mutants of specs that were written by hand, and so have idioms that a generator
 * lacks. Each mutant that TLC decides is checked with no option. Those that fail and some that pass
 * are checked again with learned modules, most of them random ones. Both checks must give TLC's
 * verdict, with no correction by the audit. These differences are counted, and are no fault:
 *
 * <ul>
 *   <li>TLC gives our verdict without the model's SYMMETRY, or in a fresh JVM;
 *   <li>TLC passes, and we find no fair behaviour within the constraints;
 *   <li>one side has a violation and the other an evaluation error.
 * </ul>
 *
 * <p>The properties start with {@code mutants.}: {@code folder} has further models, and {@code
 * only} is a pattern for their paths; {@code tlc} is a jar to compare with, which must hold their
 * libraries; {@code first} is the first mutant's number; {@code states} and {@code seconds} limit a
 * run; {@code verdicts} is a file that keeps TLC's verdicts for the next run.
 */
class MutantsTest {
  private static final long SEED = Long.getLong("mutants.seed", 1);
  private static final int FIRST = Integer.getInteger("mutants.first", 1);
  private static final int COUNT = Integer.getInteger("mutants.count", 10);
  private static final Pattern ONLY = Pattern.compile(System.getProperty("mutants.only", ""));

  private final Tally tally = new Tally();

  @Test
  void mutantsOfOurOwnSpecsGetTlcsVerdict() throws IOException {
    compare(modelsIn(Path.of("src/test/resources/reductions")), COUNT);
    compare(modelsIn(Path.of("src/test/resources/cases")), COUNT / 5);

    assertThat(tally.faults()).isEmpty();
    for (String label :
        List.of(
            "TLC PASSED",
            "TLC INVARIANT",
            "TLC DEADLOCK",
            "plain with found symmetry",
            "by modules PROVED",
            "by links proved where TLC passes",
            "by links not proved where TLC fails",
            "by modules with slices")) {
      assertThat(tally.of(label)).as("%s, in %s", label, tally).isPositive();
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "mutants.folder", matches = ".+")
  void mutantsOfTheSpecsInAFolderGetTlcsVerdict() throws IOException {
    compare(modelsIn(Path.of(System.getProperty("mutants.folder"))), COUNT);

    assertThat(tally.faults()).isEmpty();
    assertThat(tally.of("mutants")).isPositive();
  }

  private static Map<String, ModelFiles> modelsIn(Path folder) throws IOException {
    Map<String, ModelFiles> models = new TreeMap<>();
    ModelFiles.specsByModel(folder, ONLY)
        .forEach(
            (model, spec) ->
                models.put(
                    folder.relativize(model).toString().replace(".cfg", "").replaceAll("\\W", "_"),
                    ModelFiles.read(spec, model)));
    return models;
  }

  private void compare(Map<String, ModelFiles> models, int count) throws IOException {
    try (TlcVerdicts tlc =
        new TlcVerdicts(
            path("mutants.tlc"), Long.getLong("mutants.states", 6_000), path("mutants.verdicts"))) {
      for (Map.Entry<String, ModelFiles> model : models.entrySet()) {
        compare(model.getKey(), model.getValue(), count, tlc);
        System.out.println("Up to " + model.getKey() + ": " + tally);
      }
    }
  }

  private void compare(String name, ModelFiles original, int count, TlcVerdicts tlc)
      throws IOException {
    // Two models of one spec get different mutants.
    List<Mutation> mutations = Mutator.mutations(original, SEED + name.hashCode());
    for (int number = FIRST; number < FIRST + count && number <= mutations.size(); number++) {
      Mutation mutation = mutations.get(number - 1);
      ModelFiles mutant = mutation.applyTo(original);
      Kind kind = tlc.of(mutant);
      if (MutantTrial.UNDECIDED.contains(kind)) {
        tally.count("no oracle: " + kind);
      } else {
        new MutantTrial(name + "-" + number, mutation.toString(), mutant, tlc, tally).run();
      }
    }
  }

  private static Optional<Path> path(String property) {
    return Optional.ofNullable(System.getProperty(property))
        .map(it -> Path.of(it).toAbsolutePath());
  }
}
