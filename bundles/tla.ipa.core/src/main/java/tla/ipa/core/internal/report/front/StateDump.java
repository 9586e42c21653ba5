package tla.ipa.core.internal.report.front;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import tla.ipa.core.Step;

/** Writes the file of {@code -dump}: the states as text, or their graph for GraphViz. */
final class StateDump implements Closeable {
  /** The options of the format dot that it has. */
  static final String FORMAT = "(?i)dot(,(actionlabels|colorize|snapshot))*";

  /** The colours of the scheme, less the first, which is too pale. */
  private static final int COLOURS = 11;

  private final PrintWriter out;
  private final boolean dot;
  private final boolean labels;
  private final boolean coloured;
  private final Map<String, Integer> colours = new LinkedHashMap<>();

  /** For each level, the number of its last state. */
  private final Map<Integer, Integer> levelEnds = new TreeMap<>();

  /** The format is empty for plain text. */
  StateDump(String name, String format) throws IOException {
    String options = format.toLowerCase(Locale.ROOT);
    dot = !options.isEmpty();
    labels = options.contains("actionlabels");
    coloured = options.contains("colorize");
    Path file = Path.of(TlcArguments.withEnding(name, dot ? ".dot" : ".dump")).toAbsolutePath();
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    out = new PrintWriter(Files.newBufferedWriter(file));
    if (dot) {
      out.write("strict digraph DiskGraph {\nnode [shape=box,style=rounded]\n");
      out.write(coloured ? "edge [colorscheme=\"paired12\"]\n" : "");
      out.write("nodesep=0.35;\nsubgraph cluster_graph {\ncolor=\"white\";\n");
    }
  }

  void state(int number, int level, Map<String, String> values) {
    String text = TlcMessages.conjunction(values, values.size());
    if (!dot) {
      out.write("State " + number + ":\n" + text + "\n");
      return;
    }
    levelEnds.put(level, number);
    String label = quoted(text.stripTrailing());
    out.write(
        number
            + " [label="
            + label
            + (level == 1 ? ",style = filled]\n" : ",tooltip=" + label + "];\n"));
  }

  void step(int from, int to, Step action) {
    if (dot) {
      String label = labels ? TlcMessages.call(action.action(), action.arguments().values()) : "";
      String colour =
          quoted(
              coloured
                  ? colours
                      .computeIfAbsent(action.action(), any -> 2 + colours.size() % COLOURS)
                      .toString()
                  : "black");
      out.write(
          from
              + " -> "
              + to
              + " [label="
              + quoted(label)
              + ",color="
              + colour
              + ",fontcolor="
              + colour
              + "];\n");
    }
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  @Override
  public void close() throws IOException {
    if (dot) {
      endGraph();
    }
    out.close();
    if (out.checkError()) {
      throw new IOException("the dump is not complete");
    }
  }

  private void endGraph() {
    int number = 1;
    for (int end : levelEnds.values()) {
      out.write("{rank = same; ");
      while (number <= end) {
        out.write(number++ + ";");
      }
      out.write("}\n");
    }
    out.write("}\n");
    if (!colours.isEmpty()) {
      out.write(
          "subgraph cluster_legend {graph[style=bold];label = \"Next State Actions\" style=\"solid\"\n");
      out.write("node [ labeljust=\"l\",colorscheme=\"paired12\",style=filled,shape=record ]\n");
      colours.forEach(
          (name, colour) ->
              out.write(quoted(name) + " [label=" + quoted(name) + ",fillcolor=" + colour + "]\n"));
      out.write("}");
    }
    out.write("}");
  }
}
