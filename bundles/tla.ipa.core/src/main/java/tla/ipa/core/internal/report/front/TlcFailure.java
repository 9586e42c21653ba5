package tla.ipa.core.internal.report.front;

import java.util.Map;
import tla.ipa.core.Failure;
import tla.ipa.core.TlaValue;
import tlc2.output.EC;

/** Tells a failure as TLC would. */
final class TlcFailure {
  // Codes that are newer than the embedded TLC.
  private static final int POSTCONDITION_FALSE = 2404;
  private static final int POSTCONDITION_UNDEFINED = 2405;

  private final TlcMessages out;
  private final Failure failure;
  private final TlcArguments arguments;

  TlcFailure(TlcMessages out, Failure failure, TlcArguments arguments) {
    this.out = out;
    this.failure = failure;
    this.arguments = arguments;
  }

  /** Returns TLC's exit code. */
  int print() {
    String property = failure.property().orElse("");
    switch (failure.kind().orElseThrow()) {
      case ASSUMPTION:
        out.error(
            EC.TLC_ASSUMPTION_FALSE,
            failure.position().map(TlcMessages::location).orElse(failure.message()));
        return EC.ExitStatus.VIOLATION_ASSUMPTION;
      case UNDEFINED_ASSUMPTION:
        out.error(
            EC.TLC_ASSUMPTION_EVALUATION_ERROR,
            failure.position().map(TlcMessages::location).orElse(""),
            failure.message());
        return EC.ExitStatus.VIOLATION_ASSUMPTION;
      case POSTCONDITION:
        out.errorAs(
            known(POSTCONDITION_FALSE),
            "Postcondition " + property + " at " + place() + " is false.");
        return behaviour(EC.ExitStatus.VIOLATION_ASSUMPTION);
      case UNDEFINED_POSTCONDITION:
        out.errorAs(
            known(POSTCONDITION_UNDEFINED),
            "Evaluating postcondition "
                + property
                + " at "
                + place()
                + " failed.\n"
                + failure.message());
        return EC.ExitStatus.VIOLATION_ASSUMPTION;
      case UNDEFINED_STEP:
        out.error(EC.TLC_ACTION_PROPERTY_EVALUATION_FAILED, property, placedMessage());
        return behaviour(EC.ExitStatus.FAILURE_SPEC_EVAL);
      case INVARIANT:
        if (failure.trace().size() == 1) {
          out.error(EC.TLC_INVARIANT_VIOLATED_INITIAL, property, valuesAt(0));
          return EC.ExitStatus.VIOLATION_SAFETY;
        }
        out.error(EC.TLC_INVARIANT_VIOLATED_BEHAVIOR, property);
        return behaviour(EC.ExitStatus.VIOLATION_SAFETY);
      case INITIAL:
        out.error(
            EC.TLC_PROPERTY_VIOLATED_INITIAL,
            property,
            failure.trace().isEmpty() ? "" : valuesAt(0));
        return EC.ExitStatus.VIOLATION_LIVENESS;
      case STEP:
        out.error(EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR, property);
        return behaviour(EC.ExitStatus.VIOLATION_LIVENESS);
      case TEMPORAL:
        out.errorAs(
            EC.TLC_TEMPORAL_PROPERTY_VIOLATED,
            failure
                .property()
                .map(name -> "Temporal property " + name + " was violated.\n")
                .orElse("Temporal properties were violated.\n"));
        out.error(EC.TLC_COUNTER_EXAMPLE);
        trace();
        return EC.ExitStatus.VIOLATION_LIVENESS;
      case DEADLOCK:
        out.error(EC.TLC_DEADLOCK_REACHED);
        return behaviour(EC.ExitStatus.VIOLATION_DEADLOCK);
      case ASSERT:
        out.errorAs(EC.TLC_VALUE_ASSERT_FAILED, placedMessage());
        return behaviour(EC.ExitStatus.VIOLATION_ASSERT);
      default:
        boolean ofProperty = failure.property().isPresent();
        if (ofProperty) {
          out.error(EC.TLC_INVARIANT_EVALUATION_FAILED, property, placedMessage());
        } else {
          out.errorAs(EC.GENERAL, placedMessage());
        }
        // TLC's code is that of its second evaluation, which only an initial state gets.
        return behaviour(
            ofProperty && failure.trace().size() > 1
                ? EC.ExitStatus.FAILURE_SAFETY_EVAL
                : EC.ExitStatus.FAILURE_SPEC_EVAL);
    }
  }

  /** The VS Code extension drops a message whose code is newer than itself. */
  private int known(int newCode) {
    return arguments.isOfEditor() ? EC.GENERAL : newCode;
  }

  private String place() {
    return failure.position().map(TlcMessages::location).orElse("an unknown place");
  }

  private String placedMessage() {
    return failure.message()
        + failure.position().map(at -> "\n" + TlcMessages.location(at)).orElse("");
  }

  private int behaviour(int exitCode) {
    if (!failure.trace().isEmpty()) {
      out.error(EC.TLC_BEHAVIOR_UP_TO_THIS_POINT);
      trace();
    }
    return exitCode;
  }

  private void trace() {
    int size = failure.trace().size();
    boolean goesBack = failure.loop().orElse(size) < size - 1;
    for (int index = 0; index < (goesBack ? size - 1 : size); index++) {
      out.state(index + 1, index == 0 ? "<Initial predicate>" : actionAt(index), valuesAt(index));
    }
    if (goesBack) {
      out.backTo(failure.loop().orElseThrow() + 1, actionAt(size - 1));
    } else if (failure.loop().isPresent()) {
      out.stuttering(size + 1);
    }
  }

  private String actionAt(int index) {
    return TlcMessages.label(failure.trace().get(index));
  }

  private String valuesAt(int index) {
    Map<String, TlaValue> values = failure.trace().get(index).shown();
    Map<String, TlaValue> before =
        arguments.has("-difftrace") && index > 0
            ? failure.trace().get(index - 1).shown()
            : Map.of();
    return TlcMessages.conjunction(values, before);
  }
}
