package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;

/** Tells the survey's JVM what the variables and steps of its runs are. It travels as JSON. */
final class SurveyPlan {
  static final String FILE = "survey.json";

  /** A step of a run. Variables and sites are known by their index. */
  static final class Action {

    int[] sites = {};

    /** Whether it reports rows, and does not read them. */
    boolean concrete;

    /** Whether it belongs to an abstraction that the user attached. */
    boolean written;

    /** Whether the user attached an abstraction to its module. */
    boolean replaced;
  }

  /** C_i or A. */
  static final class Space {

    boolean replaced;
    final List<Action> actions = new ArrayList<>();
  }

  /** A drafted action that has more steps than the concrete one. */
  static final class Inexact {
    int[] sites = {};
    boolean hasEntries;

    /** The kept variables, those that the action has least to do with first. */
    int[] context = {};
  }

  int[] kept = {};
  int wrote;

  /** For each site, the index of its variable, and whether it has holes. */
  final List<Integer> siteVariables = new ArrayList<>();

  final List<Boolean> siteHasHoles = new ArrayList<>();
  final List<Space> spaces = new ArrayList<>();
  final List<Inexact> inexact = new ArrayList<>();
}
