package tla.ipa.core.internal.assist.draft;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.obligation.SearchPlan;

/** Starts from drafts that allow only the steps seen, and frees each action as far as it can. */
final class Loosening {
  /** Beyond this many states the tightest drafts are taken not to end. */
  private static final long MOST_STATES = 3_000_000;

  /** The drafts may have this many times the states of the tightest ones, and SLACK more. */
  private static final int GROWTH = 4;

  private static final long SLACK = 2_000;

  /** The states of all attempts together, after which the drafts stay as they are. */
  private static final long MOST_EFFORT = 8_000_000;

  /** Somebody waits for the draft. After this long it stays as it is, however few the states. */
  private static final Duration MOST_TIME = Duration.ofSeconds(15);

  /** For the last search, which brings in the abstractions that are attached. */
  private static final Duration EXTRA_TIME = Duration.ofSeconds(5);

  private final SurveyPlan plan;
  private final SearchPlan runs;
  private final long heapBytes;
  private List<Table> forms;
  private Survey best;
  private long budget;
  private long effort;
  private long deadline = System.nanoTime() + MOST_TIME.toNanos();

  Loosening(SurveyPlan plan, SearchPlan runs, long heapBytes) {
    this.plan = plan;
    this.runs = runs;
    this.heapBytes = heapBytes;
    forms = tightest();
    best = new Survey(plan, runs, heapBytes, forms);
  }

  Optional<List<Table>> tables() {
    boolean settled = best.settles(MOST_STATES, deadline, false);
    if (settled) {
      budget = GROWTH * best.size() + SLACK;
      loosen();
    }
    if (settled && plan.spaces.stream().anyMatch(space -> space.replaced)) {
      deadline += EXTRA_TIME.toNanos();
      Set<SurveyPlan.Action> failed = Set.copyOf(best.failed());
      settled =
          best.settles(MOST_STATES, deadline, true)
              && best.failed().stream()
                  .allMatch(action -> action.concrete || action.written || failed.contains(action));
      if (!settled) {
        best = new Survey(plan, runs, heapBytes, tightest());
        settled = best.settles(MOST_STATES, deadline, true);
      }
    }
    return settled ? Optional.of(best.tables()) : Optional.empty();
  }

  private List<Table> tightest() {
    List<Table> all =
        Collections.nCopies(plan.siteVariables.size(), Table.of(Table.Tightness.FREE));
    for (SurveyPlan.Inexact action : plan.inexact) {
      all = with(all, action, new Table(Table.Tightness.STATE, action.context));
    }
    return all;
  }

  private void loosen() {
    Table free = Table.of(Table.Tightness.FREE);
    if (accepts(Collections.nCopies(forms.size(), free))) {
      return;
    }
    // The longest tables are the least pleasant to read, so their actions go first.
    List<Table> tables = best.tables();
    List<SurveyPlan.Inexact> actions = new ArrayList<>(plan.inexact);
    actions.sort(Comparator.comparingInt(action -> -tables.get(action.sites[0]).rows.size()));
    actions.removeIf(
        action ->
            accepts(with(forms, action, free))
                || (action.hasEntries
                    && accepts(with(forms, action, Table.of(Table.Tightness.ENTRIES)))));
    for (SurveyPlan.Inexact action : actions) {
      for (int variable : action.context) {
        int[] fewer =
            IntStream.of(forms.get(action.sites[0]).context).filter(v -> v != variable).toArray();
        accepts(with(forms, action, new Table(Table.Tightness.STATE, fewer)));
      }
    }
  }

  private boolean accepts(List<Table> candidate) {
    if (effort > MOST_EFFORT || System.nanoTime() > deadline) {
      return false;
    }
    Survey survey = new Survey(plan, runs, heapBytes, candidate);
    boolean fits =
        survey.settles(budget, deadline, false) && best.failed().containsAll(survey.failed());
    effort += survey.size();
    if (fits) {
      forms = candidate;
      best = survey;
    }
    return fits;
  }

  private static List<Table> with(List<Table> all, SurveyPlan.Inexact action, Table form) {
    List<Table> changed = new ArrayList<>(all);
    IntStream.of(action.sites).forEach(site -> changed.set(site, form));
    return changed;
  }
}
