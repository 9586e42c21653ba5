package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;

/** Prints expressions for a module that extends the spec, in the user's own text where it fits. */
public final class ReadableText {
  private static final Pattern LEADING_NAME =
      Pattern.compile("(\\w+)\\s*(?:\\(.*)?", Pattern.DOTALL);

  private static final Map<String, String> MARKS =
      Map.of(
          "TLC",
          ":>",
          "Naturals",
          " (?:[-+*<>]|<=|>=|\\.\\.) ",
          "Integers",
          "(?<=[{<(,>] ?)-\\d",
          "FiniteSets",
          "\\bCardinality\\b",
          "Sequences",
          "\\b(?:Len|Append|Head|Tail|SubSeq)(?=\\()");

  private final Map<String, String> wholes = new HashMap<>();
  private final Program program;
  private final Set<String> visible = new HashSet<>();
  private final Set<String> modules = new HashSet<>();
  private final Set<String> taken = new HashSet<>();

  /** The text is to stand in the given TLA+ module, or in one that extends it. */
  public ReadableText(Program program, String module) {
    this.program = program;
    program.variables().forEach(variable -> wholes.put(variable.name(), variable.whole()));
    program.background().constants().forEach(constant -> taken.add(constant.name().text()));
    taken.addAll(wholes.values());
    taken.addAll(program.declaredNames());
    include(module, program.background().sources());
  }

  public Program program() {
    return program;
  }

  /** Whether the module is this one, or extends it. */
  public boolean sees(String module) {
    return modules.contains(module);
  }

  /** Whether the module has a constant or a definition of this name. */
  public boolean isVisible(String name) {
    return visible.contains(name);
  }

  /** The standard modules that the text uses and the module lacks. */
  public List<String> modulesNeededBy(String text) {
    String code = TlaText.code(text);
    List<String> needed = new ArrayList<>();
    MARKS.forEach(
        (module, marks) -> {
          boolean used =
              Pattern.compile(marks)
                  .matcher(code)
                  .results()
                  .anyMatch(mark -> !isVisible(mark.group()));
          boolean implied = module.equals("Naturals") && (sees("Integers") || sees("Reals"));
          if (used && !sees(module) && !implied) {
            needed.add(module);
          }
        });
    Collections.sort(needed);
    return needed;
  }

  /** A name that is new to the module, and stays taken until it is released. */
  public String take(String wish) {
    String name = FreshNames.within(taken).take(wish);
    taken.add(name);
    return name;
  }

  public void release(Collection<String> names) {
    taken.removeAll(names);
  }

  /** The variable that a name stands for, be it a slice or not. */
  public String wholeOf(String variable) {
    return wholes.getOrDefault(variable, variable);
  }

  /** On one line. A slice is printed as its variable, so the formula must confine it itself. */
  public String of(Expr e) {
    String printed = new Printer(FreshNames.within(taken), true).print(nameable(e)).text();
    String own = written(e.position());
    return tokens(own).equals(tokens(printed)) && !printed.contains("  ") ? own : printed;
  }

  /** As the right side of an equation. */
  public String operand(Expr e) {
    Expr shown = nameable(e);
    boolean plain =
        Precedence.isClosed(shown)
            || shown.is(Op.IF)
            || Precedence.bindsTighter(shown, Precedence.RELATION);
    return plain ? of(e) : "(" + of(e) + ")";
  }

  /** The user's text at a place, on one line and without comments; empty if there is none. */
  public static String written(@Nullable Position at) {
    String text = at == null ? "" : TlaSources.originalText(at);
    char[] code = TlaText.code(text).toCharArray();
    for (int i = 0; i < code.length; i++) {
      code[i] = code[i] == TlaText.STRING ? text.charAt(i) : code[i];
    }
    return new String(code).replaceAll("\\s+", " ").strip();
  }

  private static String tokens(String text) {
    return text.replaceAll("[\\s()]", "");
  }

  /** Opens the calls that the module has no name for, and joins slices again. */
  public Expr nameable(Expr e) {
    if (e.is(Op.VARIABLE)) {
      return Exprs.variable(wholeOf(e.text()));
    }
    if (e.isBuiltin("\\union") && isSlices(e)) {
      return nameable(e.last());
    }
    if (!e.is(Op.CALL)) {
      return e.mapArgs(this::nameable);
    }
    // Where the model replaces a constant by a definition, the constant is the better name.
    Matcher written = LEADING_NAME.matcher(written(e.position()));
    boolean replaced =
        written.matches()
            && !e.text().contains("!")
            && e.args().isEmpty()
            && taken.contains(written.group(1))
            && visible.contains(written.group(1));
    if (replaced) {
      return Expr.leaf(Op.CONSTANT, written.group(1), null);
    }
    boolean named = visible.contains(e.text()) && TlaText.isIdentifier(e.text());
    return named || !Substitution.canUnfold(e)
        ? e.mapArgs(this::nameable)
        : nameable(Substitution.unfold(e));
  }

  private boolean isSlices(Expr e) {
    return e.isBuiltin("\\union")
        ? isSlices(e.arg(0))
            && isSlices(e.last())
            && nameable(e.arg(0)).text().equals(nameable(e.last()).text())
        : e.is(Op.VARIABLE) && !wholeOf(e.text()).equals(e.text());
  }

  private void include(String module, List<TlaSource> sources) {
    if (!modules.add(module)) {
      return;
    }
    for (TlaSource source : sources) {
      if (source.name().equals(module)) {
        ModuleOutline outline = ModuleOutline.of(source);
        Set<String> names = Sets.union(outline.definitions(), constantsOf(source));
        visible.addAll(names);
        taken.addAll(names);
        Sets.union(outline.extended(), outline.instantiated())
            .forEach(used -> include(used, sources));
      }
    }
  }

  private static List<String> constantsOf(TlaSource source) {
    return Pattern.compile("\\bCONSTANTS?\\s+((?:\\w++\\s*+(?:\\([_,\\s]*\\)\\s*)?,\\s*+)*+\\w+)")
        .matcher(TlaText.code(source.text()))
        .results()
        .flatMap(list -> Stream.of(list.group(1).split("\\W+")))
        .filter(TlaText::isIdentifier)
        .collect(Collectors.toList());
  }
}
