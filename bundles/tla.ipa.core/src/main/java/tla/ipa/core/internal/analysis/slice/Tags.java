package tla.ipa.core.internal.analysis.slice;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** Tags messages by one field: which values it can have, and what a test of it gives. */
final class Tags extends Partition {
  private final ModelValue field;
  private final Literals literals;
  private final CommonFields common;
  private final Map<ModelValue, Expr> spelling = new HashMap<>();

  /** The field is a string, or for tuples a number. */
  Tags(Whole whole, ModelValue field, Literals literals, CommonFields common) {
    super(whole);
    this.common = common;
    this.field = field;
    this.literals = literals;
  }

  /** The fields that may be given a literal in the actions that write the variable. */
  static Set<ModelValue> candidateFields(List<Expr> writers, Literals literals) {
    Set<ModelValue> fields = new LinkedHashSet<>();
    Exprs.walk(
        writers,
        e -> {
          for (int i = 0; (e.is(Op.RECORD) || e.is(Op.TUPLE)) && i < e.args().size(); i++) {
            Expr value = e.arg(i);
            if ((e.is(Op.TUPLE) || i % 2 == 1)
                && (value.is(Op.LOCAL) || value.is(Op.IF) || literals.atomOf(value).isPresent())) {
              literals
                  .atomOf(e.is(Op.TUPLE) ? Exprs.number(i + 1) : e.arg(i - 1))
                  .ifPresent(fields::add);
            }
          }
        });
    return fields;
  }

  @Override
  boolean isOfIndices() {
    return false;
  }

  @Override
  @Nullable Set<ModelValue> ofConstant(Expr set) {
    return null;
  }

  @Override
  @Nullable Set<ModelValue> ofBuilt(Expr e, Bound bound) {
    switch (e.op()) {
      case RECORD:
      case TUPLE:
        for (int i = 0; i < e.args().size(); i++) {
          if (e.is(Op.TUPLE) ? isField(Exprs.number(i + 1)) : i % 2 == 1 && isField(e.arg(i - 1))) {
            return ofValue(e.arg(i), bound);
          }
        }
        return null;
      case EXCEPT:
        Set<ModelValue> before = ofElement(e.arg(0), bound);
        if (before == null || literals.atomOf(e.arg(1)).isEmpty()) {
          return null;
        }
        return !isField(e.arg(1)) ? before : e.args().size() == 3 ? ofValue(e.last(), bound) : null;
      default:
        return e.isBuiltin("@@") ? ofElement(e.arg(0), bound) : null;
    }
  }

  private @Nullable Set<ModelValue> ofValue(Expr value, Bound bound) {
    Optional<ModelValue> atom = literals.atomOf(value);
    if (atom.isPresent()) {
      closed(value).ifPresent(text -> spelling.putIfAbsent(atom.get(), text));
      return spelling.containsKey(atom.get()) ? Set.of(atom.get()) : null;
    }
    Expr e = head(value);
    if (e.is(Op.APPLY) && isField(e.last())) {
      return ofElement(e.arg(0), bound);
    }
    Expr domain = e.is(Op.LOCAL) ? bound.domainOf(e.symbol()) : null;
    if (domain != null && head(domain).is(Op.SET)) {
      return ofAll(head(domain).args(), member -> ofValue(member, bound));
    }
    return e.is(Op.IF) || e.is(Op.CASE)
        ? ofAll(branches(e), branch -> ofValue(branch, bound))
        : null;
  }

  @Override
  Expr test(Expr element, ModelValue tag) {
    Op kind = field.kind() == ModelValue.Kind.NUMBER ? Op.NUMBER : Op.STRING;
    return Exprs.equal(
        Expr.of(Op.APPLY, element, Expr.leaf(kind, field.text(), null)),
        Objects.requireNonNull(spelling.get(tag)));
  }

  @Override
  boolean decides(Expr formula, Symbol message, ModelValue tag, boolean value) {
    if (formula.is(Op.BOOLEAN)) {
      return formula.text().equals("TRUE") == value;
    }
    if (!formula.freeSymbols().contains(message)) {
      return false;
    }
    Expr e = head(formula);
    switch (e.op()) {
      case AND:
      case OR:
        if (e.is(Op.AND) == value) {
          return e.args().stream().allMatch(part -> decides(part, message, tag, value));
        }
        return onePartDecides(e, message, tag, value);
      case EXISTS:
      case FORALL:
        return e.is(Op.FORALL) == value
            && canSkip(e.arg(0), message)
            && decides(e.last(), message, tag, value);
      case IF:
        boolean never = decides(e.arg(0), message, tag, false);
        boolean always = decides(e.arg(0), message, tag, true);
        return !Whole.hasEffect(e.arg(0))
            && (never || decides(e.arg(1), message, tag, value))
            && (always || decides(e.arg(2), message, tag, value))
            && (never || always || canSkip(e.arg(0), message));
      default:
        if (e.isBuiltin("\\lnot")) {
          return decides(e.last(), message, tag, !value);
        }
        if (e.isBuiltin("=>")) {
          return decides(Expr.of(Op.OR, Exprs.not(e.arg(0)), e.arg(1)), message, tag, value);
        }
        return compares(e, message, tag, value);
    }
  }

  /** In an action TLC goes on to the other disjuncts after a true one, so none may assert. */
  private boolean onePartDecides(Expr junction, Symbol message, ModelValue tag, boolean value) {
    for (int i = 0; i < junction.args().size(); i++) {
      Expr part = junction.arg(i);
      if (decides(part, message, tag, value)) {
        return (junction.is(Op.AND) || !Whole.hasEffect(junction))
            && junction.args().stream().limit(i).allMatch(before -> canSkip(before, message));
      }
      if (Whole.hasEffect(part)) {
        return false;
      }
    }
    return false;
  }

  private boolean canSkip(Expr e, Symbol message) {
    return !Whole.hasEffect(e) && common.areAllThatIsRead(e, message);
  }

  private boolean compares(Expr e, Symbol message, ModelValue tag, boolean value) {
    boolean equality = e.isBuiltin("=") || e.isBuiltin("/=");
    if (!equality && !e.isBuiltin("\\in") && !e.isBuiltin("\\notin")) {
      return false;
    }
    int side = isTagOf(e.arg(0), message) ? 0 : equality && isTagOf(e.arg(1), message) ? 1 : -1;
    Optional<ModelValue> other = side < 0 ? Optional.empty() : literals.valueOf(e.arg(1 - side));
    if (other.isEmpty() || equality == Literals.isSet(other.get())) {
      return false;
    }
    boolean holds = equality ? other.get().equals(tag) : other.get().elements().contains(tag);
    return (holds == (e.isBuiltin("=") || e.isBuiltin("\\in"))) == value;
  }

  private boolean isTagOf(Expr candidate, Symbol message) {
    Expr e = head(candidate);
    if (!e.is(Op.APPLY) || !isField(e.last())) {
      return false;
    }
    Expr record = head(e.arg(0));
    return record.is(Op.LOCAL) && record.symbol() == message;
  }

  private boolean isField(Expr e) {
    return literals.atomOf(e).filter(field::equals).isPresent();
  }
}
