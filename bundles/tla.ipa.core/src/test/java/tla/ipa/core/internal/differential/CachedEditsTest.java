package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.Settings;

/** A stale hit would be a wrong proof, so proved specs are edited, and checked with and without. */
class CachedEditsTest {
  private static final long FIRST_SEED = Long.getLong("differential.seed", 1);
  private static final int COUNT = Integer.getInteger("differential.edited", 6);
  private static final int EDITS = 6;

  /** A pattern, and what to put in its place. None makes a finite model infinite. */
  private static final List<List<String>> REWRITES =
      List.of(
          List.of("(?<=[=#<>] )0\\b", "1"),
          List.of("(?<=[=#<>] )1\\b", "2"),
          List.of("(?<=[=#<>] )2\\b", "0"),
          List.of(" # ", " = "),
          List.of("~\\(", "("),
          List.of("0\\.\\.[12]", "0..0"),
          List.of("(?<=Next == )Abs\\w+ \\\\/ ", ""),
          List.of("content' = value", "content' = content"),
          List.of("(?<=P = \\{)p1, ", ""),
          List.of("(?m)^(INVARIANT|PROPERTY|ACTION_CONSTRAINT|SYMMETRY) .*$", ""),
          List.of("(?<=Words == \\{)(\"\\w+\"), (\"\\w+\")", "$2, $1"));

  private final Tally tally = new Tally();

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.longs().between(FIRST_SEED, FIRST_SEED + COUNT - 1);
  }

  @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
  void theCacheChangesNoAnswerAndACommentRerunsNothing(@ForAll("seeds") long seed)
      throws IOException {
    Dice dice = new Dice(seed);
    boolean written = seed % 3 != 0;
    String composition = written ? Workspace.WRITTEN : Workspace.LEARNED;
    boolean proved = false;
    while (!proved) {
      Design design = Goals.drawSpec(dice, Set.of(), 100);
      try (Workspace workspace = new Workspace(design)) {
        if (written) {
          workspace.write(
              new Abstractions(
                      dice, design, workspace.tracking(), Abstractions.Flaw.NONE, design.rules)
                  .files(composition));
        }
        Settings cached =
            Workspace.SETTINGS.withCache(true).withCacheFolder(workspace.path("cache"));
        proved = workspace.check(composition, cached).verdict() == Verdict.PROVED;
        if (proved) {
          Map<String, String> files = workspace.files();
          addComments(workspace, composition, cached);
          for (int i = 0; i < EDITS; i++) {
            workspace.write(edited(dice, files));
            compare(workspace, composition, cached, seed);
          }
        }
      }
    }
  }

  @AfterProperty
  void someEditsBrokeTheProofAndSomeMetTheCache() {
    System.out.println("Edits: " + tally);
    if (tally.of("edits") < COUNT * EDITS) {
      return; // The property has failed, and a failure here would hide why.
    }
    assertThat(tally.of("no longer proved")).as("%s", tally).isGreaterThanOrEqualTo(COUNT);
    assertThat(tally.of("partly cached")).as("%s", tally).isGreaterThanOrEqualTo(COUNT / 2);
  }

  private static void addComments(Workspace workspace, String composition, Settings cached)
      throws IOException {
    CheckResult before = workspace.check(composition, cached);
    Map<String, String> files = workspace.files();
    files.replaceAll(
        (name, text) ->
            name.endsWith(".toml")
                ? "# A remark\n" + text
                : text.replaceFirst("\n", "\n(* Two more\n   lines *)\n")
                        .replace(" == ", " (* here *) == ")
                    + "\\* Last modified today\n");
    workspace.write(files);
    CheckResult after = workspace.check(composition, cached);
    assertThat(after.verdict()).as(after.summary()).isEqualTo(Verdict.PROVED);
    // A run that met a spurious trace has not passed, and is never cached.
    assertThat(cachedRuns(after)).isEqualTo(passedRuns(before).keySet()).isNotEmpty();
  }

  private void compare(Workspace workspace, String composition, Settings cached, long seed)
      throws IOException {
    CheckResult with = workspace.check(composition, cached);
    CheckResult without = workspace.check(composition, Workspace.SETTINGS);
    List<Object> answer = answerOf(with, without);
    List<Object> truth = answerOf(without, with);
    if (!answer.equals(truth)) {
      workspace.save("edited-" + seed);
    }
    assertThat(answer).isEqualTo(truth);
    tally.count("edits");
    tally.countIf(without.verdict() != Verdict.PROVED, "no longer proved");
    tally.countIf(
        !cachedRuns(with).isEmpty() && cachedRuns(with).size() < with.runs().size(),
        "partly cached");
  }

  /** A failure stops the other runs, so one that has passed in this check may not have in that. */
  private static List<Object> answerOf(CheckResult result, CheckResult other) {
    Map<String, Long> passed = new TreeMap<>(passedRuns(result));
    other.runs().stream()
        .filter(run -> run.status() == Run.Status.STOPPED && other.verdict() != Verdict.PROVED)
        .forEach(run -> passed.remove(run.name()));
    return List.of(result.verdict(), passed, result.actionMap(), result.neverFired());
  }

  private static Map<String, String> edited(Dice dice, Map<String, String> files) {
    while (true) {
      String name = dice.percent(40) ? SpecText.SPEC : dice.pick(List.copyOf(files.keySet()));
      String text = files.getOrDefault(name, "");
      List<String> rewrite = dice.pick(REWRITES);
      Matcher matcher = Pattern.compile(rewrite.get(0)).matcher(text);
      List<Integer> starts =
          matcher.results().map(found -> found.start()).collect(Collectors.toList());
      if (!name.endsWith(".toml") && !starts.isEmpty() && matcher.find(dice.pick(starts))) {
        StringBuilder changed = new StringBuilder();
        Map<String, String> all = new TreeMap<>(files);
        all.put(
            name,
            matcher.appendReplacement(changed, rewrite.get(1)).appendTail(changed).toString());
        return all;
      }
    }
  }

  /** The number of states of each. */
  private static Map<String, Long> passedRuns(CheckResult result) {
    return result.runs().stream()
        .filter(run -> run.status() == Run.Status.PASSED)
        .collect(Collectors.toMap(Run::name, Run::distinctStates));
  }

  private static Set<String> cachedRuns(CheckResult result) {
    return result.runs().stream().filter(Run::cached).map(Run::name).collect(Collectors.toSet());
  }
}
