package tla.ipa.core.internal.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Actions;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;

/** Finds what makes a spec unfit for any check but the direct one. */
public final class Hazards {
  private Hazards() {}

  /** A warning that says why the spec must be checked directly. */
  public static Optional<Problem> of(Tracking tracking) {
    List<Expr> evaluated = evaluated(tracking);
    for (Expr formula : evaluated) {
      Optional<Expr> mapped = formula.facts().cause(Facts.Trait.MAPS);
      if (mapped.isPresent()) {
        return Optional.of(
            direct(
                mapped.get(),
                "this ENABLED is reached through an INSTANCE that renames variables"));
      }
      Optional<Expr> cause = formula.facts().cause(Facts.Trait.IMPURE);
      if (cause.isPresent()) {
        return Optional.of(
            direct(
                cause.get(),
                Builtins.isUnknown(cause.get().text())
                    ? cause.get().text() + " has a Java override, which may do anything"
                    : "the value of " + nameOf(cause.get()) + " is not a function of the state"));
      }
    }
    // A learned check never puts a module on TLC, and our evaluator sees such a choice as it is
    // made.
    return assertHazard(tracking.program())
        .or(
            () ->
                UnreadWrites.beyondAbstractions(tracking)
                    .map(
                        check ->
                            direct(
                                check,
                                "this write may fail, which depends on a variable that the"
                                    + " abstractions leave out")))
        .or(
            () ->
                tracking.program().abstractions().isEmpty() ? Optional.empty() : ofOrder(tracking));
  }

  /** Why a run needs TLC's order of all the spec's names, and not of its strings alone. */
  public static Optional<Problem> ofOrder(Tracking tracking) {
    return orderHazard(evaluated(tracking), tracking.program().background());
  }

  /** TLC evaluates these on every step, but a run skips those that cannot change its answer. */
  private static Optional<Problem> assertHazard(Program program) {
    return Stream.concat(
            program.constraints().stream(),
            program.properties().stream()
                .filter(property -> property.kind() == Condition.Kind.STEP))
        .flatMap(condition -> condition.formula().facts().cause(Facts.Trait.ASSERTS).stream())
        .findFirst()
        .map(at -> direct(at, "this Assert is in a constraint or an action property"));
  }

  /** Every formula, less the writes that nothing reads. */
  private static List<Expr> evaluated(Tracking tracking) {
    Program program = tracking.program();
    Actions needed =
        program
            .actions()
            .mapBodies(
                body ->
                    ActionParts.mapWrites(
                        body,
                        write ->
                            tracking.kept().contains(write.text())
                                    || !tracking.interaction().isUnread(write.text())
                                ? write
                                : Expr.TRUE));
    return List.copyOf(
        Sets.union(
            ImmutableProgram.copyOf(program).withActions(needed).formulas(),
            program.background().assumptions()));
  }

  /** CHOOSE follows the order in which TLC met strings, which we can repeat only for plain ones. */
  private static Optional<Problem> orderHazard(List<Expr> formulas, Background background) {
    List<Expr> choices = new ArrayList<>();
    List<Expr> unordered = new ArrayList<>();
    List<Expr> possibleBuilders = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(formulas);
    Set<Expr> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Exprs.search(
          List.of(pending.pop()),
          e -> {
            if (!seen.add(e) || e.isBuiltin("PrintT")) {
              return false;
            }
            if (e.isBuiltin("Assert") || e.isBuiltin("Print")) {
              pending.push(e.arg(e.isBuiltin("Assert") ? 0 : 1));
              return false;
            }
            if (e.is(Op.CHOOSE) || (e.is(Op.BUILTIN) && Builtins.mayFollowOrder(e.text()))) {
              choices.add(e);
            }
            if (e.is(Op.BUILTIN) && StringBuiltins.canBuild(e.text())) {
              possibleBuilders.add(e);
            }
            if (e.is(Op.STRING) && !fitsInModel(e.text())) {
              unordered.add(e);
            }
            return true;
          });
    }
    boolean chooses = !choices.isEmpty();
    if (possibleBuilders.stream().anyMatch(e -> !choices.isEmpty() || e.isBuiltin("ToString"))) {
      BuiltStrings built = new BuiltStrings(formulas, background);
      built.builder().ifPresent(unordered::add);
      chooses |= built.spellsOutOrder();
    }
    String chooser = choices.isEmpty() ? "ToString" : "CHOOSE";
    return chooses && !unordered.isEmpty()
        ? Optional.of(
            direct(
                unordered.get(0),
                "a " + chooser + " may depend on when TLC first meets this string"))
        : Optional.empty();
  }

  /** A .cfg file has no escapes. */
  public static boolean fitsInModel(String string) {
    return string.chars().noneMatch(c -> c == '"' || c == '\\' || c < ' ');
  }

  private static Problem direct(Expr at, String cause) {
    return Problems.warning(at.position(), "the spec is checked directly, because " + cause);
  }

  private static String nameOf(Expr operator) {
    return operator.isBuiltin(Builtins.COUNTED) ? "a count under _POSSIBLE" : operator.text();
  }
}
