package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

class ChartTest {
  /** A client asks all servers, and is done once two have answered. No message is ever taken. */
  static final String[] QUORUM = {
    "CONSTANT Server",
    "VARIABLES state, asked, net, done",
    "Init == state = [s \\in Server |-> \"idle\"] /\\ asked = [s \\in Server |-> 0] /\\ net = {}"
        + " /\\ done = 0",
    "Ask(s) == /\\ \\A t \\in Server : state[t] = \"idle\"",
    "          /\\ state' = [state EXCEPT ![s] = \"<asking>\"] /\\ UNCHANGED <<asked, done>>",
    "          /\\ net' = net \\cup {[type |-> \"Ask\", from |-> s, to |-> t] : t \\in Server \\"
        + " {s}}",
    "Answer(s) == \\E m \\in net : /\\ m.type = \"Ask\" /\\ m.to = s /\\ asked' = [asked EXCEPT"
        + " ![s] = 1]",
    "   /\\ net' = net \\cup {[type |-> \"Yes\", from |-> s, to |-> m.from]} /\\ UNCHANGED <<state,"
        + " done>>",
    "Win(s) == /\\ Cardinality({m \\in net : m.type = \"Yes\" /\\ m.to = s}) >= 2",
    "          /\\ state' = [state EXCEPT ![s] = \"won\"] /\\ done' = 1 /\\ UNCHANGED <<asked,"
        + " net>>",
    "Next == \\E s \\in Server : Ask(s) \\/ Answer(s) \\/ Win(s)",
    "Inv == done = 0"
  };

  @TempDir Path folder;

  static CheckResult quorum(Path folder) {
    return new Fixture(folder)
        .spec(QUORUM)
        .model("CONSTANT Server = {a, b, c, d}", "INVARIANT Inv")
        .check(Mode.WHOLE);
  }

  /** Each step is its action, a space, and its state as a record. */
  private static List<Step> trace(String... steps) {
    List<Step> trace = new ArrayList<>();
    for (String step : steps) {
      String[] parts = step.split(" ", 2);
      TlaValue state = TlaValues.parse(parts[1]);
      ImmutableStep.Builder builder = ImmutableStep.builder().action(parts[0]);
      for (int i = 0; i < state.keys().size(); i++) {
        builder.putState(state.keys().get(i), state.children().get(i));
      }
      trace.add(builder.build());
    }
    return trace;
  }

  private static List<String> events(Chart chart) {
    return Exprs.map(
        chart.events().subList(1, chart.events().size()),
        event ->
            chart.lanes().get(event.lane().orElseThrow())
                + " "
                + event.label()
                + Exprs.map(event.notes(), Chart.Note::text));
  }

  private static List<String> arrows(Chart chart) {
    return Exprs.map(
        chart.arrows(),
        arrow ->
            String.format(
                "%s %s@%d %s %s@%d",
                arrow.type(),
                chart.lanes().get(arrow.fromLane()),
                arrow.fromStep(),
                arrow.fate(),
                arrow.toLane().isPresent() ? chart.lanes().get(arrow.toLane().getAsInt()) : "?",
                arrow.toStep().orElse(-1)));
  }

  @Test
  void aQuorumThatIsOnlyCountedGetsItsArrows() {
    Chart chart = new TraceAnalysis(quorum(folder).failure().orElseThrow().trace()).chart();

    assertThat(chart.lanes()).containsExactly("a", "b", "c", "d");
    List<String> lanes = Exprs.map(events(chart), event -> event.substring(0, 1));
    String asker = lanes.get(0);
    assertThat(events(chart).get(3))
        .isEqualTo(asker + " Win[state = \"won\" (was \"<asking>\"), done = 1 (was 0)]");
    assertThat(arrows(chart))
        .hasSize(5)
        .contains(
            "Ask " + asker + "@1 READ " + lanes.get(1) + "@2",
            "Ask " + asker + "@1 READ " + lanes.get(2) + "@3",
            "Yes " + lanes.get(1) + "@2 READ " + asker + "@4",
            "Yes " + lanes.get(2) + "@3 READ " + asker + "@4")
        .anyMatch(arrow -> arrow.startsWith("Ask " + asker + "@1 UNREAD"));
  }

  @Test
  void theJsonHasTheChartAndASavedResultGivesItAgain() {
    CheckResult result = quorum(folder);
    String json = Reports.json(result);

    JsonObject chart =
        JsonParser.parseString(json)
            .getAsJsonObject()
            .getAsJsonObject("failure")
            .getAsJsonObject("chart");
    assertThat(chart.get("lanes").toString()).isEqualTo("[\"a\",\"b\",\"c\",\"d\"]");
    assertThat(chart.getAsJsonArray("events")).hasSize(5);
    assertThat(chart.get("arrows").toString()).contains("\"toStep\":4", "\"fate\":\"unread\"");
    assertThat(Reports.json(Reports.fromJson(json))).isEqualTo(json);
  }

  @Test
  void copiesInABagAreReadInTurnAndMayBeLost() {
    String m = "[type |-> Go, src |-> a, dst |-> b]";
    IntFunction<String> net = count -> "net |-> (" + m + " :> " + count + ")]";
    Chart chart =
        new TraceAnalysis(
                trace(
                    "Init [x |-> (a :> 0 @@ b :> 0), net |-> <<>>]",
                    "Send [x |-> (a :> 0 @@ b :> 0), " + net.apply(1),
                    "Send [x |-> (a :> 0 @@ b :> 0), " + net.apply(2),
                    "Take [x |-> (a :> 0 @@ b :> 1), " + net.apply(1),
                    "Take [x |-> (a :> 0 @@ b :> 1), " + net.apply(0),
                    "Send [x |-> (a :> 0 @@ b :> 1), " + net.apply(-1)))
            .chart();

    assertThat(arrows(chart)).startsWith("Go a@1 READ b@3", "Go a@2 READ b@4");
    assertThat(events(chart))
        .startsWith("a Send[]", "a Send[]", "b Take[x = 1 (was 0)]", "b Take[]");
  }

  @Test
  void aMessageThatIsCountedBelowZeroAsItIsSentIsLost() {
    List<Step> trace =
        trace(
            "Init [x |-> (a :> 0 @@ b :> 0), net |-> <<>>]",
            "Send [x |-> (a :> 1 @@ b :> 0), net |-> ([type |-> Go, p |-> a, q |-> b] :> -1)]");

    assertThat(arrows(new TraceAnalysis(trace).chart())).containsExactly("Go a@1 LOST b@1");
  }

  @Test
  void aMessageThatMovesFromAnOutboxToTheNetworkIsOneArrow() {
    String m = "{[type |-> Go, from |-> a, to |-> b]}";
    List<Step> trace =
        trace(
            "Init [x |-> (a :> 0 @@ b :> 0), pending |-> {}, net |-> {}]",
            "Send [x |-> (a :> 0 @@ b :> 0), pending |-> " + m + ", net |-> {}]",
            "Flush [x |-> (a :> 1 @@ b :> 0), pending |-> {}, net |-> " + m + "]",
            "Take [x |-> (a :> 1 @@ b :> 1), pending |-> {}, net |-> {}]");

    assertThat(arrows(new TraceAnalysis(trace).chart())).containsExactly("Go a@1 READ b@3");
  }

  @Test
  void aStepOfNoNodeHasTheLastLane() {
    List<Step> trace =
        trace(
            "Init [x |-> (a :> 0 @@ b :> 0), t |-> 0]",
            "Tick [x |-> (a :> 0 @@ b :> 0), t |-> 1]",
            "Wipe [x |-> (a :> 1 @@ b :> 1), t |-> 1]");

    Chart chart = new TraceAnalysis(trace).chart();

    assertThat(events(chart))
        .containsExactly(
            "(other) Tick[t = 1 (was 0)]", "(other) Wipe[x = 1 (was 0), x = 1 (was 0)]");
    assertThat(Exprs.map(chart.events().get(2).notes(), Chart.Note::lane)).containsExactly(0, 1);
  }

  @Test
  void plusCalHasALaneForEachProcessAlsoWhereItStaysAtItsLabel() {
    String pc = "pc |-> (0 :> \"%s\" @@ 1 :> \"put\")";
    List<Step> trace =
        trace(
            "Init [n |-> 0, " + String.format(pc, "get") + "]",
            "put [n |-> 1, " + String.format(pc, "get") + "]",
            "get [n |-> 0, " + String.format(pc, "Done") + "]");

    assertThat(events(new TraceAnalysis(trace).chart()))
        .containsExactly(
            "1 put[n = 1 (was 0)]", "0 get[pc = \"Done\" (was \"get\"), n = 0 (was 1)]");
  }

  @Test
  void aTraceWithNoNodesStillHasAPicture() {
    TraceAnalysis analysis = new TraceAnalysis(trace("Init [n |-> 0]", "Up [n |-> 1]"));

    assertThat(analysis.chart().hasNodes()).isFalse();
    assertThat(analysis.svg(Optional.empty())).contains(">n = 1 (was 0)<", ">spec<");
  }

  @Test
  void theTableHasNodesByVariablesWithTheChangesMarked() {
    String m = "[type |-> Go, from |-> a, to |-> b]";
    List<Step> trace =
        trace(
            "Init [all |-> 0, net |-> {}, r |-> (a :> [u |-> 0, v |-> 0] @@ b :> [u |-> 0, v |->"
                + " 0])]",
            "Send [all |-> 0, net |-> {"
                + m
                + "}, r |-> (a :> [u |-> 0, v |-> 7] @@ b :> [u |-> 0, v |-> 0])]");

    StateTable table = new TraceAnalysis(trace).table(1);

    assertThat(table.columns()).containsExactly("a", "b", Chart.OTHER);
    List<String> rows = new ArrayList<>();
    for (StateTable.VariableRow row : table.rows()) {
      rows.add(
          row.name()
              + Exprs.map(
                  row.cells().values(),
                  cell -> cell.text() + cell.before().map(old -> " was " + old).orElse("")));
    }
    assertThat(rows)
        .containsExactly("r.u[0, 0]", "r.v[7 was 0, 0]", "net[, Go from a was , ]", "all[0]");
  }

  @Test
  void aValueIsShortenedOutsideItsStrings() {
    TlaValue value = TlaValues.parse("(a :> [s |-> \"x |-> $1\"] @@ b :> <<1, 2>>)");

    assertThat(Reports.brief(value)).isEqualTo("(a: [s: \"x |-> $1\"], b: <<1, 2>>)");
  }

  @Test
  void aTableWrapsItsCellsAndASharedValueRunsAcross() {
    String shared = "all |-> {1000, 2000, 3000, 4000}";
    List<Step> trace =
        trace(
            "Init [" + shared + ", x |-> (a :> {} @@ b :> {})]",
            "Add [" + shared + ", x |-> (a :> {} @@ b :> {1000, 2000, 3000})]");

    List<TableLine> lines = Reports.lines(new TraceAnalysis(trace).table(1), any -> true, 33);

    assertThat(Exprs.map(lines, TableLine::text))
        .containsExactly(
            "       a             b",
            "• x    {}            {1000, 2000,",
            "                      3000}",
            "                      (was {})",
            "  all  {1000, 2000, 3000, 4000}");
    assertThat(lines.get(1).changed()).containsExactly(21, 33);
  }

  @Test
  void longValuesStandOneBelowTheOtherAndNumberedNodesSayThatTheyAreNodes() {
    String state = "[x |-> (0 :> {} @@ 1 :> 1000..1007)]";
    StateTable table = new TraceAnalysis(trace("Init " + state)).table(0);

    assertThat(Exprs.map(Reports.lines(table, any -> true, 33), TableLine::text))
        .containsExactly(
            "     node 0         node 1",
            "  x  node 0: {}",
            "     node 1: {1000, 1001, 1002,",
            "      1003, 1004, 1005, 1006,",
            "      1007}");
  }
}
