package tla.ipa.core.internal.check;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableProblem;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.language.expr.Exprs;

/** Lets a result speak of a Toolbox model's formulas, and not of the names that we gave them. */
final class FormulaNames {
  private static final Pattern WORD = Pattern.compile("\\bmodel_\\w+");

  private final Map<String, String> formulas;

  private FormulaNames(Model model) {
    formulas = model.formulas();
  }

  static CheckResult replacedIn(CheckResult result, Model model) {
    FormulaNames names = new FormulaNames(model);
    return ImmutableCheckResult.copyOf(result)
        .withSummary(names.in(result.summary()))
        .withChecked(Exprs.map(result.checked(), names::in))
        .withNotChecked(Exprs.map(result.notChecked(), names::in))
        .withFailure(result.failure().map(names::in))
        .withWitnesses(Exprs.map(result.witnesses(), names::in))
        .withProblems(
            Exprs.map(
                result.problems(),
                it -> ImmutableProblem.copyOf(it).withMessage(names.in(it.message()))));
  }

  private Failure in(Failure failure) {
    return ImmutableFailure.copyOf(failure)
        .withMessage(in(failure.message()))
        .withProperty(failure.property().map(this::in))
        .withExplanation(
            Exprs.map(
                failure.explanation(), it -> ImmutableReason.of(in(it.text()), it.position())));
  }

  private String in(String text) {
    return WORD.matcher(text)
        .replaceAll(
            word -> Matcher.quoteReplacement(formulas.getOrDefault(word.group(), word.group())));
  }
}
