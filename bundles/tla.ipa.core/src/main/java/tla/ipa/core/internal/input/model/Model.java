package tla.ipa.core.internal.input.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immutables.value.Value;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.input.source.TlaSource;

/** A TLC model, from a .cfg or a Toolbox .launch file. */
@Value.Immutable
public interface Model {
  Path file();

  /** For a .launch: the module that extends the spec with the model's expressions. */
  Optional<TlaSource> rootModule();

  /** In the order written, which decides TLC's order of model values and strings. */
  List<Assignment> assignments();

  Optional<Name> specification();

  Optional<Name> init();

  Optional<Name> next();

  /** False for a model that asks only for the spec's assumptions. */
  @Value.Default
  default boolean hasBehaviour() {
    return specification().isPresent() || init().isPresent() || next().isPresent();
  }

  List<Name> invariants();

  List<Name> properties();

  List<Name> constraints();

  List<Name> actionConstraints();

  Optional<Name> symmetry();

  Optional<Name> view();

  List<Name> postconditions();

  /** The predicates that some reachable state, or step, must satisfy. */
  List<Name> possible();

  /** The names by which a result knows all that is judged once the search has ended. */
  default List<String> judgedAtEnd() {
    return Stream.concat(
            postconditions().stream().map(Name::text),
            possible().stream().map(Model::possibilityOf))
        .collect(Collectors.toList());
  }

  static String possibilityOf(Name predicate) {
    return "the possibility of " + predicate.text();
  }

  /** A long search goes on only while this holds. */
  Optional<Name> periodic();

  Optional<Name> alias();

  /** Empty if the model is silent on deadlock. */
  Optional<Boolean> deadlock();

  default boolean checkDeadlock() {
    return deadlock().orElse(true);
  }

  /** TLC's bound on the size of a set that it enumerates. */
  OptionalInt maxSetSize();

  /** The Toolbox's library path. */
  List<Path> libraries();

  /** Settings that are read but have no effect, such as simulation mode. */
  List<Problem> notes();

  /** What it asks for that no run checks, such as an invariant of a model with no behaviour. */
  List<String> notChecked();

  /** The text of each formula of a .launch file, by the name that the root module gives it. */
  Map<String, String> formulas();

  /** For a .launch file, the hash of what was taken from it. */
  Optional<String> settingsHash();
}
