package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.CfgWriter;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.ImmutableStateVariable;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * Splits a function of sets or bags of messages into one for each tag, such as {@code
 * inbox[*][Vote]}.
 */
final class InboxSlices extends EntrySlices {
  private static final Expr NO_SET = Expr.of(Op.SET);
  private static final Expr NO_BAG = Expr.of(Op.TUPLE);

  private final boolean bags;
  private final String field;
  private final Literals literals;
  private final CommonFields common;
  private final BagCounts counts = new BagCounts();

  /** The tags that a bound message may have. */
  private final Map<Symbol, Set<String>> bound = new HashMap<>();

  InboxSlices(
      String variable,
      boolean bags,
      String field,
      Set<String> tags,
      Literals literals,
      CommonFields common) {
    super(variable, tags);
    this.common = common;
    this.bags = bags;
    this.field = field;
    this.literals = literals;
  }

  /** The tag of a record that is written out. */
  static Optional<String> tagOf(Expr e, String field, Literals literals) {
    for (int i = 0; e.is(Op.RECORD) && i < e.args().size(); i += 2) {
      if (e.arg(i).text().equals(field)) {
        return literals.atomOf(e.arg(i + 1)).map(CfgWriter::value);
      }
    }
    return Optional.empty();
  }

  @Override
  String nameOf(String tag) {
    String plain = tag.replace("\"", "");
    return variable + "[*][" + (parts.contains(plain) ? tag : plain) + "]";
  }

  @Override
  StateVariable sliceOf(StateVariable whole, String tag) {
    return ImmutableStateVariable.copyOf(whole).withName(nameOf(tag)).withPointwise(true);
  }

  /** Null if nothing is known of them. */
  private @Nullable Set<String> tagsOf(Expr message) {
    Expr e = Substitution.head(message);
    return e.is(Op.LOCAL)
        ? bound.get(e.symbol())
        : tagOf(e, field, literals).map(Set::of).orElse(null);
  }

  private boolean has(Expr message, String tag) {
    Set<String> tags = tagsOf(message);
    if (tags == null || tags.size() != 1 || !parts.containsAll(tags)) {
      throw refusal(message, "the tag of this message is not known");
    }
    return tags.contains(tag);
  }

  /** Whether a set or bag that is taken away may hold a message with the tag. */
  private boolean mayHold(Expr messages, String tag) {
    Expr e = Substitution.head(messages);
    return e.isBuiltin("SetToBag")
        ? mayHold(e.last(), tag)
        : !e.is(Op.SET)
            || e.args().stream()
                .map(this::tagsOf)
                .anyMatch(tags -> tags == null || tags.contains(tag));
  }

  @Override
  Expr newPart(Expr e, String tag) {
    counts.merged(e);
    if (e.is(Op.SET)) {
      return e.withArgs(
          e.args().stream()
              .filter(message -> has(message, tag))
              .map(this::read)
              .collect(Collectors.toList()));
    } else if (e.is(Op.MAP)) {
      return has(e.last(), tag) ? read(e) : NO_SET;
    } else if (e.is(Op.FILTER)) {
      return e.withArgs(List.of(partOf(e.arg(0), tag), read(e.last())));
    } else if (e.isBuiltin("\\union") || e.isBuiltin("\\oplus") || e.isBuiltin("@@")) {
      Expr both = e.mapArgs(side -> partOf(side, tag));
      return isEmpty(both.last()) ? both.arg(0) : isEmpty(both.arg(0)) ? both.last() : both;
    } else if (e.isBuiltin("\\") || e.isBuiltin("\\ominus")) {
      Expr before = partOf(e.arg(0), tag);
      return mayHold(e.last(), tag) ? e.withArgs(List.of(before, read(e.last()))) : before;
    }
    return bagPart(e, tag);
  }

  private Expr bagPart(Expr e, String tag) {
    if (isEmpty(e)) {
      return e;
    } else if (e.isBuiltin("SetToBag")) {
      Expr messages = partOf(e.last(), tag);
      return isEmpty(messages) ? NO_BAG : e.withLast(messages);
    } else if (e.isBuiltin(":>")) {
      counts.written(e.last());
      return has(e.arg(0), tag) ? e.mapArgs(this::read) : NO_BAG;
    } else if (e.is(Op.EXCEPT)) {
      return changed(partOf(e.arg(0), tag), e, 1, tag);
    }
    throw refusal(e, "the tags of these messages are not known");
  }

  static boolean isEmpty(Expr e) {
    return ((e.is(Op.SET) || e.is(Op.TUPLE)) && e.args().isEmpty())
        || e.isBuiltin("EmptyBag")
        || (e.is(Op.FUNCTION)
            && e.symbols().size() == 1
            && e.arg(0).is(Op.SET)
            && e.arg(0).args().isEmpty());
  }

  @Override
  Expr updated(Expr slice, Expr except, String tag) {
    return changed(slice, except, 2, tag);
  }

  private Expr changed(Expr function, Expr except, int message, String tag) {
    counts.writtenFreely();
    List<Expr> args = new ArrayList<>(List.of(function));
    except.args().stream().skip(1).forEach(arg -> args.add(read(arg)));
    return has(except.arg(message), tag) ? except.withArgs(args) : function;
  }

  @Override
  void requireExact(StateVariable whole) {
    if (!counts.slicesAreExact()) {
      throw new UnsupportedSpecException(
          whole.declaration(), "(+) or (-) may meet a count of zero in it");
    }
  }

  @Override
  Expr joined(Function<String, Expr> part) {
    return joined(parts, part);
  }

  private Expr joined(Collection<String> tags, Function<String, Expr> part) {
    return parts.stream()
        .filter(tags::contains)
        .map(part)
        .reduce((a, b) -> Exprs.builtin(bags ? "@@" : "\\union", a, b))
        .orElse(bags ? NO_BAG : NO_SET);
  }

  private boolean isMessages(Expr e) {
    return bags
        ? (e.isBuiltin("DOMAIN") || e.isBuiltin("BagToSet")) && isEntry(e.last())
        : isEntry(e);
  }

  /** An entry, or the set of its messages, with those of some tags alone. */
  private Expr only(Expr e, Collection<String> tags) {
    return isEntry(e) ? joined(tags, tag -> partOf(e, tag)) : e.withLast(only(e.last(), tags));
  }

  @Override
  Optional<Expr> narrowed(Expr e) {
    boolean loops = e.is(Op.EXISTS) || e.is(Op.FORALL) || e.is(Op.CHOOSE) || e.is(Op.FILTER);
    if (loops && isMessages(e.arg(0))) {
      Expr body = Substitution.head(e.last());
      Set<String> tags = new HashSet<>(parts);
      if (!e.is(Op.FORALL) || body.isBuiltin("=>")) {
        confine(e.is(Op.FORALL) ? body.arg(0) : body, e.symbol(), tags);
      }
      if (e.is(Op.FORALL) && tags.size() == parts.size()) {
        return Optional.of(Exprs.and(Exprs.map(parts, tag -> over(e, Set.of(tag)))));
      }
      return Optional.of(over(e, tags));
    } else if (e.isBuiltin("\\subseteq") && isMessages(e.arg(0))) {
      return Optional.of(
          Exprs.and(
              Exprs.map(
                  parts, tag -> e.withArgs(List.of(only(e.arg(0), Set.of(tag)), read(e.last()))))));
    }
    int message = bags && e.is(Op.APPLY) ? 1 : 0;
    boolean tests =
        ((e.isBuiltin("\\in") || e.isBuiltin("\\notin")) && isMessages(e.last()))
            || (bags
                && (e.is(Op.APPLY) || e.isBuiltin("BagIn") || e.isBuiltin("CopiesIn"))
                && isEntry(e.arg(1 - message)));
    return Optional.ofNullable(tests ? tagsOf(e.arg(message)) : null)
        .map(
            tags ->
                e.withArg(1 - message, only(e.arg(1 - message), tags))
                    .withArg(message, read(e.arg(message))));
  }

  private Expr over(Expr loop, Set<String> tags) {
    Expr messages = only(loop.arg(0), tags);
    bound.put(loop.symbol(), tags);
    Expr body = read(loop.last());
    bound.remove(loop.symbol());
    return loop.withArgs(List.of(messages, body));
  }

  /**
   * Keeps the tags that the formula's conjuncts allow. It stops, and says so, at one that may fail.
   */
  private boolean confine(Expr formula, Symbol message, Set<String> tags) {
    Expr e = Substitution.head(formula);
    if (e.is(Op.AND)) {
      return e.args().stream().allMatch(part -> confine(part, message, tags));
    } else if (e.is(Op.EXISTS) && canSkip(e.arg(0), message)) {
      return confine(e.last(), message, tags);
    }
    for (int side = 0; side < (e.isBuiltin("=") ? 2 : e.isBuiltin("\\in") ? 1 : 0); side++) {
      Expr tag = Substitution.head(e.arg(side));
      if (tag.is(Op.APPLY)
          && tag.last().is(Op.STRING, field)
          && tag.arg(0).is(Op.LOCAL)
          && tag.arg(0).symbol() == message) {
        (e.isBuiltin("=")
                ? literals.atomOf(e.arg(1 - side)).map(Set::of)
                : literals.atomsOf(e.last()))
            .ifPresent(allowed -> tags.retainAll(Exprs.map(allowed, CfgWriter::value)));
      }
    }
    return canSkip(e, message);
  }

  private boolean canSkip(Expr e, Symbol message) {
    return !e.facts().has(Facts.Trait.ASSERTS) && common.areAllThatIsRead(e, message);
  }

  @Override
  Optional<Expr> partOfType(Expr set, String tag) {
    return Optional.of(set).filter(any -> !bags && set.isBuiltin("SUBSET"));
  }
}
