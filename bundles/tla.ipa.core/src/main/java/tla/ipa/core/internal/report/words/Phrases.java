package tla.ipa.core.internal.report.words;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import tla.ipa.core.Step;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Goal;

/** The parts that sentences share. */
public final class Phrases {
  public static final String PLEASE_REPORT =
      "; this is a fault of ours, so please report it with the spec";

  private Phrases() {}

  public static String goals(Set<Goal> goals) {
    return listed(Exprs.map(new TreeSet<>(goals), goal -> goal.name().toLowerCase(Locale.ROOT)));
  }

  public static String listed(Collection<String> items) {
    List<String> all = List.copyOf(items);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  public static String steps(List<Step> trace) {
    return trace.size() <= 1
        ? "in an initial state"
        : "after " + (trace.size() - 1) + (trace.size() == 2 ? " step" : " steps");
  }

  public static String lasso(List<Step> trace, int loop) {
    int cycle = trace.size() - 1 - loop;
    return (cycle == 0
            ? "by stopping for ever "
            : "by repeating " + cycle + " steps for ever, starting ")
        + steps(trace.subList(0, loop + 1));
  }

  /** TLC's message, on one line and without places in a generated module. */
  public static String cause(String message) {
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
