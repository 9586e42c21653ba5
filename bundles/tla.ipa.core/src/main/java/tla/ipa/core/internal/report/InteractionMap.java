package tla.ipa.core.internal.report;

import static tla.ipa.core.internal.report.Markup.tag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;

/** A picture of the modules, on the left, and the interaction variables between them. */
final class InteractionMap {
  private static final int CHAR = 8;
  private static final int LINE = 19;
  private static final int GAP = 18;
  private static final int PILL = 30;
  private static final int ARCS = 90;
  private static final int SPAN = 260;

  private final List<ModuleSummary> modules;
  private final List<String> variables;
  private final List<Integer> tops = new ArrayList<>();
  private final int boxWidth;
  private final int pillWidth;
  private final int height;

  private InteractionMap(Analysis analysis) {
    modules = analysis.modules();
    variables = new ArrayList<>(analysis.variablesOf(Variable.Kind.INTERACTION));
    variables.sort(Comparator.comparingDouble(this::meanUser));
    List<String> labels = new ArrayList<>();
    int bottom = GAP;
    for (ModuleSummary module : modules) {
      labels.add(module.name() + "  ");
      labels.addAll(module.internalVariables());
      tops.add(bottom);
      bottom += heightOf(module) + GAP;
    }
    boxWidth = widthOf(labels);
    pillWidth = widthOf(variables);
    height = Math.max(bottom, variables.size() * (PILL + GAP));
  }

  static Markup of(Analysis analysis) {
    return new InteractionMap(analysis).draw();
  }

  /** A variable stands near the modules that use it, so that few lines cross. */
  private double meanUser(String variable) {
    return IntStream.range(0, modules.size())
        .filter(i -> uses(modules.get(i), variable))
        .average()
        .orElse(0);
  }

  private Markup draw() {
    int width = ARCS + boxWidth + SPAN + pillWidth + GAP;
    Markup arrow =
        tag("marker", tag("path").with("d", "M0,0 L10,5 L0,10 z"))
            .with("id", "arrow")
            .with("viewBox", "0 0 10 10")
            .with("refX", 10)
            .with("refY", 5)
            .with("markerWidth", 9)
            .with("markerHeight", 9)
            .with("markerUnits", "userSpaceOnUse")
            .with("orient", "auto-start-reverse");
    Markup svg =
        tag("svg", tag("defs", arrow))
            .with("role", "img")
            .with("aria-label", "Interaction map")
            .with("width", width)
            .with("viewBox", "0 0 " + width + " " + height);
    for (int i = 0; i < modules.size(); i++) {
      svg.add(accesses(i), foreignWrites(i), box(i));
    }
    for (String variable : variables) {
      int x = ARCS + boxWidth + SPAN;
      int y = middleOf(variable);
      svg.add(
          rectangle(x, y - PILL / 2, pillWidth, PILL).with("rx", PILL / 2).styled("variable"),
          text(variable, x + 14, y + 4));
    }
    return svg;
  }

  private Markup box(int index) {
    ModuleSummary module = modules.get(index);
    int y = tops.get(index);
    Markup box = tag("g", rectangle(ARCS, y, boxWidth, heightOf(module)).with("rx", 6));
    y += LINE + 4;
    box.add(text(module.name(), ARCS + 12, y).styled("name"));
    for (String internal : module.internalVariables()) {
      y += LINE;
      box.add(text(internal, ARCS + 12, y));
    }
    return box;
  }

  private List<Markup> accesses(int index) {
    ModuleSummary module = modules.get(index);
    List<String> used =
        variables.stream().filter(variable -> uses(module, variable)).collect(Collectors.toList());
    List<Markup> edges = new ArrayList<>();
    for (String variable : used) {
      boolean reads = module.reads().contains(variable);
      boolean writes = module.writes().contains(variable);
      int from = tops.get(index) + heightOf(module) * (edges.size() + 1) / (used.size() + 1);
      int to = middleOf(variable) - PILL / 2 + PILL * (index + 1) / (modules.size() + 1);
      int x = ARCS + boxWidth;
      String verb = !writes ? " reads " : reads ? " reads and writes " : " writes ";
      Markup edge =
          curve(x, from, x + SPAN / 2, x + SPAN, to)
              .styled(writes ? "write" : "read")
              .add(tag("title", module.name() + verb + variable));
      if (reads) {
        edge.with("marker-start", "url(#arrow)");
      }
      edges.add(writes ? edge.with("marker-end", "url(#arrow)") : edge);
    }
    return edges;
  }

  /** An arc from the writer's name to the variable, in the module that it is internal to. */
  private List<Markup> foreignWrites(int index) {
    ModuleSummary writer = modules.get(index);
    List<Markup> arcs = new ArrayList<>();
    for (String variable : writer.foreignWrites()) {
      for (int owner = 0; owner < modules.size(); owner++) {
        int row = modules.get(owner).internalVariables().indexOf(variable);
        if (row >= 0) {
          int from = tops.get(index) + LINE;
          int to = tops.get(owner) + LINE * (row + 2);
          int bend = ARCS - Math.min(ARCS + 20, 40 + Math.abs(to - from) / 4);
          arcs.add(
              curve(ARCS, from, bend, ARCS, to)
                  .styled("foreign")
                  .with("marker-end", "url(#arrow)")
                  .add(tag("title", writer.name() + " makes a foreign write to " + variable)));
        }
      }
    }
    return arcs;
  }

  private int middleOf(String variable) {
    return height * (2 * variables.indexOf(variable) + 1) / (2 * variables.size());
  }

  private static boolean uses(ModuleSummary module, String variable) {
    return module.reads().contains(variable) || module.writes().contains(variable);
  }

  private static int heightOf(ModuleSummary module) {
    return LINE * (module.internalVariables().size() + 2);
  }

  private static int widthOf(List<String> labels) {
    return 28 + CHAR * labels.stream().mapToInt(String::length).max().orElse(0);
  }

  private static Markup curve(int x, int y, int bendX, int endX, int endY) {
    String path = "M%d,%d C%d,%d %d,%d %d,%d";
    return tag("path")
        .with("d", String.format(Locale.ROOT, path, x, y, bendX, y, bendX, endY, endX, endY));
  }

  private static Markup rectangle(int x, int y, int width, int height) {
    return tag("rect").with("x", x).with("y", y).with("width", width).with("height", height);
  }

  private static Markup text(String text, int x, int y) {
    return tag("text", text).with("x", x).with("y", y);
  }
}
