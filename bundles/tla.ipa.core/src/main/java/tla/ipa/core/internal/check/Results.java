package tla.ipa.core.internal.check;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;

/** Makes the results that end a check. {@link Checker} adds what all of them have. */
final class Results {
  static final String PLEASE_REPORT =
      "; this is a fault of ours, so please report it with the spec";

  private Results() {}

  static ImmutableCheckResult.Builder of(Verdict verdict, Mode mode, String summary) {
    return ImmutableCheckResult.builder().verdict(verdict).mode(mode).summary(summary);
  }

  static CheckResult failed(Verdict verdict, Mode mode, Failure failure) {
    return of(verdict, mode, failure.message()).failure(failure).build();
  }

  static CheckResult failed(Verdict verdict, Mode mode, String message) {
    return failed(verdict, mode, ImmutableFailure.builder().message(message).build());
  }

  static CheckResult noInitialState(Mode mode, @Nullable Position init) {
    return failed(
        Verdict.ERROR,
        mode,
        ImmutableFailure.builder()
            .position(Optional.ofNullable(init))
            .message("No state satisfies Init and the constraints, so there is nothing to check.")
            .build());
  }

  static CheckResult falsePostcondition(Mode mode, Condition postcondition) {
    return failed(
        Verdict.VIOLATED,
        mode,
        ImmutableFailure.builder()
            .kind(Failure.Kind.POSTCONDITION)
            .property(postcondition.name())
            .position(Optional.ofNullable(postcondition.formula().position()))
            .message(
                postcondition.formula().isBuiltin(Builtins.WITNESSED)
                    ? "The spec never reaches "
                        + postcondition.formula().last().text()
                        + ", which the model lists under _POSSIBLE."
                    : "The postcondition " + postcondition.name() + " is false.")
            .build());
  }

  static String goals(Set<Goal> goals) {
    return listed(Exprs.map(new TreeSet<>(goals), goal -> goal.name().toLowerCase(Locale.ROOT)));
  }

  /** A model that is silent on deadlock is often meant for TLC's flag that turns the check off. */
  static String deadlock(List<Step> trace) {
    return "The spec deadlocks "
        + steps(trace)
        + ". If it is meant to stop, put CHECK_DEADLOCK FALSE in the model, or check it with"
        + " --no-deadlock.";
  }

  /** Takes how it was shown, as the end of a sentence. {@link Coverage} says what holds. */
  static ImmutableCheckResult.Builder proof(Mode mode, String how) {
    return of(Verdict.PROVED, mode, how);
  }

  static String listed(Collection<String> items) {
    List<String> all = List.copyOf(items);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  static String steps(List<Step> trace) {
    return trace.size() <= 1
        ? "in an initial state"
        : "after " + (trace.size() - 1) + (trace.size() == 2 ? " step" : " steps");
  }

  static String lasso(List<Step> trace, int loop) {
    int cycle = trace.size() - 1 - loop;
    return (cycle == 0
            ? "by stopping for ever "
            : "by repeating " + cycle + " steps for ever, starting ")
        + steps(trace.subList(0, loop + 1));
  }

  /** TLC's message, on one line and without places in a generated module. */
  static String cause(String message) {
    return message
        .replaceAll(
            "(?i)(?:at |in )?line \\d+, col(?:umn)? \\d+ to line \\d+, col(?:umn)? \\d+ (?:of"
                + " module|in) Ipa\\w+",
            "")
        .replace("The first argument of Assert evaluated to FALSE; the second argument was:", "")
        .replaceAll("\\b(?:java|tlc2|util)\\.[\\w.$]*Exception: ", "")
        .replaceAll("\\s+", " ")
        .strip();
  }
}
