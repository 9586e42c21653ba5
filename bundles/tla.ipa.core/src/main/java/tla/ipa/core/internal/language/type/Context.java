package tla.ipa.core.internal.language.type;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** What is known at one place in an action. */
@Value.Immutable
@Value.Style(jdkOnly = true)
abstract class Context {
  abstract Map<Symbol, Type> names();

  /** The bound names that were chosen from a set which a run does not see. */
  abstract Set<Symbol> unseenNames();

  /** The variables that have their next value. */
  abstract Set<String> set();

  /** The applications {@code f[x]} for which a test on the way here found x in the domain of f. */
  abstract List<Expr> defined();

  /** The values that a test found to differ from the empty sequence. */
  abstract List<Expr> notEmpty();

  boolean isDefined(Expr function, Expr key) {
    Expr application = applicationOf(function, key);
    return defined().stream().anyMatch(known -> Alike.are(known, application));
  }

  private static Expr applicationOf(Expr function, Expr key) {
    return Expr.of(Op.APPLY, Substitution.head(function), Substitution.head(key));
  }

  private Context defining(Expr function, Expr key) {
    return ImmutableContext.builder().from(this).addDefined(applicationOf(function, key)).build();
  }

  /** After a test that had this outcome. */
  Context after(Expr test, boolean holds) {
    Expr e = Substitution.head(test);
    if (e.is(holds ? Op.AND : Op.OR)) {
      Context context = this;
      for (Expr part : e.args()) {
        context = context.after(part, holds);
      }
      return context;
    } else if (e.isBuiltin("\\lnot")) {
      return after(e.last(), !holds);
    } else if (e.isBuiltin(holds ? "\\in" : "\\notin")) {
      return withMember(e.arg(0), e.last());
    } else if (!e.isBuiltin(holds ? "/=" : "=") && !(holds && e.isBuiltin(">"))) {
      return this;
    }
    Expr left = Substitution.head(e.arg(0));
    if (left.isBuiltin("Len") && e.last().is(Op.NUMBER, "0")) {
      return defining(left.last(), Exprs.number(1)).defining(left.last(), left);
    }
    return e.last().is(Op.TUPLE) && e.last().args().isEmpty()
        ? ImmutableContext.builder().from(this).addNotEmpty(left).build()
        : this;
  }

  /** Whether the value, which is a sequence, has an item. */
  boolean isNotEmpty(Expr sequence) {
    return isDefined(sequence, Exprs.number(1))
        || notEmpty().stream().anyMatch(known -> Alike.are(known, Substitution.head(sequence)));
  }

  Context withMember(Expr element, Expr set) {
    Expr e = Substitution.head(set);
    if (e.is(Op.FILTER) || e.isBuiltin("\\") || e.isBuiltin("\\intersect")) {
      return withMember(element, e.arg(0));
    } else if (e.isBuiltin("DOMAIN") || e.isBuiltin("BagToSet")) {
      return defining(e.last(), element);
    }
    return e.isBuiltin("..") && e.arg(0).is(Op.NUMBER, "1") && e.last().isBuiltin("Len")
        ? defining(e.last().last(), element)
        : this;
  }
}
