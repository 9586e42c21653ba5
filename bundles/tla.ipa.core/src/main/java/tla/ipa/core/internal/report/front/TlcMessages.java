package tla.ipa.core.internal.report.front;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.source.TlaSources;
import tlc2.output.EC;
import tlc2.output.MP;

/** Prints messages by TLC's codes and in its words: plain, or framed as under -tool. */
final class TlcMessages {
  private final Consumer<String> out;
  private final boolean framed;

  /** It hands over a text at a time, without its last line break. */
  TlcMessages(Consumer<String> out, boolean framed) {
    this.out = out;
    this.framed = framed;
  }

  void info(int code, Object... parts) {
    print(code, MP.NONE, "", textOf(code, parts));
  }

  void error(int code, Object... parts) {
    print(code, MP.ERROR, "Error: ", textOf(code, parts));
  }

  /** For a message that TLC has in other words. */
  void infoAs(int code, String text) {
    print(code, MP.NONE, "", text);
  }

  void errorAs(int code, String text) {
    print(code, MP.ERROR, "Error: ", text);
  }

  void note(String text) {
    infoAs(EC.GENERAL, text);
  }

  void warning(String text) {
    print(EC.GENERAL, MP.WARNING, "Warning: ", text);
  }

  void state(int number, String heading, String values) {
    print(EC.TLC_STATE_PRINT2, MP.STATE, "State ", number + ": " + heading + "\n" + values);
  }

  void stuttering(int number) {
    print(EC.TLC_STATE_PRINT3, MP.STATE, "State ", textOf(EC.TLC_STATE_PRINT3, number));
  }

  void backTo(int number, String action) {
    String start = framed ? number + ": Back to state: " : "Back to state " + number + ": ";
    print(EC.TLC_BACK_TO_STATE, MP.STATE, "", start + action + "\n");
  }

  /** Prints these messages in one piece, which is quick, and lets no other come between them. */
  void together(Consumer<TlcMessages> messages) {
    StringJoiner text = new StringJoiner("\n");
    messages.accept(new TlcMessages(text::add, framed));
    line(text.toString());
  }

  /** A line outside every frame, as SANY and Print write them. */
  synchronized void line(String text) {
    out.accept(text);
  }

  static String textOf(int code, Object... parts) {
    // TLC would take a place holder inside a part for one of its own.
    String[] holders =
        IntStream.range(0, parts.length).mapToObj(i -> "\0" + i + "\0").toArray(String[]::new);
    return Pattern.compile("\0(\\d+)\0")
        .matcher(MP.getMessage(MP.NONE, code, holders))
        .replaceAll(
            holder ->
                Matcher.quoteReplacement(parts[Integer.parseInt(holder.group(1))].toString()));
  }

  private void print(int code, int severity, String prefix, String text) {
    line(
        framed
            ? "@!@!@STARTMSG "
                + code
                + ":"
                + severity
                + " @!@!@\n"
                + text
                + "\n@!@!@ENDMSG "
                + code
                + " @!@!@"
            : prefix + text);
  }

  /** Such as {@code <Send(n1,n2) line 7, col 3 to line 9, col 20 of module M>}. */
  static String label(Step step) {
    return step.position()
        .map(at -> located(step.action(), step.arguments().values(), at))
        .orElse("<Action>");
  }

  /** A line for each value that differs from the one before. A lone variable has no bullet. */
  static String conjunction(Map<String, TlaValue> values, Map<String, TlaValue> before) {
    StringBuilder text = new StringBuilder();
    values.forEach(
        (name, value) -> {
          if (!value.equals(before.get(name))) {
            text.append(values.size() > 1 ? "/\\ " : "")
                .append(name)
                .append(" = ")
                .append(value.text())
                .append('\n');
          }
        });
    return text.toString();
  }

  static String located(String action, Collection<String> arguments, Position at) {
    Matcher name = Pattern.compile("[\\w!]+(?=$|[#(\\[])").matcher(action);
    return "<"
        + (name.lookingAt() ? name.group() : "Action")
        + (arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")")
        + " "
        + location(at)
        + ">";
  }

  static String location(Position at) {
    return String.format(
        Locale.ROOT,
        "line %d, col %d to line %d, col %d of module %s",
        at.line(),
        at.column(),
        at.endLine(),
        at.endColumn() - 1,
        TlaSources.moduleName(at.file()));
  }
}
