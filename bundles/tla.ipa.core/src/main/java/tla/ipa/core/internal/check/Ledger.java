package tla.ipa.core.internal.check;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Extent;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.TemporalForm;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.report.words.Phrases;

/** The goals of one check: which the model and the user ask for, and which are proved so far. */
final class Ledger {
  private final Session session;
  private final List<Condition> liveness;
  private final Set<Goal> open = EnumSet.of(Goal.SAFETY);
  private final Set<Goal> proved = EnumSet.noneOf(Goal.class);

  /** The properties that TLC has checked, each as a whole. */
  private final Set<String> provedByTlc = new LinkedHashSet<>();

  private boolean givenUp;

  /** The spec is null if only TLC can take it, which then checks each property as a whole. */
  Ledger(Session session, Model model, @Nullable Spec spec) {
    this.session = session;
    boolean all = session.settings().extent() == Extent.COMPLETE;
    liveness =
        all && spec != null && spec.fairness().stream().allMatch(TemporalForm::isForCycles)
            ? spec.liveness()
            : List.of();
    ask(Goal.HISTORY, spec != null && spec.history().isPresent());
    ask(Goal.POSTCONDITION, !model.judgedAtEnd().isEmpty());
    ask(Goal.DEADLOCK, all && model.hasBehaviour() && model.checkDeadlock());
    ask(Goal.LIVENESS, !liveness.isEmpty());
  }

  private void ask(Goal goal, boolean asked) {
    if (asked) {
      open.add(goal);
    }
  }

  synchronized Set<Goal> open() {
    return EnumSet.copyOf(open);
  }

  synchronized boolean isProved(Goal goal) {
    return proved.contains(goal);
  }

  /** All of it, also what no single state or step decides. */
  synchronized boolean isSafe() {
    return proved.contains(Goal.SAFETY) && !open.contains(Goal.HISTORY);
  }

  /** The liveness that is still to be checked. */
  synchronized List<Condition> liveness() {
    return liveness.stream()
        .filter(property -> !provedByTlc.contains(property.name()))
        .collect(Collectors.toList());
  }

  /** The properties of which nothing is left out. Those that are all safety may be missing. */
  synchronized Set<String> wholeProperties() {
    return isProved(Goal.LIVENESS)
        ? Sets.union(provedByTlc, Exprs.map(liveness, Condition::name))
        : Set.copyOf(provedByTlc);
  }

  synchronized Set<String> provedByTlc() {
    return Set.copyOf(provedByTlc);
  }

  /** Tells the user as soon as safety is proved, if there is more to wait for. */
  synchronized void prove(Set<Goal> goals) {
    boolean wasSafe = isSafe();
    proved.addAll(Sets.intersection(goals, open));
    open.removeAll(goals);
    if (!wasSafe && isSafe() && !open.isEmpty()) {
      session.say("Safety is proved. Still to check: " + Phrases.goals(open));
    }
  }

  synchronized void proveOnTlc(Set<Goal> goals, Collection<String> properties) {
    provedByTlc.addAll(properties);
    prove(liveness().isEmpty() ? Sets.union(goals, Set.of(Goal.LIVENESS)) : goals);
  }

  /** A search that ends with no answer has no proof to show for what it had reported. */
  synchronized void reopen(Set<Goal> goals) {
    proved.removeAll(goals);
    open.addAll(goals);
  }

  /** Nothing can check these. */
  synchronized void giveUp(Set<Goal> goals) {
    open.removeAll(goals);
    givenUp = true;
  }

  synchronized boolean hasGivenUp() {
    return givenUp;
  }
}
