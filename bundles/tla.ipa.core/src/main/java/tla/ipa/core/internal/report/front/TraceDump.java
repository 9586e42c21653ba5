package tla.ipa.core.internal.report.front;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.value.TlaValues;

/** A counterexample in the JSON of TLC's -dumpTrace. */
final class TraceDump {
  private TraceDump() {}

  static String of(Failure failure) {
    List<Step> trace = failure.trace();
    int last = trace.size() - 1;
    int loop = failure.loop().orElse(trace.size());
    JsonArray states = new JsonArray();
    JsonArray actions = new JsonArray();
    for (int index = 0; index <= last; index++) {
      boolean goesBack = index == last && loop < last;
      if (!goesBack) {
        states.add(state(trace, index));
      }
      if (index > 0) {
        actions.add(
            array(
                state(trace, index - 1),
                action(trace.get(index)),
                state(trace, goesBack ? loop : index)));
      }
    }
    if (loop == last) {
      // TLC names a stutter after the step into that state.
      actions.add(array(state(trace, last), action(trace.get(last)), state(trace, last)));
    }
    JsonObject counterexample = new JsonObject();
    counterexample.add("state", states);
    counterexample.add("action", actions);
    JsonObject dump = new JsonObject();
    dump.add("counterexample", counterexample);
    dump.add("vars", new Gson().toJsonTree(trace.get(0).shown().keySet()));
    return dump + "\n";
  }

  private static JsonArray array(JsonElement... items) {
    JsonArray array = new JsonArray();
    Stream.of(items).forEach(array::add);
    return array;
  }

  private static JsonArray state(List<Step> trace, int index) {
    JsonObject values = new JsonObject();
    trace.get(index).shown().forEach((name, value) -> values.add(name, value(value)));
    return array(new JsonPrimitive(index + 1), values);
  }

  private static JsonObject action(Step step) {
    JsonObject action = new JsonObject();
    action.addProperty("name", step.action());
    step.position()
        .ifPresent(
            at -> {
              JsonObject location = new JsonObject();
              location.addProperty("beginLine", at.line());
              location.addProperty("beginColumn", at.column());
              location.addProperty("endLine", at.endLine());
              location.addProperty("endColumn", at.endColumn() - 1);
              location.addProperty("module", TlaSources.moduleName(at.file()));
              action.add("location", location);
            });
    if (!step.arguments().isEmpty()) {
      JsonObject context = new JsonObject();
      step.arguments().forEach((name, text) -> context.add(name, value(TlaValues.parse(text))));
      action.add("context", context);
      action.add("parameters", new Gson().toJsonTree(step.arguments().keySet()));
    }
    return action;
  }

  private static JsonElement value(TlaValue value) {
    switch (value.kind()) {
      case ATOM:
        return atom(value.text());
      case SET:
      case SEQUENCE:
        return array(value.children().stream().map(TraceDump::value).toArray(JsonElement[]::new));
      default:
        JsonObject object = new JsonObject();
        for (int i = 0; i < value.keys().size(); i++) {
          object.add(atom(value.keys().get(i)).getAsString(), value(value.children().get(i)));
        }
        return object;
    }
  }

  private static JsonElement atom(String text) {
    if (text.matches("TRUE|FALSE")) {
      return new JsonPrimitive(text.equals("TRUE"));
    }
    boolean likeJson = text.matches("-?\\d+") || text.startsWith("\"");
    return likeJson ? JsonParser.parseString(text) : new JsonPrimitive(text);
  }
}
