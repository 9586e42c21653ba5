package tla.ipa.core.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.Change;
import tla.ipa.core.Chart;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Frontier;
import tla.ipa.core.LearnedAbstraction;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.report.trace.ChartBuilder;

/** Writes a result as JSON, in full. */
public final class ResultWriter {
  private ResultWriter() {}

  public static String write(CheckResult result) {
    return new Json()
        .put("format", Json.FORMAT)
        .put("verdict", result.verdict())
        .put("mode", result.mode())
        .put("summary", result.summary())
        .put("model", result.model())
        .put("otherModels", result.otherModels())
        .put("seconds", result.seconds())
        .put("runs", result.runs(), ResultWriter::run)
        .put("failure", result.failure().map(ResultWriter::failure))
        .put("otherFailures", result.otherFailures(), ResultWriter::failure)
        .put("witnesses", result.witnesses(), ResultWriter::failure)
        .put(
            "deadlock",
            result.sideTrace().filter(ResultWriter::isDeadlock).map(ResultWriter::failure))
        .put(
            "spurious",
            result.sideTrace().filter(trace -> !isDeadlock(trace)).map(ResultWriter::failure))
        .put("auditedStates", result.auditedStates())
        .put("hidden", result.hidden())
        .put("foundSymmetry", result.foundSymmetry())
        .put("actionMap", result.actionMap())
        .put("checked", result.checked())
        .put("notChecked", result.notChecked())
        .put("neverFired", result.neverFired())
        .put("unneededAbstractActions", result.unneededAbstractActions())
        .put("printed", result.printed())
        .put("problems", result.problems(), Json::problem)
        .put("compositionChange", result.compositionChange().map(ResultWriter::change))
        .put("inputs", result.inputs())
        .put("modelSettings", result.modelSettings())
        .text();
  }

  private static boolean isDeadlock(Failure failure) {
    return failure.kind().equals(Optional.of(Failure.Kind.DEADLOCK));
  }

  public static String write(FileChange change) {
    return change(change).put("format", Json.FORMAT).text();
  }

  public static String write(LearnedAbstraction learned) {
    return new Json()
        .put("format", Json.FORMAT)
        .put("module", learned.module())
        .put("kept", learned.kept())
        .put("complete", learned.complete())
        .put("groups", learned.groups(), ResultWriter::group)
        .put("unseen", learned.unseen())
        .text();
  }

  private static Json group(LearnedAbstraction.StepGroup group) {
    return new Json()
        .put("action", group.action())
        .put("changed", group.changed())
        .put("foreignWrites", group.foreignWrites())
        .put("count", group.count())
        .put(
            "examples",
            Exprs.map(group.examples(), step -> Exprs.map(step.changes(), Change::text)));
  }

  public static String write(List<Path> files) {
    return new Json().put("format", Json.FORMAT).put("files", files).text();
  }

  private static Json run(Run run) {
    return new Json()
        .put("name", run.name())
        .put("status", run.status())
        .put("distinctStates", run.distinctStates())
        .put("queuedStates", run.queuedStates())
        .put("seconds", run.seconds())
        .put("cached", run.cached())
        .put("output", run.output())
        .put("generatedFiles", run.generatedFiles())
        .put("engine", run.engine())
        .put("depth", run.depth())
        .put("generatedStates", run.generatedStates())
        .put("frontier", run.frontier().map(ResultWriter::frontier))
        .put("resumes", run.resumes())
        .put("hunt", run.hunt().map(ResultWriter::hunt))
        .put("actions", run.actions(), ResultWriter::actionCount);
  }

  private static Json frontier(Frontier frontier) {
    return new Json()
        .put("checkedSteps", frontier.checkedSteps())
        .put("sampledStates", frontier.sampledStates())
        .put("largestVariables", frontier.largestVariables())
        .put(
            "estimate",
            frontier
                .estimate()
                .map(range -> new Json().put("least", range.least()).put("most", range.most())));
  }

  private static Json hunt(Run.HuntProgress hunt) {
    return new Json()
        .put("steps", hunt.steps())
        .put("deepestWalk", hunt.deepestWalk())
        .put("stepsSinceNew", hunt.stepsSinceNew())
        .put("findsNew", hunt.findsNew());
  }

  private static Json actionCount(Run.ActionCount count) {
    return new Json()
        .put("action", count.action())
        .put("position", count.position())
        .put("distinctStates", count.distinctStates())
        .put("generatedStates", count.generatedStates());
  }

  private static Json failure(Failure failure) {
    return new Json()
        .put("message", failure.message())
        .put("position", failure.position())
        .put("module", failure.module())
        .put("action", failure.action())
        .put("variables", failure.variables())
        .put("property", failure.property())
        .put("explanation", failure.explanation(), Json::reason)
        .put("trace", failure.trace(), ResultWriter::step)
        .put("chart", chart(failure.trace()))
        .put("loop", failure.loop())
        .put("kind", failure.kind())
        .put("fixes", failure.fixes(), ResultWriter::change);
  }

  /** It follows from the trace, and so is not read back. */
  private static Optional<Json> chart(List<Step> trace) {
    return Optional.of(ChartBuilder.of(trace, Network.ofTrace(trace)))
        .filter(Chart::hasNodes)
        .map(
            chart ->
                new Json()
                    .put("lanes", chart.lanes())
                    .put("events", chart.events(), ResultWriter::event)
                    .put("arrows", chart.arrows(), ResultWriter::arrow));
  }

  private static Json event(Chart.Event event) {
    return new Json()
        .put("label", event.label())
        .put("lane", event.lane())
        .put(
            "notes",
            event.notes(),
            note ->
                new Json()
                    .put("lane", note.lane())
                    .put("text", note.text())
                    .put("shared", note.shared()));
  }

  private static Json arrow(Chart.Arrow arrow) {
    return new Json()
        .put("type", arrow.type())
        .put("message", arrow.message())
        .put("fromStep", arrow.fromStep())
        .put("fromLane", arrow.fromLane())
        .put("toStep", arrow.toStep())
        .put("toLane", arrow.toLane())
        .put("fate", arrow.fate());
  }

  private static Json step(Step step) {
    return new Json()
        .put("action", step.action())
        .put("arguments", step.arguments())
        .put("module", step.module())
        .put("abstracted", step.abstracted())
        .put("position", step.position())
        .put("changed", step.changed())
        .put("needs", step.needs())
        .put("state", step.state(), TlaValue::text)
        .put("values", step.state(), ResultWriter::value)
        .put("alias", step.alias(), ResultWriter::value);
  }

  /** An atom is just its text. */
  private static Object value(TlaValue value) {
    return value.kind() == TlaValue.Kind.ATOM
        ? value.text()
        : new Json()
            .put("kind", value.kind())
            .put("text", value.text())
            .put("keys", value.keys())
            .put("children", value.children(), ResultWriter::value);
  }

  private static Json change(FileChange change) {
    return new Json()
        .put("title", change.title())
        .put("file", change.file())
        .put("before", change.before())
        .put("after", change.after())
        .put("reasons", change.reasons(), Json::reason);
  }
}
