package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/**
 * The variables in the subscript of {@code [A]_v}, or in an UNCHANGED. In a refinement they are the
 * instance's, and their values come from the mapping.
 */
final class Subscript {
  private static final Pattern NAME = Pattern.compile("[\\w!]+");
  private static final Pattern LAST_NAME = Pattern.compile("(?:\\]_|UNCHANGED )([\\w!]+)$");

  private final FormulaValues step;
  private final Map<String, Subformula> items = new LinkedHashMap<>();
  private boolean mapped;

  /** It tells the step the names that it finds for mapped variables. */
  Subscript(FormulaValues step, Subformula owner, Subformula subscript) {
    this.step = step;
    Matcher name = LAST_NAME.matcher(ReadableText.written(owner.expr.position()));
    add(name.find() ? name.group(1) : step.written(subscript), subscript);
  }

  /** An INSTANCE leaves no trace in a formula, so the names come from the user's text. */
  private void add(String name, Subformula item) {
    boolean own = ReadableText.written(item.expr.position()).equals(name);
    Subformula tuple = item.head();
    if (own && tuple.expr.is(Op.TUPLE)) {
      List<String> names =
          NAME.matcher(ReadableText.written(tuple.expr.position()))
              .results()
              .map(MatchResult::group)
              .collect(Collectors.toList());
      List<Subformula> parts = tuple.args();
      for (int i = 0; i < parts.size(); i++) {
        add(names.size() == parts.size() ? names.get(i) : step.written(parts.get(i)), parts.get(i));
      }
      return;
    }
    items.put(name, item);
    mapped |= !own || (item.expr.is(Op.VARIABLE) && !item.expr.text().equals(name));
    if (!own && item.expr.position() != null) {
      step.mapped.putIfAbsent(item.expr.position(), name);
    }
  }

  /** Such as "changes x from 0 to 1". Mapped variables that stay are named too. */
  Optional<String> changes() {
    List<String> changed = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    items.forEach(
        (name, item) -> {
          TlaValue before = step.treeOf(item).orElse(null);
          TlaValue after = step.treeOf(item.inNextState()).orElse(null);
          if (before != null && before.equals(after)) {
            kept.add(name + " = " + Wording.brief(before.text()));
          } else if (before != null && after != null) {
            changed.add(Difference.of(name, before, after).asChange());
          }
        });
    String others = mapped && !kept.isEmpty() ? ", and leaves " + String.join(", ", kept) : "";
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "changes " + (mapped ? "the mapped " : "") + String.join(", ", changed) + others);
  }
}
