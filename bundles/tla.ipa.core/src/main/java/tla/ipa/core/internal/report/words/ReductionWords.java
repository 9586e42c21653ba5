package tla.ipa.core.internal.report.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.counter.NarrowCounters;
import tla.ipa.core.internal.search.hiding.HiddenVariables;
import tla.ipa.core.internal.search.modules.Modules;

/** Says which reductions gave a proof, and how they came about. */
public final class ReductionWords {
  private ReductionWords() {}

  /** It completes "holds". Takes what each reduction is about, by its name. */
  public static String how(Map<String, List<String>> reductions) {
    List<String> parts = new ArrayList<>();
    reductions.forEach(
        (name, subjects) ->
            parts.add(
                name.equals(Modules.NAME) ? 0 : parts.size(), of(name, Phrases.listed(subjects))));
    return (reductions.keySet().equals(Set.of(HiddenVariables.NAME)) ? "by a search " : "")
        + String.join(", ", parts)
        + ".";
  }

  private static String of(String reduction, String subjects) {
    switch (reduction) {
      case Modules.NAME:
        return "under learned abstractions of " + subjects;
      case HiddenVariables.NAME:
        return "with " + subjects + " hidden";
      case Linking.NAME:
        return "with each link as a module, which hides " + subjects;
      case Linking.JOINED:
        return "by a search of sets of values for " + subjects;
      case Linking.INTERNAL:
        return "with " + subjects + " internal to modules of actions";
      case Linking.REMEMBERED:
        return "remembering each " + subjects + " sent";
      case NarrowCounters.NAME:
        return "for counters of any size in " + subjects;
      default:
        return "by the " + reduction + " of " + subjects;
    }
  }

  public static String of(ReductionChange change) {
    return deed(change.kind(), change.subjects())
        + ", because "
        + change
            .action()
            .map(action -> "the spec could not follow a counterexample at " + action)
            .orElse("a counterexample was not the spec's");
  }

  private static String deed(ReductionChange.Kind kind, List<String> subjects) {
    switch (kind) {
      case TRACKED:
        return "tracked " + String.join(", ", subjects);
      case KEPT:
        return "kept " + subjects.get(0);
      case REMEMBERED:
        return "remembered each " + Phrases.listed(subjects) + " sent";
      case JOINED:
        return "joined all links";
      default:
        return "merged module " + subjects.get(0) + " into " + subjects.get(1);
    }
  }
}
