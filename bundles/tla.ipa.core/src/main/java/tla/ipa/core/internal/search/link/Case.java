package tla.ipa.core.internal.search.link;

import org.jspecify.annotations.Nullable;

/**
 * A node of a decision tree that holds what is known of a formula. A way down from the root is a
 * way through the formula, with all that it asked of the state. Threads read a tree without a lock,
 * and take the lock of the formulas to extend it.
 */
final class Case {
  /** What decides its child, or what it ends in. */
  enum Kind {
    ROOT,
    /** The value of the kept cell that the operand names. */
    KEPT,
    /** Each number below the operand. */
    CHOICE,
    /** The same, but in turn: one matters only in the states in which those before it hold. */
    CONJUNCT,
    /** Each answer that the link's set gives. */
    QUESTION,
    /** Each item that the link's set has at the place that the operand names. */
    PICK,
    NOTHING,
    STEP,
    FALSE,
    /** The evaluation failed. */
    ERROR
  }

  private static final Case[] NO_CHILDREN = new Case[1];

  final Kind kind;

  /** What leads here from its parent. */
  final int answer;

  final int operand;
  final int link;
  final @Nullable Question question;
  final @Nullable LinkStep step;

  /** A table with open addressing. A thread that sees an old one looks again under the lock. */
  private volatile @Nullable Case[] children = NO_CHILDREN;

  private int childCount;

  Case(
      Kind kind,
      int answer,
      int operand,
      int link,
      @Nullable Question question,
      @Nullable LinkStep step) {
    this.kind = kind;
    this.answer = answer;
    this.operand = operand;
    this.link = link;
    this.question = question;
    this.step = step;
  }

  static Case root() {
    return new Case(Kind.ROOT, 0, 0, 0, null, null);
  }

  @Nullable Case child(int given) {
    @Nullable Case[] table = children;
    for (int at = home(given); ; at++) {
      Case child = table[at & (table.length - 1)];
      if (child == null || child.answer == given) {
        return child;
      }
    }
  }

  Case add(Case child) {
    if (2 * ++childCount > children.length) {
      @Nullable Case[] larger = new Case[2 * children.length];
      for (Case known : children) {
        if (known != null) {
          place(known, larger);
        }
      }
      children = larger;
    }
    place(child, children);
    return child;
  }

  private static void place(Case child, @Nullable Case[] table) {
    int at = home(child.answer);
    while (table[at & (table.length - 1)] != null) {
      at++;
    }
    table[at & (table.length - 1)] = child;
  }

  private static int home(int answer) {
    return answer * 0x9e3779b9 >>> 8;
  }
}
