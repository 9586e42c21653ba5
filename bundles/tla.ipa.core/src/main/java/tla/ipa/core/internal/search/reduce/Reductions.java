package tla.ipa.core.internal.search.reduce;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.wire.AnswerText;

/** Reductions that apply one after the other, and how false alarms have changed them so far. */
public final class Reductions {
  private final List<Reduction> list;
  private final List<ReductionChange> changes;

  public Reductions(List<Reduction> list) {
    this(list, List.of());
  }

  private Reductions(List<Reduction> list, List<ReductionChange> changes) {
    this.list = List.copyOf(list);
    this.changes = List.copyOf(changes);
  }

  public Reductions and(Reduction next) {
    List<Reduction> more = new ArrayList<>(list);
    more.add(next);
    return new Reductions(more, changes);
  }

  public List<ReductionChange> changes() {
    return changes;
  }

  /** By the name of each that makes something smaller, what it is about. */
  public Map<String, List<String>> subjects() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    list.forEach(reduction -> all.put(reduction.name(), reduction.subjects()));
    all.values().removeIf(List::isEmpty);
    return all;
  }

  public boolean isSameAs(Reductions other) {
    return subjects().equals(other.subjects())
        && Exprs.map(list, Reduction::settings).equals(Exprs.map(other.list, Reduction::settings));
  }

  public ReducedSpec rewrite(Program program) {
    ReducedSpec spec = ReducedSpec.of(program);
    for (Reduction reduction : list) {
      spec = reduction.rewrite(spec);
    }
    return spec;
  }

  /** Those of the goals that all preserve. */
  public Set<Goal> preserved(Set<Goal> goals) {
    Set<Goal> left = new LinkedHashSet<>(goals);
    list.forEach(reduction -> left.retainAll(reduction.preserves()));
    return left;
  }

  public boolean makeFinite() {
    return list.stream().anyMatch(Reduction::makesFinite);
  }

  /** Empty if a composition cannot hold them all. */
  public Optional<Split> asComposition(Program program) {
    Optional<Split> composition = Optional.of(Split.none(program));
    for (Reduction reduction : list) {
      composition = composition.flatMap(reduction::addTo);
    }
    return composition;
  }

  /** With the first refined that takes the blame for a false alarm. If none does, none is left. */
  public Reductions refined(Replays.Parting parting, Program program) {
    FalseAlarm alarm = new FalseAlarm(parting, program, rewrite(program), changes);
    for (int i = 0; i < list.size(); i++) {
      Optional<Refinement> refinement = list.get(i).refine(alarm);
      if (refinement.isPresent()) {
        List<Reduction> weaker = new ArrayList<>(list);
        weaker.set(i, refinement.get().reduction);
        List<ReductionChange> more = new ArrayList<>(changes);
        refinement.get().change.ifPresent(more::add);
        return new Reductions(weaker, more);
      }
    }
    return new Reductions(List.of(), changes);
  }

  public void save(SnapshotWriter out) throws IOException {
    out.writeInt(list.size());
    for (Reduction reduction : list) {
      out.writeText(reduction.name());
      out.writeText(AnswerText.writeRows(reduction.settings()));
    }
    out.writeText(AnswerText.write(changes));
  }

  /** The map has the proposer for each name. */
  public static Reductions load(SnapshotReader in, Map<String, Reduction.Proposer> proposers)
      throws IOException {
    List<Reduction> list = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Reduction.Proposer proposer = Objects.requireNonNull(proposers.get(in.readText()));
      list.add(proposer.restore(AnswerText.readRows(in.readText())));
    }
    return new Reductions(list, AnswerText.readChanges(in.readText()));
  }
}
