package tla.ipa.core.internal.assist.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Tells which values are of one kind, such as terms or log positions, by what the spec compares
 * them with and copies them from. A kind is a set of names: of variables, constants and fields.
 */
final class Kinship {
  private static final Set<String> COMPARISONS = Builtins.words("= /= < > \\leq \\geq");
  private static final int MOST_DEPTH = 12;

  private final Map<Symbol, Expr> choices = new HashMap<>();
  private final Map<String, Set<String>> partners = new HashMap<>();

  Kinship(List<Expr> formulas) {
    Exprs.walk(
        formulas,
        e -> {
          if (e.is(Op.EXISTS) || e.is(Op.FORALL)) {
            choices.put(e.symbol(), e.arg(0));
          }
        });
    Exprs.walk(formulas, this::read);
  }

  /** Where the value comes from, and what that is compared with or copied from or to. */
  Set<String> namesNear(Expr value) {
    Set<String> names = namesIn(value);
    Set.copyOf(names).forEach(name -> names.addAll(partners.getOrDefault(name, Set.of())));
    return names;
  }

  /** Where the value, or the members of a set, come from. An index is no part of that. */
  Set<String> namesIn(Expr value) {
    Set<String> names = new HashSet<>();
    collect(value, names, 0);
    return names;
  }

  private void collect(Expr e, Set<String> names, int depth) {
    if (e.is(Op.VARIABLE) || e.is(Op.CONSTANT)) {
      names.add(e.text());
    } else if (e.is(Op.APPLY) && e.last().is(Op.STRING)) {
      names.add("." + e.last().text());
    } else if (depth < MOST_DEPTH) {
      sourcesOf(e).forEach(source -> collect(source, names, depth + 1));
    }
  }

  private List<Expr> sourcesOf(Expr e) {
    if (Substitution.canUnfold(e)) {
      return List.of(Substitution.unfold(e));
    }
    switch (e.op()) {
      case LOCAL:
        return Stream.ofNullable(choices.get(e.symbol())).collect(Collectors.toList());
      case APPLY:
      case PRIME:
      case CHOOSE:
      case FILTER:
        return List.of(e.arg(0));
      case MAP:
      case FUNCTION:
      case EXCEPT:
        return List.of(e.last());
      case IF:
      case CASE:
        return IntStream.range(0, e.args().size())
            .filter(index -> ActionParts.isBranch(e, index))
            .mapToObj(e::arg)
            .collect(Collectors.toList());
      case BUILTIN:
      case SET:
      case CALL:
        return e.isBuiltin("SubSeq") ? List.of(e.arg(0)) : e.args();
      default:
        return List.of();
    }
  }

  private void read(Expr e) {
    if (e.is(Op.RECORD)) {
      for (int i = 0; i < e.args().size(); i += 2) {
        link(Set.of("." + e.arg(i).text()), namesIn(e.arg(i + 1)));
      }
    } else if (e.is(Op.ASSIGN)) {
      link(Set.of(e.text()), namesIn(e.last()));
    } else if (e.is(Op.BUILTIN) && COMPARISONS.contains(e.text())) {
      link(namesIn(e.arg(0)), namesIn(e.last()));
    }
  }

  private void link(Set<String> first, Set<String> second) {
    first.forEach(name -> partners.computeIfAbsent(name, any -> new HashSet<>()).addAll(second));
    second.forEach(name -> partners.computeIfAbsent(name, any -> new HashSet<>()).addAll(first));
  }
}
