package tla.ipa.core.internal.assist.explain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tla.ipa.core.Reason;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Says in the user's own terms what an attempt came to. */
final class Wording {
  private static final int LONGEST = 240;
  private static final int MOST_VARIABLES = 4;

  private final ReadableText text;

  /** For the actions in the given file. */
  Wording(Program program, Path file) {
    text = new ReadableText(program, TlaSources.moduleName(file));
  }

  static String brief(String text) {
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + " ...";
  }

  /** Such as {@code Win(s = s1)}. */
  static String call(String action, Map<String, String> arguments) {
    String all =
        String.join(
            ", ",
            Exprs.map(arguments.entrySet(), one -> one.getKey() + " = " + brief(one.getValue())));
    return all.isEmpty() ? action : action + "(" + all + ")";
  }

  /** Such as "changes x from 0 to 1", for those of the variables that the step changes. */
  static String changes(Step before, Step after, Set<String> variables) {
    List<String> changes = new ArrayList<>();
    for (String variable : Sets.intersection(after.changed(), variables)) {
      changes.add(
          Difference.of(variable, valueIn(before, variable), valueIn(after, variable)).asChange());
    }
    return changes.isEmpty() ? "changes no kept variable" : "changes " + String.join(", ", changes);
  }

  static TlaValue valueIn(Step step, String variable) {
    return Objects.requireNonNull(step.state().get(variable));
  }

  String of(Expr e) {
    return brief(e.is(Op.VARIABLE) ? e.text() : text.of(e));
  }

  String write(Expr write) {
    return text.wholeOf(write.text()) + "' = " + of(write.last());
  }

  /**
   * The first false guard, with the values that matter, and the sets that those were taken from.
   */
  List<Reason> obstacle(NearestWay attempt) {
    Outcome obstacle = attempt.obstacle().orElse(null);
    if (obstacle == null) {
      return List.of();
    }
    Expr part = obstacle.part;
    if (obstacle.kind == Part.Kind.CHOICE) {
      return List.of(
          Problems.reason(
              part.arg(0).position(),
              "It has no value for "
                  + part.symbol().name().replace("'", "")
                  + ", because "
                  + of(part.arg(0))
                  + " is empty."));
    }
    Set<String> values = new LinkedHashSet<>();
    obstacle.terms.forEach(
        (term, value) -> {
          if (term != part && !of(term).equals(value.text())) {
            values.add(of(term) + " = " + brief(value.text()));
          }
        });
    List<Reason> reasons = new ArrayList<>();
    reasons.add(
        Problems.reason(
            part.position(),
            "Its guard "
                + guard(part)
                + " is false"
                + (values.isEmpty() ? "" : ", where " + String.join(", ", values))
                + "."));
    attempt
        .choices()
        .filter(choice -> part.freeSymbols().contains(choice.part.symbol()))
        .forEach(
            choice ->
                choice.terms.forEach(
                    (set, value) ->
                        reasons.add(
                            Problems.reason(
                                set.position(),
                                "It takes "
                                    + choice.part.symbol().name()
                                    + " from "
                                    + of(set)
                                    + ", which is "
                                    + brief(value.text())
                                    + "."))));
    return reasons;
  }

  /** The variables to which the attempt gives other values than the step does. */
  List<Reason> wrongValues(NearestWay attempt, Leaf action, Step step, List<String> variables) {
    List<Reason> reasons = new ArrayList<>();
    for (String variable : variables.subList(0, Math.min(variables.size(), MOST_VARIABLES))) {
      Outcome write = attempt.writeTo(variable).orElseThrow();
      Difference both = Difference.of(variable, write.value.orElseThrow(), valueIn(step, variable));
      reasons.add(
          Problems.reason(
              Objects.requireNonNullElse(write.part.position(), action.position()),
              (write.part.is(Op.KEEP)
                      ? "It leaves " + both.place + " at "
                      : "It sets " + both.place + " to ")
                  + both.first
                  + ", but after the step it is "
                  + both.second
                  + "."));
    }
    return reasons;
  }

  /** What stands in the file, and also what that means here if it has parameters of its own. */
  private String guard(Expr guard) {
    String own = brief(ReadableText.written(guard.position()));
    boolean otherwise =
        guard.isBuiltin("\\lnot") && Objects.equals(guard.position(), guard.last().position());
    if (own.isEmpty() || otherwise) {
      return of(guard);
    }
    Set<String> words = Set.copyOf(List.of(own.split("\\W+")));
    return guard.freeSymbols().stream().map(Symbol::name).allMatch(words::contains)
        ? own
        : own + " (here " + of(guard) + ")";
  }
}
