package tla.ipa.core.internal.tlc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.internal.tlc.TlcOutcome.Kind;
import tlc2.output.EC;

/** Says what an error of TLC's means. */
final class TlcErrors {
  private static final String ASSERT = "The first argument of Assert evaluated to FALSE";
  private static final Pattern VIOLATED =
      Pattern.compile(
          "(?:Evaluating )?(?:[Ii]nvariant|Property|[Aa]ction property) (.+?) (?:is violated|failed)");
  private static final Pattern JAVA_NOISE =
      Pattern.compile(
          "(?m)^(?:TLC threw an unexpected exception\\.|This was probably caused by an error in the"
              + " spec or model\\.|See the User Output or TLC Console.*|The exception was a .*"
              + "|\\s+at [\\w.$/<>]+\\(.*|\\s+\\.\\.\\. \\d+ more|Parsing file .*"
              + "|Semantic processing of module .*)$\\n?"
              + "|^: |(?:Caused by: )?\\b(?:java|tlc2|util)\\.[\\w.$]*(?:Exception|Error)\\b:? ?");
  private static final Pattern DISK =
      Pattern.compile(
          "No space left on device|not enough space on the disk|quota exceeded|File too large");
  private static final Set<Integer> MEMORY =
      Set.of(
          EC.SYSTEM_OUT_OF_MEMORY,
          EC.SYSTEM_OUT_OF_MEMORY_TOO_MANY_INIT,
          EC.SYSTEM_OUT_OF_MEMORY_LIVENESS);
  private static final Set<Integer> STORAGE =
      Set.of(
          EC.SYSTEM_ERROR_READING_POOL,
          EC.SYSTEM_ERROR_WRITING_POOL,
          EC.SYSTEM_ERROR_READING_STATES,
          EC.SYSTEM_ERROR_WRITING_STATES,
          EC.SYSTEM_DISK_IO_ERROR_FOR_FILE,
          EC.SYSTEM_METADIR_CREATION_ERROR);

  private TlcErrors() {}

  /** Fills in all but the run and the observations, from the first error. */
  static void describe(
      TlcMessage error, TlcOutputLines messages, ImmutableTlcOutcome.Builder outcome) {
    List<TlcLocation> stack = new ArrayList<>();
    String text = error.body();
    if (error.code() == EC.TLC_PARSING_FAILED || error.code() == EC.TLC_PARSING_FAILED2) {
      text = messages.parserText() + text;
    }
    for (TlcMessage message : messages.all()) {
      if (message.code() == EC.TLC_NESTED_EXPRESSION
          || message.code() == EC.TLC_FINGERPRINT_EXCEPTION) {
        stack.addAll(TlcTraces.locations(message.body()));
      }
    }
    Collections.reverse(stack);
    Set<TlcLocation> locations = new LinkedHashSet<>(stack);
    locations.addAll(TlcTraces.locations(text));
    Kind kind = kind(error, messages);
    Matcher violated = VIOLATED.matcher(text);
    outcome
        .kind(kind)
        .message(kind == Kind.STOPPED ? advice(error) : cause(text))
        .violated(violated.lookingAt() ? Optional.of(violated.group(1)) : Optional.empty())
        .locations(locations)
        .trace(TlcTraces.trace(messages.all()))
        .loop(TlcTraces.loop(messages.all()));
  }

  static boolean isOutOfRoom(TlcMessage error) {
    return MEMORY.contains(error.code())
        || STORAGE.contains(error.code())
        || (error.code() == EC.GENERAL && DISK.matcher(error.body()).find());
  }

  static String advice(TlcMessage error) {
    return MEMORY.contains(error.code())
        ? "TLC ran out of memory. Allow it more with --memory, or use a smaller model."
        : "TLC could not store its states; the disk may be full. " + cause(error.body());
  }

  static String cause(String text) {
    if (text.contains("StackOverflowError")) {
      return "TLC ran out of stack, most likely in a recursive definition that does not end.";
    }
    String head = TlcTraces.INITIAL_STATE.split(text, 2)[0];
    String ending = head.endsWith("is violated") ? " by the initial state." : "";
    return JAVA_NOISE.matcher(head).replaceAll("").strip() + ending;
  }

  private static Kind kind(TlcMessage error, TlcOutputLines messages) {
    switch (error.code()) {
      case EC.TLC_INVARIANT_VIOLATED_INITIAL:
      case EC.TLC_INVARIANT_VIOLATED_BEHAVIOR:
        return Kind.INVARIANT;
      case EC.TLC_PROPERTY_VIOLATED_INITIAL:
      case EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR:
      case EC.TLC_TEMPORAL_PROPERTY_VIOLATED:
        return Kind.PROPERTY;
      case EC.TLC_DEADLOCK_REACHED:
        return Kind.DEADLOCK;
      case EC.TLC_ASSUMPTION_FALSE:
        return Kind.ASSUMPTION;
      case EC.TLC_NO_STATES_SATISFYING_INIT:
        return Kind.NO_INITIAL_STATE;
      case EC.TLC_ASSUMPTION_EVALUATION_ERROR:
        return error.body().contains(ASSERT) ? Kind.ASSUMPTION : Kind.EVALUATION;
      case EC.TLC_BUG:
      case EC.TLC_FAILED_TO_RECOVER_INIT:
      case EC.TLC_STATES_AND_NO_NEXT_ACTION:
      case EC.SYSTEM_CHECKPOINT_RECOVERY_CORRUPT:
        return Kind.BROKEN;
      default:
        break;
    }
    if (isOutOfRoom(error)) {
      return Kind.STOPPED;
    }
    if (messages
        .last(EC.TLC_COMPUTING_INIT)
        .or(() -> messages.last(EC.TLC_CHECKPOINT_RECOVER_END))
        .isEmpty()) {
      return Kind.BROKEN;
    }
    return error.body().contains(ASSERT) ? Kind.ASSERT : Kind.EVALUATION;
  }
}
