package tla.ipa.core.internal.tlc;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.internal.machine.fork.BoundedLog;
import tlc2.output.EC;

/** Sorts the lines of TLC's tool mode into messages, observations and plain text. */
final class TlcOutputLines {
  private static final Pattern FRAME =
      Pattern.compile("@!@!@(?:STARTMSG (-?\\d{1,9}):(\\d)|ENDMSG -?\\d{1,9}) @!@!@");

  private final List<TlcMessage> messages = new ArrayList<>();
  private final Set<String> observations = new LinkedHashSet<>();
  private final BoundedLog text = new BoundedLog();
  private final BoundedLog parserText = new BoundedLog();
  private final BoundedLog printed = new BoundedLog();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final StringBuilder body = new StringBuilder();
  private int depth;
  private int code;
  private boolean error;
  private boolean warning;
  private boolean anyError;

  void add(String line) {
    Matcher frame = FRAME.matcher(line);
    if (depth == 0 && line.startsWith(TlcReport.OBSERVATION)) {
      observations.add(line);
    } else if (!frame.find() || isQuoted(line, frame)) {
      addText(line);
    } else {
      if (frame.start() > 0) {
        addText(line.substring(0, frame.start()));
      }
      if (frame.group(1) != null) {
        open(Integer.parseInt(frame.group(1)), frame.group(2));
      } else if (depth > 0 && --depth == 0) {
        messages.add(ImmutableTlcMessage.of(code, error, body.toString().strip()));
        // The choice of garbage collector is ours, and not the user's.
        if (warning && code != EC.TLC_ENVIRONMENT_JVM_GC) {
          warnings.add(body.toString().strip());
        }
      }
      if (frame.end() < line.length()) {
        addText(line.substring(frame.end()));
      }
    }
  }

  List<TlcMessage> all() {
    return messages;
  }

  Optional<TlcMessage> last(int wanted) {
    return messages.stream().filter(message -> message.code() == wanted).reduce((a, b) -> b);
  }

  /** Also true of an error that is nested or unfinished. */
  boolean anyError() {
    return anyError;
  }

  Set<String> observations() {
    return observations;
  }

  List<String> printed() {
    return TlcRemarks.values(printed.text());
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The output as a person would see it. */
  String text() {
    return text.text();
  }

  /** What SANY printed, which is where its errors are. */
  String parserText() {
    return parserText.text();
  }

  /** A string of the spec may look like a frame. */
  private static boolean isQuoted(String line, Matcher frame) {
    return line.indexOf('"', frame.end()) >= 0;
  }

  private void open(int newCode, String severity) {
    boolean isError = severity.equals("1") || severity.equals("2");
    anyError |= isError;
    if (depth++ == 0) {
      code = newCode;
      error = isError;
      warning = severity.equals("3");
      body.setLength(0);
    }
  }

  private void addText(String line) {
    text.add(line);
    if (depth > 0) {
      body.append(line).append('\n');
    } else if (code == EC.TLC_SANY_START) {
      parserText.add(line);
    } else {
      printed.add(line);
    }
  }
}
