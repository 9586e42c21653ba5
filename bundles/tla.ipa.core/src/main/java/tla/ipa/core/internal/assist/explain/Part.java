package tla.ipa.core.internal.assist.explain;

import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;

/** A part of an action in normal form, as a {@link Walk} goes through it. */
final class Part {
  /** What it does. */
  enum Kind {
    ALL,
    ANY,
    /** Gives its variable an element of its value. */
    CHOICE,
    GUARD,
    WRITE
  }

  final Kind kind;
  final List<Part> children;

  /** The part as the user wrote it. */
  final Expr written;

  /** What is evaluated, with each chosen value read from a variable of its own. */
  final Expr value;

  final String variable;

  /** How much it counts against a way through the action if this part fails. */
  final int cost;

  /** The terms whose values an answer gives: as written, and as evaluated. */
  final Map<Expr, Expr> watched;

  Part(Kind kind, List<Part> children) {
    this.kind = kind;
    this.children = children;
    written = Expr.TRUE;
    value = Expr.TRUE;
    variable = "";
    cost = 0;
    watched = Map.of();
  }

  Part(Kind kind, Expr written, Expr value, String variable, int cost, Map<Expr, Expr> watched) {
    this.kind = kind;
    children = List.of();
    this.written = written;
    this.value = value;
    this.variable = variable;
    this.cost = cost;
    this.watched = watched;
  }
}
