package tla.ipa.core.internal.report.words;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Omission;
import tla.ipa.core.internal.language.spec.Spec;

/** Says what a result covers of one model. */
public final class CoverageWords {
  public static final String NOTHING_CHECKED = "None of the model's properties was checked.";

  private final Model model;
  private final @Nullable Spec spec;

  /** What {@link #partOf} has given. Unlike a name, that takes a capital to start a sentence. */
  private final Set<String> parts = new HashSet<>();

  /** The spec is null if it could not be translated. */
  public CoverageWords(Model model, @Nullable Spec spec) {
    this.model = model;
    this.spec = spec;
  }

  /** For a property of which not all was checked. */
  public String partOf(String property, boolean restIsLiveness) {
    String part = (restIsLiveness ? "the safety part of " : "a part of ") + property;
    parts.add(part);
    return part;
  }

  public static String outsideConstraints(String property) {
    return property + " outside the constraints";
  }

  /** Ends the summary with the model, and what was left out of it. */
  public String ended(String summary, Collection<String> notChecked) {
    return summary
        + (summary.endsWith(".") ? "" : ".")
        + translations()
        + (" Model: " + model.file().getFileName() + ".")
        + (notChecked.isEmpty() ? "" : " Not checked: " + String.join(", ", notChecked) + ".");
  }

  /** Puts what holds before the summary of a check that has not ended. */
  public String safeSoFar(List<String> checked, boolean deadlock, String summary) {
    return holds(checked) + (deadlock ? ", with no deadlock. " : ". ") + summary;
  }

  /** The summary of the proof says how it was shown. */
  public String proof(List<String> checked, boolean deadlock, CheckResult proof) {
    return holds(checked)
        + (deadlock ? ", with no deadlock, " : ", ")
        + proof.summary()
        + proof.sideTrace().map(spurious -> " " + spurious.message()).orElse("");
  }

  /** For a check that has gone on. The last summary is that of the check without all those. */
  public static String continued(String firstFailure, List<String> alsoFailed, String last) {
    return firstFailure
        + (alsoFailed.isEmpty()
            ? " Without that: "
            : " Also violated: " + String.join(", ", alsoFailed) + ". Without those: ")
        + last;
  }

  public static String withRestOpen(String proof) {
    return proof + " But nothing can check the rest of the model.";
  }

  public static String doubted(Omission part) {
    return "A trace fails, but "
        + part.label()
        + " cannot be applied and may rule it out. Move that part into the initial predicate and"
        + " the next-state action.";
  }

  /** Which of a PlusCal algorithm and its translation was checked, if they do not agree. */
  private String translations() {
    return Stream.ofNullable(spec)
        .flatMap(known -> known.translationWarnings().stream())
        .map(warning -> " " + warning.message())
        .collect(Collectors.joining());
  }

  /** What a newcomer might not expect of a property that holds. */
  private String qualified(String name) {
    if (spec == null) {
      return name;
    }
    boolean live = spec.liveness().stream().anyMatch(part -> part.name().equals(name));
    return live && !spec.constraints().isEmpty() ? name + " (within the constraints)" : name;
  }

  private String holds(List<String> checked) {
    if (checked.isEmpty()) {
      return model.hasBehaviour()
          ? "The model has no property, and no Assert fails"
          : "The model has no behaviour, and every ASSUME holds";
    }
    List<String> initial =
        checked.stream().filter(this::isOfInitialStates).collect(Collectors.toList());
    List<String> others = List.copyOf(Sets.difference(checked, initial));
    if (initial.isEmpty()) {
      return holding(others);
    }
    return (others.isEmpty() ? "" : holding(others) + ", and ")
        + holding(initial)
        + " in the initial states";
  }

  /** As a state predicate under PROPERTY is. */
  private boolean isOfInitialStates(String name) {
    return spec != null
        && spec.hasSafety(name)
        && !spec.temporalInTlc().contains(name)
        && spec.properties().stream()
            .filter(part -> part.name().equals(name))
            .allMatch(part -> part.kind() == Condition.Kind.INITIAL);
  }

  private String holding(List<String> checked) {
    String all = Phrases.listed(Exprs.map(checked, this::qualified));
    return (parts.contains(checked.get(0))
            ? Character.toUpperCase(all.charAt(0)) + all.substring(1)
            : all)
        + (checked.size() == 1 ? " holds" : " hold");
  }
}
