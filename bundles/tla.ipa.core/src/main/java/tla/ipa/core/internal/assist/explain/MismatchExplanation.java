package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import tla.ipa.core.CompositionText;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Counterparts;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.draft.AddedAction;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.composition.Patterns;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/** Says why a concrete step is no step of its module's abstraction, and how to make it one. */
final class MismatchExplanation implements Explanation {
  private final Project project;
  private final Tracking tracking;
  private final RunTrace trace;
  private final String module;
  private final Wording wording;
  private final Set<String> foreign;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Set<Reason> reasons = new LinkedHashSet<>();
  private final List<FileChange> fixes = new ArrayList<>();
  private final Set<String> variables = new TreeSet<>();

  MismatchExplanation(Project project, RunTrace trace) {
    this.project = project;
    this.tracking = project.tracking();
    this.trace = trace;
    module = trace.last().module().orElseThrow();
    wording = new Wording(project.program(), abstraction().file());
    foreign = trace.lastWrites.keySet();
    project
        .program()
        .abstractions()
        .forEach(
            (name, abstraction) ->
                Counterparts.rank(trace.lastAction(), abstraction.actions().leaves()).stream()
                    .filter(leaf -> leaf.body().facts().isAction())
                    .forEach(
                        leaf ->
                            candidates.add(new Candidate(name, leaf, trace.askAboutLast(leaf)))));
  }

  @Override
  public Failure addTo(Failure failure) {
    NearestWay step = trace.lastAttempt().orElseThrow();
    describe(step);
    Optional<Candidate> closest =
        Candidate.closest(candidates.stream().filter(one -> one.module.equals(module)));
    if (closest.filter(one -> one.attempt().distance == 0).isPresent()) {
      excludedByMap(closest.get());
    } else {
      closest.ifPresent(one -> contrast(one, step));
      if (candidates.stream().noneMatch(one -> one.module.equals(module))) {
        reasons.add(
            Problems.reason(
                abstraction().actions().tree().position(),
                "The abstraction of " + module + " has no step at all."));
      }
      Candidate.closest(candidates.stream().filter(one -> !one.module.equals(module)))
          .filter(other -> other.attempt().isRightBut(foreign))
          .ifPresent(other -> borrowed(other, step));
      offerWritesAlone(step);
    }
    return ImmutableFailure.copyOf(failure)
        .withTrace(trace.withArguments())
        .withExplanation(reasons)
        .withFixes(fixes)
        .withVariables(variables.isEmpty() ? changed() : variables);
  }

  private void offerWritesAlone(NearestWay step) {
    if (fixes.isEmpty() && Collections.disjoint(trace.last().changed(), tracking.kept())) {
      offer(
          "Add an action that only writes " + String.join(" and ", changed()),
          "Abs" + trace.last().action(),
          new NearestWay(0, List.of()),
          step);
    }
  }

  private Set<String> changed() {
    Set<String> changed = new TreeSet<>(Sets.intersection(trace.last().changed(), tracking.kept()));
    foreign.stream().filter(this::isWritten).forEach(changed::add);
    return changed;
  }

  private boolean isWritten(String variable) {
    return !Objects.requireNonNull(trace.lastWrites.get(variable)).children().isEmpty();
  }

  private void describe(NearestWay step) {
    List<String> written = new ArrayList<>();
    foreign.stream()
        .filter(this::isWritten)
        .forEach(variable -> written.add(variable + " of " + ownerOf(variable)));
    reasons.add(
        Problems.reason(
            trace.lastAction().position(),
            Wording.call(trace.last().action(), step.arguments())
                + " "
                + Wording.changes(
                    trace.steps.get(trace.steps.size() - 2), trace.last(), tracking.kept())
                + (written.isEmpty()
                    ? ""
                    : ", and writes the internal variable " + String.join(" and ", written))
                + "."));
  }

  private void excludedByMap(Candidate match) {
    List<String> allowed = mapped().orElseThrow();
    reasons.add(
        Problems.reason(
            match.action.position(), "The abstract action " + match.call() + " has this step."));
    reasons.add(
        Problems.reason(
            mapEntry().orElse(null),
            "But the map "
                + (allowed.isEmpty()
                    ? "says that " + trace.last().action() + " changes nothing that others see"
                    : "allows only " + String.join(", ", allowed) + " for " + trace.last().action())
                + ". Add "
                + match.action.name()
                + " to that entry."));
  }

  private void contrast(Candidate closest, NearestWay step) {
    NearestWay attempt = closest.attempt();
    reasons.add(
        Problems.reason(
            closest.action.position(),
            "The closest action in the abstraction of " + module + " is " + closest.call() + "."));
    reasons.addAll(wording.obstacle(attempt));
    attempt.obstacle().ifPresent(obstacle -> variables.addAll(TellingParts.variablesOf(obstacle)));
    List<String> wrong = attempt.wrongAmong(tracking.kept(), variable -> variable);
    reasons.addAll(wording.wrongValues(attempt, closest.action, trace.last(), wrong));
    variables.addAll(wrong);
    List<String> wrongWrites = attempt.wrongAmong(foreign, Probe::descriptionOf);
    wrongWrites.forEach(variable -> reasons.add(wrongWrite(variable, closest, step)));
    variables.addAll(wrongWrites);
    if (attempt.isRightBut(foreign)) {
      String how =
          wrongWrites.stream().noneMatch(this::isWritten)
              ? " without the write to "
              : " with the step's write to ";
      offerCopy(
          "Add a copy of " + closest.action.name() + how + String.join(" and ", wrongWrites),
          closest,
          step);
      offerToKeep(wrongWrites, attempt, step);
    }
  }

  private Reason wrongWrite(String variable, Candidate candidate, NearestWay step) {
    Outcome own = candidate.attempt().writeTo(variable).orElseThrow();
    Outcome real = step.writeTo(variable).orElseThrow();
    String owner = variable + " is internal to " + ownerOf(variable);
    if (own.part.is(Op.KEEP)) {
      return Problems.reason(
          real.part.position(),
          "It lacks the write "
              + wording.write(real.part)
              + "; "
              + owner
              + ", whose run learns of the write only from this abstraction.");
    }
    if (real.part.is(Op.KEEP)) {
      return Problems.reason(
          own.part.position(),
          "It has the write "
              + wording.write(own.part)
              + ", which the step does not make. "
              + owner
              + ".");
    }
    List<TlaValue> wanted = Objects.requireNonNull(trace.lastWrites.get(variable)).children();
    Outcome described = candidate.attempt().writeTo(Probe.descriptionOf(variable)).orElseThrow();
    List<TlaValue> given = described.value.orElseThrow().children();
    int at =
        IntStream.range(0, given.size())
            .filter(i -> !given.get(i).equals(wanted.get(i)))
            .findFirst()
            .orElseThrow();
    String how =
        at == 0
            ? owner + ", so the two must have the same form"
            : "where it has "
                + Wording.brief(given.get(at).text())
                + ", the step has "
                + Wording.brief(wanted.get(at).text());
    return Problems.reason(
        own.part.position(),
        "It writes "
            + wording.write(own.part)
            + ", but the step writes "
            + wording.write(real.part)
            + "; "
            + how
            + ".");
  }

  /** Writes of different forms match once their results are compared. */
  private void offerToKeep(List<String> written, NearestWay attempt, NearestWay step) {
    for (String variable : written) {
      Outcome own = attempt.writeTo(variable).orElseThrow();
      Outcome real = step.writeTo(variable).orElseThrow();
      if (own.part.is(Op.KEEP)
          || real.part.is(Op.KEEP)
          || own.value.isEmpty()
          || !own.value.equals(real.value)) {
        return;
      }
    }
    Composition composition = project.sources().composition().orElseThrow();
    CompositionText text = CompositionText.of(composition.file(), composition.text());
    for (String variable : written) {
      text = text.keep(variable);
    }
    String names = String.join(" and ", written);
    reasons.add(
        Problems.reason(
            null,
            "Here both give the same result, which is enough if every run tracks "
                + names
                + ". Then every abstraction must write it where its module does."));
    fixes.add(FileChange.of("Keep " + names, composition.file(), composition.text(), text.text()));
  }

  private void borrowed(Candidate other, NearestWay step) {
    reasons.add(
        Problems.reason(
            other.action.position(),
            "The abstraction of "
                + other.module
                + " has such a step, "
                + other.call()
                + ". That does not count: the run of "
                + other.module
                + " knows "
                + module
                + " only by its own abstraction, so that must have the step too."));
    List<String> missing = other.attempt().wrongAmong(foreign, Probe::descriptionOf);
    missing.removeIf(variable -> !isWritten(variable));
    for (String variable : missing) {
      Expr write = step.writeTo(variable).orElseThrow().part;
      reasons.add(
          Problems.reason(
              write.position(),
              "A copy of "
                  + other.action.name()
                  + " also needs the write "
                  + wording.write(write)
                  + ", because "
                  + variable
                  + " is internal to "
                  + ownerOf(variable)
                  + "."));
    }
    offerCopy(
        "Add "
            + other.module
            + "'s "
            + other.action.name()
            + " to the abstraction of "
            + module
            + (missing.isEmpty() ? "" : ", with the write to " + String.join(" and ", missing)),
        other,
        step);
  }

  private void offerCopy(String title, Candidate original, NearestWay step) {
    String name = original.action.name();
    boolean ownName =
        !original.module.equals(module) && TlaText.isIdentifier(name) && !name.endsWith("Next");
    offer(title, ownName ? name : "Abs" + trace.last().action(), original.attempt(), step);
  }

  /** A new action would be outside the map, and a fix changes one file only. */
  private void offer(String title, String name, NearestWay original, NearestWay step) {
    if (mapped().isPresent()) {
      reasons.add(
          Problems.reason(
              mapEntry().orElse(null),
              "An action that you add must also be added to the map, for "
                  + trace.last().action()
                  + "."));
      return;
    }

    new CopiedAction(tracking, foreign, original, step)
        .body()
        .flatMap(
            body ->
                AddedAction.change(
                    title,
                    project.program(),
                    abstraction(),
                    ImmutableLeaf.of(name, trace.lastAction().position(), body),
                    "Stands for " + trace.last().action() + "."))
        .ifPresent(fixes::add);
  }

  private Optional<List<String>> mapped() {
    return tracking.modules().stream()
        .filter(known -> known.name().equals(module))
        .findFirst()
        .map(known -> known.actionMap().get(trace.last().action()));
  }

  /** The entry for the action; if it is named through an inner node, the first entry. */
  private Optional<Position> mapEntry() {
    return project.sources().composition().orElseThrow().modules().stream()
        .filter(entry -> entry.name().text().equals(module))
        .flatMap(entry -> entry.map().keySet().stream())
        .min(Comparator.comparing(key -> !Patterns.matches(key.text(), trace.last().action())))
        .map(Name::position);
  }

  private String ownerOf(String variable) {
    return tracking.interaction().ownerOf(variable).orElseThrow();
  }

  private Abstraction abstraction() {
    return Objects.requireNonNull(project.program().abstractions().get(module));
  }
}
