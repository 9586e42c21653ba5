package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.space.Exploration;

/**
 * Explores every C_i and A under the drafts, and adds a row for each concrete step, until the
 * drafts allow all that their modules do under each other. So they pass the step match together.
 */
final class Survey {
  /** So many passes that each add rows, or so long a chain of states, is taken never to end. */
  private static final int MAX_DEPTH = 1_000;

  private final SurveyPlan plan;
  private final SearchPlan runs;
  private final Exploration exploration;
  private final List<Rows> rows = new ArrayList<>();
  private final Set<SurveyPlan.Action> failed = new HashSet<>();
  private long size;
  private int pass;
  private boolean grown;

  Survey(SurveyPlan plan, SearchPlan runs, long heapBytes, List<Table> forms) {
    this.plan = plan;
    this.runs = runs;
    exploration = new Exploration(runs, heapBytes);
    forms.forEach(
        form -> rows.add(new Rows(form, plan.siteHasHoles.get(rows.size()), exploration.values())));
  }

  /**
   * Says whether it ends within so many states, and in time. It keeps the rows of an earlier call.
   *
   * @param attached whether the user's abstractions take the place of their modules' drafts
   */
  boolean settles(long limit, long deadlineNanos, boolean attached) {
    List<Integer> spaces = new ArrayList<>();
    for (int i = 0; i < plan.spaces.size(); i++) {
      if (!(attached && plan.spaces.get(i).replaced)) {
        spaces.add(add(plan.spaces.get(i), runs.runs().get(i), attached));
      }
    }
    size = spaces.stream().mapToLong(exploration::states).sum();
    int lastPass = pass + MAX_DEPTH;
    do {
      pass++;
      grown = false;
      for (int space : spaces) {
        long others = size - exploration.states(space);
        if (!exploration.settle(
            space,
            own ->
                others + own.states() <= limit
                    && own.depth() < 5 * MAX_DEPTH
                    && System.nanoTime() < deadlineNanos)) {
          size = limit;
          return false;
        }
        size = others + exploration.states(space);
      }
    } while (grown && pass < lastPass);
    return !grown;
  }

  private int add(SurveyPlan.Space space, Obligation run, boolean attached) {
    List<SurveyPlan.Action> actions = new ArrayList<>();
    List<Expr> steps = new ArrayList<>();
    for (int i = 0; i < space.actions.size(); i++) {
      SurveyPlan.Action action = space.actions.get(i);
      if (!action.replaced || action.written == attached) {
        actions.add(action);
        steps.add(run.steps().get(i));
      }
    }
    return exploration.add(ImmutableObligation.copyOf(run).withSteps(steps), new RowGuide(actions));
  }

  long size() {
    return size;
  }

  /** The actions that could not be evaluated in some state. */
  Set<SurveyPlan.Action> failed() {
    return failed;
  }

  List<Table> tables() {
    return Exprs.map(rows, Rows::table);
  }

  /** Gives the drafts of one run their rows, and takes those that its concrete steps report. */
  private final class RowGuide implements Exploration.Guide {
    private final List<SurveyPlan.Action> actions;
    private final int[] readSites;

    RowGuide(List<SurveyPlan.Action> actions) {
      this.actions = actions;
      readSites =
          actions.stream()
              .filter(action -> !action.concrete)
              .flatMapToInt(action -> IntStream.of(action.sites))
              .toArray();
    }

    @Override
    public boolean prepare(int[] state, boolean again) {
      Arrays.fill(state, plan.wrote, plan.wrote + 1 + rows.size(), Ids.FALSE);
      boolean changed = !again;
      for (int site : readSites) {
        Rows.Cell cell = rows.get(site).cellIn(state);
        state[plan.siteVariables.get(site)] = rows.get(site).allowed(cell);
        changed |= cell.grownIn >= pass - 1;
      }
      return changed;
    }

    @Override
    public void taken(int step, int[] before, int[] after) {
      SurveyPlan.Action action = actions.get(step);
      boolean visible = after[plan.wrote] != Ids.FALSE;
      for (int variable : plan.kept) {
        visible |= before[variable] != after[variable];
      }
      for (int i = 0; action.concrete && visible && i < action.sites.length; i++) {
        int report = after[plan.siteVariables.get(action.sites[i])];
        grown |= report != Ids.FALSE && rows.get(action.sites[i]).add(before, report, pass);
      }
    }

    @Override
    public void failed(int step) {
      failed.add(actions.get(step));
    }
  }
}
