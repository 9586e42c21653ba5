package tla.ipa.core.internal.slice;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.action.Effects;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.action.Literals;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Facts;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.Symbol;
import tla.ipa.core.internal.model.ImmutableModelValue;
import tla.ipa.core.internal.model.ModelValue;

/** Reasons about one field of messages: which values it can have, and what a test of it gives. */
final class Tags {
  /** Stands for any tag that the spec does not name. */
  static final ModelValue OTHER = ImmutableModelValue.of(ModelValue.Kind.NAME, "", List.of());

  private static final ModelValue FIRST =
      ImmutableModelValue.of(ModelValue.Kind.NUMBER, "1", List.of());

  private final ModelValue field;
  private final Literals literals;
  private final Map<ModelValue, Expr> spelling = new HashMap<>();

  Tags(ModelValue field, Literals literals) {
    this.field = field;
    this.literals = literals;
  }

  /** The fields that are given a literal in the actions that write the variable. */
  static Set<ModelValue> candidateFields(Program program, String variable, Literals literals) {
    List<Expr> writers =
        program.actions().leaves().stream()
            .filter(leaf -> leaf.effects().writes().containsKey(variable))
            .map(Leaf::body)
            .collect(Collectors.toList());
    Set<ModelValue> fields = new LinkedHashSet<>();
    boolean startsAsSet =
        Effects.of(program.init()).assignmentsTo(variable).stream()
            .map(start -> Substitution.head(start.last()))
            .anyMatch(start -> start.is(Op.SET) || start.is(Op.MAP) || start.isBuiltin("\\union"));
    Exprs.walk(
        startsAsSet ? writers : List.of(),
        e -> {
          for (int i = 0; e.is(Op.RECORD) && i < e.args().size(); i += 2) {
            if (literals.atomOf(e.arg(i + 1)).isPresent() || e.arg(i + 1).is(Op.LOCAL)) {
              literals.atomOf(e.arg(i)).ifPresent(fields::add);
            }
          }
          if (e.is(Op.TUPLE) && !e.args().isEmpty() && literals.atomOf(e.arg(0)).isPresent()) {
            fields.add(FIRST);
          }
        });
    return fields;
  }

  /** The tags that an element can have, given those of the bound names; null if unknown. */
  @Nullable Set<ModelValue> ofElement(Expr element, Map<Symbol, Set<ModelValue>> bound) {
    Expr e = Substitution.head(element);
    switch (e.op()) {
      case LOCAL:
        return bound.get(e.symbol());
      case RECORD:
        for (int i = 0; i < e.args().size(); i += 2) {
          if (isField(e.arg(i))) {
            return ofValue(e.arg(i + 1), bound);
          }
        }
        return null;
      case TUPLE:
        return field.equals(FIRST) && !e.args().isEmpty() ? ofValue(e.arg(0), bound) : null;
      case EXCEPT:
        return literals.atomOf(e.arg(1)).isPresent() && !isField(e.arg(1))
            ? ofElement(e.arg(0), bound)
            : null;
      case IF:
      case CASE:
        return ofBranches(e, branch -> ofElement(branch, bound));
      default:
        return e.isBuiltin("@@") ? ofElement(e.arg(0), bound) : null;
    }
  }

  private @Nullable Set<ModelValue> ofValue(Expr value, Map<Symbol, Set<ModelValue>> bound) {
    Optional<ModelValue> atom = literals.atomOf(value);
    if (atom.isPresent()) {
      spelling.putIfAbsent(
          atom.get(), value.freeSymbols().isEmpty() ? value : Substitution.head(value));
      return Set.of(atom.get());
    }
    Expr e = Substitution.head(value);
    if (e.is(Op.APPLY) && isField(e.last())) {
      return ofElement(e.arg(0), bound);
    }
    return e.is(Op.IF) || e.is(Op.CASE) ? ofBranches(e, branch -> ofValue(branch, bound)) : null;
  }

  static @Nullable Set<ModelValue> ofBranches(Expr e, Finder tags) {
    Set<ModelValue> all = new LinkedHashSet<>();
    for (int i = 0; i < e.args().size(); i++) {
      if (Spine.isBranch(e, i)) {
        Set<ModelValue> more = tags.find(e.arg(i));
        if (more == null) {
          return null;
        }
        all.addAll(more);
      }
    }
    return all;
  }

  /** Gives the tags of an expression, or null. */
  interface Finder {
    @Nullable Set<ModelValue> find(Expr e);
  }

  /** The test that an element has a tag which {@link #ofElement} has returned. */
  Expr test(Expr element, ModelValue tag) {
    Expr name = Expr.leaf(field.equals(FIRST) ? Op.NUMBER : Op.STRING, field.text(), null);
    return Exprs.equal(Expr.of(Op.APPLY, element, name), Objects.requireNonNull(spelling.get(tag)));
  }

  /** Whether the formula has this value for every message with the tag, and asserts nothing. */
  boolean decides(Expr formula, Symbol message, ModelValue tag, boolean value) {
    if (formula.is(Op.BOOLEAN)) {
      return formula.text().equals("TRUE") == value;
    }
    if (!formula.freeSymbols().contains(message)) {
      return false;
    }
    Expr e = Substitution.head(formula);
    switch (e.op()) {
      case AND:
      case OR:
        if (e.is(Op.AND) == value) {
          return e.args().stream().allMatch(part -> decides(part, message, tag, value));
        }
        for (Expr part : e.args()) {
          if (decides(part, message, tag, value) || asserts(part)) {
            return decides(part, message, tag, value);
          }
        }
        return false;
      case EXISTS:
      case FORALL:
        return e.is(Op.FORALL) == value
            && !asserts(e.arg(0))
            && decides(e.last(), message, tag, value);
      case IF:
        return !asserts(e.arg(0))
            && (decides(e.arg(0), message, tag, false) || decides(e.arg(1), message, tag, value))
            && (decides(e.arg(0), message, tag, true) || decides(e.arg(2), message, tag, value));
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
    Expr e = Substitution.head(candidate);
    if (!e.is(Op.APPLY) || !isField(e.last())) {
      return false;
    }
    Expr record = Substitution.head(e.arg(0));
    return record.is(Op.LOCAL) && record.symbol() == message;
  }

  private boolean isField(Expr e) {
    return literals.atomOf(e).filter(field::equals).isPresent();
  }

  private static boolean asserts(Expr e) {
    return e.facts().has(Facts.Trait.ASSERTS);
  }
}
