package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.machine.fork.ImmutableForkJob;
import tla.ipa.core.internal.tlc.Jobs;

/**
 * Gives a spec properties that are only just true or only just false, from a survey of its states.
 * A false one forbids what the spec does last, so a check that loses a step is likely to miss it.
 */
final class Goals {
  private static final int LEAST_STEPS = 8;

  private final Dice dice;
  private final Design design;

  /**
   * A digit for each probe before a step and then for each after it, in the order of the search.
   */
  private final List<String> steps;

  private final int width;

  private Goals(Dice dice, Design design, List<String> steps) {
    this.dice = dice;
    this.design = design;
    this.steps = steps;
    width = design.probes.size();
  }

  /** A spec that does something. If it is small, it is safe with the given chance. */
  static Design drawSpec(Dice dice, Set<Construct> constructs, int percentSafe) {
    while (true) {
      Design design = Designer.draw(dice, constructs);
      List<String> survey = survey(design);
      List<String> steps = List.of(survey.get(0).split(" "));
      boolean complete = survey.contains(SurveyTask.COMPLETE);
      // These forms may make a false property true, and then every state is visited.
      boolean weakened = design.uses(Construct.GUARDED_ALWAYS, Construct.ENABLED_IN_PROPERTY);
      if (steps.size() >= LEAST_STEPS && (complete || !weakened)) {
        Goals goals = new Goals(dice, design, steps);
        // An Assert under ENABLED would be evaluated in states that the survey did not expand.
        if (complete && dice.percent(20) && !design.uses(Construct.ENABLED_IN_PROPERTY)) {
          goals.add(true, Optional.empty());
        }
        if (goals.add(
            complete && dice.percent(percentSafe),
            Construct.PROPERTY_FORMS.stream().filter(design::uses).findFirst())) {
          return design;
        }
      }
    }
  }

  private static List<String> survey(Design design) {
    List<String> lines = new ArrayList<>();
    Map<String, String> files =
        SpecText.extended(
            design,
            "Probes == <<" + String.join(", ", Exprs.map(design.probes, Term::toString)) + ">>");
    ForkResult end =
        Workspace.FORKS.run(
            ImmutableForkJob.builder()
                .task(SurveyTask.class)
                .files(files)
                .classPath(JavaOverride.classPath(design))
                .memoryBytes(Jobs.SHARE.memoryBytes())
                .build(),
            lines::add,
            () -> false);
    if (end.kind() != ForkResult.Kind.FINISHED) {
      throw new IllegalStateException("TLC rejects a generated spec: " + end + files);
    }
    return lines;
  }

  /** It gives up if no step seems to change what a property could speak of. */
  private boolean add(boolean holds, Optional<Construct> form) {
    return IntStream.range(0, 100).anyMatch(attempt -> tryToAdd(holds, form));
  }

  private boolean tryToAdd(boolean holds, Optional<Construct> form) {
    boolean ofSteps = form.isPresent() ? form.get() == Construct.FORALL_STEPS : dice.percent(25);
    Sample sample = sample(ofSteps);
    for (int i = 0; i < 4; i++) {
      Sample other = sample(ofSteps);
      sample = other.lastNews > sample.lastNews ? other : sample;
    }
    List<Term> terms =
        Exprs.map(
            sample.columns,
            column ->
                Term.of(
                    column < width || !ofSteps ? "$1" : "$1'", design.probes.get(column % width)));
    List<String> rows = List.copyOf(sample.rows);
    if (rows.isEmpty()) {
      return false;
    }
    String formula =
        holds
            ? truth(terms, rows)
            : excluding(terms, rows.get(rows.size() - 1 - dice.below(1 + rows.size() / 4)));
    if (ofSteps) {
      Set<String> read = new TreeSet<>();
      terms.forEach(term -> term.reads.forEach(name -> read.add(Term.rootOf(name))));
      String action = Term.of("$1 # $2 => ($3)", terms.get(0), terms.get(1), formula).text;
      String subscript = dice.percent(15) ? "vars" : "<<" + String.join(", ", read) + ">>";
      if (form.isPresent()) {
        new PropertyForms(dice, design).addForallSteps(terms.get(0), action, subscript);
      } else {
        design.set("PROPERTY", "[][" + action + "]_" + subscript);
      }
    } else if (form.isPresent()) {
      addInForm(form.get(), terms.get(0), formula);
    } else if (dice.percent(design.helperModule.isPresent() ? 40 : 15)) {
      addAssert(formula);
    } else if (dice.percent(10)) {
      design.set("PROPERTY", "[](" + formula + ")");
    } else {
      design.set(
          "INVARIANT",
          dice.percent(15)
              ? Term.of("$1 < 3 /\\ ($2)", dice.pick(design.probes), formula).text
              : formula);
    }
    return true;
  }

  private void addInForm(Construct form, Term probe, String formula) {
    PropertyForms forms = new PropertyForms(dice, design);
    switch (form) {
      case FORALL_ALWAYS:
        forms.addForallAlways(probe, formula);
        break;
      case FORALL_INSTANCE:
        forms.addForallInstance(probe, formula);
        break;
      case GUARDED_ALWAYS:
        forms.addGuardedAlways(firstStateTest(), formula);
        break;
      case NEVER_EVENTUALLY:
        forms.addNeverEventually(formula);
        break;
      case ENABLED_IN_PROPERTY:
        forms.addEnabled(formula);
        break;
      case TRAILING_ASSERT:
        dice.pick(design.rules)
            .trailingGuards
            .add(List.of("(" + formula + ")'", "Assert(FALSE, \"wrong\")"));
        break;
      default:
        throw new IllegalArgumentException(form + " is no form of a state predicate");
    }
  }

  /** The survey starts with the initial states. If there are two, this tells them apart. */
  private String firstStateTest() {
    String first = steps.get(0);
    int probe =
        IntStream.range(0, width)
            .filter(i -> first.charAt(i) != steps.get(1).charAt(i))
            .findFirst()
            .orElseGet(() -> dice.below(width));
    return design.probes.get(probe) + dice.oneOf(" = ", " = ", " = ", " # ") + first.charAt(probe);
  }

  private void addAssert(String formula) {
    Rule rule = dice.pick(design.rules);
    String template = design.helperModule.isPresent() ? "Require($1)" : "Assert($1, \"wrong\")";
    Term check = Term.of(template, formula).reading(Term.PRIVATE);
    if (rule.writes.containsKey("history")) {
      rule.add(new Change("history", "(IF $2 THEN $1 ELSE 0)", check, "BOOLEAN"));
    } else {
      rule.guards.add(dice.percent(60) ? 0 : rule.guards.size(), check);
    }
  }

  /** Excludes one combination that never occurs, or all of them. */
  private String truth(List<Term> terms, List<String> rows) {
    for (int tries = dice.percent(65) ? 8 : 0; tries > 0; tries--) {
      String mixed =
          IntStream.range(0, terms.size())
              .mapToObj(i -> dice.pick(rows).substring(i, i + 1))
              .collect(Collectors.joining());
      if (!rows.contains(mixed)) {
        return excluding(terms, mixed);
      }
    }
    return "<<"
        + String.join(", ", Exprs.map(terms, Term::toString))
        + ">> \\in {"
        + String.join(", ", Exprs.map(rows, row -> "<<" + String.join(", ", row.split("")) + ">>"))
        + "}";
  }

  private String excluding(List<Term> terms, String row) {
    List<String> equations =
        IntStream.range(0, terms.size())
            .mapToObj(i -> terms.get(i) + " = " + row.charAt(i))
            .collect(Collectors.toList());
    return dice.percent(50)
        ? "~(" + String.join(" /\\ ", equations) + ")"
        : equations.get(0)
            + " => ~("
            + String.join(" /\\ ", equations.subList(1, equations.size()))
            + ")";
  }

  /**
   * Mostly within what one module sees, since a property that spans modules makes them hide less.
   */
  private Sample sample(boolean ofSteps) {
    boolean lit = design.spotlight.isPresent();
    String module =
        lit ? design.cells.get(design.spotlight.getAsInt()).home : dice.pick(design.modules);
    boolean spans = !lit && dice.percent(30);
    List<String> homes = new ArrayList<>(Exprs.map(design.cells, cell -> cell.home));
    homes.addAll(design.network.receivers.values());
    List<Integer> probes =
        IntStream.range(0, width)
            .filter(
                i -> spans || homes.get(i).equals(module) || !design.modules.contains(homes.get(i)))
            .boxed()
            .collect(Collectors.toList());
    List<Integer> chosen = dice.some(2 + dice.below(3), probes);
    if (lit && !chosen.contains(design.spotlight.getAsInt())) {
      chosen.set(1, design.spotlight.getAsInt());
    }
    List<Integer> columns = new ArrayList<>(ofSteps ? List.of(chosen.get(0)) : List.of());
    chosen.forEach(
        probe ->
            columns.add(ofSteps && columns.size() > 1 && dice.percent(70) ? probe : width + probe));
    return new Sample(columns, ofSteps);
  }

  /** The values that some probes take together: in states, or in steps that change the first. */
  private final class Sample {
    final List<Integer> columns;
    final Set<String> rows = new LinkedHashSet<>();
    int lastNews;

    Sample(List<Integer> columns, boolean ofSteps) {
      this.columns = columns;
      for (int i = 0; i < steps.size(); i++) {
        StringBuilder row = new StringBuilder();
        for (int column : columns) {
          row.append(steps.get(i).charAt(column));
        }
        if ((!ofSteps || row.charAt(0) != row.charAt(1)) && rows.add(row.toString())) {
          lastNews = i;
        }
      }
    }
  }
}
