package tla.ipa.core.internal.search.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.link.part.HoledFormulas;
import tla.ipa.core.internal.search.link.part.PartwiseSpec;
import tla.ipa.core.internal.search.link.part.StateAnswers;
import tla.ipa.core.internal.search.link.part.StateLayout;
import tla.ipa.core.internal.search.link.part.Writes;
import tla.ipa.core.internal.search.symmetry.Permutations;

/** What the threads of one search by links share: the spec, its layout, and what is known of it. */
final class LinkProblem {
  private static final int CASE_BYTES = 120;
  private static final int WORK_FOR_AN_EVALUATION = 200;

  final Values values;
  final StateLayout layout;
  final PartwiseSpec spec;
  final LayoutSymmetry symmetry;
  final Items items;
  final ViewFunctions views;
  final KeptStates states = new KeptStates();

  /** Whether the invariants must be tested again when a set has grown. */
  final boolean invariantsReadLinks;

  final boolean hasConstraints;

  CaseWalk.Formula next;
  CaseWalk.Formula invariants;
  CaseWalk.Formula constraints;

  volatile @Nullable Alarm alarm;

  // Only a thread that evaluates the spec changes these.

  final Set<String> messageTypes = new HashSet<>();

  /** The types of the messages that some step sends over several links. */
  final Set<String> broadcasts = new TreeSet<>();

  /** The indices of the actions that have had a step. */
  final BitSet fired = new BitSet();

  private long cases;

  private final Set<String> remembered;
  private final Surroundings surroundings;

  LinkProblem(
      Values values,
      Obligation run,
      StateLayout layout,
      Set<String> remembered,
      Permutations group,
      Surroundings surroundings) {
    this.values = values;
    this.layout = layout;
    this.remembered = remembered;
    this.surroundings = surroundings;
    spec = new PartwiseSpec(run, new HoledFormulas(values, run, layout, surroundings));
    symmetry = new LayoutSymmetry(values, layout, group);
    items = new Items(layout, new LinkImages(values, layout, symmetry));
    views = new ViewFunctions(values, items);
    invariantsReadLinks =
        run.properties().stream()
            .anyMatch(
                property -> !Collections.disjoint(property.variables(), layout.linkedVariables()));
    hasConstraints =
        run.constraints().stream().anyMatch(test -> test.kind() == Condition.Kind.STATE);
    forgetCases();
  }

  /** No thread may be at work. */
  void forgetCases() {
    next = tree(spec::step);
    invariants = tree((recording, taker) -> spec.invariant(recording));
    constraints = tree((recording, taker) -> spec.constraint(recording));
    cases = 0;
  }

  private CaseWalk.Formula tree(BiFunction<Recording, Consumer<Writes>, PartwiseSpec.End> formula) {
    return new CaseWalk.Formula(
        recording -> {
          surroundings.spend(WORK_FOR_AN_EVALUATION);
          List<Writes> writes = new ArrayList<>();
          try {
            PartwiseSpec.End end = formula.apply(recording, writes::add);
            if (!writes.isEmpty()) {
              fired.set(writes.get(0).action);
              recording.end(
                  Case.Kind.STEP,
                  stepOf(writes.get(0), end == PartwiseSpec.End.LAST_STEP, recording.reads()));
            } else if (end == PartwiseSpec.End.FALSE) {
              recording.end(Case.Kind.FALSE, LinkStep.none(recording.reads()));
            } else {
              recording.end(Case.Kind.NOTHING, null);
            }
          } catch (StateAnswers.NotAtHandException e) {
            // The way goes on only from an item that this box lacks.
          } catch (EvaluationException e) {
            if (e.kind() == EvaluationException.Kind.UNSUPPORTED) {
              throw e;
            }
            recording.end(Case.Kind.ERROR, LinkStep.none(recording.reads()));
          }
        });
  }

  /** The step that makes this state from any other. */
  LinkStep stepTo(int[] state) {
    return stepOf(spec.writesOf(state), false, List.of());
  }

  private LinkStep stepOf(Writes writes, boolean leavesConstraints, List<String> reads) {
    Map<Integer, Integer> kept = new HashMap<>(writes.kept);
    if (leavesConstraints) {
      kept.put(layout.keptCells(), Ids.TRUE);
    }
    ItemFunction[][] changes = new ItemFunction[layout.links().count()][];
    Arrays.setAll(
        changes,
        link ->
            writes.views.stream()
                .filter(view -> view.base.reaches(link))
                .map(views::changeTo)
                .toArray(ItemFunction[]::new));
    int[][] puts = new int[changes.length][];
    Arrays.setAll(
        puts,
        link ->
            writes.puts.stream()
                .filter(put -> put.link() == link)
                .mapToInt(
                    put -> items.itemOf(items.slotOf(put.place(), put.element()), put.entry()))
                .toArray());
    return new LinkStep(kept, changes, puts, toRemember(writes), reads);
  }

  /** A set of messages, or NONE. */
  private int toRemember(Writes writes) {
    List<Integer> sent = new ArrayList<>();
    writes.messages.forEach(
        (type, messages) -> {
          messageTypes.add(type);
          if (messages.stream()
                  .map(put -> layout.pairOf(put.place(), put.element()))
                  .distinct()
                  .count()
              > 1) {
            broadcasts.add(type);
          }
          if (remembered.contains(type)) {
            messages.forEach(put -> sent.add(put.element()));
          }
        });
    return sent.isEmpty()
        ? Ids.NONE
        : values.sets.of(sent.stream().mapToInt(Integer::intValue).toArray());
  }

  /** The cells of a state before any is set. */
  int[] blankCells() {
    int[] cells = new int[KeptState.widthFor(layout)];
    cells[KeptState.outsideCell(cells)] = Ids.FALSE;
    cells[KeptState.historyCell(cells)] = values.sets.of();
    return cells;
  }

  /** Takes a case that is false, or has failed. */
  void raise(KeptState state, Case end) {
    if (alarm == null) {
      alarm = new Alarm(state, Objects.requireNonNull(end.step).reads);
    }
  }

  void countCase() {
    cases++;
  }

  /** No thread may be at work. */
  long bytesOfCases() {
    return CASE_BYTES * cases;
  }
}
