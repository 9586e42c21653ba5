package tla.ipa.core.internal.assist.draft;

import tla.ipa.core.internal.language.expr.Expr;

/** A condition that the draft has at one site, and that held in the module's steps. */
final class LearnedGuard {
  final Site site;
  final Expr formula;
  final Evidence.Reach reach;

  /** About the number of its literals. */
  final double length;

  /** The higher, the more steps it rules out for its length. */
  final double score;

  private final Evidence.Probe probe;

  LearnedGuard(
      Site site,
      Expr formula,
      Evidence.Reach reach,
      double length,
      double score,
      Evidence evidence) {
    this.site = site;
    this.formula = formula;
    this.reach = reach;
    this.length = length;
    this.score = score;
    probe = evidence.probe(site.scope, formula);
  }

  boolean rulesOut(SeenStep step) {
    return step.site == site && !probe.holdsIn(step);
  }
}
