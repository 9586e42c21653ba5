package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.OpApplNode;

/** Translates the forms that are part of the language. */
final class Forms {
  private static final Map<String, Op> PLAIN =
      Map.of(
          "$ConjList",
          Op.AND,
          "$DisjList",
          Op.OR,
          "$IfThenElse",
          Op.IF,
          "$SetEnumerate",
          Op.SET,
          "$Tuple",
          Op.TUPLE,
          "$CartesianProd",
          Op.PRODUCT,
          "$SetOfFcns",
          Op.FUNCTION_SET,
          "$FcnApply",
          Op.APPLY,
          "$RcdSelect",
          Op.APPLY,
          "$SquareAct",
          Op.BOX_ACTION);
  private static final Map<String, Op> BINDERS =
      Map.ofEntries(
          Map.entry("$BoundedExists", Op.EXISTS),
          Map.entry("$UnboundedExists", Op.EXISTS),
          Map.entry("$BoundedForall", Op.FORALL),
          Map.entry("$UnboundedForall", Op.FORALL),
          Map.entry("$BoundedChoose", Op.CHOOSE),
          Map.entry("$UnboundedChoose", Op.CHOOSE),
          Map.entry("$SubsetOf", Op.FILTER),
          Map.entry("$SetOfAll", Op.MAP),
          Map.entry("$FcnConstructor", Op.FUNCTION),
          Map.entry("$NonRecursiveFcnSpec", Op.FUNCTION),
          Map.entry("$RecursiveFcnSpec", Op.RECURSIVE_FUNCTION));

  private final Translator translator;

  Forms(Translator translator) {
    this.translator = translator;
  }

  /** Whether it is a form with its own syntax, and not an operator applied to arguments. */
  static boolean isSpecial(OpApplNode node) {
    return node.getOperator().getKind() == tla2sany.semantic.ASTConstants.BuiltInKind
        && node.getOperator().getName().toString().startsWith("$");
  }

  static Expr operator(String name, List<Expr> args, Environment env) {
    switch (name) {
      case "TRUE":
        return Expr.TRUE;
      case "FALSE":
        return Expr.FALSE;
      case "\\land":
        return Exprs.and(args);
      case "\\lor":
        return Exprs.or(args);
      case "'":
        return Expr.of(Op.PRIME, args);
      case "UNCHANGED":
        return Expr.of(Op.UNCHANGED, args);
      case "ENABLED":
        return Expr.of(
            Op.ENABLED,
            env.scope().renamesVariables() ? "ENABLED through INSTANCE" : "",
            args,
            null);
      case "[]":
      case "<>":
      case "~>":
      case "-+->":
        return Expr.of(Op.TEMPORAL, name, args, null);
      default:
        return Expr.of(Op.BUILTIN, name, args, null);
    }
  }

  Expr special(OpApplNode node, Environment env) {
    String name = node.getOperator().getName().toString();
    Op plain = PLAIN.get(name);
    if (plain != null) {
      return Expr.of(plain, translator.all(node.getArgs(), env));
    }
    Op binder = BINDERS.get(name);
    if (binder != null) {
      return binder(binder, node, env);
    }
    switch (name) {
      case "$RcdConstructor":
        return Expr.of(Op.RECORD, pairs(node, env));
      case "$SetOfRcds":
        return Expr.of(Op.RECORD_SET, pairs(node, env));
      case "$Case":
        return Expr.of(Op.CASE, pairs(node, env));
      case "$Except":
        return except(node, env);
      case "$AngleAct":
        List<Expr> parts = translator.all(node.getArgs(), env);
        return changing(parts.get(0), parts.get(1));
      case "$Nop":
        return translator.translate(node.getArgs()[0], env);
      case "$WF":
      case "$SF":
        return fairness(name, node, env);
      case "$TemporalExists":
      case "$TemporalForall":
        return Expr.leaf(Op.TEMPORAL, name, null);
      default:
        throw new UnsupportedSpecException(
            translator.position(node), "the form " + name + " is unknown");
    }
  }

  private static Expr changing(Expr action, Expr subscript) {
    return Exprs.and(action, Exprs.not(Expr.of(Op.UNCHANGED, subscript)));
  }

  private Expr fairness(String name, OpApplNode node, Environment env) {
    List<Expr> parts = translator.all(node.getArgs(), env);
    Environment inner = env.underEnabled();
    List<Expr> own = inner == env ? parts : translator.all(node.getArgs(), inner);
    Expr enabled = operator("ENABLED", List.of(changing(own.get(1), own.get(0))), env);
    return Expr.of(
        Op.TEMPORAL,
        name,
        List.of(parts.get(1), parts.get(0), enabled.at(translator.position(node))),
        null);
  }

  private List<Expr> pairs(OpApplNode node, Environment env) {
    List<Expr> flat = new ArrayList<>();
    for (ExprOrOpArgNode pair : node.getArgs()) {
      for (ExprOrOpArgNode part : ((OpApplNode) pair).getArgs()) {
        if (part != null) { // OTHER has no condition
          flat.add(translator.translate(part, env));
        }
      }
    }
    return flat;
  }

  private Expr except(OpApplNode node, Environment env) {
    Expr function = translator.translate(node.getArgs()[0], env);
    for (int i = 1; i < node.getArgs().length; i++) {
      ExprOrOpArgNode[] pair = ((OpApplNode) node.getArgs()[i]).getArgs();
      Symbol at = Symbol.bound("old");
      List<Expr> args = new ArrayList<>(List.of(function));
      args.addAll(translator.all(((OpApplNode) pair[0]).getArgs(), env));
      args.add(translator.translate(pair[1], env.withAt(at)));
      function = Expr.binder(Op.EXCEPT, List.of(at), args);
    }
    return function;
  }

  private Expr binder(Op op, OpApplNode node, Environment env) {
    List<Symbol> symbols = new ArrayList<>();
    List<Expr> domains = new ArrayList<>();
    Environment inner = env;
    FormalParamNode[][] groups = node.getBdedQuantSymbolLists();
    for (int i = 0; groups != null && i < groups.length; i++) {
      Expr domain = translator.translate(node.getBdedQuantBounds()[i], env);
      boolean tuple = node.isBdedQuantATuple()[i];
      for (int k = 0; k < groups[i].length; k++) {
        if (!tuple || k == 0) {
          symbols.add(Symbol.bound(tuple ? "tuple" : groups[i][k].getName().toString()));
          domains.add(domain);
        }
        Expr bound = Expr.local(symbols.get(symbols.size() - 1));
        inner =
            inner.with(groups[i][k], tuple ? Expr.of(Op.APPLY, bound, Exprs.number(k + 1)) : bound);
      }
    }
    FormalParamNode[] unbounded = node.getUnbdedQuantSymbols();
    if (unbounded != null && op != Op.FUNCTION) {
      for (FormalParamNode name : unbounded) {
        Symbol symbol = Symbol.bound(name.getName().toString());
        inner = inner.with(name, Expr.local(symbol));
        if (op == Op.RECURSIVE_FUNCTION) {
          symbols.add(symbol);
        } else if (op != Op.CHOOSE || symbols.isEmpty()) {
          symbols.add(symbol);
          domains.add(Expr.of(Op.UNBOUNDED));
        } else {
          throw new UnsupportedSpecException(
              translator.position(node), "this CHOOSE has no set to choose from");
        }
      }
    }
    Expr body = translator.translate(node.getArgs()[0], inner);
    if (op != Op.EXISTS && op != Op.FORALL) {
      domains.add(body);
      return Expr.binder(op, symbols, domains);
    }
    for (int i = symbols.size() - 1; i >= 0; i--) {
      body =
          Expr.binder(op, symbols.get(i), domains.get(i), body).at(translator.usersPosition(node));
    }
    return body;
  }
}
