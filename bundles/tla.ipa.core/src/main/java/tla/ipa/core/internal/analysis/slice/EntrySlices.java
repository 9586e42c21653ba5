package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Conjuncts;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * Splits a function by splitting each of its entries alike. Every slice is a function on the same
 * domain. A read that no slice answers alone gets the entry put together again.
 */
abstract class EntrySlices {
  final String variable;

  /** The names of the parts of an entry. */
  final List<String> parts;

  EntrySlices(String variable, Collection<String> parts) {
    this.variable = variable;
    this.parts = List.copyOf(parts);
  }

  abstract StateVariable sliceOf(StateVariable whole, String part);

  abstract String nameOf(String part);

  /**
   * One part of a value that is written as an entry, and is neither an entry already nor a choice.
   */
  abstract Expr newPart(Expr entry, String part);

  /** An EXCEPT that reaches inside an entry, on the slice of its function. */
  abstract Expr updated(Expr slice, Expr except, String part);

  abstract Expr joined(Function<String, Expr> part);

  /** Throws if the writes, all of which it has seen, cannot be made slice by slice. */
  void requireExact(StateVariable whole) {}

  /** The expression in terms of the slices, if its form lets it do with fewer than all. */
  abstract Optional<Expr> narrowed(Expr e);

  /**
   * The set that each slice's entries are in, if the whole entries are in the given one exactly
   * then.
   */
  abstract Optional<Expr> partOfType(Expr set, String part);

  /**
   * The program with slices in place of the variable.
   *
   * @throws UnsupportedSpecException if some write may not keep the entries' form
   */
  final Program applyTo(Program program) {
    List<StateVariable> variables = new ArrayList<>();
    for (StateVariable known : program.variables()) {
      variables.addAll(
          known.name().equals(variable)
              ? Exprs.map(parts, part -> sliceOf(known, part))
              : List.of(known));
    }
    BiFunction<List<Condition>, UnaryOperator<List<Condition>>, List<Condition>> conditions =
        (all, splitter) -> {
          List<Condition> changed = new ArrayList<>();
          for (Condition condition : all) {
            Condition rewritten =
                ImmutableCondition.copyOf(condition).withFormula(rewritten(condition.formula()));
            changed.addAll(
                rewritten.equals(condition)
                    ? List.of(condition)
                    : splitter.apply(List.of(rewritten)));
          }
          return changed;
        };
    Program sliced =
        ImmutableProgram.copyOf(program)
            .withVariables(variables)
            .withInit(rewritten(program.init()))
            .withActions(program.actions().mapBodies(this::rewritten))
            .withProperties(conditions.apply(program.properties(), Conjuncts::of))
            .withConstraints(conditions.apply(program.constraints(), Conjuncts::ofConstraints));
    program.variables().stream()
        .filter(known -> known.name().equals(variable))
        .forEach(this::requireExact);
    return sliced;
  }

  private Expr rewritten(Expr formula) {
    return read(Substitution.expand(formula, part -> part.facts().mentions(variable)));
  }

  final Expr read(Expr e) {
    if (!e.facts().mentions(variable)) {
      return e;
    } else if (e.is(Op.OPAQUE)
        || e.is(Op.ENABLED)
        || (e.is(Op.CALL) && e.definition().facts().mentions(variable))) {
      throw refusal(e, "the analysis cannot follow this use of it");
    } else if (e.is(Op.KEEP) || e.is(Op.ASSIGN, variable)) {
      return Exprs.and(Exprs.map(parts, part -> write(e, part)));
    } else if (e.isBuiltin("DOMAIN") && isWhole(e.last())) {
      return e.withLast(slice(e.last(), parts.get(0)));
    }
    return typeTest(e).or(() -> narrowed(e)).orElseGet(() -> plainlyRead(e));
  }

  private Expr plainlyRead(Expr e) {
    if (isEntry(e)) {
      return joined(part -> partOf(e, part));
    } else if (!isWhole(e)) {
      Expr read = e.mapArgs(this::read);
      return e.is(Op.AND) ? Exprs.and(read.args()).at(e.position()) : read;
    }
    Symbol key = Symbol.bound("key");
    Expr entry = joined(part -> Expr.of(Op.APPLY, slice(e, part), Expr.local(key)));
    return Expr.binder(Op.FUNCTION, key, Exprs.builtin("DOMAIN", slice(e, parts.get(0))), entry);
  }

  private Optional<Expr> typeTest(Expr e) {
    if (!e.isBuiltin("\\in") || e.last().facts().mentions(variable)) {
      return Optional.empty();
    }
    Expr set = Substitution.head(e.last());
    boolean ofWhole = isWhole(e.arg(0)) && set.is(Op.FUNCTION_SET);
    Expr entries = ofWhole ? Substitution.head(set.last()) : set;
    if ((!ofWhole && !isEntry(e.arg(0))) || partOfType(entries, parts.get(0)).isEmpty()) {
      return Optional.empty();
    }
    List<Expr> tests = new ArrayList<>();
    for (String part : parts) {
      Expr type = partOfType(entries, part).orElseThrow();
      tests.add(
          e.withArgs(
              ofWhole
                  ? List.of(slice(e.arg(0), part), set.withLast(type))
                  : List.of(partOf(e.arg(0), part), type)));
    }
    return Optional.of(Exprs.and(tests));
  }

  private Expr write(Expr e, String part) {
    Expr value = e.is(Op.KEEP) ? null : slice(e.last(), part);
    return (value == null || value.is(Op.VARIABLE)
            ? Exprs.keep(nameOf(part))
            : Exprs.assign(nameOf(part), value))
        .at(e.position());
  }

  final boolean isWhole(Expr e) {
    return e.is(Op.VARIABLE, variable) || (e.is(Op.PRIME) && isWhole(e.last()));
  }

  final boolean isEntry(Expr e) {
    return (e.is(Op.APPLY) && isWhole(e.arg(0))) || (e.is(Op.PRIME) && isEntry(e.last()));
  }

  /** The slice of a value of the whole variable. */
  final Expr slice(Expr function, String part) {
    Expr e = Substitution.head(function);
    if (e.is(Op.VARIABLE, variable)) {
      return Exprs.variable(nameOf(part)).at(e.position());
    } else if (e.is(Op.PRIME)) {
      return e.withLast(slice(e.last(), part));
    } else if (e.is(Op.IF) || e.is(Op.CASE)) {
      return choice(e, branch -> slice(branch, part));
    } else if (e.is(Op.FUNCTION) && e.symbols().size() == 1) {
      Expr entry = partOf(e.last(), part);
      boolean copies =
          e.arg(0).isBuiltin("DOMAIN")
              && e.arg(0).last().is(Op.VARIABLE, variable)
              && Alike.are(
                  entry, Expr.of(Op.APPLY, Exprs.variable(nameOf(part)), Expr.local(e.symbol())));
      return copies ? entry.arg(0) : e.withArgs(List.of(read(e.arg(0)), entry));
    } else if (!e.is(Op.EXCEPT)) {
      throw refusal(e, "this value may have entries of another form");
    }
    Expr base = slice(e.arg(0), part);
    if (e.args().size() > 3) {
      return updated(base, e, part);
    }
    Expr old = Expr.of(Op.APPLY, e.arg(0), e.arg(1));
    Expr entry = partOf(Substitution.apply(e.last(), Map.of(e.symbol(), old)), part);
    return Alike.are(entry, partOf(old, part))
        ? base
        : e.withArgs(List.of(base, read(e.arg(1)), entry));
  }

  /** One part of the value of an entry. */
  final Expr partOf(Expr entry, String part) {
    Expr e = Substitution.head(entry);
    if (e.is(Op.APPLY) && isFunctionOfEntries(e.arg(0))) {
      return e.withArgs(List.of(slice(e.arg(0), part), read(e.last())));
    } else if (e.is(Op.PRIME)) {
      return e.withLast(partOf(e.last(), part));
    }
    return e.is(Op.IF) || e.is(Op.CASE)
        ? choice(e, branch -> partOf(branch, part))
        : newPart(e, part);
  }

  private boolean isFunctionOfEntries(Expr e) {
    return isWhole(e) || (e.is(Op.EXCEPT) && isFunctionOfEntries(e.arg(0)));
  }

  /** If all its branches give the same, its conditions are not needed. */
  private Expr choice(Expr e, UnaryOperator<Expr> branch) {
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      args.add(ActionParts.isBranch(e, i) ? branch.apply(e.arg(i)) : read(e.arg(i)));
    }
    return Restriction.withoutIdleConditions(e, e.withArgs(args));
  }

  static UnsupportedSpecException refusal(Expr at, String cause) {
    return new UnsupportedSpecException(at.position(), cause);
  }
}
