package tla.ipa.core.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tla.ipa.core.LearnedAbstraction;

/** A learned abstraction in words. */
public final class LearnedWords {
  private LearnedWords() {}

  public static String summary(LearnedAbstraction learned) {
    long steps = learned.groups().stream().mapToLong(LearnedAbstraction.StepGroup::count).sum();
    return "The other modules see "
        + steps(steps)
        + " of "
        + learned.module()
        + (learned.kept().isEmpty() ? "." : ", on " + String.join(", ", learned.kept()) + ".")
        + (learned.complete() ? "" : " Learning was cut short, so there may be more.");
  }

  /** Such as {@code changes state, and writes nextIndex (12 steps)}. */
  public static String effect(LearnedAbstraction.StepGroup group) {
    List<String> parts = new ArrayList<>();
    if (!group.changed().isEmpty()) {
      parts.add("changes " + String.join(", ", group.changed()));
    }
    if (!group.foreignWrites().isEmpty()) {
      parts.add("writes the foreign " + String.join(", ", group.foreignWrites()));
    }
    return String.join("; ", parts) + " (" + steps(group.count()) + ")";
  }

  public static String changes(LearnedAbstraction.ExampleStep step) {
    return step.changes().isEmpty()
        ? "no kept variable changes"
        : step.changes().stream()
            .map(change -> change.text().replace("  (was ", " (was "))
            .collect(Collectors.joining(", "));
  }

  public static String text(LearnedAbstraction learned) {
    List<String> lines = new ArrayList<>(List.of(summary(learned)));
    for (LearnedAbstraction.StepGroup group : learned.groups()) {
      lines.add("\n" + group.action() + " " + effect(group));
      group.examples().stream().map(step -> "  " + changes(step)).forEach(lines::add);
    }
    if (!learned.unseen().isEmpty()) {
      lines.add("\nNo step is seen of " + String.join(", ", learned.unseen()) + ".");
    }
    return String.join("\n", lines) + "\n";
  }

  private static String steps(long count) {
    return String.format(Locale.ROOT, "%,d step%s", count, count == 1 ? "" : "s");
  }
}
