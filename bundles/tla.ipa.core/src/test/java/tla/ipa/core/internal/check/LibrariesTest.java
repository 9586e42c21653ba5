package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Mode;
import tla.ipa.core.Reports;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.language.expr.Exprs;

/** The bundled modules, on our engine and on TLC. */
class LibrariesTest {
  private static final String MODULES =
      "EXTENDS Integers, Sequences, FiniteSets, Bags, TLC, TLCExt, Json, CSV, IOUtils,"
          + " SequencesExt, FiniteSetsExt, Functions, Folds, BagsExt, Bitwise, Combinatorics";

  /** Each holds in every state. They read x, so that no run can settle them beforehand. */
  private static final List<String> LAWS =
      List.of(
          "FoldSet(+, x, 1..4) = x + 10",
          "FoldLeft(LAMBDA a, b : 2 * a + b, x, <<1, 0>>) = 4 * x + 2",
          "FoldRight(LAMBDA a, b : a - b, <<5, 3>>, x) = x + 2",
          "Max({x, 7}) = 7 /\\ Min({x, 7}) = x /\\ SumSet({x, 7}) = x + 7",
          "Cardinality(kSubset(2, x..(x + 3))) = 6",
          "SymDiff({x, 7}, {7, 8}) = {x, 8}",
          "Quantify(0..9, LAMBDA n : n < x) = x",
          "ToSet(SetToSeq({x, 7})) = {x, 7} /\\ SetToSortSeq({7, x}, <) = <<x, 7>>",
          "Reverse(<<x, 7>>) = <<7, x>> /\\ Front(<<x, 7>>) = <<x>> /\\ Last(<<7, x>>) = x",
          "IsPrefix(<<x>>, <<x, 7>>) /\\ ~IsStrictPrefix(<<x>>, <<x>>)",
          "LongestCommonPrefix({<<x, 7>>, <<x, 8>>}) = <<x>>",
          "FlattenSeq(<<<<x>>, <<>>, <<7>>>>) = <<x, 7>> /\\ RemoveAt(<<7, x>>, 1) = <<x>>",
          "Range([n \\in 1..2 |-> x]) = {x} /\\ Restrict(<<x, 7>>, {1}) = <<x>>",
          "IsInjective(<<x, 7>>) /\\ ~IsInjective(<<x, x>>)",
          "BagRemove(BagAdd(EmptyBag, x), x) = EmptyBag",
          "((x + 4) & 4) = 4 /\\ (x | 8) = x + 8 /\\ (x ^^ x) = 0 /\\ shiftR(2 * x, 1) = x",
          "choose(x + 1, 1) = x + 1",
          "atoi(\"12\") + x = 12 + x");

  @TempDir Path folder;

  private Fixture spec(String... lines) {
    return new Fixture(folder)
        .module(
            "Spec",
            MODULES,
            "VARIABLE x",
            "Init == x = 0",
            "Next == x < 3 /\\ x' = x + 1",
            String.join("\n", lines))
        .model("INVARIANT Safe");
  }

  private static void assertVerdict(Verdict verdict, CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"WHOLE, IPA", "DIRECT, TLC"})
  void theOperatorsMeetTheirLawsOnBothEngines(Mode mode, Engine engine) {
    String laws = "Safe == (" + String.join(")\n  /\\ (", LAWS) + ")";

    CheckResult result = spec(laws).check(mode);

    assertVerdict(Verdict.PROVED, result);
    assertThat(result.runs().get(0).engine()).contains(engine);
    assertVerdict(Verdict.VIOLATED, spec(laws + " /\\ SumSet(0..x) < 6").check(mode));
  }

  @Test
  void everyBundledModuleIsListedAndLoads() throws IOException {
    Path modules = Path.of("src/main/resources/tla/ipa/core/internal/input/source/modules");
    List<String> names =
        Exprs.map(
            Neighbours.list(modules, ".tla"),
            file -> file.getFileName().toString().replace(".tla", ""));

    assertThat(Files.readAllLines(modules.resolve("index.txt")))
        .containsExactlyInAnyOrderElementsOf(names);
    for (String name : names) {
      assertVerdict(Verdict.PROVED, spec("M == INSTANCE " + name, "Safe == x < 4").check());
    }
  }

  @Test
  void aUsersOwnModuleWins() {
    Fixture spec = spec("Safe == choose(x, 0) = 1");
    assertVerdict(Verdict.PROVED, spec.check());

    assertVerdict(Verdict.VIOLATED, spec.module("Combinatorics", "choose(n, k) == n").check());
  }

  @Test
  void ourModulesStandInForABuildOfTheCommunityModules() throws IOException {
    Path jar = folder.resolve("CommunityModules-deps.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      // Its classes need a newer TLC, so none of them may be loaded.
      for (String entry :
          List.of(
              "IOUtils.tla",
              "FiniteSetsExt.tla",
              "tlc2/overrides/IOUtils.class",
              "tlc2/overrides/TLCOverrides.class")) {
        out.putNextEntry(new ZipEntry(entry));
        out.write("unreadable".getBytes(StandardCharsets.UTF_8));
      }
    }
    Fixture spec =
        spec("Safe == Max({x, 7}) = 7").with(settings -> settings.withLibraries(List.of(jar)));

    assertVerdict(Verdict.PROVED, spec.check());
    assertVerdict(Verdict.PROVED, spec.check(Mode.DIRECT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CSVWrite(\"%1$s\", <<7>>, \"made\")",
        "JsonSerialize(\"made\", <<7>>)",
        "IOExec(<<\"touch\", \"made\">>).exitValue = 0"
      })
  void aSideEffectNeedsItsFlag(String effect) {
    Fixture spec = spec("ASSUME " + effect, "Safe == x < 4");

    CheckResult refused = spec.check();

    assertVerdict(Verdict.ERROR, refused);
    assertThat(refused.summary()).contains("--allow-side-effects");
    assertThat(folder.resolve("made")).doesNotExist();
    assertVerdict(Verdict.PROVED, spec.with(settings -> settings.withSideEffects(true)).check());
    assertThat(folder.resolve("made")).exists();
  }

  @Test
  void aFileThatTheSpecReadsIsReadAgainInEachCheck() {
    Fixture spec =
        spec("Safe == x <= JsonDeserialize(\"top.json\").top")
            .file("top.json", "{\"top\": 3}")
            .with(settings -> settings.withCache(true).withCacheFolder(folder.resolve("cache")));
    assertVerdict(Verdict.PROVED, spec.check());

    assertVerdict(Verdict.VIOLATED, spec.file("top.json", "{\"top\": 2}").check());
  }

  @Test
  void aDataFileMayHaveAByteOrderMarkAndAFaultInItHasALine() {
    String read =
        "Safe == x <= 3 /\\ CSVRead(<<\"a\", \"b\">>, \",\", \"d.csv\")[1].a = \"1\" /\\"
            + " ToJson(ndJsonDeserialize(\"d.ndjson\")) = \"[7]\"";
    Fixture spec = spec(read).file("d.csv", "\uFEFF1,2").file("d.ndjson", "\uFEFF7");
    assertVerdict(Verdict.PROVED, spec.check());
    assertThat(spec.file("d.ndjson", "7", "", "{\"a\":").check().summary())
        .contains("d.ndjson:3: ");
    assertThat(spec.file("d.csv", "1,2", "3").check().summary())
        .contains("d.csv:2: the row has fewer than 2 cells");
  }

  @ParameterizedTest
  @CsvSource({"WHOLE", "DIRECT"})
  void aNumberThatHasNoValueIsAnErrorOnceItIsUsed(Mode mode) {
    String log = "Log == ndJsonDeserialize(\"log.ndjson\") Top == JsonDeserialize(\"top.json\")";
    new Fixture(folder)
        .file("log.ndjson", "{\"at\": 1.5, \"n\": 1e1}", "", "{\"at\": 4294967297, \"n\": 2}")
        .file("top.json", "{", "\"top\":", "[2.5]}");

    assertVerdict(
        Verdict.PROVED,
        spec(log, "Safe == x < Log[1].n /\\ Cardinality(ToSet(Log)) = 2").check(mode));
    Map.of(
            "Log[2].at > x", "log.ndjson:3",
            "Log[2].at # x", "log.ndjson:3",
            "Log[2].at \\notin Some", "log.ndjson:3",
            "Log[1].at # Log[2].at", "log.ndjson:1",
            "Top.top # <<x>>", "top.json:3")
        .forEach(
            (use, place) -> {
              CheckResult result =
                  spec(log, "Some == {1, 2}", "Safe == x < 9 /\\ " + use).check(mode);
              assertVerdict(Verdict.ERROR, result);
              assertThat(result.summary()).contains(place, "no integer of 32 bits");
            });
  }

  @ParameterizedTest
  @CsvSource({"WHOLE", "DIRECT"})
  void aCsvFileMustExistAndMayEndInBlankLines(Mode mode) {
    String rows = "Len(CSVRead(<<\"a\", \"b\">>, \",\", \"d.csv\"))";
    for (String count : List.of(rows, "CSVRecords(\"d.csv\")")) {
      assertThat(spec("Safe == x < 9 + " + count).check(mode).summary())
          .contains("there is no file", "d.csv");
    }
    Fixture spec = spec("Safe == x < 9 /\\ CSVRecords(\"d.csv\") = 1 /\\ 1 = " + rows);
    assertVerdict(Verdict.PROVED, spec.file("d.csv", "1,2", "", " ").check(mode));
  }

  @ParameterizedTest
  @CsvSource({"WHOLE", "DIRECT"})
  void aSpecForApalacheIsSearched(Mode mode) {
    Fixture spec =
        new Fixture(folder)
            .module(
                "Spec",
                "EXTENDS Integers, Sequences, Json, Apalache, Variants",
                "VARIABLE x",
                "Init == x := 0",
                "Next == x < 3 /\\ x' := Guess({x + 1})",
                "Safe == /\\ ApaFoldSet(LAMBDA a, b : a - b, x, {1, 2}) = x - 3",
                "        /\\ ApaFoldSeqLeft(Append, <<>>, MkSeq(2, LAMBDA i : x + i)) ="
                    + " FunAsSeq(<<x + 1, x + 2, 9>>, 2, 3)",
                "        /\\ Repeat(LAMBDA a, i : a + i, 3, x) = SetAsFun({<<1, x + 6>>})[1]",
                "        /\\ VariantFilter(\"A\", {Variant(\"A\", x), Variant(\"B\", 7)}) = {x}",
                "        /\\ JsonDeserialize(\"tick.json\") = <<\"`\">>",
                "Low == x < 3")
            .file("tick.json", "[\"`\"]");
    assertVerdict(Verdict.PROVED, spec.model("INVARIANT Safe").check(mode));
    assertVerdict(Verdict.VIOLATED, spec.model("INVARIANT Low").check(mode));
  }

  @Test
  void whatIsPossibleHasAWitness() {
    CheckResult result = spec("Two == x = 2").model("_POSSIBLE Two").check();
    assertThat(result.printed())
        .containsExactly("[possible |-> \"Two\", steps |-> 2, witness |-> [x |-> 2]]");
    assertThat(spec("Nine == x = 9").model("_POSSIBLE Nine").check().summary())
        .contains("never reaches Nine");
  }

  @Test
  void whatIsPossibleIsCountedOnceForEachWayToAStep() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "T == INSTANCE TLC",
                "VARIABLE x",
                "Init == x = 0",
                "Next == (x < 1 \\/ x < 2) /\\ x' = 1",
                "Leaves == x' # x",
                "Twice == T!TLCGet(\"all:named\")[\"s:_possible\"][1][\"Leaves\"] = 2");
    assertThat(spec.model("_POSSIBLE Leaves", "POSTCONDITION Twice").check().verdict())
        .isEqualTo(Verdict.PROVED);
  }

  @Test
  void aForkKnowsThePlacesOfTheActions() {
    Fixture spec =
        spec("Safe == \\A a \\in TLCGet(\"spec\").actions : a.location.beginLine > 1")
            .with(settings -> settings.withTriesInProcess(false));
    assertVerdict(Verdict.PROVED, spec.check());
  }

  @Test
  void theSeedDecidesWhatIsDrawn() {
    Fixture spec = spec("Safe == PrintT(RandomElement(x..1000000))");
    List<String> first = spec.check().printed();
    assertThat(spec.check().printed()).hasSize(4).isEqualTo(first);
    assertThat(spec.with(settings -> settings.withSeed(7)).check().printed())
        .doesNotContainAnyElementsOf(first);
  }

  @Test
  void aSideEffectHappensAsOftenAsInTlc() {
    CheckResult result =
        spec(
                "Log(text) == CSVWrite(\"%1$s\", <<text>>, \"log\")",
                "Once == Log(-1)",
                "ASSUME Log(-2) /\\ Once",
                "Step == Next /\\ Log(x) /\\ Once",
                "Safe == Log(10 + x) /\\ x < 2")
            .file("Spec.cfg", "INIT Init NEXT Step INVARIANT Safe")
            .with(settings -> settings.withSideEffects(true))
            .check();
    assertVerdict(Verdict.VIOLATED, result);
    assertThat(result.runs().get(0).engine()).contains(Engine.IPA);
    assertThat(folder.resolve("log")).content().isEqualToIgnoringWhitespace("-2 -1 10 0 11 1 12");
  }

  @Test
  void aSpecThatEndsItsSearchIsNotProved() {
    CheckResult result = spec("Safe == TLCSet(\"exit\", x = 1) /\\ x < 3").check();
    assertVerdict(Verdict.INCONCLUSIVE, result);
    assertThat(result.summary()).contains("TLCSet");
  }

  @Test
  void theLibrariesOfProofsNeedNotExist() {
    Fixture spec =
        spec(
            "INSTANCE TLAPS",
            "INSTANCE FiniteSetTheorems",
            "Safe == x < 4",
            "THEOREM Init => Safe BY SMT, FS_EmptySet DEF Init, Safe");

    assertVerdict(Verdict.PROVED, spec.check());
  }

  @Test
  void aPostconditionSeesTheCountsAndNoVariable() {
    Fixture spec =
        spec(
            "Four == TLCGet(\"distinct\") = 4",
            "Five == TLCGet(\"distinct\") = 5",
            "Safe == x < 4");

    assertThat(spec.model("POSTCONDITION Four").check().checked()).containsExactly("Four");
    assertVerdict(Verdict.VIOLATED, spec.model("POSTCONDITION Five").check());
    assertThat(spec.model("POSTCONDITION Safe").check().summary())
        .contains("Spec.cfg:4", "reads a variable");
  }

  @Test
  void anAliasShapesTheTraceAndLeavesItsStates() {
    CheckResult result =
        spec("Safe == x < 2", "Shown == [twice |-> 2 * x]")
            .model("INVARIANT Safe ALIAS Shown")
            .check();

    List<Step> trace = result.failure().orElseThrow().trace();
    assertThat(trace)
        .extracting(step -> step.shown().get("twice").text())
        .containsExactly("0", "2", "4");
    assertThat(trace.get(2).state()).containsOnlyKeys("x");
    assertThat(Reports.fromJson(Reports.json(result))).isEqualTo(result);
  }
}
