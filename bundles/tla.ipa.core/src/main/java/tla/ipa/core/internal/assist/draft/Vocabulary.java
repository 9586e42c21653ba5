package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** What the spec's own text offers for conditions on the kept variables. */
final class Vocabulary {
  /** An expression with places for arguments, such as {@code Len(log[_])}. */
  static final class Phrase {
    final List<Symbol> places;
    final Expr body;

    /** Whether it restates a guard on a message in terms of the sender's state. */
    final boolean relatesToSender;

    /** What the spec puts into its places, as the names of a {@link Kinship}. */
    final Set<String> about = new HashSet<>();

    Phrase(List<Symbol> places, Expr body, boolean relatesToSender) {
      this.places = places;
      this.body = body;
      this.relatesToSender = relatesToSender;
    }

    Expr of(List<Expr> arguments) {
      return Substitution.applied(Substitution.lambda(places, body), arguments);
    }
  }

  private static final int MOST_SIZE = 10;
  private static final int MOST_RELATION_SIZE = 80;
  private static final Set<String> MEASURES = Builtins.words("Len Cardinality");
  private static final Set<String> COMPARISONS = Builtins.words("= /= < > \\leq \\geq");
  private static final Set<String> ARITHMETIC = Builtins.words("+ * \\div");
  private static final List<Symbol> PLACES = List.of(Symbol.bound("a"), Symbol.bound("b"));

  /** They read only kept variables, and have at most two places. */
  final List<Phrase> phrases = new ArrayList<>();

  /** Tests of a set, such as {@code _ \in Quorum}. Not all of them mean a quorum. */
  final List<Phrase> setTests = new ArrayList<>();

  /** The sets that actions choose from, where these need no other choice. */
  final List<Expr> choiceSets = new ArrayList<>();

  private final Set<String> kept;
  private final Kinship kinship;
  private final Map<String, List<Expr>> fieldValues = new HashMap<>();

  /** Takes the formulas of the whole spec, and the actions of the module. */
  Vocabulary(List<Expr> formulas, List<Leaf> actions, Set<String> kept, Kinship kinship) {
    this.kept = kept;
    this.kinship = kinship;
    Exprs.walk(formulas, this::read);
    Exprs.walk(Exprs.map(actions, Leaf::body), this::addRelation);
  }

  private void read(Expr e) {
    if (e.is(Op.EXISTS) && e.facts().isAction()) {
      if (e.arg(0).freeSymbols().isEmpty()
          && isReadable(e.arg(0))
          && choiceSets.stream().noneMatch(known -> Alike.are(known, e.arg(0)))) {
        choiceSets.add(e.arg(0));
      }
    } else if (e.is(Op.RECORD)) {
      for (int i = 0; i < e.args().size(); i += 2) {
        fieldValues.computeIfAbsent(e.arg(i).text(), any -> new ArrayList<>()).add(e.arg(i + 1));
      }
    } else if (e.is(Op.EXCEPT) && e.arg(0).is(Op.VARIABLE)) {
      addPhrase(Expr.of(Op.APPLY, e.arg(0), e.arg(1)));
    }
    if (e.is(Op.VARIABLE) || e.is(Op.APPLY) || e.is(Op.CALL) || isOneOf(e, MEASURES)) {
      addPhrase(e);
    }
    if (e.isBuiltin("\\in") || isOneOf(e, COMPARISONS)) {
      asSetTest(e).ifPresent(test -> add(setTests, new Phrase(PLACES.subList(0, 1), test, false)));
    }
  }

  private void addPhrase(Expr e) {
    if (e.size() <= MOST_SIZE && !e.facts().variables().isEmpty()) {
      asPhrase(e, false).ifPresent(phrase -> add(phrases, phrase));
    }
  }

  /** Makes a place of each name that is bound outside the expression, and of each field of one. */
  private Optional<Phrase> asPhrase(Expr e, boolean relatesToSender) {
    if (!isReadable(e)) {
      return Optional.empty();
    }
    List<Expr> arguments = new ArrayList<>();
    Expr body = withPlaces(e, e.freeSymbols(), arguments);
    if (!PLACES.containsAll(body.freeSymbols()) || arguments.size() > PLACES.size()) {
      return Optional.empty();
    }
    Phrase phrase = new Phrase(PLACES.subList(0, arguments.size()), body, relatesToSender);
    arguments.forEach(argument -> phrase.about.addAll(kinship.namesNear(argument)));
    return Optional.of(phrase);
  }

  private static Expr withPlaces(Expr e, Set<Symbol> free, List<Expr> arguments) {
    Expr name = isField(e) ? e.arg(0) : e;
    if (!name.is(Op.LOCAL) || !name.args().isEmpty() || !free.contains(name.symbol())) {
      return e.mapArgs(arg -> withPlaces(arg, free, arguments));
    }
    int place = (int) arguments.stream().takeWhile(known -> !Alike.are(known, e)).count();
    if (place == arguments.size()) {
      arguments.add(e);
    }
    return Expr.local(PLACES.get(Math.min(place, PLACES.size() - 1)));
  }

  /**
   * A test of several fields of a message, such as whether the sender's log is as recent, is
   * restated with what the sender put into those fields.
   */
  private void addRelation(Expr e) {
    if ((e.is(Op.OR) || e.is(Op.AND) || isOneOf(e, COMPARISONS))
        && e.size() <= MOST_RELATION_SIZE
        && !ActionParts.sets(e)) {
      Set<String> fields = new HashSet<>();
      Expr restated = fromSender(e, Expr.local(Symbol.bound("sender")), fields);
      if (fields.size() > 1) {
        asPhrase(restated, true).ifPresent(phrase -> add(phrases, phrase));
      }
    }
  }

  private Expr fromSender(Expr e, Expr sender, Set<String> fields) {
    if (isField(e) && e.arg(0).is(Op.LOCAL)) {
      List<Phrase> sent = new ArrayList<>();
      List<Expr> values = fieldValues.getOrDefault(e.last().text(), List.of());
      values.forEach(value -> asPhrase(value, false).ifPresent(phrase -> add(sent, phrase)));
      sent.removeIf(it -> it.places.size() != 1 || it.body.facts().variables().isEmpty());
      if (sent.size() == 1) {
        fields.add(e.last().text());
        return sent.get(0).of(List.of(sender));
      }
    }
    return e.mapArgs(arg -> fromSender(arg, sender, fields));
  }

  /** Present if all of it is constant but one set, which it counts or looks up. */
  private static Optional<Expr> asSetTest(Expr e) {
    List<Expr> open = new ArrayList<>(e.args());
    open.removeIf(arg -> arg.freeSymbols().isEmpty() && arg.facts().variables().isEmpty());
    if (open.size() != 1) {
      return Optional.empty();
    }
    int index = e.args().indexOf(open.get(0));
    if (e.isBuiltin("Cardinality") || (e.isBuiltin("\\in") && index == 0)) {
      return Optional.of(e.withArg(0, Expr.local(PLACES.get(0))));
    }
    return isOneOf(e, COMPARISONS) || isOneOf(e, ARITHMETIC)
        ? asSetTest(open.get(0)).map(inner -> e.withArg(index, inner))
        : Optional.empty();
  }

  private boolean isReadable(Expr e) {
    Facts facts = e.facts();
    return kept.containsAll(facts.variables().keySet())
        && !facts.isAction()
        && !facts.has(Facts.Trait.IMPURE)
        && !facts.has(Facts.Trait.ASSERTS)
        && !facts.has(Facts.Trait.INFINITE);
  }

  private static void add(List<Phrase> all, Phrase phrase) {
    all.stream()
        .filter(known -> Alike.are(known.body, phrase.body))
        .findFirst()
        .ifPresentOrElse(known -> known.about.addAll(phrase.about), () -> all.add(phrase));
  }

  private static boolean isField(Expr e) {
    return e.is(Op.APPLY) && e.last().is(Op.STRING);
  }

  private static boolean isOneOf(Expr e, Set<String> builtins) {
    return e.is(Op.BUILTIN) && builtins.contains(e.text());
  }
}
