package tla.ipa.core.workbench;

import java.util.Optional;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Position;
import tla.ipa.core.Verdict;

/** A concrete action whose step has no match, and the abstract action that comes closest. */
public final class ActionPair {
  public final Action concrete;
  public final Action closest;

  private ActionPair(Action concrete, Action closest) {
    this.concrete = concrete;
    this.closest = closest;
  }

  /** Empty unless the check found a mismatch in this module, and named such an action. */
  public static Optional<ActionPair> ofMismatch(
      Analysis analysis, ModuleSummary module, Optional<Check> check) {
    return check
        .filter(it -> !it.isStale())
        .flatMap(Check::result)
        .filter(result -> result.verdict() == Verdict.MISMATCH)
        .flatMap(CheckResult::failure)
        .filter(failure -> failure.module().equals(Optional.of(module.name())))
        .flatMap(
            failure ->
                analysis.next().leaves().stream()
                    .filter(action -> failure.action().equals(Optional.of(action.name())))
                    .findFirst()
                    .flatMap(
                        action ->
                            closestIn(failure, module).map(it -> new ActionPair(action, it))));
  }

  private static Optional<Action> closestIn(Failure failure, ModuleSummary module) {
    return failure.explanation().stream()
        .flatMap(reason -> reason.position().stream())
        .flatMap(
            place -> module.abstractActions().stream().filter(it -> contains(it.extent(), place)))
        .findFirst();
  }

  private static boolean contains(Position extent, Position place) {
    return extent.file().equals(place.file())
        && extent.line() <= place.line()
        && place.line() <= extent.endLine();
  }
}
