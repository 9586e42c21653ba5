package tla.ipa.core.internal.search.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.project.NamedLinks;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.link.part.ImmutableLinkChoice;
import tla.ipa.core.internal.search.link.part.Layouts;
import tla.ipa.core.internal.search.link.part.LinkChoice;
import tla.ipa.core.internal.search.link.part.MisfitException;
import tla.ipa.core.internal.search.link.part.OvergrowthException;
import tla.ipa.core.internal.search.step.Stepper;
import tla.ipa.core.internal.search.symmetry.Permutations;
import tla.ipa.core.internal.search.wire.AnswerText;

/**
 * Makes the searches by links of one check. It starts one anew when its layout does not fit the
 * spec, and refines it after an alarm. It reports no failure: where an alarm is true, the searches
 * of the spec itself find its trace.
 */
final class LinkAttempts {
  /** The part of the heap for links. */
  private static final int PARTS_OF_HEAP = 5;

  private static final long WORK_FOR_A_SAMPLE = 2 * Work.SECOND;
  private static final long WORK_FOR_A_LAYOUT = 50 * Work.MILLISECOND;
  private static final int MOST_INITIAL_STATES = 100_000;

  /** Links with modules of actions must seem so much nearer their end to be preferred. */
  private static final int DOUBT_OF_MODULES = 3;

  /** A choice of links, how it has been changed, and its search. */
  private static final class Entry {
    LinkChoice first;
    final List<ReductionChange> changes = new ArrayList<>();
    @Nullable LinkSearch search;
    boolean isSafe;
    long work;

    Entry(LinkChoice first) {
      this.first = first;
    }

    LinkChoice choice() {
      return LinkRefiner.changed(first, changes);
    }

    double outlook() {
      return search == null ? 1 : search.counts().outlook();
    }
  }

  private final Shared shared;
  private final Linking linking;
  private final Obligation run;
  private final Supplier<List<List<String>>> internals;
  private final List<Entry> entries = new ArrayList<>();

  /** Made before the first attempt. */
  private @Nullable LinkSample sample;

  private boolean sampled;
  private boolean triesModules;
  private List<int[]> orbits = List.of();

  /** Those of the first entry, if it is to be made again. */
  private List<ReductionChange> savedChanges = List.of();

  private @Nullable LinkSearch shown;

  /** How much of the search's memory it has taken for its own. */
  private long reserved;

  /** The supplier gives the internal variables of the best modules of actions so far. */
  LinkAttempts(Shared shared, Linking linking, Supplier<List<List<String>>> internals) {
    this.shared = shared;
    this.linking = linking;
    this.internals = internals;
    run = shared.plan.written().orElseThrow();
  }

  boolean isAskedFor() {
    return !linking.parts().isEmpty();
  }

  boolean hasWork() {
    return !sampled || !entries.isEmpty();
  }

  /** How often the least changed of its choices has given an alarm. */
  int alarms() {
    return entries.stream().mapToInt(entry -> entry.changes.size()).min().orElse(0);
  }

  /** The search that had the last turn. */
  Optional<LinkSearch> shown() {
    return Optional.ofNullable(shown);
  }

  /** Does one round, and gives PASSED once it has proved safety or all of the goals. */
  Optional<RunOutcome> advance(long deadline, Set<Goal> goals) {
    try {
      return takeTurn(deadline, goals);
    } catch (RuntimeException e) {
      if (shared.mustStop()) {
        throw e;
      }
      // Links share no state with the other strategies, which can still decide.
      shared.warn("the links were given up, because of an internal error: " + e);
      List.copyOf(entries).forEach(this::drop);
      return Optional.empty();
    }
  }

  private Optional<RunOutcome> takeTurn(long deadline, Set<Goal> goals) {
    if (!sampled) {
      takeSample();
      return Optional.empty();
    }
    addModules();
    Entry entry = Collections.min(entries, Comparator.comparingDouble(this::cost));
    long start = shared.work.done();
    try {
      return advance(entry, deadline, goals);
    } catch (MisfitException e) {
      entry.first = fitted(entry.first, e.variable);
      entry.search = null;
    } catch (OvergrowthException e) {
      refine(entry, LinkRefiner.afterGrowthOf(e.part, entry.choice(), layouts()));
    } catch (SymmetryWatch.BrokenException e) {
      watch(index -> (e.orbits() >> index & 1) == 0);
    } catch (UnsupportedSpecException
        | EvaluationException
        | OutOfRoomException
        | HaltException
        | StackOverflowError e) {
      // A state may have left the queue with some of its steps not taken.
      entry.search = null;
      if (shared.mustStop()) {
        throw e;
      }
      giveUp(
          entry,
          e instanceof OutOfRoomException
              ? "they need more memory"
              : "they cannot evaluate " + Failures.ofAbort(e).message());
    } finally {
      entry.work += shared.work.done() - start;
    }
    return Optional.empty();
  }

  private double cost(Entry entry) {
    return entry.work
        * entry.outlook()
        * (entry.choice().internals().isEmpty() ? 1 : DOUBT_OF_MODULES);
  }

  private void takeSample() {
    sampled = true;
    long start = shared.work.done();
    sample =
        LinkSample.of(
                run,
                Surroundings.metered(
                    shared::spend,
                    () -> shared.mustStop() || shared.work.done() - start > WORK_FOR_A_SAMPLE))
            .orElse(null);
    shared.spend(WORK_FOR_A_LAYOUT);
    LinkSample known = sample;
    if (known == null) {
      warnIfAskedFor("no links are used, because they cannot take random walks through this spec");
      return;
    }
    orbits =
        Exprs.map(
            shared.plan.orbits(),
            orbit ->
                orbit.stream().mapToInt(atom -> ValueTrees.idOf(known.values, atom)).toArray());
    watch(index -> shared.orbits.get(index).length > 0);
    Set<String> parts =
        isAskedFor() ? Sets.intersection(known.parts(), linking.parts()) : known.suggested();
    List<List<String>> apart = new ArrayList<>();
    for (String part : Sets.difference(linking.parts(), parts)) {
      apart.add(List.of(NamedLinks.variableOf(part)));
      shared.warn(
          NamedLinks.variableOf(part)
              + " is a link of its own, because random walks show no messages or pairs of nodes in "
              + part);
    }
    if (!parts.isEmpty() || !apart.isEmpty()) {
      entries.add(
          new Entry(
              ImmutableLinkChoice.of(
                  parts, linking.remembered(), apart, false, linking.unread(), Set.of())));
      entries.get(0).changes.addAll(savedChanges);
    }
  }

  private void warnIfAskedFor(String warning) {
    if (isAskedFor()) {
      shared.warn(warning);
    }
  }

  /** Keeps some of the orbits, and starts every search anew. */
  private void watch(IntPredicate keeps) {
    List<int[]> before = orbits;
    orbits =
        IntStream.range(0, before.size())
            .filter(keeps)
            .mapToObj(before::get)
            .collect(Collectors.toList());
    Objects.requireNonNull(sample).values.symmetry.watch(orbits);
    entries.forEach(entry -> entry.search = null);
  }

  /** Once there are modules of actions that hide more, links are tried with them too. */
  private void addModules() {
    if (triesModules) {
      return;
    }
    LinkChoice first = entries.get(0).first;
    Set<String> linked =
        first.parts().stream().map(NamedLinks::variableOf).collect(Collectors.toSet());
    List<List<String>> more =
        Exprs.map(internals.get(), own -> List.copyOf(Sets.difference(own, linked)));
    more.removeIf(List::isEmpty);
    if (!more.isEmpty()) {
      triesModules = true;
      entries.add(new Entry(ImmutableLinkChoice.copyOf(first).withInternals(more)));
    }
  }

  private static LinkChoice fitted(LinkChoice choice, String variable) {
    ImmutableLinkChoice old = ImmutableLinkChoice.copyOf(choice);
    return choice.unread().contains(variable)
        ? old.withUnread(Sets.difference(choice.unread(), Set.of(variable)))
        : old.withUncut(Sets.union(choice.uncut(), Set.of(variable)))
            .withParts(
                choice.parts().stream()
                    .filter(part -> !NamedLinks.variableOf(part).equals(variable))
                    .collect(Collectors.toList()));
  }

  private Optional<RunOutcome> advance(Entry entry, long deadline, Set<Goal> goals) {
    LinkSearch search = entry.search;
    if (search == null) {
      begin(entry);
      return Optional.empty();
    }
    shown = search;
    LinkSearch.Stage stage = search.advance(deadline, goals.contains(Goal.DEADLOCK));
    // The tables of the other strategies then go to disk so much sooner.
    if (search.bytes() > reserved && shared.memory.reserve(search.bytes() - reserved)) {
      reserved = search.bytes();
    }
    entry.isSafe |= stage == LinkSearch.Stage.SAFE || stage == LinkSearch.Stage.FREE_OF_DEADLOCK;
    if (stage == LinkSearch.Stage.FREE_OF_DEADLOCK
        || (entry.isSafe && !goals.contains(Goal.DEADLOCK))) {
      return Optional.of(proof(entry, search, goals));
    } else if (stage == LinkSearch.Stage.ALARMED && entry.isSafe && goals.contains(Goal.SAFETY)) {
      return Optional.of(proof(entry, search, Set.of(Goal.SAFETY)));
    } else if (stage == LinkSearch.Stage.ALARMED) {
      refine(
          entry,
          LinkRefiner.after(search.problem, entry.choice(), layouts(), entry.changes.size()));
    }
    return Optional.empty();
  }

  private void begin(Entry entry) {
    LinkSample known = Objects.requireNonNull(sample);
    LinkChoice choice = entry.choice();
    Surroundings silent = Surroundings.metered(shared::spend, shared::mustStop);
    shared.spend(WORK_FOR_A_LAYOUT);
    // Only the steps and the properties must treat the values of an orbit alike.
    List<int[]> starts =
        known.values.symmetry.unwatched(
            () -> initialStates(new Stepper(run, known.values, silent, 1 << 20)));
    if (starts.isEmpty() || (choice.parts().isEmpty() && choice.internals().isEmpty())) {
      giveUp(
          entry,
          starts.isEmpty()
              ? "the initial states are too many, or one breaks a property"
              : "nothing is left in them");
      return;
    }
    LinkProblem problem =
        new LinkProblem(
            known.values,
            run,
            known.layouts.layout(choice),
            choice.remembered(),
            Permutations.ofOrbits(known.values, orbits),
            silent);
    LinkSearch search =
        new LinkSearch(
            problem,
            shared.workers,
            shared.work,
            shared.limits.heapBytes() / PARTS_OF_HEAP / entries.size());
    starts.forEach(search::addInitial);
    entry.search = search;
    entry.isSafe = false;
  }

  /** None if one fails its test, or they are too many. */
  private static List<int[]> initialStates(Stepper stepper) {
    Set<IntRows.Row> all = new LinkedHashSet<>();
    stepper.forEachStart(
        state -> {
          if (all.size() <= MOST_INITIAL_STATES) {
            all.add(new IntRows.Row(state));
          }
        });
    return all.size() > MOST_INITIAL_STATES
            || all.stream().anyMatch(start -> stepper.testStart(start.ints).isFailure())
        ? List.of()
        : Exprs.map(all, start -> start.ints);
  }

  private Layouts layouts() {
    return Objects.requireNonNull(sample).layouts;
  }

  private void refine(Entry entry, Optional<ReductionChange> change) {
    change.ifPresent(entry.changes::add);
    entry.search = null;
    // With no modules left, it would repeat what the other entry has tried.
    if (change.isEmpty()
        || (entry != entries.get(0)
            && (entry.choice().internals().isEmpty() || entry.choice().joined()))) {
      drop(entry);
    }
  }

  private void giveUp(Entry entry, String reason) {
    warnIfAskedFor("the links were given up, because " + reason);
    drop(entry);
  }

  private void drop(Entry entry) {
    entries.remove(entry);
    shown = null;
  }

  private RunOutcome proof(Entry entry, LinkSearch search, Set<Goal> goals) {
    LinkChoice choice = entry.choice();
    Set<String> idle =
        new LinkedHashSet<>(Exprs.map(run.origins(), origin -> origin.action().name()));
    search.problem.fired.stream()
        .forEach(step -> idle.remove(run.origins().get(step).action().name()));
    List<String> internal =
        choice.internals().stream().flatMap(List::stream).collect(Collectors.toList());
    Set<String> named =
        Sets.intersection(internal, Exprs.map(linking.parts(), NamedLinks::variableOf));
    internal.removeAll(named);
    ImmutableRunOutcome.Builder proof =
        RunOutcome.of(RunOutcome.Kind.PASSED)
            .proved(goals)
            .neverFired(idle)
            .changes(entry.changes)
            .putReductions(
                choice.joined() ? Linking.JOINED : Linking.NAME,
                List.copyOf(Sets.union(choice.parts(), named)));
    if (!internal.isEmpty()) {
      proof.putReductions(Linking.INTERNAL, internal);
    }
    if (!choice.remembered().isEmpty()) {
      proof.putReductions(Linking.REMEMBERED, List.copyOf(choice.remembered()));
    }
    return proof.build();
  }

  ReducedRun finishedRun() {
    return new LinkedRun(run, Objects.requireNonNull(shown), shared.values);
  }

  /** It keeps what the alarms have taught, but no states. */
  void save(SnapshotWriter out) throws IOException {
    out.writeInt(hasWork() ? 1 : 0);
    out.writeText(AnswerText.write(entries.isEmpty() ? savedChanges : entries.get(0).changes));
  }

  void load(SnapshotReader in) throws IOException {
    sampled = in.readInt() == 0;
    savedChanges = AnswerText.readChanges(in.readText());
  }
}
