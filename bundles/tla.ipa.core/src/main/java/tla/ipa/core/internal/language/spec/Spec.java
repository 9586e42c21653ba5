package tla.ipa.core.internal.language.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.immutables.value.Value;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.language.expr.Expr;

/** A spec under a model, with its abstractions, as our own expressions. */
@Value.Immutable
public interface Spec {
  List<StateVariable> variables();

  Expr init();

  Expr next();

  /** The safety properties that one state or one step decides. */
  List<Condition> properties();

  /** For each property, the part that only a search for a fair cycle decides. */
  List<Condition> liveness();

  /** The temporal conjuncts of the specification beside its steps, which liveness assumes. */
  List<Expr> fairness();

  List<Condition> postconditions();

  /** The model's ALIAS. */
  Optional<Expr> alias();

  /** The other safety properties. */
  Optional<History> history();

  List<Condition> constraints();

  Optional<Expr> symmetry();

  /** The model's VIEW. A module's run does not use it. */
  Optional<Expr> view();

  /** The parts of the properties and of the specification that are in none of the above. */
  List<Omission> omissions();

  /** The names of the properties that TLC leaves, at least in part, to its check of liveness. */
  Set<String> temporalInTlc();

  /** Those of the warnings that the verdict repeats: a PlusCal algorithm is not as translated. */
  List<Problem> translationWarnings();

  /** What reading the spec gave reason to warn of. */
  List<Problem> warnings();

  /** By the name of the module that each one abstracts. */
  Map<String, AbstractionSource> abstractions();

  Background background();

  /** Whether the property of that name has a safety part. */
  default boolean hasSafety(String property) {
    return Stream.concat(
            properties().stream(), history().stream().flatMap(known -> known.invariants().stream()))
        .anyMatch(safety -> safety.name().equals(property));
  }

  /** Whether TLC would check some safety property only together with liveness, or not at all. */
  default boolean hasTemporalSafety() {
    return temporalInTlc().stream().anyMatch(this::hasSafety);
  }
}
