package tla.ipa.core.internal.check;

import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.report.words.Phrases;

/** What a reduction gave does not stand, so that the check must go on without it. */
final class VoidResultException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ReductionKind culprit;
  private final transient Problem problem;

  VoidResultException(ReductionKind culprit, Problem problem) {
    this.culprit = culprit;
    this.problem = problem;
  }

  static VoidResultException ofAudit(ReductionKind culprit) {
    String name =
        culprit == ReductionKind.SYMMETRY
            ? "symmetry"
            : culprit == ReductionKind.ABSTRACTION
                ? "modules, hidden variables and counters"
                : "slices and any other rewriting";
    return new VoidResultException(
        culprit,
        Problems.warning(
            null,
            "the audit found that a result does not agree with the spec as written, so the check"
                + " went on without "
                + name
                + Phrases.PLEASE_REPORT));
  }

  ReductionKind culprit() {
    return culprit;
  }

  Problem problem() {
    return problem;
  }
}
