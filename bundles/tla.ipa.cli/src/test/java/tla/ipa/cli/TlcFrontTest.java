package tla.ipa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The front that speaks TLC, held against the messages and exit codes of TLC itself. */
class TlcFrontTest {
  /** The messages that tell a verdict, a state or the totals. */
  private static final Pattern TELLING =
      Pattern.compile("STARTMSG (21(0[478]|1[0246]|2[12]|32|9[39])|221[78]|2264):\\d");

  @TempDir Path folder;

  private Path spec(String model) throws IOException {
    Files.writeString(folder.resolve("M.cfg"), model);
    Files.writeString(
        folder.resolve("M.tla"),
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS Naturals, TLC",
            "CONSTANT N",
            "ASSUME N > 0",
            "VARIABLES x, y",
            "Init == x = 0 /\\ y = <<>>",
            "Up == x < N /\\ x' = x + 1 /\\ y' = [a |-> x]",
            "Back == x = N /\\ x' = 1 /\\ y' = [a |-> 0]",
            "Round == Init /\\ [][Up \\/ Back]_<<x, y>> /\\ WF_x(Up \\/ Back)",
            "Lazy == Init /\\ [][Up]_<<x, y>> /\\ WF_x(Up)",
            "Fails == Up /\\ Assert(x < 1, \"too far\")",
            "Low == x < 2",
            "One == x = 1",
            "Grows == [][x' > x]_x",
            "Settles == <>[](x = 1)",
            "Odd == y.a >= 0",
            "Jump(to) == x < to /\\ x' = to /\\ y' = y",
            "Jumps == \\E to \\in 1..N : Jump(to)",
            "OddStep == [][y.a >= 0]_x",
            "Many == TLCGet(\"distinct\") > 100",
            "Unknown == 1 \\div (N - N) = 0",
            "===="));
    return folder.resolve("M");
  }

  /** TLC itself takes over for a flag that we lack, and this one changes nothing. */
  private static Outcome onTlc(Path spec) {
    return Outcome.ofIpa("tlc", "-tool", "-view", "-metadir", spec + "-states", spec);
  }

  private static List<String> telling(Outcome outcome) {
    return TELLING
        .matcher(outcome.out)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "N = 3 SPECIFICATION Round; 0",
        "N = 0 SPECIFICATION Round; 10",
        "N = 3 INIT Init NEXT Up; 11",
        "N = 3 SPECIFICATION Round INVARIANT Low; 12",
        "N = 3 SPECIFICATION Round INVARIANT One; 12",
        "N = 3 SPECIFICATION Round PROPERTY One; 13",
        "N = 3 SPECIFICATION Round PROPERTY Grows; 13",
        "N = 3 SPECIFICATION Round PROPERTY Settles; 13",
        "N = 3 SPECIFICATION Lazy PROPERTY Settles CHECK_DEADLOCK FALSE; 13",
        "N = 3 INIT Init NEXT Fails; 14"
      })
  void itTellsAVerdictByTheCodesOfTlc(String model, int exitCode) throws IOException {
    Path spec = spec("CONSTANT " + model);

    Outcome ours = Outcome.ofIpa("tlc", "-tool", "-coverage", 1, "-metadir", spec + "-cache", spec);
    Outcome tlc = onTlc(spec);

    assertThat(tlc.out).contains("TLC itself takes over");
    assertThat(ours.out).doesNotContain("TLC itself takes over").contains("STARTMSG 2186:0");
    assertThat(List.of(ours.exitCode, tlc.exitCode)).as("%s", ours).containsOnly(exitCode);
    // TLC has no totals when it fails before its search.
    assertThat(telling(ours).subList(0, telling(tlc).size())).isNotEmpty().isEqualTo(telling(tlc));
  }

  @Test
  void plainOutputHasTheCountsOfTlcAndOfEachAction() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round");

    Outcome outcome =
        Outcome.ofIpa(
            "tlc",
            "--whole",
            "-workers",
            "auto",
            "-coverage",
            1,
            "-metadir",
            spec + "-cache",
            spec);

    String totals = "5 states generated, 4 distinct states found, 0 states left on queue.";
    assertThat(onTlc(spec).out).contains(totals);
    assertThat(outcome.out)
        .contains(
            "No error has been found", totals, "states: 1 distinct state generated", "search is 4.")
        .containsPattern(
            "<Init line 9, .*>: 1:1\n<Up line 7, .* of module M>: 3:3\n  line 7, .*: 4\n"
                + "(  line 7, .*: 3\n)+<Back line 8, .*>: 0:1\n")
        .doesNotContain("@!@!@", "The counts");
  }

  @Test
  void theDeadlockFlagTurnsThatCheckOffAndConfigNamesTheModel() throws IOException {
    Path spec = spec("CONSTANT N = 3 INIT Init NEXT Up CHECK_DEADLOCK TRUE");
    Files.writeString(
        folder.resolve("Other.cfg"), "CONSTANT N = 3 SPECIFICATION Round INVARIANT Odd");

    assertThat(Outcome.ofIpa("tlc", "-deadlock", "-metadir", spec + "-cache", spec).exitCode)
        .isZero();
    Outcome other = Outcome.ofIpa("tlc", "-config", "Other", spec);
    assertThat(other.exitCode).isEqualTo(75);
    assertThat(other.out).contains("Error: Evaluating invariant Odd failed.", "line 16");
  }

  @Test
  void aTraceIsDumpedAsJsonAndAFormatThatWeLackIsNotPassedOver() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round INVARIANT Low");
    Path dump = folder.resolve("traces/low.json");

    Outcome json = Outcome.ofIpa("tlc", "-difftrace", "-dumpTrace", "json", dump, spec);
    Outcome binary = Outcome.ofIpa("tlc", "-dumptrace", "tlc", folder.resolve("low.bin"), spec);

    assertThat(json.out).contains("State 3: <Up line 7", "/\\ y = [a |-> 1]");
    assertThat(dump).content().contains("[3,{\"x\":2,\"y\":{\"a\":1}}]", "\"name\":\"Up\"");
    assertThat(binary.exitCode).isEqualTo(12);
    assertThat(binary.out).contains("No trace was written");
  }

  @Test
  void aStepHasTheArgumentsAndThePlaceThatTlcGivesIt() throws IOException {
    Path spec = spec("CONSTANT N = 3 INIT Init NEXT Jumps INVARIANT Low");
    Path dump = folder.resolve("low.json");

    Outcome outcome = Outcome.ofIpa("tlc", "-dumpTrace", "json", dump, spec);

    assertThat(outcome.out)
        .contains(
            "State 2: <Jump(2) line 17, col 13 to line 17, col 39 of module M>",
            "x < 2 is false, where x = 2");
    assertThat(dump).content().contains("\"context\":{\"to\":2},\"parameters\":[\"to\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "PROPERTY Settles; -cleanup; 13; Temporal property Settles was violated.",
        "PROPERTY OddStep; -cleanup; 75; Evaluating action property OddStep failed.",
        "POSTCONDITION Unknown; -cleanup; 10; Evaluating postcondition Unknown at line 21",
        "POSTCONDITION Many PROPERTY Settles; -coverage 1; 13; Settles was violated.",
        "POSTCONDITION Many; -tool -Dtlc2.TLC.ide=vscode; 10; STARTMSG 1000:1",
        "; -postCondition M!Many; 10; Postcondition Many at line 20",
        "; -inv x<3; 12; Invariant x<3 is violated.",
        "; -inv x<4; 0; No error has been found",
        "; -invlevel 3; 12; State 3: <Up"
      })
  void theModelAndTheCommandLineGetTheAnswersOfCurrentTlc(
      String asked, String flags, int exitCode, String text) throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round " + Objects.toString(asked, ""));
    List<Object> words = new ArrayList<>(List.of("tlc", "-metadir", folder.resolve("cache"), spec));
    words.addAll(List.of(flags.split(" ")));

    Outcome outcome = Outcome.ofIpa(words.toArray());

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(exitCode);
    assertThat(outcome.out).contains(text).doesNotContain("takes over");
  }

  @Test
  void coverageComesFromTheCacheToo() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round");
    Path cache = folder.resolve("cache");
    Object[] command = {"tlc", "--whole", "-coverage", 1, "-metadir", cache, spec};

    Outcome.ofIpa(command);

    assertThat(cache).isDirectoryRecursivelyContaining(Files::isRegularFile);
    assertThat(Outcome.ofIpa(command).out).containsPattern("<Up line 7, .* of module M>: 3:3");
  }

  @Test
  void theEmbeddedTlcReadsUnicodeAndJsonAndChecksLivenessOnOneWorker() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round PROPERTY Settles");
    Path module = folder.resolve("M.tla");
    Files.writeString(
        module,
        Files.readString(module)
            .replace("Low ==", "ASSUME ToJson(<<1>>) = \"[1]\"\nLow \u225c")
            .replace("Naturals, TLC", "Naturals, TLC, Json"));

    Outcome outcome =
        Outcome.ofIpa("tlc", "-view", "-workers", 2, "-metadir", spec + "-states", spec);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(13);
    assertThat(outcome.out).contains("TLC itself takes over", "with 1 worker");
  }

  @Test
  void whatOurEngineLacksGoesToTheTlcOnTheClassPath() throws IOException {
    Path spec = spec("INIT Init NEXT Next");
    Files.writeString(
        folder.resolve("M.tla"),
        "---- MODULE M ----\n"
            + "VARIABLE x\n"
            + "Init == x = 0\n"
            + "Next == x' = x\n"
            + "ASSUME 1 \\in {1, \"a\"} /\\ FALSE\n"
            + "====\n");

    Outcome outcome =
        Outcome.ofIpa(
            "tlc",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            "-metadir",
            spec + "-states",
            spec);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(10);
    assertThat(outcome.out)
        .contains("own engine cannot check this model", "a set in which", "TLC itself takes over");
  }

  @Test
  void underContinueEachViolationIsToldInTheOrderOfTlc() throws IOException {
    Path spec = spec("CONSTANT N = 3 INIT Init NEXT Jumps INVARIANT Low");

    Outcome all = Outcome.ofIpa("tlc", "-continue", "-deadlock", spec);
    Outcome dead = Outcome.ofIpa("tlc", "-continue", spec);

    assertThat(all.exitCode).as("%s", all).isZero();
    assertThat(all.out)
        .containsSubsequence(
            "Low is violated",
            "State 2: <Jump(2)",
            "Low is violated",
            "State 2: <Jump(3)",
            "after 2 violations")
        .contains("7 states generated, 4 distinct states found")
        .doesNotContain("takes over");
    assertThat(dead.exitCode).as("%s", dead).isEqualTo(11);
  }

  @Test
  void underContinueAViewKeepsTheStateThatTlcFindsFirst() throws IOException {
    Path spec = spec("INIT Init NEXT Next VIEW Moved INVARIANT Start CHECK_DEADLOCK FALSE");
    Files.writeString(
        folder.resolve("M.tla"),
        String.join(
            "\n",
            "---- MODULE M ----",
            "VARIABLE x",
            "Init == x = 0",
            "A(n) == x = 0 /\\ n = 2 /\\ x' = 5",
            "B(n) == x = 0 /\\ x' = n",
            "Next == \\E n \\in {1, 2} : A(n) \\/ B(n)",
            "Start == x = 0",
            "Moved == ~Start",
            "===="));

    assertThat(Outcome.ofIpa("tlc", "-continue", spec).out).contains("State 2: <B(1)");
  }

  @ParameterizedTest
  @CsvSource({"x = 1, true", "1 = 0, false"})
  void noInitialStateIsASuccessUnlessTheSpecIsPlainlyFalse(String conjunct, boolean succeeds)
      throws IOException {
    Path spec = spec("SPECIFICATION Spec");
    Files.writeString(
        folder.resolve("M.tla"),
        "---- MODULE M ----\nVARIABLE x\nNever == "
            + conjunct
            + "\nSpec == x = 0 /\\ Never /\\ [][x' = x]_x\n====\n");

    Outcome outcome = Outcome.ofIpa("tlc", "-metadir", spec + "-states", spec);

    assertThat(outcome.exitCode == 0).as("%s", outcome).isEqualTo(succeeds);
    assertThat(outcome.out.contains("takes over")).isNotEqualTo(succeeds);
  }

  @Test
  void aDumpHasEachStateAndItsGraphEachStep() throws IOException {
    Path spec = spec("CONSTANT N = 2 INIT Init NEXT Jumps CHECK_DEADLOCK FALSE");

    Outcome.ofIpa("tlc", "-dump", folder.resolve("all"), spec);
    Outcome.ofIpa("tlc", "-dump", "dot,actionlabels", folder.resolve("all"), spec);

    assertThat(folder.resolve("all.dump"))
        .content()
        .endsWith("State 3:\n/\\ x = 2\n/\\ y = <<>>\n\n");
    assertThat(folder.resolve("all.dot"))
        .content()
        .containsPattern(
            "(?s)\n(-?\\d+) \\[label=\"/\\\\\\\\ x = 2.* -> \\1 \\[label=\"Jump\\(2\\)\"")
        .contains("label=\"Jump(1)\"", "{rank = same; ");
  }

  @ParameterizedTest
  @CsvSource({"SYMMETRY Alike, 3", "PROPERTY Ends, 4"})
  void theSearchThatDumpsAndGoesOnHasSymmetryAndLiveness(String asked, int states)
      throws IOException {
    Path spec = spec("CONSTANT Id = {a, b} SPECIFICATION Spec INVARIANT Few " + asked);
    Files.writeString(
        folder.resolve("M.tla"),
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS TLC",
            "CONSTANT Id",
            "VARIABLE s",
            "Add(i) == s' = s \\cup {i}",
            "Next == \\E i \\in Id : Add(i)",
            "Spec == s = {} /\\ [][Next]_s /\\ WF_s(Next)",
            "Few == s # Id",
            "Ends == <>(s = Id)",
            "Alike == Permutations(Id)",
            "===="));

    Outcome outcome =
        Outcome.ofIpa("tlc", "-continue", "-workers", 2, "-dump", "dot", folder.resolve("g"), spec);

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out)
        .contains("State 3: <Add(", "after 1 violation", states + " distinct states found")
        .doesNotContain("takes over");
    assertThat(Files.readAllLines(folder.resolve("g.dot")))
        .filteredOn(line -> line.contains("label=\"s = "))
        .hasSize(states);
  }

  @Test
  void aParseErrorHasItsPlaceAndTheCodeOfTlc() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round");
    Files.writeString(
        folder.resolve("M.tla"), "---- MODULE M ----\nEXTENDS SequencesExt\nA == B\n====\n");

    Outcome outcome =
        Outcome.ofIpa(
            "tlc",
            "-tool",
            "-noTE",
            "-dumptrace",
            "tlc",
            folder.resolve("trace"),
            "-metadir",
            folder.resolve("states"),
            spec);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(150);
    assertThat(outcome.out).contains("M.tla:3:6", "Unknown operator: `B'");
  }

  @Test
  void aCompositionBesideTheSpecIsUsedAndAWrongOneCostsNoAnswer() throws IOException {
    for (String name :
        List.of("Jobs.tla", "Jobs.cfg", "Jobs.ipa.toml", "AbsWork.tla", "AbsReview.tla")) {
      Files.copy(Outcome.CHECKOUT.resolve("examples/tutorial").resolve(name), folder.resolve(name));
    }
    Object[] command = {
      "tlc", "-deadlock", "-metadir", folder.resolve("cache"), folder.resolve("Jobs.tla")
    };

    Outcome right = Outcome.ofIpa(command);
    Files.writeString(
        folder.resolve("AbsWork.tla"),
        "---- MODULE AbsWork ----\nEXTENDS Jobs\nAbsWorkNext == FALSE\n====\n");
    Outcome wrong = Outcome.ofIpa(command);

    assertThat(right.out).contains("Using the composition", "sums over the runs of modules");
    assertThat(wrong.out).contains("Warning: The composition gave no answer");
    assertThat(List.of(right.exitCode, wrong.exitCode)).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "-config M.cfg, --model FILE",
    "-workers 2, --workers N",
    "-DTLA-Library=lib, --library PATH",
    "-simulate, ipa tlc"
  })
  void checkAnswersAFlagOfTlcWithOurs(String flag, String ours) {
    Outcome outcome = Outcome.ofIpa((Object[]) ("check " + flag + " M.tla").split(" "));

    assertThat(outcome.exitCode).isEqualTo(2);
    assertThat(outcome.err).contains("is a flag of TLC", ours);
  }

  @Test
  void aSimulationGoesOnAfterEachViolation() throws IOException {
    Path spec = spec("CONSTANT N = 3 SPECIFICATION Round INVARIANT Low");

    Outcome outcome = Outcome.ofIpa("tlc", "-simulate", "num=3", "-continue", "-seed", 1, spec);

    assertThat(outcome.exitCode).as("%s", outcome).isZero();
    assertThat(outcome.out.split("Low is violated", -1)).hasSize(4);
    assertThat(outcome.out).contains("State 3: <Up").doesNotContain("takes over");
  }

  /** A set of a number and a string sends the run to TLC. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "TLCGet(\"stats\").distinct > 0; 255; inconclusive; embedded",
        "<<1>>[2] = 0; 75; error; TLC failed"
      })
  void onlyAnErrorOfTheSpecIsAnAnswerOfTheEmbeddedTlc(
      String guard, int exitCode, String verdict, String text) throws IOException {
    Path spec = spec("INIT Init NEXT Next");
    Files.writeString(
        folder.resolve("M.tla"),
        "---- MODULE M ----\nEXTENDS Naturals, TLC\nVARIABLE x\nInit == x = 0\n"
            + ("Next == x \\in {x, \"a\"} /\\ x' = x /\\ " + guard + "\n====\n"));

    Outcome front = Outcome.ofIpa("tlc", "-metadir", spec + "-states", spec);
    Outcome check = Outcome.ofIpa("check", "--no-cache", spec + ".tla");

    assertThat(front.exitCode).as("%s", front).isEqualTo(exitCode);
    assertThat(front.out.contains("There is no answer")).isEqualTo(exitCode == 255);
    assertThat(check.out).contains(verdict + ": ", text);
  }

  @Test
  void anErrorInTheModelIsOursWhereTheEmbeddedTlcWouldStumbleOverAnotherLine() throws IOException {
    Path spec = spec("ALIAS One\nCONSTANT N = 3 SPECIFICATION Round INVARIANT Lwo");

    Outcome outcome = Outcome.ofIpa("tlc", "-metadir", spec + "-states", spec);

    assertThat(outcome.exitCode).as("%s", outcome).isEqualTo(151);
    assertThat(outcome.out).contains("M.cfg:2:", "does not define Lwo").doesNotContain("ALIAS");
  }
}
