package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.value.OddNumber;

/**
 * Compiles {@code ToString}. TLC prints a value by how it was made, which shows where it is written
 * out.
 */
public final class Texts {
  private interface Text {
    String of(Evaluation evaluation, int[] frame);
  }

  private Texts() {}

  static Code compile(Compiler compiler, Closure value, Place place) {
    Text text = textOf(compiler, value, place);
    return (evaluation, frame) ->
        SequenceValues.built(evaluation.values, text.of(evaluation, frame));
  }

  private static Text textOf(Compiler compiler, Closure value, Place place) {
    Closure fresh = compiler.names.openAfresh(value);
    Closure head = compiler.names.open(fresh);
    if (head.expr.isBuiltin("..")) {
      List<Code> ends = compiler.compileAll(head.args(), place);
      return (evaluation, frame) -> {
        int low = ends.get(0).number(evaluation, frame);
        int high = ends.get(1).number(evaluation, frame);
        return low > high ? "{}" : low + ".." + high;
      };
    } else if (fresh.expr.is(Op.TUPLE) || fresh.expr.is(Op.RECORD)) {
      return listed(compiler, fresh, place);
    }
    Code code = compiler.compile(value, place);
    return (evaluation, frame) -> {
      int id = evaluation.values.symmetry.inspected(code.value(evaluation, frame));
      String text = ValueTrees.treeOf(evaluation.values, id, false).text();
      return OddNumber.is(text) ? OddNumber.digits(text) : text;
    };
  }

  /** A tuple or a record, whose fields stay in the order written. */
  private static Text listed(Compiler compiler, Closure form, Place place) {
    boolean isRecord = form.expr.is(Op.RECORD);
    List<Text> parts = new ArrayList<>();
    for (int i = isRecord ? 1 : 0; i < form.expr.args().size(); i += isRecord ? 2 : 1) {
      String label = isRecord ? form.expr.arg(i - 1).text() + " |-> " : "";
      Text part = textOf(compiler, form.arg(i), place);
      parts.add((evaluation, frame) -> label + part.of(evaluation, frame));
    }
    return (evaluation, frame) ->
        parts.stream()
            .map(part -> part.of(evaluation, frame))
            .collect(Collectors.joining(", ", isRecord ? "[" : "<<", isRecord ? "]" : ">>"));
  }

  /** A use of each such definition, in the order of their lines. */
  public static List<Expr> constantsThatBuildStrings(List<Expr> formulas) {
    Map<Definition, Expr> uses = new LinkedHashMap<>();
    Exprs.walk(
        formulas,
        e -> {
          if (Names.isConstantDefinition(e)
              && !e.facts().has(Facts.Trait.IMPURE)
              && !e.facts().has(Facts.Trait.ASSERTS)) {
            uses.putIfAbsent(e.definition(), e);
          }
        });
    return uses.values().stream()
        .filter(use -> Exprs.anyMatch(use, Texts::buildsString))
        .sorted(Comparator.comparingInt(use -> use.definition().position().line()))
        .collect(Collectors.toList());
  }

  private static boolean buildsString(Expr e) {
    return e.isBuiltin("ToString")
        || ((e.isBuiltin("\\o") || e.isBuiltin("SubSeq"))
            && e.args().stream().anyMatch(arg -> arg.is(Op.STRING)));
  }
}
