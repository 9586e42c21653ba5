package tla.ipa.core.internal.check;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Position;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.report.words.VerdictWords;

/** Makes the results that end a check. {@link Checker} adds what all of them have. */
final class Results {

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
            .message(VerdictWords.NO_INITIAL_STATE)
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
            .message(VerdictWords.falsePostcondition(postcondition))
            .build());
  }

  /** Takes how it was shown, as the end of a sentence. {@link Coverage} says what holds. */
  static ImmutableCheckResult.Builder proof(Mode mode, String how) {
    return of(Verdict.PROVED, mode, how);
  }
}
