package tla.ipa.core.internal.draft;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.search.Values;

/**
 * Explores every C_i and A under the drafts, and adds a row for each concrete step, until the
 * drafts allow all that their modules do under each other. So they pass the step match together.
 */
final class Survey {
  /** A chain of this many new kept values is taken for one that never ends. */
  private static final int MAX_DEPTH = 1_000;

  private final SurveyPlan plan;
  private final Operators operators;
  private final List<Rows> rows = new ArrayList<>();
  private final Set<SurveyPlan.Operator> failed = new HashSet<>();
  private long size;
  private long limit;
  private boolean endless;
  private boolean grown;

  Survey(SurveyPlan plan, Operators operators, List<Table> forms) {
    this.plan = plan;
    this.operators = operators;
    forms.forEach(
        form -> rows.add(new Rows(form, plan.siteHasHoles.get(rows.size()), operators.values)));
  }

  static IntBuffer key(int[] state, int[] variables) {
    int[] key = new int[variables.length];
    for (int i = 0; i < key.length; i++) {
      key[i] = state[variables[i]];
    }
    return IntBuffer.wrap(key);
  }

  /**
   * Says whether it ends within so many states. It keeps the rows of an earlier call.
   *
   * @param attached whether the user's abstractions take the place of their modules' drafts
   */
  boolean settles(long states, boolean attached) {
    limit = states;
    size = 0;
    List<Reached> spaces = new ArrayList<>();
    plan.spaces.stream()
        .filter(space -> !(attached && space.replaced))
        .forEach(space -> spaces.add(new Reached(space, attached)));
    do {
      grown = false;
      spaces.forEach(Reached::advance);
    } while (grown && !isOver());
    return !isOver();
  }

  long size() {
    return size;
  }

  /** The actions that TLC could not evaluate in some state. */
  Set<SurveyPlan.Operator> failed() {
    return failed;
  }

  List<Table> tables() {
    return Exprs.map(rows, Rows::table);
  }

  private boolean isOver() {
    return endless || size > limit;
  }

  /** The states of one space that share their kept values, and so the rows that apply. */
  private static final class Group {
    final List<int[]> states = new ArrayList<>();
    final int depth;

    /** For each action, how many of the states it was taken from, and with which rows. */
    final int[] done;

    final int[][] rowsUsed;

    Group(int depth, int actions) {
      this.depth = depth;
      done = new int[actions];
      rowsUsed = new int[actions][];
    }
  }

  /** The states of one space. */
  private final class Reached {
    private final SurveyPlan.Space space;
    private final List<SurveyPlan.Operator> actions;
    private final Set<IntBuffer> seen = new HashSet<>();
    private final Map<IntBuffer, Group> byKept = new HashMap<>();
    private final List<Group> groups = new ArrayList<>();

    Reached(SurveyPlan.Space space, boolean attached) {
      this.space = space;
      actions = new ArrayList<>(space.actions);
      actions.removeIf(action -> action.replaced && action.written != attached);
      operators.initialStates.forEach(state -> add(null, state, 0));
    }

    void advance() {
      for (int g = 0; g < groups.size() && !isOver(); g++) {
        Group group = groups.get(g);
        for (int known = -1; known < group.states.size() && !isOver(); ) {
          known = group.states.size();
          for (int a = 0; a < actions.size(); a++) {
            expand(group, a);
          }
        }
      }
    }

    private void expand(Group group, int index) {
      SurveyPlan.Operator action = actions.get(index);
      int[] state = load(group.states.get(0), new int[plan.variables.size()]);
      int[] allowed = new int[action.concrete ? 0 : action.sites.length];
      for (int i = 0; i < allowed.length; i++) {
        allowed[i] = rows.get(action.sites[i]).allowedIn(state);
        state[plan.siteVariables.get(action.sites[i])] = allowed[i];
      }
      if (!Arrays.equals(allowed, group.rowsUsed[index])) {
        group.rowsUsed[index] = allowed;
        group.done[index] = 0;
      }
      while (group.done[index] < group.states.size() && !isOver()) {
        load(group.states.get(group.done[index]++), state);
        Optional<int[][]> steps = operators.steps(action, state);
        if (steps.isEmpty()) {
          failed.add(action);
        }
        for (int[] step : steps.orElse(new int[0][])) {
          take(action, state, step, group.depth);
        }
      }
    }

    private void take(SurveyPlan.Operator action, int[] before, int[] step, int depth) {
      int[] after = before.clone();
      boolean visible = false;
      for (int i = 0; i < step.length; i++) {
        int variable = action.writes[i];
        boolean set = step[i] != Values.NONE;
        visible |= set && variable == plan.wrote;
        after[variable] = set || plan.siteVariables.contains(variable) ? step[i] : before[variable];
      }
      if (action.concrete && (visible || !key(before, plan.kept).equals(key(after, plan.kept)))) {
        for (int site : action.sites) {
          int report = after[plan.siteVariables.get(site)];
          grown |= report != Values.NONE && rows.get(site).add(before, report);
        }
      }
      add(before, after, depth + 1);
    }

    private void add(int @Nullable [] before, int[] state, int depth) {
      IntBuffer tracked = key(state, space.tracked);
      if (seen.contains(tracked) || !isWithinConstraints(before, state)) {
        return;
      }
      seen.add(tracked);
      Group group = byKept.computeIfAbsent(key(state, plan.kept), kept -> newGroup(depth));
      group.states.add(tracked.array());
      size++;
      grown = true;
    }

    private Group newGroup(int depth) {
      endless |= depth > MAX_DEPTH;
      groups.add(new Group(depth, actions.size()));
      return groups.get(groups.size() - 1);
    }

    private boolean isWithinConstraints(int @Nullable [] before, int[] after) {
      for (SurveyPlan.Operator constraint : space.constraints) {
        boolean applies = before != null || constraint.writes.length == 0;
        if (applies && !operators.holds(constraint, before == null ? after : before, after)) {
          return false;
        }
      }
      return true;
    }

    private int[] load(int[] tracked, int[] state) {
      for (int i = 0; i < tracked.length; i++) {
        state[space.tracked[i]] = tracked[i];
      }
      return state;
    }
  }
}
