package tla.ipa.core.internal.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.value.TlaValues;
import tlc2.output.EC;

/** Reads the states and places in TLC's messages. */
final class TlcTraces {
  private static final Pattern LOCATION =
      Pattern.compile(
          "[Ll]ine (\\d{1,9}), col(?:umn)? (\\d{1,9}) to line (\\d{1,9}), col(?:umn)? (\\d{1,9})"
              + " (?:of module|in) (\\w+)");
  private static final Pattern ACTION = Pattern.compile("\\d*: <(\\S+?)(?:\\(.*\\))? line ");
  private static final Pattern VARIABLE = Pattern.compile("(?m)^(?:/\\\\ )?(\\w+) = ");
  static final Pattern INITIAL_STATE =
      Pattern.compile("(?: by|\nWhile working on) the initial state:(?:\n|$)");

  private TlcTraces() {}

  static List<TlcState> trace(List<TlcMessage> messages) {
    List<TlcState> trace = new ArrayList<>();
    for (TlcMessage message : messages) {
      String body = message.body();
      Matcher initial = INITIAL_STATE.matcher(body);
      if (message.code() == EC.TLC_STATE_PRINT1 || message.code() == EC.TLC_STATE_PRINT2) {
        String header = body.lines().findFirst().orElse("");
        trace.add(state(header, body.substring(header.length())));
      } else if (message.code() == EC.TLC_BACK_TO_STATE) {
        trace.add(
            ImmutableTlcState.copyOf(state(body.replaceFirst("Back to state: ", "").strip(), ""))
                .withValues(trace.get(numberOf(message) - 1).values()));
      } else if (trace.isEmpty() && message.error() && initial.find()) {
        return List.of(state("", body.substring(initial.end())));
      } else if (!trace.isEmpty() && message.code() == EC.TLC_BEHAVIOR_UP_TO_THIS_POINT) {
        break;
      }
    }
    return trace;
  }

  static OptionalInt loop(List<TlcMessage> messages) {
    return messages.stream()
        .filter(
            message ->
                message.code() == EC.TLC_BACK_TO_STATE || message.code() == EC.TLC_STATE_PRINT3)
        .mapToInt(message -> numberOf(message) - (message.code() == EC.TLC_BACK_TO_STATE ? 1 : 2))
        .findFirst();
  }

  private static int numberOf(TlcMessage state) {
    return Integer.parseInt(state.body().split(":", 2)[0].strip());
  }

  /** In the order of the text. */
  static List<TlcLocation> locations(String text) {
    return LOCATION
        .matcher(text)
        .results()
        .map(
            at ->
                ImmutableTlcLocation.of(
                    at.group(5),
                    Integer.parseInt(at.group(1)),
                    Integer.parseInt(at.group(2)),
                    Integer.parseInt(at.group(3)),
                    Integer.parseInt(at.group(4))))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static TlcState state(String header, String text) {
    Matcher action = ACTION.matcher(header);
    ImmutableTlcState.Builder state =
        ImmutableTlcState.builder()
            .action(action.lookingAt() ? action.group(1) : "")
            .location(locations(header).stream().findFirst());
    Matcher variable = VARIABLE.matcher(text);
    boolean more = variable.find();
    while (more) {
      String name = variable.group(1);
      int start = variable.end();
      more = variable.find();
      String value = text.substring(start, more ? variable.start() : text.length()).strip();
      // That is how TLC prints a variable that a step left unset.
      if (!value.equals("null")) {
        state.putValues(name, TlaValues.parse(value));
      }
    }
    return state.build();
  }
}
