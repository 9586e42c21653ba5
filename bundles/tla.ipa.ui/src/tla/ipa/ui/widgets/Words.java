package tla.ipa.ui.widgets;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.FileChange;
import tla.ipa.core.Position;
import tla.ipa.core.Variable;
import tla.ipa.core.workbench.FileNames;

/** Numbers, names and places as the views write them. */
public final class Words {
  private Words() {}

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  public static String number(long number) {
    return String.format("%,d", number);
  }

  public static String time(double seconds) {
    long whole = (long) seconds;
    if (whole < 60) {
      return String.format("%.1f s", seconds);
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  public static String list(Collection<String> names) {
    return String.join(", ", names);
  }

  /** Returns {@code net} for {@code net[Tag]}. */
  public static String unsliced(String variable) {
    return variable.replaceFirst("\\[.*", "");
  }

  public static String place(Position position) {
    return FileNames.isToolboxModel(position.file())
        ? FileNames.model(position.file())
        : FileNames.name(position.file()) + ":" + position.line();
  }

  /** Returns the lines that a change takes out and puts in. */
  public static String preview(FileChange change) {
    Set<String> before = change.before().lines().collect(toSet());
    Set<String> after = change.after().lines().collect(toSet());
    return Stream.concat(
            change.before().lines().filter(line -> !after.contains(line)).map(line -> "− " + line),
            change.after().lines().filter(line -> !before.contains(line)).map(line -> "+ " + line))
        .filter(line -> !line.substring(1).isBlank())
        .limit(30)
        .collect(joining("\n"));
  }

  /** Completes "The variable is …". */
  public static String kind(Variable variable) {
    switch (variable.kind()) {
      case INTERACTION:
        return "an interaction variable";
      case INTERNAL:
        return "internal to " + variable.module().orElse("the untagged actions");
      case LINKED:
        return "internal to the links";
      case HIDDEN:
        return "hidden";
      default:
        return "unread";
    }
  }

  public static String why(Variable variable) {
    return "Why is " + variable.name() + " " + kind(variable) + "?";
  }
}
