package tla.ipa.core.internal.search.simulate;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.ActionFamily;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Rotation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;

/** TLC's actions in one worker's table of values, each compiled when it is first tried. */
final class WalkActions {
  /** A part of Next. */
  private static final class Family {
    final ActionFamily code;
    final List<Integer> addressed;
    final @Nullable Formula addressees;

    /** The value of that formula, or null if it has none, and the visit in which it had it. */
    int @Nullable [] known;

    long visit;

    Family(ActionFamily code, List<Integer> addressed, @Nullable Formula addressees) {
      this.code = code;
      this.addressed = addressed;
      this.addressees = addressees;
    }
  }

  /** One action. */
  private static final class Member {
    final Family family;
    final CompiledAction code;

    /** What must be among the family's addressees for it to have a step. */
    final int address;

    Member(Family family, CompiledAction code, int address) {
      this.family = family;
      this.code = code;
      this.address = address;
    }
  }

  private final SplitSpec spec;
  private final WalkSpace space;
  private final Evaluation evaluation;
  private final ActionFamily.Chooser chooser;
  private final @Nullable Family[] families;
  private final @Nullable Member[] members;
  private final @Nullable Rotation rotation;
  private long visit;

  /** With a rotation, an action has just one step, which is drawn choice by choice. */
  WalkActions(
      SplitSpec spec,
      WalkSpace space,
      Evaluation evaluation,
      ActionFamily.Chooser chooser,
      @Nullable Rotation rotation) {
    this.rotation = rotation;
    this.spec = spec;
    this.space = space;
    this.evaluation = evaluation;
    this.chooser = chooser;
    families = new Family[spec.actions.parts.size()];
    members = new Member[spec.actions.instances.size()];
  }

  /** Called when the evaluation has a new current state. It returns the number of actions. */
  int enterState() {
    visit++;
    return members.length;
  }

  /** Has the chooser hear of each of the action's steps. */
  void forEachStep(int action) {
    Member member = memberOf(action);
    if (member.family.addressees == null || isAddressed(member, member.family.addressees)) {
      for (int i = 0, count = member.code.findSteps(evaluation); i < count; i++) {
        chooser.accepts(evaluation.effect(i));
      }
    }
  }

  private boolean isAddressed(Member member, Formula addressees) {
    Family family = member.family;
    if (family.visit != visit) {
      family.visit = visit;
      try {
        family.known = space.values.children(addressees.value(evaluation));
      } catch (EvaluationException e) {
        // An action meets the failure itself, if it gets that far.
        family.known = null;
      }
    }
    if (family.known == null) {
      return true;
    }
    for (int address : family.known) {
      if (address == member.address) {
        return true;
      }
    }
    return false;
  }

  private Member memberOf(int action) {
    Member known = members[action];
    if (known == null) {
      TlcActions.Instance instance = spec.actions.instances.get(action);
      Family family = familyOf(instance.part);
      int[] values = space.copyOf(instance.values, spec.origin.values);
      int address =
          space.values.tuple(family.addressed.stream().mapToInt(i -> values[i]).toArray());
      known = new Member(family, family.code.at(values), address);
      members[action] = known;
    }
    return known;
  }

  private Family familyOf(int part) {
    Family known = families[part];
    if (known == null) {
      List<Symbol> names = spec.actions.parts.get(part).names;
      Expr body = spec.bodyOf(part);
      Optional<Addressees> addressees = Addressees.of(body, names);
      known =
          new Family(
              space.evaluator.family(
                  names, body, rotation == null ? null : new ActionFamily.Draw(rotation, chooser)),
              addressees.map(found -> found.names).orElse(List.of()),
              addressees.map(found -> space.evaluator.formula(found.formula)).orElse(null));
      families[part] = known;
    }
    return known;
  }
}
