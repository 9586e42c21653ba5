package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The counts of states are those that current TLC prints for the same command. */
class SimulationTest {
  @TempDir Path folder;

  private Outcome simulate(String model, String flags) throws IOException {
    Files.writeString(folder.resolve("W.cfg"), model);
    Files.writeString(
        folder.resolve("W.tla"),
        String.join(
            "\n",
            "---- MODULE W ----",
            "EXTENDS Integers, Sequences, TLC",
            "VARIABLES x, y",
            "vars == <<x, y>>",
            "Init == x \\in {0, 1} /\\ y = {}",
            "Put(a, b) == a + b > x /\\ y' = y \\cup {a * b} /\\ x' = x",
            "Take == \\E e \\in y : (e > 1 \\/ e < 4) /\\ y' = y \\ {e} /\\ x' = (x + e) % 7",
            "Wait == (\\A e \\in y : e > 2 \\/ x > 1) /\\ UNCHANGED vars",
            "Next == Take \\/ Wait \\/ \\E a \\in 1..3, b \\in 1..2 : Put(a, b)",
            "Spec == Init /\\ [][Next]_vars",
            "Fair == Spec /\\ WF_vars(Take)",
            "Small == x < 5",
            "NotSix == x # 6",
            "Empties == []<>(y = {})",
            "Served == \\A e \\in 1..6 : [](e \\in y => <>(ENABLED Take))",
            "Gentle == [][x' # x + 4]_x",
            "Shown == PrintT(<<\"at\", TLCGet(\"level\"), x>>)",
            "Same == PrintT(x \\in Nat)",
            "Flip == x < 9 /\\ x' = 9 /\\ y' = (IF RandomElement(1..4) = 1 THEN {1} ELSE {})",
            "Race == x < 9 /\\ x' = 9 /\\ (y' = {1} \\/ y' \\in {{}, {2}, {3}})",
            "ASSUME TLCSet(1, 0)",
            "Count == y = {1} => TLCSet(1, TLCGet(1) + 1)",
            "Ones == PrintT(<<\"ones\", TLCGet(\"all\")[1], TLCGet(\"stats\").traces, TLCGet(\"config\").mode>>)",
            "Leave == TLCSet(\"exit\", TLCGet(\"stats\").traces = 7)",
            "Named == TLCGet(\"action\").name # \"Take\"",
            "Broken == y' = y /\\ x' = x + 1 + 0 \\div (3 - x)",
            "Counts == x' = x + 1 /\\ y' = {<<x, i>> : i \\in 1..40}",
            "Far == x < 150000",
            "Pass(s, t) == \\E e \\in y : e > 1 /\\ s = e % 3 /\\ e \\div 3 = t /\\ x' = s + t /\\ y' = y \\ {e}",
            "Post == (\\E s, t \\in 0..2 : Pass(s, t)) \\/ \\E a \\in 1..3, b \\in 1..2 : Put(a, b)",
            "Late == x = 7",
            "===="));
    List<Object> words = new ArrayList<>(List.of("tlc", "-seed", 5));
    words.addAll(List.of(flags.split(" ")));
    words.add(folder.resolve("W"));
    Outcome outcome = Outcome.ofIpa(words.toArray());
    assertThat(outcome.out).doesNotContain("takes over");
    return outcome;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SPECIFICATION Spec; -simulate num=50 -depth 30; 2580",
        "SPECIFICATION Spec CONSTRAINT Small; -deadlock -simulate num=50 -depth 30 -aril 3 -workers 2; 5629",
        "INIT Init NEXT Post; -deadlock -simulate num=50; 5002",
        "SPECIFICATION Spec PROPERTY Late; -simulate num=50 -depth 30; 2580",
        "SPECIFICATION Fair PROPERTY Served; -simulate num=50; 8546",
        "SPECIFICATION Spec CONSTRAINT Leave; -simulate; 1106"
      })
  void aSeedGivesTheWalksThatItGivesInTlc(String model, String flags, int states)
      throws IOException {
    Outcome outcome = simulate(model, flags);
    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out)
        .contains("The number of states generated: " + states + "\nSimulation using seed 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "SPECIFICATION Spec INVARIANT NotSix; 12; In NotSix: x # 6 is false, where x = 6.",
        "SPECIFICATION Spec INVARIANT Named; 12; State 6: <Take line 7",
        "SPECIFICATION Spec PROPERTY Gentle; 13; Action property Gentle is violated",
        "SPECIFICATION Spec PROPERTY Empties; 13; Stuttering",
        "INIT Init NEXT Flip; 11; Deadlock reached",
        "INIT Init NEXT Counts CONSTRAINT Small; 11; State 5",
        "INIT Init NEXT Broken; 75; Cannot evaluate Broken"
      })
  void aFailureHasTheExitCodeOfTlc(String model, int exitCode, String text) throws IOException {
    Outcome outcome = simulate(model, "-simulate num=50");
    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(exitCode);
    assertThat(outcome.out).contains(text);
  }

  @Test
  void theTraceOfAFailureIsShortenedAndLabelledAsInTlc() throws IOException {
    assertThat(simulate("SPECIFICATION Spec INVARIANT NotSix", "-simulate num=50").out)
        .contains("State 2: <Put(3,2) line 6, col 14 ", "State 3: <Take line 7")
        .doesNotContain("State 4");
  }

  @Test
  void aSpecPrintsEachTimeThatItIsEvaluated() throws IOException {
    String out =
        simulate("SPECIFICATION Spec INVARIANT Shown Same", "-simulate num=5 -depth 10").out;
    assertThat(out.lines().filter(line -> line.startsWith("<<\"at\", "))).hasSize(62);
    assertThat(out.lines().filter("TRUE"::equals)).hasSize(62);
  }

  /** A quarter by RandomElement, and a half for one of two disjuncts under -generate. */
  @ParameterizedTest
  @CsvSource({"Flip, simulate, 1000", "Race, generate, 2000"})
  void eachWorkerMeasuresAProbabilityInItsOwnRegister(String action, String mode, int expected)
      throws IOException {
    String out =
        simulate(
                "INIT Init NEXT " + action + " INVARIANT Count POSTCONDITION Ones",
                "-deadlock -" + mode + " num=4000 -depth 3 -workers 2")
            .out;
    Matcher ones =
        Pattern.compile("<<\"ones\", <<(\\d+), (\\d+)>>, 8000, \"" + mode + "\">>").matcher(out);
    assertThat(ones.find()).as(out).isTrue();
    assertThat(List.of(ones.group(1), ones.group(2)))
        .doesNotHaveDuplicates()
        .allMatch(count -> Math.abs(Integer.parseInt(count) - expected) < 120);
  }

  @Test
  void eachWalkGoesToAFileOfItsOwn() throws IOException {
    simulate(
        "SPECIFICATION Spec",
        "-simulate num=2,file=" + folder.resolve("walk") + " -depth 4 -workers 2");
    assertThat(folder.resolve("walk_1_1"))
        .content()
        .contains("\\* <Init line 5, col 9 ", "STATE_2 == \n/\\ x = ");
    assertThat(folder.resolve("walk_0_2")).doesNotExist();
  }

  @Test
  void aWalkWithMoreValuesThanFitInMemoryGoesOn() throws IOException {
    Outcome outcome =
        simulate("INIT Init NEXT Counts INVARIANT Far", "-Xmx200m -simulate -depth -1");
    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(12);
    assertThat(outcome.out).contains("x = 150000");
  }
}
