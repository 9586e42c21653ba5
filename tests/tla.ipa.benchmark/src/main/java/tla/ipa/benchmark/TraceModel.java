package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A model on which TLC confirms a trace. A constraint keeps its search on the trace, so it fails
 * after as many states only if the spec takes each step.
 */
final class TraceModel {
  static final String MODULE = "AlongTrace";

  /** A string, a field, a Boolean, or in the group a model value. */
  private static final Pattern WORD =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*\"|\\w+ \\|->|\\b(?:TRUE|FALSE)\\b|\\b([A-Za-z_]\\w*)");

  /** They could hide a state of the trace behind an earlier one. */
  private static final String REDUCTIONS = "\\b(SYMMETRY|VIEW)\\s+\\w+";

  private TraceModel() {}

  /** Writes the module and its .cfg beside the spec. */
  static void write(Path spec, Path config, List<JsonElement> trace) {
    String name = spec.getFileName().toString().replace(".tla", "");
    try {
      Files.writeString(spec.resolveSibling(MODULE + ".tla"), module(name, trace));
      Files.writeString(
          spec.resolveSibling(MODULE + ".cfg"),
          Workspace.read(config).replaceAll(REDUCTIONS, "") + "\nCONSTRAINT IsOnTrace\n",
          ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String module(String spec, List<JsonElement> trace) {
    StringBuilder text = new StringBuilder("---- MODULE " + MODULE + " ----\n");
    text.append("EXTENDS " + spec + "\nOfTlc == INSTANCE TLC\nOfTlcExt == INSTANCE TLCExt\n");
    text.append("IsOnTrace ==\n  \\/ FALSE\n");
    for (int index = 0; index < trace.size(); index++) {
      JsonObject state = trace.get(index).getAsJsonObject().getAsJsonObject("state");
      text.append("  \\/ OfTlc!TLCGet(\"level\") = " + (index + 1));
      text.append(
          state.keySet().stream()
              .map(
                  name -> " /\\ " + name + " = (" + expression(state.get(name).getAsString()) + ")")
              .collect(Collectors.joining("", "", "\n")));
    }
    return text + "====\n";
  }

  /** The spec need not declare the model's values. */
  static String expression(String value) {
    return WORD.matcher(value.replace('\n', ' '))
        .replaceAll(
            word ->
                Matcher.quoteReplacement(
                    word.group(1) == null
                        ? word.group()
                        : "OfTlcExt!TLCModelValue(\"" + word.group(1) + "\")"));
  }
}
