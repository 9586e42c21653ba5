package tla.ipa.core.internal.obligation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.expr.Definition;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Symbol;

/** Has TLC print each observation the first time that it makes it. */
final class Observer {
  private static final Position NOWHERE = ImmutablePosition.of(Path.of(""), 1, 1, 1, 1);

  private final List<Observation> observations = new ArrayList<>();
  private final Definition observe;

  Observer() {
    Symbol register = Symbol.defined("register", 0, null);
    Expr number = Expr.local(register);
    Expr announce =
        Exprs.and(
            Exprs.builtin("TLCSet", number, Expr.TRUE),
            Exprs.builtin("PrintT", Expr.of(Op.TUPLE, Exprs.string("ipa"), number)));
    observe =
        define(
            "IpaObserve",
            List.of(register),
            Expr.of(Op.IF, Exprs.builtin("TLCGet", number), Expr.TRUE, announce));
  }

  /** A definition of ours, which has no place in the user's files. */
  static Definition define(String name, List<Symbol> parameters, Expr body) {
    Definition definition = new Definition(name, parameters, NOWHERE, NOWHERE);
    definition.define(body, false);
    return definition;
  }

  /** An expression that is TRUE, and makes the observation. */
  Expr observe(String module, Leaf action, @Nullable Leaf matchedBy) {
    observations.add(
        ImmutableObservation.of(
            module, action.name(), Optional.ofNullable(matchedBy).map(Leaf::name)));
    return Expr.call(observe, List.of(Exprs.number(observations.size() - 1)));
  }

  Expr clearRegisters() {
    Symbol register = Symbol.bound("register");
    Expr all = Exprs.builtin("..", Exprs.number(0), Exprs.number(observations.size()));
    return Expr.binder(
        Op.FORALL, register, all, Exprs.builtin("TLCSet", Expr.local(register), Expr.FALSE));
  }

  /** By the line that TLC prints. */
  Map<String, Observation> byLine() {
    Map<String, Observation> all = new LinkedHashMap<>();
    observations.forEach(observation -> all.put("<<\"ipa\", " + all.size() + ">>", observation));
    return all;
  }
}
