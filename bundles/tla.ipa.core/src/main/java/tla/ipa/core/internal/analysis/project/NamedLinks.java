package tla.ipa.core.internal.analysis.project;

import java.util.ArrayList;
import java.util.List;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** What a composition says of links. */
public final class NamedLinks {
  private NamedLinks() {}

  /** The variables and fields that it puts in links. */
  public static List<String> parts(Sources sources) {
    return Exprs.map(sources.composition().map(Composition::links).orElse(List.of()), Name::text);
  }

  public static List<String> remembered(Sources sources) {
    return Exprs.map(
        sources.composition().map(Composition::remember).orElse(List.of()), Name::text);
  }

  /** The variable of a part such as {@code node.votes}. */
  public static String variableOf(String part) {
    return part.replaceFirst("\\..*", "");
  }

  static List<Problem> problems(Composition composition, Spec spec) {
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    List<Problem> problems = new ArrayList<>();
    for (Name part : composition.links()) {
      String variable = variableOf(part.text());
      if (!variables.contains(variable)) {
        problems.add(
            Problems.error(
                part.position(),
                "the spec has no variable " + variable + "." + Nearest.hint(variable, variables)));
      }
    }
    if (!composition.links().isEmpty() && !spec.abstractions().isEmpty()) {
      problems.add(
          Problems.note(
              composition.links().get(0).position(),
              "links are not used, because the check has written abstractions"));
    }
    return problems;
  }
}
