package tla.ipa.core.internal.explain;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.action.Spine;
import tla.ipa.core.internal.emit.ModelWriter;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.Symbol;
import tla.ipa.core.internal.fork.Forks;
import tla.ipa.core.internal.fork.ImmutableForkJob;

/** Gathers questions about steps, and has TLC's evaluator answer them all in one brief fork. */
final class Probe {
  private static final String DESCRIPTION = "ipa.write.";

  /** A wrong kept value is further off than a false guard, and that than a wrong foreign write. */
  private static final int VALUE_COST = 6;

  private static final int GUARD_COST = 3;
  private static final int FOREIGN_COST = 1;

  private final Program program;
  private final ProbePlan plan = new ProbePlan();
  private final List<Expr> parts = new ArrayList<>();
  private final List<List<Expr>> watches = new ArrayList<>();
  private final Map<Expr, Integer> actions = new HashMap<>();
  private final Map<String, Expr> operators = new LinkedHashMap<>();
  private final Set<String> variables;
  private final List<ProbePlan.Way> ways = new ArrayList<>();

  Probe(Program program) {
    this.program = program;
    variables = Sets.union(program.variableNames(), program.declaredNames());
  }

  /** The variable that holds the description of a foreign write to the given one. */
  static String descriptionOf(String variable) {
    return DESCRIPTION + variable;
  }

  /** A question, whose answer is there once the probe has run. */
  final class Asked {
    private final ProbePlan.Question question = new ProbePlan.Question();
    private final int index = plan.questions.size();

    Asked exactly() {
      question.exact = true;
      return this;
    }

    Asked initially() {
      question.initial = true;
      return this;
    }

    Asked following(Asked earlier) {
      question.follows = earlier.index;
      return this;
    }

    Asked afterStutters() {
      question.afterStutters = true;
      return this;
    }

    Optional<Attempt> answer() {
      if (index >= ways.size() || ways.get(index).cost < 0) {
        return Optional.empty();
      }
      ProbePlan.Way way = ways.get(index);
      return Optional.of(
          new Attempt(
              way.cost,
              Exprs.map(
                  way.visits,
                  visit ->
                      new Outcome(
                          plan.nodes.get(visit.node).kind,
                          parts.get(visit.node),
                          watches.get(visit.node),
                          visit))));
    }
  }

  /** How close the action comes to the target values, from the state. */
  Asked ask(Expr action, Map<String, TlaValue> before, Map<String, TlaValue> target) {
    Asked asked = new Asked();
    Integer known = actions.get(action);
    asked.question.action = known != null ? known : node(action, Map.of());
    actions.put(action, asked.question.action);
    before.forEach((variable, value) -> asked.question.before.put(variable, value.text()));
    target.forEach((variable, value) -> asked.question.target.put(variable, value.text()));
    variables.addAll(target.keySet());
    plan.questions.add(asked.question);
    return asked;
  }

  /** The fork gives the answers that it has by the time that it ends or is stopped. */
  void run(Forks forks, long memoryBytes, BooleanSupplier stop) {
    forks.run(
        ImmutableForkJob.builder()
            .task(ProbeTask.class)
            .files(files())
            .classPath(program.background().classPath())
            .memoryBytes(memoryBytes)
            .brief(true)
            .build(),
        line -> ways.add(new Gson().fromJson(line, ProbePlan.Way.class)),
        stop);
  }

  private Map<String, String> files() {
    ModelWriter writer = new ModelWriter(ProbePlan.ROOT, program.background(), variables);
    Expr anything = Exprs.keep(variables.iterator().next());
    writer.set("INIT", writer.defineInitial("IpaInit", Exprs.assign(anything.text(), Expr.TRUE)));
    writer.set("NEXT", writer.define("IpaNext", anything));
    Map<String, String> defined = new HashMap<>();
    operators.forEach((wish, body) -> defined.put(wish, writer.define(wish, body)));
    for (ProbePlan.Node node : plan.nodes) {
      node.operator = defined.getOrDefault(node.operator, "");
      node.watches.replaceAll(watch -> defined.getOrDefault(watch, ""));
      node.variable = node.variable.isEmpty() ? "" : writer.identifierOf(node.variable);
    }
    for (ProbePlan.Question question : plan.questions) {
      for (Map<String, String> state : List.of(question.before, question.target)) {
        Map<String, String> named = Map.copyOf(state);
        state.clear();
        named.forEach((variable, value) -> state.put(writer.identifierOf(variable), value));
      }
    }
    if (plan.questions.stream().anyMatch(question -> question.afterStutters)) {
      program
          .actions()
          .leaves()
          .forEach(leaf -> plan.specActions.add(writer.define("IpaStep", leaf.body())));
      program
          .variableNames()
          .forEach(variable -> plan.specVariables.add(writer.identifierOf(variable)));
    }
    plan.maxSetSize = program.background().maxSetSize().orElse(1_000_000);
    Map<String, String> files = new LinkedHashMap<>(writer.write().files());
    files.put(ProbePlan.FILE, new Gson().toJson(plan));
    return files;
  }

  /** Each chosen value is held in a variable of its own, so that every part is an operator. */
  private int node(Expr e, Map<Symbol, Expr> chosen) {
    if (e.is(Op.ASSIGN) || e.is(Op.KEEP)) {
      return write(e, chosen);
    }
    Expr opened = Spine.sets(e) ? e : Substitution.head(e);
    if (opened.is(Op.AND) || (e.is(Op.OR) && Spine.sets(e))) {
      return group(
          opened.is(Op.AND) ? ProbePlan.Kind.ALL : ProbePlan.Kind.ANY,
          Exprs.map(opened.args(), part -> node(part, chosen)));
    }
    if (!Spine.sets(e) || e.is(Op.OPAQUE)) {
      Expr guard = e.is(Op.OPAQUE) ? e.last() : e;
      return leaf(ProbePlan.Kind.GUARD, guard, guard, "", Terms.in(guard), chosen);
    }
    if (e.is(Op.CASE)) {
      return node(Spine.asIf(e), chosen);
    }
    if (e.is(Op.IF)) {
      Expr otherwise = Exprs.not(e.arg(0)).at(e.arg(0).position());
      return node(
          Expr.of(Op.OR, Exprs.and(e.arg(0), e.arg(1)), Exprs.and(otherwise, e.arg(2))), chosen);
    }
    String variable = "ipa.chosen" + plan.nodes.size();
    List<Expr> domain = e.arg(0).facts().variables().isEmpty() ? List.of() : List.of(e.arg(0));
    int choice = leaf(ProbePlan.Kind.CHOICE, e, e.arg(0), variable, domain, chosen);
    Map<Symbol, Expr> inner = new HashMap<>(chosen);
    inner.put(e.symbol(), Exprs.variable(variable));
    return group(ProbePlan.Kind.ALL, List.of(choice, node(e.last(), inner)));
  }

  private int write(Expr write, Map<Symbol, Expr> chosen) {
    Expr value = write.is(Op.KEEP) ? Exprs.variable(write.text()) : write.last();
    boolean description = write.text().startsWith(DESCRIPTION);
    int node =
        leaf(
            ProbePlan.Kind.WRITE,
            write,
            value,
            write.text(),
            description ? Terms.atAnyDepth(value) : List.of(),
            chosen);
    plan.nodes.get(node).cost =
        description ? FOREIGN_COST : write.is(Op.KEEP) ? 2 * VALUE_COST : VALUE_COST;
    return node;
  }

  private int leaf(
      ProbePlan.Kind kind,
      Expr part,
      Expr value,
      String variable,
      List<Expr> watched,
      Map<Symbol, Expr> chosen) {
    ProbePlan.Node node = new ProbePlan.Node();
    node.kind = kind;
    node.cost = GUARD_COST;
    node.variable = variable;
    node.operator = operator(value, chosen);
    watched.forEach(term -> node.watches.add(operator(term, chosen)));
    if (!variable.isEmpty()) {
      variables.add(variable);
    }
    return add(node, part, watched);
  }

  private int group(ProbePlan.Kind kind, List<Integer> children) {
    ProbePlan.Node node = new ProbePlan.Node();
    node.kind = kind;
    node.children.addAll(children);
    return add(node, Expr.TRUE, List.of());
  }

  private int add(ProbePlan.Node node, Expr part, List<Expr> watched) {
    plan.nodes.add(node);
    parts.add(part);
    watches.add(watched);
    return plan.nodes.size() - 1;
  }

  private String operator(Expr body, Map<Symbol, Expr> chosen) {
    String wish = "IpaPart" + operators.size();
    operators.put(wish, Substitution.apply(body, chosen));
    return wish;
  }
}
