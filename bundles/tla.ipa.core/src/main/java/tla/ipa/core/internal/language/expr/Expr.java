package tla.ipa.core.internal.language.expr;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;

/** An immutable expression. Subexpressions are shared, and compared by identity. */
public final class Expr {
  public static final Expr TRUE = leaf(Op.BOOLEAN, "TRUE", null);
  public static final Expr FALSE = leaf(Op.BOOLEAN, "FALSE", null);

  /** The most nodes in one expression, counting a shared one each time that it occurs. */
  private static final int MAX_SIZE = 1_000_000;

  private final Op op;
  private final String text;
  private final List<Symbol> symbols;
  private final @Nullable Definition definition;
  private final List<Expr> args;
  private final @Nullable Position position;
  private final Set<Symbol> free;
  private final int size;
  private volatile @Nullable Facts facts;

  private Expr(
      Op op,
      String text,
      List<Symbol> symbols,
      @Nullable Definition definition,
      List<Expr> args,
      @Nullable Position position) {
    this.op = op;
    this.text = text;
    this.symbols = List.copyOf(symbols);
    this.definition = definition;
    this.args = List.copyOf(args);
    this.position = position;
    this.free = findFree();
    long nodes = 1;
    for (Expr arg : args) {
      nodes += arg.size;
    }
    if (nodes > MAX_SIZE) {
      throw new UnsupportedSpecException(
          position, "this expands to more than " + MAX_SIZE + " terms");
    }
    this.size = (int) nodes;
  }

  public static Expr leaf(Op op, String text, @Nullable Position at) {
    return of(op, text, List.of(), at);
  }

  public static Expr of(Op op, String text, List<Expr> args, @Nullable Position at) {
    return new Expr(op, text, List.of(), null, args, at);
  }

  public static Expr of(Op op, List<Expr> args) {
    return of(op, "", args, null);
  }

  public static Expr of(Op op, Expr... args) {
    return of(op, List.of(args));
  }

  public static Expr binder(Op op, List<Symbol> symbols, List<Expr> args) {
    return new Expr(op, "", symbols, null, args, null);
  }

  public static Expr binder(Op op, Symbol symbol, Expr domain, Expr body) {
    return binder(op, List.of(symbol), List.of(domain, body));
  }

  public static Expr local(Symbol symbol, List<Expr> args) {
    return new Expr(Op.LOCAL, symbol.name(), List.of(symbol), null, args, null);
  }

  public static Expr local(Symbol symbol) {
    return local(symbol, List.of());
  }

  public static Expr call(Definition definition, List<Expr> args) {
    return new Expr(Op.CALL, definition.name(), List.of(), definition, args, null);
  }

  public Op op() {
    return op;
  }

  /** A literal's text, or the name of a variable, constant or operator. */
  public String text() {
    return text;
  }

  /** The symbols that it binds; for LOCAL, the one that it names. */
  public List<Symbol> symbols() {
    return symbols;
  }

  public Symbol symbol() {
    return symbols.get(0);
  }

  public Definition definition() {
    return Objects.requireNonNull(definition);
  }

  public List<Expr> args() {
    return args;
  }

  public Expr arg(int index) {
    return args.get(index);
  }

  public Expr last() {
    return args.get(args.size() - 1);
  }

  /** Null for an expression that we made. */
  public @Nullable Position position() {
    return position;
  }

  public Set<Symbol> freeSymbols() {
    return free;
  }

  public int size() {
    return size;
  }

  public boolean is(Op other) {
    return op == other;
  }

  public boolean is(Op other, String name) {
    return op == other && text.equals(name);
  }

  public boolean isBuiltin(String name) {
    return is(Op.BUILTIN, name);
  }

  /** Whether this binder's symbols are in scope in the argument. */
  public boolean bindsIn(int index) {
    return op != Op.LOCAL && !symbols.isEmpty() && (op == Op.LET || index == args.size() - 1);
  }

  public Facts facts() {
    Facts known = facts;
    if (known == null) {
      known = Facts.of(this);
      facts = known;
    }
    return known;
  }

  public Expr at(@Nullable Position place) {
    return place == null ? this : new Expr(op, text, symbols, definition, args, place);
  }

  public Expr withArgs(List<Expr> others) {
    return others.equals(args) ? this : new Expr(op, text, symbols, definition, others, position);
  }

  public Expr withArg(int index, Expr other) {
    List<Expr> others = new ArrayList<>(args);
    others.set(index, other);
    return withArgs(others);
  }

  public Expr withLast(Expr other) {
    return withArg(args.size() - 1, other);
  }

  public Expr with(List<Symbol> otherSymbols, List<Expr> otherArgs) {
    return new Expr(op, text, otherSymbols, definition, otherArgs, position);
  }

  public Expr mapArgs(UnaryOperator<Expr> change) {
    List<Expr> changed = new ArrayList<>(args.size());
    for (Expr arg : args) {
      changed.add(change.apply(arg));
    }
    return withArgs(changed);
  }

  private Set<Symbol> findFree() {
    Set<Symbol> all = op == Op.LOCAL ? Set.of(symbol()) : Set.of();
    for (int i = 0; i < args.size(); i++) {
      Set<Symbol> more = args.get(i).free;
      if (bindsIn(i) && !more.isEmpty()) {
        more = new LinkedHashSet<>(more);
        more.removeAll(symbols);
      }
      if (all.isEmpty()) {
        all = more;
      } else if (!all.containsAll(more)) {
        all = new LinkedHashSet<>(all);
        all.addAll(more);
      }
    }
    return all;
  }
}
