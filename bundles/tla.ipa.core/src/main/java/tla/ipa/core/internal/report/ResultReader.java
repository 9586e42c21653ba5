package tla.ipa.core.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Frontier;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.Reason;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableEstimate;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.api.ImmutableFrontier;
import tla.ipa.core.internal.api.ImmutableHuntProgress;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.ImmutableTlaValue;

/** Reads what {@link ResultWriter} wrote. An instance stands for one JSON value. */
public final class ResultReader {
  private final JsonElement json;

  private ResultReader(JsonElement json) {
    this.json = json;
  }

  public static CheckResult read(String text) {
    try {
      return new ResultReader(JsonParser.parseString(text)).result();
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException e) {
      throw new InputException(null, "This is not a stored result: " + e.getMessage());
    }
  }

  private CheckResult result() {
    if (required("format").getAsInt() != Json.FORMAT) {
      throw new JsonParseException("it has another format");
    }
    return ImmutableCheckResult.builder()
        .verdict(constant("verdict", Verdict.class))
        .mode(constant("mode", Mode.class))
        .summary(string("summary"))
        .model(optional("model").map(ResultReader::path))
        .otherModels(listIfPresent("otherModels", ResultReader::path))
        .printed(listIfPresent("printed", ResultReader::text))
        .seconds(required("seconds").getAsDouble())
        .runs(list("runs", ResultReader::run))
        .failure(optional("failure").map(ResultReader::failure))
        .otherFailures(listIfPresent("otherFailures", ResultReader::failure))
        .witnesses(listIfPresent("witnesses", ResultReader::failure))
        .sideTrace(optional("spurious").or(() -> optional("deadlock")).map(ResultReader::failure))
        .auditedStates(optional("auditedStates").map(count -> count.json.getAsLong()).orElse(0L))
        .hidden(listIfPresent("hidden", ResultReader::text))
        .foundSymmetry(listIfPresent("foundSymmetry", ResultReader::text))
        .actionMap(map("actionMap", targets -> targets.elements(ResultReader::text)))
        .checked(strings("checked"))
        .notChecked(strings("notChecked"))
        .neverFired(strings("neverFired"))
        .unneededAbstractActions(strings("unneededAbstractActions"))
        .problems(list("problems", ResultReader::problem))
        .compositionChange(optional("compositionChange").map(ResultReader::change))
        .inputs(map("inputs", ResultReader::text))
        .modelSettings(optional("modelSettings").map(ResultReader::text))
        .build();
  }

  private Run run() {
    return ImmutableRun.builder()
        .name(string("name"))
        .status(constant("status", Run.Status.class))
        .engine(optional("engine").map(any -> constant("engine", Engine.class)))
        .depth(optional("depth").map(depth -> depth.json.getAsInt()).orElse(0))
        .generatedStates(
            optional("generatedStates").map(count -> count.json.getAsLong()).orElse(0L))
        .distinctStates(required("distinctStates").getAsLong())
        .queuedStates(required("queuedStates").getAsLong())
        .seconds(required("seconds").getAsDouble())
        .cached(required("cached").getAsBoolean())
        .output(string("output"))
        .generatedFiles(map("generatedFiles", ResultReader::text))
        .actions(listIfPresent("actions", ResultReader::actionCount))
        .frontier(optional("frontier").map(ResultReader::frontier))
        .resumes(optional("resumes").map(flag -> flag.json.getAsBoolean()).orElse(false))
        .hunt(optional("hunt").map(ResultReader::hunt))
        .build();
  }

  private Frontier frontier() {
    return ImmutableFrontier.of(
        required("checkedSteps").getAsInt(),
        required("sampledStates").getAsInt(),
        map("largestVariables", count -> count.json.getAsInt()),
        optional("estimate")
            .map(
                range ->
                    ImmutableEstimate.of(
                        range.required("least").getAsLong(), range.required("most").getAsLong())));
  }

  private Run.HuntProgress hunt() {
    return ImmutableHuntProgress.of(
        required("steps").getAsLong(),
        required("deepestWalk").getAsInt(),
        required("stepsSinceNew").getAsLong());
  }

  private Run.ActionCount actionCount() {
    return ImmutableActionCount.of(
            string("action"),
            required("distinctStates").getAsLong(),
            required("generatedStates").getAsLong())
        .withPosition(place());
  }

  private Failure failure() {
    return ImmutableFailure.builder()
        .message(string("message"))
        .position(place())
        .module(optional("module").map(ResultReader::text))
        .action(optional("action").map(ResultReader::text))
        .variables(strings("variables"))
        .property(optional("property").map(ResultReader::text))
        .explanation(list("explanation", ResultReader::reason))
        .trace(list("trace", ResultReader::step))
        .loop(optional("loop").stream().mapToInt(index -> index.json.getAsInt()).findFirst())
        .kind(optional("kind").map(any -> constant("kind", Failure.Kind.class)))
        .fixes(list("fixes", ResultReader::change))
        .build();
  }

  private Step step() {
    return ImmutableStep.builder()
        .action(string("action"))
        .arguments(map("arguments", ResultReader::text))
        .module(optional("module").map(ResultReader::text))
        .abstracted(required("abstracted").getAsBoolean())
        .position(place())
        .changed(strings("changed"))
        .needs(listIfPresent("needs", ResultReader::text))
        .state(map("values", ResultReader::value))
        .alias(optional("alias").map(any -> map("alias", ResultReader::value)).orElse(Map.of()))
        .build();
  }

  private TlaValue value() {
    return json.isJsonPrimitive()
        ? ImmutableTlaValue.builder().kind(TlaValue.Kind.ATOM).text(text()).build()
        : ImmutableTlaValue.builder()
            .kind(constant("kind", TlaValue.Kind.class))
            .text(string("text"))
            .keys(strings("keys"))
            .children(list("children", ResultReader::value))
            .build();
  }

  private FileChange change() {
    return ImmutableFileChange.of(
            string("title"), Path.of(string("file")), string("before"), string("after"))
        .withReasons(listIfPresent("reasons", ResultReader::reason));
  }

  private Problem problem() {
    return ImmutableProblem.of(
        constant("severity", Problem.Severity.class), string("message"), place());
  }

  private Reason reason() {
    return ImmutableReason.of(string("text"), place());
  }

  private Optional<Position> place() {
    return optional("position").map(ResultReader::position);
  }

  private Position position() {
    return ImmutablePosition.of(
        Path.of(string("file")),
        required("line").getAsInt(),
        required("column").getAsInt(),
        required("endLine").getAsInt(),
        required("endColumn").getAsInt());
  }

  private Optional<ResultReader> optional(String key) {
    return Optional.ofNullable(json.getAsJsonObject().get(key))
        .filter(value -> !value.isJsonNull())
        .map(ResultReader::new);
  }

  private JsonElement required(String key) {
    return optional(key).orElseThrow(() -> new JsonParseException("it lacks " + key)).json;
  }

  private String text() {
    return json.getAsString();
  }

  private Path path() {
    return Path.of(text());
  }

  /** For a key that the first release did not write. */
  private <T> List<T> listIfPresent(String key, Function<ResultReader, T> form) {
    return optional(key).map(list -> list.elements(form)).orElse(List.of());
  }

  private String string(String key) {
    return required(key).getAsString();
  }

  private List<String> strings(String key) {
    return list(key, ResultReader::text);
  }

  private <T extends Enum<T>> T constant(String key, Class<T> type) {
    return Enum.valueOf(type, string(key).toUpperCase(Locale.ROOT));
  }

  private <T> List<T> list(String key, Function<ResultReader, T> form) {
    return new ResultReader(required(key)).elements(form);
  }

  private <T> List<T> elements(Function<ResultReader, T> form) {
    return json.getAsJsonArray().asList().stream()
        .map(ResultReader::new)
        .map(form)
        .collect(Collectors.toList());
  }

  private <T> Map<String, T> map(String key, Function<ResultReader, T> form) {
    JsonObject object = required(key).getAsJsonObject();
    Map<String, T> map = new LinkedHashMap<>();
    object.asMap().forEach((name, value) -> map.put(name, form.apply(new ResultReader(value))));
    return map;
  }
}
