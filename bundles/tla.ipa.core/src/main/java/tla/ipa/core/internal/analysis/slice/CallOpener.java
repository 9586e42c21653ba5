package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * Opens the calls and LETs of a formula until each use of one variable shows. A call that is only
 * given entries of the variable stays closed, since opening it would copy them for each use.
 */
final class CallOpener {
  /** The most terms that one formula may open into. Past it the variable stays whole. */
  private static final int MAX_TERMS = 100_000;

  private final String variable;
  private final boolean set;
  private final BagOperators bagOperators = new BagOperators();
  private final Map<Expr, Expr> known = new HashMap<>();
  private @Nullable Position place;
  private int terms;

  CallOpener(String variable, boolean set) {
    this.variable = variable;
    this.set = set;
  }

  /** It throws {@link UnsupportedSpecException} if that gives too many terms. */
  Expr of(Expr formula) {
    place = formula.position();
    terms = 0;
    return expand(formula);
  }

  private Expr expand(Expr e) {
    Expr expanded = e.facts().mentions(variable) ? known.get(e) : e;
    if (expanded == null) {
      expanded = open(e, false);
      known.put(e, expanded);
      known.put(expanded, expanded);
    }
    return expanded;
  }

  /** Only in a value that is written does {@link BagCounts} hear of the counts of a bag. */
  private Expr open(Expr e, boolean written) {
    if (terms++ > MAX_TERMS) {
      throw new UnsupportedSpecException(place, "this has too many parts");
    } else if (!e.facts().mentions(variable)) {
      return e;
    }
    Optional<Expr> standard = written ? bagOperators.standardFormOf(e) : Optional.empty();
    if (standard.isPresent()) {
      return standard.get().mapArgs(bag -> open(bag, true));
    } else if (Substitution.canUnfold(e)) {
      return openCall(e, written);
    }
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      boolean branch = written && (e.is(Op.IF) || e.is(Op.CASE)) && ActionParts.isBranch(e, i);
      boolean value = branch || (!set && e.is(Op.ASSIGN, variable));
      args.add(value ? open(e.arg(i), true) : expand(e.arg(i)));
    }
    return fieldOfVariables(e.withArgs(args));
  }

  private Expr openCall(Expr use, boolean written) {
    Expr call = use.is(Op.CALL) ? use.mapArgs(arg -> isPassedWhole(arg) ? arg : expand(arg)) : use;
    boolean closed =
        call.is(Op.CALL)
            && !call.facts().isAction()
            && !call.facts().has(Facts.Trait.ENABLED)
            && !call.definition().facts().mentions(variable)
            && call.args().stream().noneMatch(this::isPassedWhole);
    return closed ? call : open(Substitution.unfold(call), written);
  }

  /** Whether its text has the variable, but for entries that it looks up with names in sight. */
  private boolean isPassedWhole(Expr e) {
    if (!e.facts().mentions(variable)) {
      return false;
    } else if (e.is(Op.APPLY) && e.arg(0).is(Op.VARIABLE, variable)) {
      return isPassedWhole(e.last());
    }
    return e.is(Op.VARIABLE) || e.is(Op.LAMBDA) || e.args().stream().anyMatch(this::isPassedWhole);
  }

  /** {@code [net |-> net, log |-> log].log} does not read the messages. */
  private static Expr fieldOfVariables(Expr e) {
    if (!e.is(Op.APPLY) || !e.arg(0).is(Op.RECORD) || !e.last().is(Op.STRING)) {
      return e;
    }
    List<Expr> parts = e.arg(0).args();
    boolean cannotFail =
        parts.stream().allMatch(part -> part.is(Op.STRING) || part.is(Op.VARIABLE));
    for (int i = 0; cannotFail && i < parts.size(); i += 2) {
      if (parts.get(i).is(Op.STRING, e.last().text())) {
        return parts.get(i + 1);
      }
    }
    return e;
  }
}
