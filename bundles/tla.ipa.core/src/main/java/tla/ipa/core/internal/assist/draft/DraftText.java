package tla.ipa.core.internal.assist.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.ActionNode;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Writes the file of a draft. */
public final class DraftText {
  private static final int MOST_GUARDS_LISTED = 3;
  private static final int LONGEST_GUARD_LISTED = 80;

  private final Draft draft;
  private final Project project;
  private final Path file;
  private final ReadableText text;

  DraftText(Draft draft, Path file) {
    this.draft = draft;
    this.project = draft.module.project;
    this.file = file;
    text = draft.module.newText();
  }

  String of(List<Reason> remarks) {
    String spec = TlaSources.moduleName(project.sources().spec());
    String name = TlaSources.moduleName(file);
    Helpers helpers =
        new Helpers(
            List.of(project.spec().next()),
            Set.copyOf(Exprs.map(project.program().actions().tree().all(), ActionNode::name)),
            text);
    String next = text.take(name + "Next");
    text.take(name + "Init");
    List<ActionText> actions = new ArrayList<>();
    Set<String> shapes = new HashSet<>();
    Set<String> idle =
        new LinkedHashSet<>(Exprs.map(draft.module.sketches, sketch -> sketch.leaf.name()));
    List<String> body = new ArrayList<>();
    for (Sketch sketch : draft.module.sketches) {
      Expr drafted = draft.shown(sketch);
      if (ActionParts.sets(drafted)) {
        ActionText action = new ActionText(drafted, "Abs" + sketch.leaf.name(), text, helpers);
        idle.remove(sketch.leaf.name());
        if (shapes.add(action.shape())) {
          actions.add(action);
          body.add("");
          body.addAll(commentOn(sketch));
          body.addAll(action.definition());
        }
      }
    }
    if (!idle.isEmpty()) {
      body.add(
          "\n\\* Left out, since no step of it was seen to concern others: "
              + String.join(", ", idle));
    }
    body.add(
        "\n" + next + " ==" + (actions.isEmpty() ? " FALSE  \\* no other module sees a step" : ""));
    String bullet = actions.size() == 1 ? "  " : "  \\/ ";
    for (ActionText action : actions) {
      List<String> call = action.call(LineBreaks.WIDTH - bullet.length());
      body.add(bullet + String.join("\n" + " ".repeat(bullet.length()), call));
    }
    String definitions = String.join("\n", body);
    List<String> lines = new ArrayList<>();
    lines.add(header(name));
    lines.add(
        "\\* A draft of what other modules see of "
            + draft.module.name
            + ", made with "
            + project.sources().model().file().getFileName()
            + ".");
    if (!draft.guards.isEmpty()) {
      lines.add(
          "\\* What is marked as learned held in every step that was seen. It stands in for other"
              + " guards.");
    }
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

  /** A few short guards that are left out are listed. Of more, it names the variables. */
  private List<String> commentOn(Sketch sketch) {
    Set<String> guards = new LinkedHashSet<>(Exprs.map(sketch.removed, this::textOf));
    boolean listed =
        guards.size() <= MOST_GUARDS_LISTED
            && guards.stream().allMatch(guard -> guard.length() <= LONGEST_GUARD_LISTED);
    List<String> lines = new ArrayList<>();
    if (listed) {
      lines.add(sketch.leaf.name() + (guards.isEmpty() ? "" : ", less these guards:"));
      guards.forEach(guard -> lines.add("  " + guard));
    } else {
      Set<String> hidden =
          Sets.difference(sketch.leaf.effects().guards().keySet(), draft.module.tracking.kept());
      lines.add(sketch.leaf.name() + ", less its guards on " + String.join(", ", hidden));
    }
    String narrow =
        sketch.sites.stream()
            .flatMap(site -> site.holes.keySet().stream())
            .filter(draft.narrow::contains)
            .map(Symbol::name)
            .collect(Collectors.joining(", "));
    if (!narrow.isEmpty()) {
      lines.add("What it chooses from may be enough for this model only: " + narrow);
    }
    if (!sketch.sites.stream().allMatch(draft::isOpen)) {
      lines.add("A branch that was never taken is left out, for this model only.");
    }
    // Inside a line comment, SANY still pairs the marks of block comments.
    return Exprs.map(lines, line -> "\\* " + line.replace("(*", "( *").replace("*)", "* )"));
  }

  private String textOf(Expr guard) {
    String own = ReadableText.written(guard.position());
    return Block.isChoice(guard)
        ? "\\E " + guard.symbol().name() + " \\in " + text.of(guard.arg(0))
        : own.isEmpty() ? text.of(guard) : own;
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
