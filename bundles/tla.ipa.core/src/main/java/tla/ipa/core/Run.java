package tla.ipa.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** The state of one obligation, while it runs or after. */
@Value.Immutable
public interface Run {
  /** The name of the run with every module abstracted. */
  String ABSTRACT = "abstract";

  /** The name of a run on the whole spec. */
  String DIRECT = "direct";

  /**
   * The name of the one run of a spec that is not split, but hides variables or narrows counters.
   */
  String REDUCED = "reduced";

  /**
   * The name of the search of the whole spec for properties that no single state or step decides.
   */
  String HISTORY = "history";

  /** The name of a search that proves safety by symmetry, beside one that also checks liveness. */
  String SAFETY = "safety";

  /** The name of a search for deadlock alone. */
  String DEADLOCK = "deadlock";

  /** The name of a search for liveness, after safety is proved. */
  String LIVENESS = "liveness";

  /** The name of the search with each link of the network as a module. */
  String LINKS = "links";

  /** The name of the random walks that look for deep failures. */
  String HUNT = "hunt";

  /** A finished check holds only the last three. */
  enum Status {
    WAITING,
    RUNNING,
    PASSED,
    FAILED,
    STOPPED
  }

  /**
   * A module's name, {@link #ABSTRACT}, {@link #DIRECT} or a purpose such as liveness; unique
   * within a check.
   */
  String name();

  Status status();

  @Value.Default
  default long distinctStates() {
    return 0;
  }

  @Value.Default
  default long queuedStates() {
    return 0;
  }

  @Value.Default
  default double seconds() {
    return 0;
  }

  @Value.Default
  default boolean cached() {
    return false;
  }

  /** The number of states in the longest of the shortest behaviours found; 0 if it is not known. */
  @Value.Default
  default int depth() {
    return 0;
  }

  /** The steps that it took, and its initial states; 0 if that is not known. */
  @Value.Default
  default long generatedStates() {
    return 0;
  }

  /** How often one action was taken in a run. */
  @Value.Immutable
  interface ActionCount {
    String action();

    @Value.Parameter(false)
    Optional<Position> position();

    /** The states that it was the first to reach. */
    long distinctStates();

    long generatedStates();

    /** Its own place, if it is one of several alternatives in its definition. */
    @Value.Parameter(false)
    Optional<Position> alternative();

    /** In the order of the text. They are counted only for TLC's {@code -coverage}. */
    @Value.Parameter(false)
    List<PartCount> parts();
  }

  /** How often a search reached a conjunct, a condition or a set to choose from. */
  @Value.Immutable
  interface PartCount {
    Position position();

    /** How many calls it is inside. */
    int depth();

    long count();
  }

  /** First the initial predicate, then each action. Only a search of our own engine has them. */
  List<ActionCount> actions();

  /** How far a hunt has come. */
  @Value.Immutable
  interface HuntProgress {
    long steps();

    /** The states of the longest behaviour that it has followed. */
    int deepestWalk();

    /** The steps since it last met a kind of state that it had not seen. */
    long stepsSinceNew();

    /** Whether the last tenth of its steps has met one. */
    default boolean findsNew() {
      return stepsSinceNew() <= steps() / 10;
    }
  }

  /** Only a breadth-first search of the whole spec that has not ended has it. */
  @Value.Parameter(false)
  Optional<Frontier> frontier();

  /** Whether it was stopped and saved, so that the same check goes on from there. */
  @Value.Default
  @Value.Parameter(false)
  default boolean resumes() {
    return false;
  }

  /** While it runs on our own engine, the heap in use by its process, which other runs share. */
  @Value.Default
  @Value.Parameter(false)
  default long memoryBytes() {
    return 0;
  }

  /** Only a hunt has it. A hunt counts no distinct states. */
  Optional<HuntProgress> hunt();

  /** Empty in a result of an older release. */
  Optional<Engine> engine();

  /** What TLC printed. */
  @Value.Default
  default String output() {
    return "";
  }

  /** The model that TLC ran, or would run for the same: text by file name. */
  Map<String, String> generatedFiles();
}
