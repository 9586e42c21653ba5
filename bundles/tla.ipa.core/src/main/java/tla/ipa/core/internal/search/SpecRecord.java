package tla.ipa.core.internal.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchOutputs;

/** What {@code TLCGet("spec")} gives: the names and places of the parts of a spec. */
public final class SpecRecord {
  private SpecRecord() {}

  public static TlaValue of(Obligation run) {
    Map<String, List<TlaValue>> parts = new LinkedHashMap<>();
    parts.put("inits", List.of(unnamed(run.init())));
    parts.put(
        "actions",
        IntStream.range(0, run.steps().size())
            .mapToObj(
                step -> {
                  Leaf action = run.origins().get(step).action();
                  return part(action.name(), placeOf(run.steps().get(step), action.position()));
                })
            .collect(Collectors.toList()));
    parts.put("temporals", Exprs.map(run.fairness(), SpecRecord::unnamed));
    parts.put("invariants", conditions(run.properties(), Condition.Kind.STATE));
    parts.put("impliedinits", conditions(run.properties(), Condition.Kind.INITIAL));
    parts.put("impliedactions", conditions(run.properties(), Condition.Kind.STEP));
    parts.put("impliedtemporals", conditions(run.liveness(), Condition.Kind.TEMPORAL));
    parts.put("constraints", conditions(run.constraints(), Condition.Kind.STATE));
    parts.put("actionconstraints", conditions(run.constraints(), Condition.Kind.STEP));
    parts.put(
        "variables",
        Exprs.map(
            Sets.difference(run.variables(), Set.of(SearchOutputs.LABEL)),
            name -> part(name, null)));
    return TlaValues.function(
        Exprs.map(parts.keySet(), TlaValues::string), Exprs.map(parts.values(), TlaValues::set));
  }

  private static List<TlaValue> conditions(List<Condition> all, Condition.Kind kind) {
    return all.stream()
        .filter(condition -> condition.kind() == kind)
        .map(
            condition ->
                part(
                    condition.name(), placeOf(condition.formula(), condition.formula().position())))
        .collect(Collectors.toList());
  }

  private static TlaValue unnamed(Expr formula) {
    return part(
        formula.is(Op.CALL) ? formula.text() : "UnnamedAction",
        placeOf(formula, formula.position()));
  }

  /** That of a definition is the place of its body. */
  private static @Nullable Position placeOf(Expr formula, @Nullable Position otherwise) {
    return formula.is(Op.CALL) ? formula.definition().body().position() : otherwise;
  }

  /** A name with its place, as TLC gives it to a spec. */
  public static TlaValue part(String name, @Nullable Position at) {
    Object[] place =
        at == null
            ? new Object[] {0, 0, 0, 0, "--unknown--"}
            : new Object[] {
              at.line(),
              at.column(),
              at.endLine(),
              at.endColumn() - 1,
              TlaSources.moduleName(at.file())
            };
    String location =
        String.format(
            "[beginLine |-> %s, beginColumn |-> %s, endLine |-> %s, endColumn |-> %s, module |->"
                + " \"%s\"]",
            place);
    return TlaValues.parse(
        "[name |-> " + TlaValues.string(name).text() + ", location |-> " + location + "]");
  }
}
