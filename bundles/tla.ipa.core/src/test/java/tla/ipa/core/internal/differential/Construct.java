package tla.ipa.core.internal.differential;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A way of writing that a checker can misread. A spec that draws one is sure to use it. */
enum Construct {
  HELPER_MODULE,
  /** A user's helper module that has the name of one of TLC's Java classes. */
  LIBRARY_NAMESAKE,
  /** A helper module with a Java override for one of its operators. */
  JAVA_OVERRIDE,
  /** {@code \A p : []P(p)} */
  FORALL_ALWAYS,
  /** {@code \A p : [][A(p)]_v} */
  FORALL_STEPS,
  /** {@code \A i : I(i)!Spec} */
  FORALL_INSTANCE,
  /** {@code P => []Q} */
  GUARDED_ALWAYS,
  /** {@code ~<>P} */
  NEVER_EVENTUALLY,
  ENABLED_IN_PROPERTY,
  SHARED_BY_LET,
  SHARED_BY_ARGUMENT,
  /** A disjunction after the last write, whose second half is undefined if its first is true. */
  TRAILING_GUARD,
  TRAILING_ASSERT,
  /** A CHOOSE among strings, of which some are not words. */
  CHOSEN_STRING,
  /** A CHOOSE among strings that are built at run time. */
  BUILT_STRING;

  /** Each of these gives the spec's main property its form. */
  static final List<Construct> PROPERTY_FORMS =
      List.of(
          FORALL_ALWAYS,
          FORALL_STEPS,
          FORALL_INSTANCE,
          GUARDED_ALWAYS,
          NEVER_EVENTUALLY,
          ENABLED_IN_PROPERTY,
          TRAILING_ASSERT);

  private static final int PERCENT_EACH = 7;
  private static final List<List<Construct>> RIVALS =
      List.of(
          List.of(HELPER_MODULE, LIBRARY_NAMESAKE, JAVA_OVERRIDE),
          PROPERTY_FORMS,
          List.of(SHARED_BY_LET, SHARED_BY_ARGUMENT),
          List.of(TRAILING_GUARD),
          List.of(CHOSEN_STRING, BUILT_STRING));

  /** At most one of each group of rivals. */
  static Set<Construct> draw(Dice dice) {
    Set<Construct> drawn = EnumSet.noneOf(Construct.class);
    for (List<Construct> rivals : RIVALS) {
      if (dice.percent(PERCENT_EACH * rivals.size())) {
        drawn.add(dice.pick(rivals));
      }
    }
    if (drawn.contains(ENABLED_IN_PROPERTY)) {
      // Under ENABLED <<A>>_v, TLC itself may go on to the undefined half.
      drawn.remove(TRAILING_GUARD);
    }
    return drawn;
  }
}
