package tla.ipa.core.internal.language.type;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.type.Type.Kind;

/** What the built-in operators give, and on which operands they cannot fail. Names are SANY's. */
final class OperatorTypes {
  /** A small number may move by this much at a time. */
  private static final int STEP = 16;

  private static final int LONGEST_RANGE = 256;

  private static final int WIDEST_SUBSET = 16;

  private OperatorTypes() {}

  static Type result(String name, List<Type> operands) {
    Type first = operands.isEmpty() ? Type.of() : operands.get(0);
    Type last = operands.isEmpty() ? first : operands.get(operands.size() - 1);
    switch (name) {
      case "=":
      case "/=":
      case "\\in":
      case "\\notin":
      case "\\subseteq":
      case "\\lnot":
      case "=>":
      case "\\equiv":
      case "<":
      case ">":
      case "\\leq":
      case "\\geq":
      case "BagIn":
      case "IsFiniteSet":
      case "PrintT":
        return Type.of(Kind.BOOLEAN);
      case "Len":
      case "Cardinality":
      case "BagCardinality":
      case "CopiesIn":
        return Type.of(Kind.SMALL_NUMBER);
      case "+":
      case "-":
      case "-.":
      case "*":
      case "\\div":
      case "%":
      case "^":
        return arithmetic(name, first, last);
      case "JavaTime":
      case Builtins.SUM:
        return Type.of(Kind.NUMBER);
      case "ToString":
        return Type.of(Kind.STRING);
      case "Print":
      case "TLCEval":
        return last;
      case "..":
        return range(first, last);
      case "BOOLEAN":
        return Type.setOf(Type.of(Kind.BOOLEAN));
      case "\\union":
        return Type.setOf(first.member().or(last.member()))
            .withSureMembers(Sets.union(first.sureMembers(), last.sureMembers()));
      case "\\intersect":
      case "\\":
        return Type.setOf(first.member());
      case "UNION":
        return Type.setOf(first.member().member());
      case "SUBSET":
        return Type.setOf(Type.setOf(first.member()));
      case "RandomElement":
        return first.member();
      default:
        return onFunctions(name, first, last);
    }
  }

  private static Type onFunctions(String name, Type first, Type last) {
    switch (name) {
      case "DOMAIN":
      case "BagToSet":
        return first.domain();
      case "Head":
        return first.entry();
      case "Append":
        return sequenceLike(first, first.entry().or(last));
      case "\\o":
        return sequenceLike(first, first.entry().or(last.entry()));
      case "Tail":
      case "SubSeq":
      case "SelectSeq":
      case "SortSeq":
        return sequenceLike(first, first.entry());
      case Builtins.ITEMS:
        return Type.sequenceOf(first.member());
      case Builtins.KEYS:
        return Type.sequenceOf(first.domain().member());
      case ":>":
        return first.single().isPresent()
            ? Type.table(Kind.FUNCTION, List.of(first, last))
            : Type.function(Type.setOf(first), last);
      case "@@":
        Type both = first.or(last);
        return both.isUnknown()
            ? both
            : Type.of(Kind.FUNCTION)
                .withFields(both.fields())
                .withEntries(both.entries())
                .withDomains(result("\\union", List.of(first.domain(), last.domain())));
      case "EmptyBag":
        return Type.tuple(List.of());
      case "SetToBag":
        return bagOf(first.member());
      case "\\oplus":
      case "\\ominus":
        return first.or(last).entry().isSmallNumber()
            ? bagOf(first.or(last).domain().member())
            : Type.unknown();
      default:
        return Type.unknown();
    }
  }

  private static Type bagOf(Type element) {
    return Type.function(Type.setOf(element), Type.of(Kind.COUNT));
  }

  /** The operators of sequences take strings too. */
  private static Type sequenceLike(Type operand, Type item) {
    return operand.mayBeString() ? Type.unknown() : Type.sequenceOf(item);
  }

  private static Type arithmetic(String name, Type first, Type last) {
    boolean adds = name.equals("+") || name.equals("-");
    if (first.isNone() || last.isNone()) {
      return Type.of();
    } else if (first.singleNumber().isPresent() && last.singleNumber().isPresent()) {
      long left = first.singleNumber().get();
      long right = last.singleNumber().get();
      if (adds || name.equals("*")) {
        return Type.number(
            name.equals("*") ? left * right : name.equals("+") ? left + right : left - right);
      } else if (name.equals("-.")) {
        return Type.number(-left);
      }
    }
    boolean small =
        adds
            ? isSmallStep(first, last)
            : !name.equals("*") && !name.equals("^") && first.or(last).isSmallNumber();
    if (small && name.equals("+") && first.or(last).isCount()) {
      return Type.of(Kind.COUNT);
    }
    return Type.of(small ? Kind.SMALL_NUMBER : Kind.NUMBER);
  }

  private static boolean isSmallStep(Type first, Type last) {
    return first.or(last).isSmallNumber()
        && Stream.of(first, last).anyMatch(side -> side.isNumber(step -> Math.abs(step) <= STEP));
  }

  private static Type range(Type low, Type high) {
    Optional<Long> first = low.singleNumber();
    Optional<Long> last = high.singleNumber();
    if (low.isNone() || high.isNone()) {
      return Type.of();
    } else if (first.isPresent() && last.isPresent() && last.get() - first.get() < LONGEST_RANGE) {
      return Type.listing(
          LongStream.rangeClosed(first.get(), last.get())
              .mapToObj(Type::number)
              .collect(Collectors.toList()));
    }
    return Type.setOf(Type.of(low.or(high).isSmallNumber() ? Kind.SMALL_NUMBER : Kind.NUMBER));
  }

  /** Whether the operator has a value for all such operands. */
  static boolean isTotal(String name, List<Type> operands) {
    Type first = operands.isEmpty() ? Type.of() : operands.get(0);
    Type last = operands.isEmpty() ? first : operands.get(operands.size() - 1);
    Type both = first.or(last);
    switch (name) {
      case "BOOLEAN":
      case "EmptyBag":
      case "JavaTime":
      case "ToString":
      case "Print":
      case "PrintT":
      case "TLCEval":
      case ":>":
        return true;
      case "\\lnot":
      case "\\equiv":
        return both.is(Kind.BOOLEAN);
      case "=":
      case "/=":
        return first.isComparableWith(last);
      case "<":
      case ">":
      case "\\leq":
      case "\\geq":
        return both.isNumber();
      case "+":
      case "-":
      case "*":
        return isSmallStep(first, last);
      case "-.":
      case "..":
        return both.isSmallNumber();
      case "\\div":
      case "%":
        return first.isNumber() && last.isCount();
      case "\\in":
      case "\\notin":
        return last.is(Kind.SET) && first.isComparableWith(last.member());
      case "\\union":
      case "\\intersect":
      case "\\":
      case "\\subseteq":
        return both.is(Kind.SET) && both.isComparable();
      case "Cardinality":
      case "IsFiniteSet":
      case "SetToBag":
      case Builtins.ITEMS:
        return first.is(Kind.SET);
      case "SUBSET":
        return first.is(Kind.SET)
            && first.member().kinds().isEmpty()
            && first.member().atoms().size() <= WIDEST_SUBSET;
      case "UNION":
        return first.is(Kind.SET) && first.member().is(Kind.SET) && first.isComparable();
      case "RandomElement":
        return first.is(Kind.SET) && !first.sureMembers().isEmpty();
      case "DOMAIN":
      case "BagToSet":
        return first.isFunction();
      case "Len":
      case "Append":
        return first.is(Kind.SEQUENCE);
      case "\\o":
        return both.is(Kind.SEQUENCE);
      case "@@":
        return both.isFunction() && both.domain().isComparable();
      case "\\oplus":
      case "\\ominus":
        return isBag(both);
      case "BagIn":
      case "CopiesIn":
        return isBag(last) && first.or(last.domain().member()).isComparable();
      default:
        return false;
    }
  }

  private static boolean isBag(Type type) {
    return type.isFunction() && type.domain().isComparable() && type.entry().isCount();
  }
}
