package tla.ipa.core.internal.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The actions and the questions that a probe's JVM gets. It travels as JSON, as do the answers. */
final class ProbePlan {
  static final String FILE = "probe.json";
  static final String ROOT = "IpaProbe";

  /** What a node of an action does. */
  enum Kind {
    ALL,
    ANY,
    /** Binds its variable to an element of its operator's value. */
    CHOICE,
    GUARD,
    WRITE
  }

  /** A part of an action in normal form. Nodes refer to each other by index. */
  static final class Node {
    Kind kind = Kind.ALL;
    String operator = "";
    String variable = "";

    /** How much it counts against a way through the action if this node fails. */
    int cost;

    final List<Integer> children = new ArrayList<>();

    /** Operators whose values the answer is to give. */
    final List<String> watches = new ArrayList<>();
  }

  /** Asks for the way through an action that comes closest to a step. */
  static final class Question {
    int action;

    /** Whether only a way that fails nowhere is of use. */
    boolean exact;

    /** Whether the action is an initial predicate, so that it reads what it sets. */
    boolean initial;

    /** The earlier question whose answer sets the variables that are not given, or -1. */
    int follows = -1;

    /**
     * Whether to try also the states that the spec reaches without changing the target's variables.
     */
    boolean afterStutters;

    final Map<String, String> before = new HashMap<>();
    final Map<String, String> target = new HashMap<>();
  }

  /** One node on a way. */
  static final class Visit {
    int node;
    boolean failed;

    /** What was chosen or written, or a guard's value; empty if there is none. */
    String value = "";

    /** Empty where TLC cannot evaluate one. */
    final List<String> watched = new ArrayList<>();
  }

  /** The answer to a question. */
  static final class Way {
    /** -1 if no way was found. */
    int cost = -1;

    final List<Visit> visits = new ArrayList<>();
  }

  final List<Node> nodes = new ArrayList<>();
  final List<Question> questions = new ArrayList<>();

  /** The spec's actions, and the variables that they set. */
  final List<String> specActions = new ArrayList<>();

  final List<String> specVariables = new ArrayList<>();
  int maxSetSize;
}
