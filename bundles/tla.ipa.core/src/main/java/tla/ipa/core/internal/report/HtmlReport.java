package tla.ipa.core.internal.report;

import static tla.ipa.core.internal.report.Markup.tag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.Chart;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.Run;
import tla.ipa.core.StateTable;
import tla.ipa.core.Step;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.report.trace.Changes;
import tla.ipa.core.internal.report.trace.ChartBuilder;
import tla.ipa.core.internal.report.trace.StateTables;
import tla.ipa.core.internal.report.trace.ValueText;

/** The result of a check as one page. It is made to be passed on, so files go by name alone. */
public final class HtmlReport {
  private final Markup page = tag("main");

  private HtmlReport() {}

  public static String write(CheckResult result, Optional<Analysis> analysis) {
    String title =
        analysis
            .map(each -> each.spec().getFileName() + " with " + each.model().getFileName())
            .or(() -> result.model().map(model -> "Check of " + model.getFileName()))
            .orElse("Compositional check");
    HtmlReport report = new HtmlReport();
    report.verdict(title, result);
    result.failure().ifPresent(failure -> report.failure("What failed", "step", failure));
    report.failures("What else failed", "other", result.otherFailures());
    report.failures("What is possible", "witness", result.witnesses());
    result
        .sideTrace()
        .ifPresent(
            failure ->
                report.failure("A trace that does not decide the verdict", "side-step", failure));
    report.table(
        "Runs",
        List.of("Run", "Status", "Distinct states", "Seconds"),
        result.runs(),
        HtmlReport::run);
    analysis.ifPresent(report::analysis);
    report.details(result);
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\""
        + " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        + tag("title", Json.word(result.verdict()) + ": " + title)
        + ("\n<style>\n" + Markup.styleSheet("report.css") + ChartSvg.styleSheet() + "</style>\n")
        + report.page
        + "\n</html>\n";
  }

  private void verdict(String title, CheckResult result) {
    String word = Json.word(result.verdict());
    String how =
        String.format(
            Locale.ROOT,
            "IPA for TLA+, %s mode, %.1f s",
            Json.word(result.mode()),
            result.seconds());
    Markup facts = tag("dl");
    fact(
        facts,
        result.verdict() == Verdict.PROVED || result.verdict() == Verdict.INCONCLUSIVE
            ? "Checked"
            : "Properties",
        result.checked());
    fact(facts, "Not checked", result.notChecked());
    fact(
        facts,
        "Other models",
        Exprs.map(result.otherModels(), model -> String.valueOf(model.getFileName())));
    fact(facts, "Hidden", result.hidden());
    fact(facts, "Symmetry found", result.foundSymmetry());
    fact(facts, "Never fired", result.neverFired());
    fact(facts, "Abstract actions not needed", result.unneededAbstractActions());
    page.add(
        tag("h1", title),
        tag("p", how).styled("quiet"),
        tag("div", tag("strong", word), tag("p", result.summary()), facts)
            .styled("verdict " + word));
    StopWords.of(result).forEach(sentence -> page.add(tag("p", sentence)));
  }

  private static void fact(Markup facts, String label, List<String> names) {
    if (!names.isEmpty()) {
      facts.add(tag("dt", label), tag("dd", String.join(", ", names)));
    }
  }

  private void failures(String title, String anchor, List<Failure> failures) {
    for (int i = 0; i < failures.size(); i++) {
      failure(title, anchor + (i + 1) + "-step", failures.get(i));
    }
  }

  private void failure(String title, String anchor, Failure failure) {
    page.add(
        tag("h2", title),
        tag("p", failure.message(), " ", place(failure.position())),
        reasons(failure.explanation()));
    table(
        "Quick fixes",
        List.of("Change", "File"),
        failure.fixes(),
        fix -> List.of(fix.title(), String.valueOf(fix.file().getFileName())));
    List<Step> trace = failure.trace();
    IntFunction<String> anchors = index -> anchor + "-" + (index + 1);
    nodes(failure, anchors);
    List<Integer> steps = IntStream.range(0, trace.size()).boxed().collect(Collectors.toList());
    table(
        "Trace",
        List.of("Step", "Action", "Module", "What changed"),
        steps,
        i -> step(trace, i, anchors.apply(i)));
    Changes.ending(failure).ifPresent(sentence -> page.add(tag("p", tag("b", sentence))));
  }

  private void nodes(Failure failure, IntFunction<String> anchors) {
    Network network = Network.ofTrace(failure.trace());
    Chart chart = ChartBuilder.of(failure.trace(), network);
    if (!chart.hasNodes()) {
      return;
    }
    if (failure.trace().size() > 1) {
      page.add("\n", tag("h2", "Sequence chart"), ChartSvg.inPage(chart, failure, anchors));
    }
    StateTable state = new StateTables(failure.trace(), network).at(failure.trace().size() - 1);
    List<String> nodes = new ArrayList<>(state.columns());
    nodes.remove(Chart.OTHER);
    Markup titles =
        tag("tr", tag("th", "Variable"), each(nodes, node -> tag("th", ValueText.nameOf(node))));
    Markup table = tag("table", titles, Exprs.map(state.rows(), row -> rows(row, nodes)));
    page.add(
        "\n", tag("h2", "Last state"), tag("div", table.styled("last-state")).styled("scroll"));
  }

  /** What belongs to no node runs across all columns. */
  private static List<Markup> rows(StateTable.VariableRow row, List<String> nodes) {
    List<Markup> rows = new ArrayList<>();
    Markup name = tag("td", code(row.name()));
    if (nodes.stream().map(row.cells()::get).anyMatch(HtmlReport::isShown)) {
      rows.add(tag("tr", name, each(nodes, node -> tag("td", cell(row.cells().get(node))))));
    }
    StateTable.Cell shared = row.cells().get(Chart.OTHER);
    if (rows.isEmpty() || isShown(shared)) {
      Markup value = tag("td", cell(shared)).with("colspan", Math.max(1, nodes.size()));
      rows.add(tag("tr", rows.isEmpty() ? name : tag("td"), value));
    }
    return rows;
  }

  private static boolean isShown(StateTable.@Nullable Cell cell) {
    return cell != null && !cell.text().isEmpty();
  }

  private static Object cell(StateTable.@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    return cell.before()
        .map(old -> tag("code", tag("mark", cell.text()).with("title", "was " + old)))
        .orElse(code(cell.text()));
  }

  private static List<Object> step(List<Step> trace, int index, String anchor) {
    Step step = trace.get(index);
    List<Markup> state = new ArrayList<>();
    step.shown().forEach((name, value) -> state.add(code(name + " = " + value.text())));
    Markup action = tag("div", tag("b", step.action()));
    step.arguments().forEach((name, value) -> action.add(code(name + " = " + value)));
    return List.of(
        tag("span", index + 1).with("id", anchor),
        action.add(tag("div", place(step.position()))),
        step.module().orElse("") + (step.abstracted() ? " (abstract)" : ""),
        List.of(
            each(Changes.of(trace, index), change -> code(change.text())),
            index == 0 ? "" : tag("details", tag("summary", "Whole state"), state)));
  }

  private static List<Object> run(Run run) {
    return List.of(
        run.name(),
        tag("span", Json.word(run.status()), run.cached() ? " (cached)" : "")
            .styled(Json.word(run.status())),
        String.format(Locale.ROOT, "%,d", run.distinctStates()),
        String.format(Locale.ROOT, "%.1f", run.seconds()));
  }

  private void analysis(Analysis analysis) {
    if (!analysis.modules().isEmpty()) {
      String legend =
          "A box is a module with its internal variables, and a pill is an interaction variable."
              + " An arrow into a pill is a write, and one into a box from the right is a read. A"
              + " dashed line is only a read. A dotted arc is a foreign write.";
      page.add(
          tag("h2", "Interaction map"),
          InteractionMap.of(analysis),
          tag("p", legend).styled("quiet"));
    }
    table(
        "Modules",
        List.of("Module", "Actions", "Abstraction"),
        analysis.modules(),
        module ->
            List.of(
                module.name(),
                String.join(", ", module.actions()),
                module.abstraction().map(file -> String.valueOf(file.getFileName())).orElse("")));
    table(
        "Variables",
        List.of("Variable", "Class", "Kept", "Why"),
        analysis.variables().stream()
            .sorted(Comparator.comparing(Variable::kind))
            .collect(Collectors.toList()),
        HtmlReport::variable);
  }

  private static List<Object> variable(Variable variable) {
    return List.of(
        code(variable.name()),
        Json.word(variable.kind()) + variable.module().map(module -> " to " + module).orElse(""),
        variable.kept() ? "yes" : "no",
        reasons(variable.why()));
  }

  private void details(CheckResult result) {
    table(
        "Action map",
        List.of("Concrete action", "Matched by"),
        List.copyOf(result.actionMap().entrySet()),
        entry ->
            List.of(
                entry.getKey(),
                entry.getValue().isEmpty() ? "(stutters)" : String.join(", ", entry.getValue())));
    table("Printed", List.of("Value"), result.printed(), value -> List.of(code(value)));
    table(
        "Messages",
        List.of("Kind", "Message", "Where"),
        result.problems(),
        problem ->
            List.of(Json.word(problem.severity()), problem.message(), place(problem.position())));
  }

  /** A section with a row for each item; nothing if there are none. */
  private <T> void table(
      String title, List<String> columns, List<T> items, Function<T, List<Object>> cells) {
    if (!items.isEmpty()) {
      Markup table =
          tag("table", tag("tr", each(columns, column -> tag("th", column))))
              .add(each(items, item -> tag("tr", each(cells.apply(item), cell -> tag("td", cell)))))
              .styled(title.toLowerCase(Locale.ROOT).replace(' ', '-'));
      page.add("\n", tag("h2", title), tag("div", table).styled("scroll"));
    }
  }

  private static Markup reasons(List<Reason> reasons) {
    return tag(
        "ul", each(reasons, reason -> tag("li", reason.text(), " ", place(reason.position()))));
  }

  private static Markup place(Optional<Position> position) {
    return tag("span", position.map(at -> at.file().getFileName() + ":" + at.line()).orElse(""))
        .styled("quiet place");
  }

  private static Markup code(String text) {
    return tag("code", text);
  }

  private static <T> List<Markup> each(List<T> items, Function<T, Markup> form) {
    return items.stream().map(form).collect(Collectors.toList());
  }
}
