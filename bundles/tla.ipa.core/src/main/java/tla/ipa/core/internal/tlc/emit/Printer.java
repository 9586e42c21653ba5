package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Prints expressions as TLA+. Actions get bullets; all else stays on one line, in parentheses. */
final class Printer {
  static final Map<String, String> PREFIX =
      Map.of("\\lnot", "~", "-.", "-", "SUBSET", "SUBSET ", "UNION", "UNION ", "DOMAIN", "DOMAIN ");
  private static final Map<String, String> USUAL =
      Map.of(
          "\\union",
          "\\cup",
          "\\intersect",
          "\\cap",
          "/=",
          "#",
          "\\leq",
          "<=",
          "\\geq",
          ">=",
          "\\equiv",
          "<=>");
  private static final Pattern FIELD =
      Pattern.compile("[a-z][A-Za-z0-9_]*|[A-Z][a-z][A-Za-z0-9_]*");

  private final FreshNames names;
  private final boolean forReader;
  private final StringBuilder out = new StringBuilder();
  private final List<SourceMap.Span> spans = new ArrayList<>();
  private final Map<Symbol, String> locals = new HashMap<>();
  private String prime = "'";

  Printer(FreshNames names) {
    this(names, false);
  }

  /** For a reader, it leaves out the parentheses that the usual precedences make needless. */
  Printer(FreshNames names, boolean forReader) {
    this.names = names;
    this.forReader = forReader;
  }

  String text() {
    return out.toString();
  }

  List<SourceMap.Span> spans() {
    return spans;
  }

  Printer add(String text) {
    out.append(text);
    return this;
  }

  /** Prints {@code name(parameters) == body}. In an initial predicate, ASSIGN has no prime. */
  void define(String name, List<Symbol> parameters, Expr body, boolean initial) {
    prime = initial ? "" : "'";
    scoped(
        parameters,
        () -> {
          add(name).parameters(parameters).add(ActionParts.sets(body) ? " ==\n  " : " == ");
          if (ActionParts.sets(body)) {
            action(body);
          } else {
            print(body);
          }
        });
    add("\n\n");
  }

  private Printer parameters(List<Symbol> parameters) {
    return parameters.isEmpty()
        ? this
        : add(
            "("
                + parameters.stream()
                    .map(p -> signature(nameOf(p), p.arity()))
                    .collect(Collectors.joining(", "))
                + ")");
  }

  static String signature(String name, int arity) {
    return arity == 0
        ? name
        : name + "(" + String.join(", ", Collections.nCopies(arity, "_")) + ")";
  }

  private void action(Expr e) {
    if (!ActionParts.sets(e)) {
      guard(e);
    } else if (e.is(Op.AND) || e.is(Op.OR)) {
      mapped(e, () -> bullets(e));
    } else if (e.is(Op.EXISTS)) {
      int indent = column() + 2;
      mapped(e, () -> binder(e, "\\E ", " :", () -> newLine(indent).action(e.last())));
    } else if (e.is(Op.IF)) {
      int indent = column();
      mapped(
          e,
          () -> {
            add("IF ").print(e.arg(0));
            newLine(indent).add("THEN ").action(e.arg(1));
            newLine(indent).add("ELSE ").action(e.arg(2));
          });
    } else if (e.is(Op.CASE)) {
      mapped(
          e,
          () ->
              cases(
                  e,
                  branch -> {
                    add("(").action(branch);
                    add(")");
                  }));
    } else {
      print(e);
    }
  }

  /**
   * TLC searches on from every way in which a guard can hold. As an operand it is evaluated once,
   * but then stops early, which must not skip an Assert.
   */
  private void guard(Expr e) {
    Expr head = Substitution.head(e);
    boolean searched =
        head.is(Op.OR)
            || head.is(Op.EXISTS)
            || head.is(Op.FORALL)
            || head.is(Op.AND)
            || head.is(Op.IF);
    if (searched
        && !e.facts().isAction()
        && !e.facts().has(Facts.Trait.ASSERTS)
        && (!e.facts().variables().isEmpty() || !e.freeSymbols().isEmpty())) {
      add("TRUE = ").operand(e);
    } else {
      operandIfOpen(e);
    }
  }

  private void bullets(Expr e) {
    int indent = column();
    for (int i = 0; i < e.args().size(); i++) {
      (i == 0 ? this : newLine(indent)).add(e.is(Op.AND) ? "/\\ " : "\\/ ");
      int end = i;
      while (e.is(Op.AND) && end < e.args().size() && e.arg(end).is(Op.KEEP)) {
        end++;
      }
      if (end > i + 1) {
        add(
            "UNCHANGED <<"
                + e.args().subList(i, end).stream()
                    .map(keep -> names.variable(keep.text()))
                    .collect(Collectors.joining(", "))
                + ">>");
        i = end - 1;
      } else {
        action(e.arg(i));
      }
    }
  }

  Printer print(Expr e) {
    mapped(e, () -> form(e));
    return this;
  }

  private void form(Expr e) {
    switch (e.op()) {
      case NUMBER:
      case BOOLEAN:
        add(e.text());
        break;
      case STRING:
        add(quoted(e.text()));
        break;
      case VARIABLE:
        add(names.variable(e.text()));
        break;
      case CONSTANT:
        application(names.constant(e.text()), e);
        break;
      case LOCAL:
        application(nameOf(e.symbol()), e);
        break;
      case CALL:
        application(names.global(e.definition(), e.text()), e);
        break;
      case BUILTIN:
        builtin(e);
        break;
      case AND:
        operands(e, " /\\ ");
        break;
      case OR:
        operands(e, " \\/ ");
        break;
      case PRODUCT:
        operands(e, " \\X ");
        break;
      case IF:
        add("IF ")
            .operandIfOpen(e.arg(0))
            .add(" THEN ")
            .operandIfOpen(e.arg(1))
            .add(" ELSE ")
            .operandIfOpen(e.arg(2));
        break;
      case CASE:
        cases(e, this::operand);
        break;
      case SET:
        add("{").list(e.args(), this::item).add("}");
        break;
      case TUPLE:
        add("<<").list(e.args(), this::item).add(">>");
        break;
      case FUNCTION_SET:
        add("[").operands(e, " -> ").add("]");
        break;
      case RECORD:
      case RECORD_SET:
        record(e);
        break;
      case APPLY:
        operand(e.arg(0)).selector(e.last());
        break;
      case EXCEPT:
        except(e);
        break;
      default:
        if (e.symbols().isEmpty()) {
          stepForm(e);
        } else {
          bindingForm(e);
        }
    }
  }

  private void stepForm(Expr e) {
    switch (e.op()) {
      case PRIME:
        operand(e.last()).add("'");
        break;
      case UNCHANGED:
        add("UNCHANGED ").operand(e.last());
        break;
      case ENABLED:
        String outer = prime;
        prime = "'";
        add("ENABLED ").operand(e.last());
        prime = outer;
        break;
      case BOX_ACTION:
        add("[").print(e.arg(0)).add("]_(").print(e.last()).add(")");
        break;
      case ASSIGN:
        add(names.variable(e.text()) + prime + " = ").operand(e.last());
        break;
      case KEEP:
        add("UNCHANGED " + names.variable(e.text()));
        break;
      case NAMED:
      case MAPPED:
      case OPAQUE:
        operandIfOpen(e.last());
        break;
      default:
        throw new UnsupportedSpecException(e.position(), "a temporal formula is used as a value");
    }
  }

  private void bindingForm(Expr e) {
    Runnable body = () -> print(e.last());
    switch (e.op()) {
      case EXISTS:
        binder(e, "\\E ", " : ", body);
        break;
      case FORALL:
        binder(e, "\\A ", " : ", body);
        break;
      case CHOOSE:
        binder(e, "CHOOSE ", " : ", body);
        break;
      case FILTER:
        binder(e, "{", " : ", () -> operand(e.last()).add("}"));
        break;
      case FUNCTION:
        binder(e, "[", " |-> ", () -> print(e.last()).add("]"));
        break;
      case MAP:
        withDomains(
            e,
            domains -> {
              add("{").operand(e.last()).add(" : ");
              domains.run();
              add("}");
            });
        break;
      case RECURSIVE_FUNCTION:
        withDomains(
            e,
            domains -> {
              String self = nameOf(e.symbols().get(e.symbols().size() - 1));
              add("LET " + self + "[");
              domains.run();
              add("] == ").print(e.last()).add(" IN " + self);
            });
        break;
      case LAMBDA:
        lambda(e);
        break;
      default:
        let(e);
    }
  }

  private void binder(Expr e, String before, String between, Runnable body) {
    withDomains(
        e,
        domains -> {
          add(before);
          domains.run();
          add(between);
          body.run();
        });
  }

  /** The domains are printed with the outer meaning of a symbol that this binder binds again. */
  private void withDomains(Expr e, Consumer<Runnable> print) {
    Map<Symbol, String> outer = new HashMap<>();
    e.symbols().stream()
        .filter(locals::containsKey)
        .forEach(symbol -> outer.put(symbol, nameOf(symbol)));
    scoped(
        e.symbols(),
        () ->
            print.accept(
                () -> {
                  List<String> bound = Exprs.map(e.symbols(), this::nameOf);
                  locals.putAll(outer);
                  for (int i = 0; i < e.args().size() - 1; i++) {
                    add(i == 0 ? "" : ", ").add(bound.get(i));
                    if (!e.arg(i).is(Op.UNBOUNDED)) {
                      add(" \\in ").item(e.arg(i));
                    }
                  }
                  for (int i = 0; i < bound.size(); i++) {
                    locals.put(e.symbols().get(i), bound.get(i));
                  }
                }));
  }

  private void lambda(Expr e) {
    scoped(
        e.symbols(),
        () ->
            add("LAMBDA " + String.join(", ", Exprs.map(e.symbols(), this::nameOf)) + " : ")
                .print(e.last()));
  }

  private void let(Expr e) {
    scoped(
        e.symbols(),
        () -> {
          add("LET ");
          if (!Substitution.canUnfold(e)) {
            add(
                "RECURSIVE "
                    + String.join(
                        ", ", Exprs.map(e.symbols(), s -> signature(nameOf(s), s.arity())))
                    + " ");
          }
          for (int i = 0; i < e.symbols().size(); i++) {
            Symbol symbol = e.symbols().get(i);
            Expr value = e.arg(i);
            List<Symbol> parameters = symbol.arity() == 0 ? List.of() : value.symbols();
            scoped(
                parameters,
                () ->
                    add(nameOf(symbol))
                        .parameters(parameters)
                        .add(" == ")
                        .operand(symbol.arity() == 0 ? value : value.last())
                        .add(" "));
          }
          add("IN ").print(e.last());
        });
  }

  private void except(Expr e) {
    add("[").operand(e.arg(0)).add(" EXCEPT !");
    e.args().subList(1, e.args().size() - 1).forEach(this::selector);
    add(" = ");
    if (needsName(e.last(), e.symbol(), false)) {
      scoped(e.symbols(), () -> add("LET " + nameOf(e.symbol()) + " == @ IN ").print(e.last()));
    } else {
      String outer = locals.put(e.symbol(), "@");
      operandIfOpen(e.last());
      locals.compute(e.symbol(), (symbol, at) -> outer);
    }
    add("]");
  }

  /** Inside the new value of another EXCEPT, {@code @} means something else. */
  private static boolean needsName(Expr e, Symbol at, boolean shadowed) {
    if (!e.freeSymbols().contains(at)) {
      return false;
    }
    boolean needs = shadowed;
    for (int i = 0; i < e.args().size() && !needs; i++) {
      needs = needsName(e.arg(i), at, e.is(Op.EXCEPT) && i > 0);
    }
    return needs;
  }

  private void selector(Expr index) {
    if (index.is(Op.STRING) && FIELD.matcher(index.text()).matches()) {
      add("." + index.text());
    } else {
      add("[").operandIfOpen(index).add("]");
    }
  }

  private void record(Expr e) {
    for (int i = 0; i < e.args().size(); i += 2) {
      add(i == 0 ? "[" : ", ")
          .add(e.arg(i).text())
          .add(e.is(Op.RECORD) ? " |-> " : " : ")
          .operandIfOpen(e.arg(i + 1));
    }
    add("]");
  }

  private void cases(Expr e, Consumer<Expr> branch) {
    for (int i = 0; i < e.args().size(); i += 2) {
      add(i == 0 ? "CASE " : " [] ");
      (i + 1 < e.args().size() ? operand(e.arg(i)) : add("OTHER")).add(" -> ");
      branch.accept(e.arg(Math.min(i + 1, e.args().size() - 1)));
    }
  }

  private void builtin(Expr e) {
    Optional<String> library = Builtins.libraryOf(e.text());
    String prefix = PREFIX.get(e.text());
    if (library.isPresent()) {
      String name = e.text().substring(library.get().length() + 1);
      application(forReader ? name : names.library(library.get()) + "!" + name, e);
    } else if (prefix != null) {
      add(prefix).operand(e.last());
    } else if (Precedence.isSymbolic(e)) {
      operands(e, " " + USUAL.getOrDefault(e.text(), e.text()) + " ");
    } else {
      application(e.text(), e);
    }
  }

  private void application(String name, Expr e) {
    add(name);
    if (!e.args().isEmpty()) {
      add("(")
          .list(
              e.args(),
              arg -> {
                if (arg.is(Op.LAMBDA)) {
                  print(arg);
                } else {
                  operandIfOpen(arg);
                }
              })
          .add(")");
    }
  }

  private Printer list(List<Expr> items, Consumer<Expr> item) {
    for (int i = 0; i < items.size(); i++) {
      add(i == 0 ? "" : ", ");
      item.accept(items.get(i));
    }
    return this;
  }

  private Printer operands(Expr e, String separator) {
    for (int i = 0; i < e.args().size(); i++) {
      add(i == 0 ? "" : separator).operand(e.arg(i), Precedence.of(e));
    }
    return this;
  }

  private void item(Expr e) {
    operand(e, Precedence.RELATION);
  }

  private Printer operand(Expr e, int within) {
    return forReader && Precedence.bindsTighter(e, within) ? print(e) : operand(e);
  }

  private Printer operand(Expr e) {
    return Precedence.isClosed(e) ? print(e) : add("(").print(e).add(")");
  }

  /** Parenthesizes only the forms that would swallow what follows them, or start a bullet list. */
  private Printer operandIfOpen(Expr e) {
    return e.is(Op.BUILTIN) ? print(e) : operand(e);
  }

  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\t", "\\t")
            .replace("\r", "\\r")
            .replace("\f", "\\f")
            .replace('`', TlaText.BACKTICK)
        + '"';
  }

  private void scoped(List<Symbol> symbols, Runnable print) {
    Map<Symbol, String> outer = new HashMap<>();
    List<String> taken = new ArrayList<>();
    for (Symbol symbol : symbols) {
      taken.add(names.take(symbol.name()));
      String hidden = locals.put(symbol, taken.get(taken.size() - 1));
      if (hidden != null) {
        outer.put(symbol, hidden);
      }
    }
    print.run();
    taken.forEach(names::release);
    symbols.forEach(locals::remove);
    locals.putAll(outer);
  }

  private String nameOf(Symbol symbol) {
    return locals.getOrDefault(symbol, symbol.name());
  }

  private void mapped(Expr e, Runnable print) {
    int start = out.length();
    print.run();
    Position origin = e.position();
    if (origin != null) {
      spans.add(new SourceMap.Span(start, out.length(), origin));
    }
  }

  private int column() {
    return out.length() - out.lastIndexOf("\n") - 1;
  }

  private Printer newLine(int indent) {
    return add("\n" + " ".repeat(indent));
  }
}
