package tla.ipa.core.internal.assist.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.ActionNode;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Writes the file of a draft. */
public final class DraftText {
  private final Project project;
  private final String module;
  private final Path file;

  DraftText(Project project, String module, Path file) {
    this.project = project;
    this.module = module;
    this.file = file;
  }

  String of(
      List<Sketch> sketches,
      List<Table> tables,
      IntFunction<String> variables,
      List<Reason> remarks) {
    String spec = TlaSources.moduleName(project.sources().spec());
    String name = TlaSources.moduleName(file);
    ReadableText text = new ReadableText(project.program(), spec);
    ValueSets sets = new ValueSets(project.program(), text);
    Helpers helpers =
        new Helpers(
            List.of(project.spec().next()),
            Set.copyOf(Exprs.map(project.program().actions().tree().all(), ActionNode::name)),
            text);
    String next = text.take(name + "Next");
    text.take(name + "Init");
    List<ActionText> actions = new ArrayList<>();
    Set<String> shapes = new HashSet<>();
    Set<String> idle = new LinkedHashSet<>(Exprs.map(sketches, sketch -> sketch.leaf.name()));
    for (Sketch sketch : sketches) {
      if (!tables.get(sketch.sites.get(0).number).rows.isEmpty()) {
        ActionText action =
            new ActionText(
                sketch, "Abs" + sketch.leaf.name(), text, helpers, sets, tables, variables);
        idle.remove(sketch.leaf.name());
        if (shapes.add(action.shape())) {
          actions.add(action);
        }
      }
    }
    List<String> body = new ArrayList<>();
    if (!idle.isEmpty()) {
      body.add(
          "\n\\* Left out, since others see no step of it in this model: "
              + String.join(", ", idle));
    }
    if (!sets.definitions().isEmpty()) {
      body.add("\n\\* Names for the values of this model.");
      body.addAll(sets.definitions());
    }
    actions.forEach(action -> body.add("\n" + String.join("\n", action.lines())));
    body.add(
        "\n" + next + " ==" + (actions.isEmpty() ? " FALSE  \\* no other module sees a step" : ""));
    actions.forEach(action -> body.add((actions.size() == 1 ? "  " : "  \\/ ") + action.call()));
    String definitions = String.join("\n", body);
    List<String> lines = new ArrayList<>();
    lines.add(header(name));
    lines.add(
        "\\* A draft of what other modules see of "
            + module
            + ", made with "
            + project.sources().model().file().getFileName()
            + ".");
    remarks.forEach(remark -> lines.add("\\* " + remark.text() + placeOf(remark)));
    lines.add(
        "EXTENDS "
            + String.join(", ", Sets.union(List.of(spec), text.modulesNeededBy(definitions))));
    lines.add(definitions);
    lines.add("=".repeat(lines.get(0).length()));
    return String.join("\n", lines)
        .lines()
        .flatMap(line -> LineBreaks.of(line).stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String placeOf(Reason remark) {
    return remark
        .position()
        .map(at -> " (" + at.file().getFileName() + ":" + at.line() + ")")
        .orElse("");
  }

  /** The first line of a module. */
  public static String header(String name) {
    String rule = "-".repeat(Math.max(4, (69 - name.length()) / 2));
    return rule + " MODULE " + name + " " + rule;
  }
}
