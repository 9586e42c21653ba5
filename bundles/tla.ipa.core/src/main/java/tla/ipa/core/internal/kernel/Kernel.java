package tla.ipa.core.internal.kernel;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.action.Effects;
import tla.ipa.core.internal.action.Leaf;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Shape;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.emit.GeneratedModel;
import tla.ipa.core.internal.emit.ModelWriter;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Facts;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.obligation.ImmutableOrigin;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.spec.Condition;

/** A spec as a module of small operators, for a search of our own on TLC's evaluator. */
public final class Kernel {
  /** The file in a fork's folder that holds the plan. */
  public static final String PLAN_FILE = "plan.json";

  private static final String OPERANDS = "ipa.operands";

  private final Tracking tracking;
  private final Program program;
  private final boolean describeOwnWrites;
  private final List<String> variables;
  private final Set<String> tracked;
  private final List<Origin> origins = new ArrayList<>();
  private final List<List<String>> choices = new ArrayList<>();
  private final Shapes shapes = new Shapes();
  private final Plan plan = new Plan();
  private final ModelWriter writer;
  private final GeneratedModel model;

  /**
   * Describing a module's own writes too lets an action be cached under fewer variables, at the
   * risk of an error in an operand that the write would not have evaluated.
   */
  public Kernel(Tracking tracking, boolean describeOwnWrites) {
    this.tracking = tracking;
    this.program = tracking.program();
    this.describeOwnWrites = describeOwnWrites;
    variables = List.copyOf(program.variableNames());
    tracked = new HashSet<>(tracking.kept());
    tracking.modules().forEach(module -> tracked.addAll(tracking.hiddenIn(module.name())));
    List<String> all = new ArrayList<>(variables);
    all.add(OPERANDS);
    int labels =
        program.actions().leaves().stream()
            .mapToInt(leaf -> Labels.of(leaf.body()).names().size())
            .max()
            .orElse(0);
    IntStream.range(0, labels).forEach(i -> all.add(Labels.variable(i)));
    writer = new ModelWriter("IpaKernel", program.background(), all);
    IntStream.range(0, labels)
        .forEach(i -> plan.labels.add(writer.identifierOf(Labels.variable(i))));
    describe();
    model = writer.write();
  }

  public Tracking tracking() {
    return tracking;
  }

  /** By the index that the plan uses. */
  public List<String> variables() {
    return variables;
  }

  public Origin origin(int step) {
    return origins.get(step);
  }

  /** The names that a step's labels stand for. */
  public List<String> choices(int step) {
    return choices.get(step);
  }

  public GeneratedModel model() {
    return model;
  }

  /** All that a fork needs. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(model.files());
    files.put(PLAN_FILE, new Gson().toJson(plan));
    return files;
  }

  private void describe() {
    plan.root = "IpaKernel";
    plan.maxSetSize = program.background().maxSetSize().orElse(1_000_000);
    plan.operands = writer.identifierOf(OPERANDS);
    variables.forEach(variable -> plan.variables.add(writer.identifierOf(variable)));
    plan.kept = indices(tracking.kept());
    plan.init = writer.defineInitial("IpaInit", program.init());
    writer.set("INIT", plan.init);
    writer.set("NEXT", writer.define("IpaNext", Exprs.keep(OPERANDS)));
    program
        .symmetry()
        .ifPresent(
            permutations -> writer.set("SYMMETRY", writer.define("IpaSymmetry", permutations)));
    for (ActionModule module : tracking.modules()) {
      module.actions().forEach(leaf -> addStep(module, leaf));
      plan.hidden.add(indices(tracking.hiddenIn(module.name())));
    }
    for (Shape shape : shapes.all()) {
      Expr applied =
          shape.applyTo(i -> Expr.of(Op.APPLY, Exprs.variable(OPERANDS), Exprs.number(i + 2)));
      plan.shapes.add(writer.define("IpaWrite", applied));
    }
    program.properties().forEach(property -> plan.properties.add(test(property)));
    program.constraints().forEach(constraint -> plan.constraints.add(test(constraint)));
  }

  private void addStep(ActionModule module, Leaf leaf) {
    Effects effects = leaf.effects();
    Set<String> required =
        Sets.union(
            effects.primedReads(tracked::contains).keySet(),
            Sets.difference(variables, Spine.alwaysSet(leaf.body(), program.variableNames())));
    Set<String> writes = Sets.intersection(effects.writes().keySet(), tracked);
    Set<String> described = new HashSet<>();
    writes.stream()
        .filter(
            variable ->
                tracking.isForeign(module.name(), variable)
                    || (!required.contains(variable) && paysToDescribe(effects, variable)))
        .forEach(described::add);
    Expr step =
        Spine.mapWrites(
            leaf.body(),
            write -> {
              if (write.is(Op.KEEP)) {
                return required.contains(write.text()) ? write : Expr.TRUE;
              }
              return described.contains(write.text())
                  ? write.withLast(shapes.describe(write))
                  : writes.contains(write.text()) ? write : Expr.TRUE;
            });
    boolean[] isDescribed = new boolean[writes.size()];
    int index = 0;
    for (String variable : writes) {
      isDescribed[index++] = described.contains(variable);
    }
    Labels labels = Labels.of(leaf.body());
    plan.steps.add(
        new Plan.Step(
            writer.define(leaf.name() + "_step", step),
            writer.define(leaf.name() + "_whole", labels.action()),
            plan.hidden.size(),
            indices(step.facts().reads().keySet()),
            indices(writes),
            isDescribed,
            indices(required)));
    Instances instances = new Instances(step);
    if (!instances.isEmpty()) {
      plan.steps.get(plan.steps.size() - 1).instances =
          new Plan.Instances(
              writer.define(leaf.name() + "_instances", instances.all()),
              writer.define(
                  leaf.name() + "_instance", instances.actionFor(Exprs.variable(OPERANDS))),
              step.facts().reads().keySet().stream()
                  .map(instances::indicesOf)
                  .toArray(int[][]::new));
    }
    origins.add(ImmutableOrigin.of(module.name(), leaf, false));
    choices.add(labels.names());
  }

  /** It pays if the write is the action's only use of the variable. */
  private boolean paysToDescribe(Effects effects, String variable) {
    boolean readElsewhere =
        effects.guards().containsKey(variable)
            || effects.writes().keySet().stream()
                .anyMatch(
                    other ->
                        !other.equals(variable)
                            && tracked.contains(other)
                            && effects.sourcesOf(other).containsKey(variable));
    return describeOwnWrites
        && !readElsewhere
        && effects.sourcesOf(variable).containsKey(variable)
        && effects.assignmentsTo(variable).stream()
            .allMatch(write -> Shape.of(write).filter(shape -> !shape.isEager()).isPresent());
  }

  private Plan.Test test(Condition condition) {
    Facts facts = condition.formula().facts();
    return new Plan.Test(
        writer.define("Ipa_" + condition.name(), condition.formula()),
        condition.kind(),
        indices(facts.reads().keySet()),
        indices(facts.primed().keySet()));
  }

  private int[] indices(Collection<String> names) {
    return names.stream().mapToInt(variables::indexOf).toArray();
  }
}
