package tla.ipa.core.internal.language.spec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaText;
import tla2sany.semantic.Errors;

/** Turns SANY's messages, which are only text, into problems at places in the user's files. */
final class SanyErrors {
  private static final Pattern RANGE =
      Pattern.compile("line (\\d+), col (\\d+) to line (\\d+), col (\\d+) of module (\\w+)");
  private static final Pattern POINT = Pattern.compile("(?:at|in) line (\\d+), col(?:umn)? (\\d+)");
  private static final Pattern UNPARSED = Pattern.compile("Could not parse module (\\w+)");
  private static final Pattern PARSING = Pattern.compile("Parsing file .*?(\\w+)\\.tla");
  private static final Pattern MISSING =
      Pattern.compile("Cannot find source file for module (\\w+)(?: imported in module (\\w+))?");
  private static final Pattern CYCLE = Pattern.compile("(\\w+)\\.tla --> (\\w+)\\.tla");
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?s)(?:\\*\\*\\*Parse Error\\*\\*\\*|(?=Lexical error))(.*?)(?:Residual stack|Fatal errors|$)");

  private final ModuleStage stage;
  private final TlaSource parsing;

  SanyErrors(ModuleStage stage, TlaSource parsing) {
    this.stage = stage;
    this.parsing = parsing;
  }

  List<Problem> explain(List<Errors> all, String log) {
    for (TlaSource source : stage.sources()) {
      int comment = TlaText.startOfEndlessComment(source.text());
      if (comment >= 0) {
        return List.of(
            Problems.error(
                positionIn(source, comment, 2), "syntax error: this comment is never closed"));
      }
    }
    Set<Problem> problems = new LinkedHashSet<>();
    Matcher syntax = SYNTAX.matcher(log);
    if (syntax.find()) {
      return List.of(syntaxError(syntax.group(1), log));
    }
    for (Errors errors : all) {
      Stream.concat(Stream.of(errors.getAborts()), Stream.of(errors.getErrors()))
          .forEach(message -> problems.add(problem(message)));
    }
    if (problems.isEmpty()) {
      problems.add(
          Problems.error(parsing.position(1, 1, 1, 1), "cannot parse module " + parsing.name()));
    }
    return List.copyOf(problems);
  }

  List<Problem> warnings(Errors errors) {
    return Stream.of(errors.getWarnings())
        .<Problem>map(
            message ->
                ImmutableProblem.copyOf(problem(message)).withSeverity(Problem.Severity.WARNING))
        .distinct()
        .collect(Collectors.toList());
  }

  private Problem syntaxError(String message, String log) {
    String module = parsing.name();
    for (Pattern naming : List.of(PARSING, UNPARSED)) {
      for (Matcher found = naming.matcher(log); found.find(); ) {
        module = found.group(1);
      }
    }
    Matcher range = RANGE.matcher(message);
    Matcher point = POINT.matcher(message);
    Matcher at = point.find() ? point : range.find() ? range : null;
    int line = at == null ? 1 : Integer.parseInt(at.group(1));
    int column = at == null ? 1 : Math.max(1, Integer.parseInt(at.group(2)));
    String cause = POINT.matcher(RANGE.matcher(message).replaceAll("here")).replaceAll("here");
    return Problems.error(
        stage.position(module, line, column, line, column),
        "syntax error: " + plainly(oneLine(cause)));
  }

  /** The parser's most common messages, less its inner workings. */
  private static String plainly(String cause) {
    return cause
        .replaceFirst(
            "^Lexical error here\\. Encountered: \"\\\\[nr]\" .* after : \"\\\\\".*",
            "this string is not closed on its line")
        .replaceFirst(
            "^Lexical error here\\. Encountered: \"(.+?)\" .* after : \"\\\\\".*\\\\\\\\\"$",
            "a string cannot have the escape \\\\$1")
        .replaceFirst(
            "^Lexical error here\\. Encountered: (\".+?\") .*",
            "the character $1 has no meaning here")
        .replaceFirst("Encountered \"<EOF>\" here.*", "the module does not end in a line of ====")
        .replaceFirst("^Was expecting \"==== or more Module body\" ", "")
        .replaceFirst("^Was expecting \"(.*?)\" (.*)", "$2; expected: $1")
        .replaceFirst("Encountered (\".*\") here and token (\".*\")", "$1 cannot follow $2");
  }

  private Problem problem(String message) {
    Matcher missing = MISSING.matcher(message);
    if (missing.find()) {
      return Problems.error(
          mention(missing.group(1), missing.group(2)),
          "cannot find module "
              + missing.group(1)
              + "; put it beside the spec, or name its folder or jar as a library");
    }
    Matcher cycle = CYCLE.matcher(message);
    if (cycle.find()) {
      return Problems.error(
          mention(cycle.group(2), cycle.group(1)),
          oneLine(message.replace("Unknown location", "")));
    }
    Matcher range = RANGE.matcher(message);
    if (range.lookingAt()) {
      Position at = position(range);
      String cause =
          RANGE
              .matcher(message.substring(range.end()))
              .replaceAll(
                  other -> {
                    Position there = position(other);
                    return Matcher.quoteReplacement(there == null ? other.group() : there.label());
                  });
      return Problems.error(at, oneLine(cause));
    }
    return Problems.error(
        parsing.position(1, 1, 1, 1), oneLine(message.replace("Unknown location", "")));
  }

  private @Nullable Position position(java.util.regex.MatchResult range) {
    return stage.position(
        range.group(5),
        Integer.parseInt(range.group(1)),
        Integer.parseInt(range.group(2)),
        Integer.parseInt(range.group(3)),
        Integer.parseInt(range.group(4)));
  }

  /** SANY does not say where a missing module is named. */
  private Position mention(String module, @Nullable String importer) {
    TlaSource source =
        stage.sources().stream().filter(s -> s.name().equals(importer)).findFirst().orElse(parsing);
    Matcher name =
        Pattern.compile("(?s)\\b(?:EXTENDS|INSTANCE)\\s[\\w\\s,]*?\\b(" + module + ")\\b")
            .matcher(source.text());
    return name.find()
        ? positionIn(source, name.start(1), module.length())
        : source.position(1, 1, 1, 1);
  }

  private static Position positionIn(TlaSource source, int offset, int length) {
    int line = 1;
    int column = 1;
    for (char c : source.text().substring(0, offset).toCharArray()) {
      line += c == '\n' ? 1 : 0;
      column = c == '\n' ? 1 : c == '\t' ? (column + 7) / 8 * 8 + 1 : column + 1;
    }
    return source.position(line, column, line, column + length - 1);
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
