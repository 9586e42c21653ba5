package tla.ipa.core.internal.search.hunt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;

/** The parts of a spec's states, and which of them each property reads. */
final class StateParts {
  static final int MOST_OF_A_PROPERTY = 6;

  final Values values;
  final List<StatePart> all;

  /** For each property that reads a variable, the numbers of the parts that it may read. */
  final List<int[]> ofProperties = new ArrayList<>();

  /** The parts that some property reads, unless it reads one alone or most, as a type does. */
  final int[] central;

  private final ContentHashes hashes;

  /** The names of nodes, of clients' values and the like, which play no role of their own. */
  private final BitSet ids = new BitSet();

  StateParts(Obligation run, HuntSpace space) {
    values = space.values;
    hashes = space.hashes;
    Set<Integer> named = new HashSet<>();
    for (Assignment constant : run.background().constants()) {
      constant
          .value()
          .filter(value -> value.kind() == ModelValue.Kind.SET)
          .ifPresent(set -> addNames(ValueTrees.idOf(values, set), named));
    }
    all = StatePart.of(values, space.starts.get(0), named);
    all.stream()
        .filter(part -> part.nodes != Ids.NONE)
        .forEach(part -> addNames(part.nodes, named));
    named.forEach(name -> ids.set(name >>> 3));
    for (Condition property : run.properties()) {
      int[] read = partsIn(property.formula(), run.variables());
      if (read.length > 0) {
        ofProperties.add(read);
      }
    }
    int most = Math.max(MOST_OF_A_PROPERTY, all.size() / 2);
    central =
        ofProperties.stream()
            .filter(read -> read.length > 1 && read.length <= most)
            .flatMapToInt(IntStream::of)
            .distinct()
            .sorted()
            .toArray();
  }

  boolean isCentral(int part) {
    return Arrays.binarySearch(central, part) >= 0;
  }

  private void addNames(int set, Set<Integer> names) {
    IntStream.of(values.children(set)).filter(Ids::isName).forEach(names::add);
  }

  /** A field counts as read if the formula spells its name. */
  private int[] partsIn(Expr formula, List<String> variables) {
    Set<String> spelled = new HashSet<>();
    Exprs.walk(List.of(formula), e -> spelled.add(e.is(Op.STRING) ? e.text() : ""));
    return IntStream.range(0, all.size())
        .filter(part -> formula.facts().mentions(variables.get(all.get(part).variable)))
        .filter(
            part ->
                IntStream.concat(
                        IntStream.of(all.get(part).outer), IntStream.of(all.get(part).inner))
                    .allMatch(field -> spelled.contains(values.atoms.textOf(field))))
        .toArray();
  }

  boolean isId(int value) {
    return Ids.isName(value) && ids.get(value >>> 3);
  }

  int hashOfName(int name) {
    return (int) hashes.of(name);
  }
}
