package tla.ipa.core.internal.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.Cluster;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;

/** The content of {@code Options}, as the stages read it. */
@Value.Immutable
public interface Settings {
  Optional<Path> model();

  List<Path> libraries();

  Optional<Mode> mode();

  @Value.Default
  default Engine engine() {
    return Engine.IPA;
  }

  /** Whether written obligations, and the whole spec, are run by TLC. */
  default boolean prefersTlc() {
    return engine() == Engine.TLC || tlcJar().isPresent() || exported();
  }

  /** Whether the runs are those of an export. */
  @Value.Default
  default boolean exported() {
    return false;
  }

  @Value.Default
  default Duration checkpointInterval() {
    return Duration.ofMinutes(5);
  }

  @Value.Default
  default Extent extent() {
    return Extent.COMPLETE;
  }

  /** Whether the verdict is TLC's, with a warning, where ours would be stricter. */
  @Value.Default
  default boolean asTlc() {
    return false;
  }

  @Value.Default
  default boolean depthFirst() {
    return false;
  }

  /** Whether progress says what the planner chooses, and why. */
  @Value.Default
  default boolean explains() {
    return false;
  }

  /** Whether a search first gets a short try on one thread of this process, to save a fork. */
  @Value.Default
  default boolean triesInProcess() {
    return !mode().equals(Optional.of(Mode.HUNT));
  }

  /** Whether symmetry that the model does not declare is looked for. */
  @Value.Default
  default boolean findsSymmetry() {
    return true;
  }

  @Value.Default
  default boolean sideEffects() {
    return false;
  }

  /** Decides what is drawn at random. */
  OptionalLong seed();

  /** Where the spec's relative file names start, if not in its own folder. */
  Optional<Path> workingFolder();

  /** Takes the place of the model's. */
  OptionalInt maxSetSize();

  /** Expressions that are checked beside the model's invariants. */
  List<String> moreInvariants();

  /** Each as {@code Operator} or {@code Module!Operator}. */
  List<String> morePostconditions();

  /** The invariants and properties of the model that are not checked, as a result names them. */
  Set<String> leftOut();

  /** Whether the other properties are checked after one has failed. */
  @Value.Default
  default boolean continues() {
    return false;
  }

  /** It needs a search of the whole spec. */
  Optional<Dump> dump();

  /** Whether a search of the whole spec counts how often it reaches each part of an action. */
  @Value.Default
  default boolean countsParts() {
    return false;
  }

  /** Takes the place of what the model says of deadlock. */
  Optional<Boolean> deadlock();

  /** Whether a search that does not end soon gives a share of its time to the hunt. */
  @Value.Default
  default boolean hunts() {
    return true;
  }

  /** In the mode HUNT, the behaviour to go on from; empty for the initial states. */
  List<Step> huntStart();

  /** Whether the steps of a trace are told the messages that they need. */
  @Value.Default
  default boolean charts() {
    return true;
  }

  Optional<String> onlyModule();

  /** Empty if the check may use every core. */
  OptionalInt workerLimit();

  default int workers() {
    return workerLimit().orElse(Runtime.getRuntime().availableProcessors());
  }

  OptionalLong memoryBytes();

  Optional<Duration> timeout();

  @Value.Default
  default boolean cache() {
    return true;
  }

  Optional<Path> cacheFolder();

  /** Where states go that outgrow the memory, if not to the temporary folder. */
  Optional<Path> workFolder();

  Optional<Path> tlcJar();

  Optional<Cluster> cluster();
}
