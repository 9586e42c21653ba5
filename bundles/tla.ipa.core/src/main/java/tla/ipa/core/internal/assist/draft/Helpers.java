package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.NormalForm;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Puts the calls of the spec's helpers back, where normal form or slicing has opened them. */
final class Helpers {
  /** Anything smaller reads as well without a name. */
  private static final int LEAST_SIZE = 4;

  /** Each helper's body in normal form, the largest first. */
  private final Map<Definition, Expr> bodies = new LinkedHashMap<>();

  /** The actions are no helpers: a draft is there to be edited. */
  Helpers(List<Expr> formulas, Set<String> actions, ReadableText text) {
    Map<Definition, Expr> found = new LinkedHashMap<>();
    Exprs.walk(
        formulas,
        e -> {
          if (e.is(Op.CALL)
              && text.isVisible(e.text())
              && TlaText.isIdentifier(e.text())
              && !actions.contains(e.text())
              && e.definition().parameters().stream().allMatch(it -> it.arity() == 0)) {
            found.computeIfAbsent(
                e.definition(), helper -> text.nameable(NormalForm.ofAction(helper.body())));
          }
        });
    found.entrySet().stream()
        .sorted(Comparator.comparingInt(helper -> -helper.getValue().size()))
        .forEach(helper -> bodies.put(helper.getKey(), helper.getValue()));
  }

  /** The expression with calls in place of the bodies that it was made from. */
  Expr calledIn(Expr e) {
    if (e.size() >= LEAST_SIZE) {
      for (Map.Entry<Definition, Expr> helper : bodies.entrySet()) {
        Match match = new Match(helper.getKey());
        if (isFrom(helper.getKey(), e) && match.fits(helper.getValue(), e) && match.isWhole()) {
          return match.call().mapArgs(this::calledIn);
        }
      }
    }
    return e.mapArgs(this::calledIn);
  }

  /**
   * The conjuncts, with a call for each run of them that a helper consists of.
   *
   * @param mayKeep whether a helper may leave a variable unchanged that the conjuncts do not name
   */
  List<Expr> calledAmong(List<Expr> conjuncts, Predicate<String> mayKeep) {
    List<Expr> all = new ArrayList<>(conjuncts);
    bodies.forEach(
        (helper, body) -> {
          for (int start = 0; start < all.size(); start++) {
            if (ActionParts.sets(body) || isFrom(helper, all.get(start))) {
              replaceRun(all, start, helper, body, mayKeep);
            }
          }
        });
    return all;
  }

  private static void replaceRun(
      List<Expr> all, int start, Definition helper, Expr body, Predicate<String> mayKeep) {
    Match match = new Match(helper);
    List<Expr> used = new ArrayList<>();
    int next = start;
    for (Expr part : body.is(Op.AND) ? body.args() : List.of(body)) {
      if (part.is(Op.KEEP)) {
        Optional<Expr> same = all.stream().filter(it -> it.is(Op.KEEP, part.text())).findFirst();
        if (same.isEmpty() && !mayKeep.test(part.text())) {
          return;
        }
        same.ifPresent(used::add);
        continue;
      }
      while (next > start && next < all.size() && all.get(next).is(Op.KEEP)) {
        next++;
      }
      if (next == all.size()
          || all.get(next).is(Op.CALL) && !part.is(Op.CALL)
          || !match.fits(part, all.get(next))) {
        return;
      }
      used.add(all.get(next++));
    }
    if (next > start && match.isWhole() && (used.size() > 1 || ActionParts.sets(body))) {
      all.set(start, match.call());
      all.removeAll(used);
    }
  }

  private static boolean isFrom(Definition helper, Expr e) {
    Position at = e.position();
    Position extent = helper.extent();
    return at != null
        && at.file().equals(extent.file())
        && extent.line() <= at.line()
        && at.endLine() <= extent.endLine();
  }

  /** Finds the arguments with which a helper's body is a given expression. */
  private static final class Match {
    private final Definition helper;
    private final Map<Symbol, Expr> arguments = new HashMap<>();
    private final Map<Symbol, Symbol> bound = new HashMap<>();

    Match(Definition helper) {
      this.helper = helper;
    }

    boolean isWhole() {
      return arguments.size() == helper.parameters().size();
    }

    Expr call() {
      return Expr.call(helper, Exprs.map(helper.parameters(), arguments::get));
    }

    boolean fits(Expr pattern, Expr marked) {
      Expr e = NormalForm.withoutMark(marked);
      if (pattern.is(Op.LOCAL) && helper.parameters().contains(pattern.symbol())) {
        return Collections.disjoint(e.freeSymbols(), bound.values())
            && !ActionParts.sets(e)
            && new Match(Definition.ours("", List.of(), e))
                .fits(arguments.computeIfAbsent(pattern.symbol(), it -> e), e);
      } else if (pattern.op() != e.op()
          || (!e.is(Op.LOCAL) && !pattern.text().equals(e.text()))
          || pattern.args().size() != e.args().size()
          || pattern.symbols().size() != e.symbols().size()) {
        return Substitution.canUnfold(pattern) && fits(Substitution.unfold(pattern), e);
      } else if (e.is(Op.LOCAL)) {
        if (bound.getOrDefault(pattern.symbol(), pattern.symbol()) != e.symbol()) {
          return false;
        }
      } else if (e.is(Op.CALL) && pattern.definition() != e.definition()) {
        return false;
      } else {
        IntStream.range(0, e.symbols().size())
            .forEach(i -> bound.put(pattern.symbols().get(i), e.symbols().get(i)));
      }
      return IntStream.range(0, e.args().size()).allMatch(i -> fits(pattern.arg(i), e.arg(i)));
    }
  }
}
