package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** How a behaviour can go on. */
@Value.Immutable
public interface NextSteps {
  /** A step that the spec allows. */
  @Value.Immutable
  interface Move {
    Step step();

    StepSummary summary();

    /** The properties that it makes false. */
    List<String> violated();

    /** Whether it stays inside the model's constraints. */
    boolean inside();
  }

  /** An action that has no step. */
  @Value.Immutable
  interface IdleAction {
    String action();

    Position position();

    /** Why it cannot be evaluated, if it is not merely disabled. */
    Optional<Reason> error();
  }

  /** In the order of the actions. */
  List<Move> moves();

  /** The actions, or Init, that have more steps than are listed. */
  List<String> abridged();

  List<IdleAction> idle();

  /** If a property is false at the end of the behaviour so far, which one and why. */
  Optional<Failure> failure();
}
