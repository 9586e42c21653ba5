package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.NarrowedStates;
import tla.ipa.core.internal.tlc.Jobs;

/** Planted bugs, which each reduction must leave in sight. Plain TLC confirms each verdict. */
class ReductionsTest {
  private static final Path SPECS = Path.of("src/test/resources/reductions");

  @TempDir Path folder;

  /** The named spec as Spec.tla, with one piece of it replaced. */
  private Fixture planted(String name, String piece, String replacement) throws IOException {
    String text = Files.readString(SPECS.resolve(name + ".tla"));
    assertThat(text).containsOnlyOnce(piece);
    return new Fixture(folder)
        .file("Spec.tla", text.replace("MODULE " + name, "MODULE Spec").replace(piece, replacement))
        .file("Spec.cfg", Files.readString(SPECS.resolve(name + ".cfg")));
  }

  private CheckResult learned(Fixture spec, Verdict verdict) throws IOException {
    CheckResult result = spec.check(Mode.LEARNED);
    assertThat(PlainTlc.verdict(folder.resolve("Spec.tla"), List.of())).isEqualTo(verdict);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(Fixture.messages(result.problems())).noneMatch(it -> it.contains("the audit found"));
    return result;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "heard = Site; PROVED; 1",
        "heard # {}; VIOLATED; 1",
        "Site \\ {CHOOSE s \\in Site : TRUE} \\subseteq heard; VIOLATED; 0"
      })
  void foundSymmetryKeepsABugEvenInOneSite(String guard, Verdict verdict, int sets)
      throws IOException {
    Fixture spec = planted("Rollout", "heard = Site", guard);

    assertThat(learned(spec, verdict).foundSymmetry()).hasSize(sets);
  }

  @ParameterizedTest
  @CsvSource({"Add(n), 4, 1", "Later(n), 8, 0"})
  void aSearchThatGoesToTlcClaimsNoFoundSymmetry(String step, long states, int orbits) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "CONSTANT Node",
                "VARIABLE up",
                "Init == up = {}",
                "Add(n) == up' = up \\cup {n}",
                "Later(n) == Len(<<Seq(Nat), up>>) = 2 /\\ Add(n)",
                "Next == \\E n \\in Node : " + step,
                "Safe == up \\subseteq Node")
            .model("CONSTANT Node = {n1, n2, n3}", "INVARIANT Safe")
            .check();

    assertThat(Fixture.states(result)).containsEntry("direct", states);
    assertThat(result.foundSymmetry()).hasSize(orbits);
  }

  @ParameterizedTest
  @CsvSource({"heard = Site, PROVED", "heard # {}, VIOLATED"})
  void aHiddenVariableComesBackIfTheVerdictRestsOnIt(String guard, Verdict verdict)
      throws IOException {
    Fixture spec =
        planted("Rollout", "heard = Site", guard).modules("hide = [\"heard\"]", "All: *");

    CheckResult result = learned(spec, verdict);

    assertThat(Fixture.messages(result.problems())).anyMatch(it -> it.contains("tracked heard"));
    assertThat(result.hidden()).isEmpty();
  }

  /** The modules prove safety alone, and the audit of that proof comes upon the deadlock. */
  @Test
  void aDeadlockThatModulesLeftOpenIsNoFaultOfTheirs() throws IOException {
    CheckResult result =
        planted("Rollout", "\\/ \\E s \\in Site : Stage(s) \\/ Decline(s) \\/ Obey(s)", "")
            .modules("hide = [\"plan\"]", "A: Launch", "B: Hear Cancel")
            .check();

    assertThat(result.summary()).contains("deadlocks after 1 step");
    assertThat(Fixture.messages(result.problems())).noneMatch(it -> it.contains("the audit found"));
  }

  @ParameterizedTest
  @CsvSource({"@ + 1, PROVED", "@ + 2, VIOLATED"})
  void aBugInOneFieldOfAFunctionOfRecordsIsFound(String applied, Verdict verdict)
      throws IOException {
    Fixture spec =
        planted("Mirror", "@ + 1", applied).modules("Copy: Write Ask Serve Store", "Use: Apply");

    CheckResult result = learned(spec, verdict);

    assertThat(spec.analyze().variables())
        .extracting(Variable::name)
        .contains("node[*].applied", "node[*].stored");
    assertThat(result.runs()).extracting(Run::name).contains("Copy", "Use");
  }

  /** A node that asks back is answered, though it has started no poll. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{Message(\"tell\", n)}; PROVED",
        "{Message(\"tell\", n), Message(\"ask\", n)}; VIOLATED"
      })
  void aMessageOfTheWrongKindInASlicedInboxIsFound(String sent, Verdict verdict)
      throws IOException {
    Fixture spec =
        planted("Poll", "{Message(\"tell\", n)}", sent)
            .modules("Asking: Start Answer", "Counting: Count");

    CheckResult result = learned(spec, verdict);

    assertThat(spec.analyze().variables())
        .extracting(Variable::name)
        .contains("inbox[*][ask]", "inbox[*][tell]");
    assertThat(result.runs()).extracting(Run::name).contains("Asking", "Counting");
  }

  /** Epochs have no bound. A holder that does not give up its lease is one holder too many. */
  @ParameterizedTest
  @CsvSource({"TRUE, PROVED", "epoch[n] < 9, VIOLATED", "epoch[p] < epoch[n], VIOLATED"})
  void aBugBehindCountersOfAnySizeIsFound(String givesUp, Verdict verdict) throws IOException {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES epoch, holds",
                "Node == 1..3",
                "Init == epoch = [n \\in Node |-> 0] /\\ holds = [n \\in Node |-> FALSE]",
                "Take(n, voters) ==",
                "  /\\ \\A p \\in voters : epoch[p] <= epoch[n]",
                "  /\\ epoch' = [p \\in Node |-> IF p \\in voters THEN epoch[n] + 1 ELSE epoch[p]]",
                "  /\\ holds' = [p \\in Node |->",
                "       p = n \\/ (holds[p] /\\ ~(p \\in voters /\\ " + givesUp + "))]",
                "Next == \\E n \\in Node : \\E p \\in Node \\ {n} : Take(n, {n, p})",
                "Shallow == \\A n \\in Node : epoch[n] < 12",
                "Safe == \\A n, p \\in Node : holds[n] /\\ holds[p] /\\ epoch[n] = epoch[p] => n = p");
    Project project = Project.load(Sources.of(spec.input(), Jobs.NO_CACHE), false);

    CheckResult result = spec.check(Mode.LEARNED);
    NarrowedStates narrowed =
        Threads.await(
            Threads.start(() -> new NarrowedStates(WholeRun.reduced(project.tracking()), 2)));

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    // The search of the whole spec may be first, so the narrowed one is also asked alone.
    assertThat(narrowed.narrows).isTrue();
    assertThat(narrowed.safe).isEqualTo(verdict == Verdict.PROVED);
    spec.model("INVARIANT Safe", "CONSTRAINT Shallow");
    assertThat(PlainTlc.verdict(spec.input(), List.of())).isEqualTo(verdict);
  }
}
