package tla.ipa.core.internal.assist.draft;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.FileChange;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Adds an action to the text of an abstraction, as one more disjunct of its next-state action. */
public final class AddedAction {
  private static final String BULLET = "  \\/ ";
  private static final int TAB = 8;

  private AddedAction() {}

  /** Empty if the action needs a variable or a standard module that the file does not have. */
  public static Optional<FileChange> change(
      String title, Program program, Abstraction abstraction, Leaf action, String comment) {
    Position next = abstraction.actions().tree().extent();
    ReadableText text = new ReadableText(program, TlaSources.moduleName(next.file()));
    Set<String> variables = action.body().facts().variables().keySet();
    Expr body = Sketch.of(action).filled((site, rest) -> rest);
    ActionText added =
        new ActionText(body, action.name(), text, new Helpers(List.of(), Set.of(), text));
    boolean declared =
        program.declared().stream()
            .filter(variable -> variables.contains(variable.name()))
            .allMatch(variable -> text.sees(TlaSources.moduleName(variable.declaration().file())));
    if (!declared || !text.modulesNeededBy(String.join("\n", added.definition())).isEmpty()) {
      return Optional.empty();
    }
    SourceText source = SourceText.read(next.file());
    String old = source.text();
    String lineEnd = old.contains("\r\n") ? "\r\n" : "\n";
    int start = source.offset(next.line(), next.column());
    int end = source.offset(next.endLine(), next.endColumn());
    int above =
        next.column() == 1 ? source.offset(firstCommentLine(source, next.line()), 1) : start;
    String definition = "\\* " + comment + "\n" + String.join("\n", added.definition()) + "\n\n";
    String margin = " ".repeat(next.column() - 1);
    String changed =
        old.substring(0, above)
            + (definition + margin).replace("\n", lineEnd)
            + old.substring(above, start)
            + withDisjunct(margin + old.substring(start, end).replace("\r\n", "\n"), added.call())
                .stripLeading()
                .replace("\n", lineEnd)
            + old.substring(end);
    return Optional.of(FileChange.of(title, next.file(), old, changed));
  }

  /** The comment above a definition stays with it. */
  private static int firstCommentLine(SourceText source, int line) {
    int first = line;
    while (first > 1 && source.text().startsWith("\\*", source.offset(first - 1, 1))) {
      first--;
    }
    return first;
  }

  /** The lines of the old body all move by the same amount, so its bullets keep their meaning. */
  private static String withDisjunct(String definition, String disjunct) {
    String code = TlaText.code(definition);
    Matcher head = Pattern.compile("(?:==|\u225c)\\s*").matcher(code);
    head.find();
    int body = head.end();
    String opening = definition.substring(0, body).stripTrailing();
    if (definition.substring(body).equals("FALSE")) {
      return definition.substring(0, body) + disjunct;
    }
    String before =
        definition.substring(definition.lastIndexOf('\n', body) + 1, body).replaceAll("[^\t]", " ");
    List<String> lines = List.of((before + definition.substring(body)).split("\n", -1));
    int least =
        lines.stream()
            .filter(line -> !line.isBlank())
            .mapToInt(line -> line.length() - line.stripLeading().length())
            .min()
            .orElse(0);
    boolean isList =
        code.startsWith("\\/", body)
            && least == before.length()
            && lines.stream()
                .allMatch(
                    line ->
                        line.startsWith(before + "\\/")
                            || line.startsWith(before + " ")
                            || line.isBlank());
    if (isList) {
      return definition + "\n" + before + "\\/ " + disjunct;
    }
    boolean tabs = definition.contains("\t");
    List<String> moved =
        Exprs.map(
            lines,
            line ->
                line.isBlank()
                    ? ""
                    : tabs
                        ? " ".repeat(TAB) + line
                        : " ".repeat(BULLET.length()) + line.substring(least));
    return opening
        + "\n"
        + BULLET
        + String.join("\n", moved).substring(BULLET.length())
        + "\n"
        + BULLET
        + disjunct;
  }
}
