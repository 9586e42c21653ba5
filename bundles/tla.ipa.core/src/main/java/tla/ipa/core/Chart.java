package tla.ipa.core;

import java.util.List;
import java.util.OptionalInt;
import org.immutables.value.Value;

/** A trace as a sequence chart: who took each step, and who told whom. Indices start at 0. */
@Value.Immutable
public interface Chart {
  /** The lane of the steps that belong to no node. It comes last, if there are any. */
  String OTHER = "(other)";

  /** What happened in one step. */
  @Value.Immutable
  interface Event {
    /** The action, with the arguments that the lane and the arrows do not show. */
    String label();

    /** Empty for the initial state. */
    OptionalInt lane();

    /** All that changed but the network. */
    List<Note> notes();
  }

  /** A change, in short, and the lane that it stands beside. */
  @Value.Immutable
  interface Note {
    int lane();

    String text();

    /** Whether the variable belongs to no node. */
    boolean shared();
  }

  /** What became of a message. */
  enum Fate {
    READ,
    /** It was taken from the network by no receiver. */
    LOST,
    UNREAD
  }

  /** A message that several steps read has an arrow to each. */
  @Value.Immutable
  interface Arrow {
    String type();

    /** In TLA+. */
    String message();

    int fromStep();

    int fromLane();

    /** The step that read or lost it. */
    OptionalInt toStep();

    /** Empty if it was not read and names no receiver. */
    OptionalInt toLane();

    Fate fate();
  }

  /** Each is the value of a node in TLA+, or {@link #OTHER}. */
  List<String> lanes();

  /** One for each state of the trace. */
  List<Event> events();

  List<Arrow> arrows();

  default boolean hasNodes() {
    return lanes().stream().anyMatch(lane -> !lane.equals(OTHER));
  }
}
