package tla.ipa.core;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.immutables.value.Value;
import tla.ipa.core.internal.report.trace.Changes;

/** The steps that a module really takes, as the other modules see them. */
@Value.Immutable
public interface LearnedAbstraction {
  /** One step, by the kept variables before and after it. */
  @Value.Immutable
  interface ExampleStep {
    Map<String, TlaValue> before();

    Map<String, TlaValue> after();

    default List<Change> changes() {
      return Changes.between(before(), after());
    }
  }

  /** The steps of one action that change the same variables. */
  @Value.Immutable
  interface StepGroup {
    String action();

    Position position();

    /** The kept variables that they change. */
    List<String> changed();

    /** The internal variables of other modules that they write. */
    List<String> foreignWrites();

    /** Under a symmetry, one step counts for all its images. */
    long count();

    /** Some of them, from the first to the last that was found. */
    List<ExampleStep> samples();

    /** A few of the samples, whose changes differ. */
    default List<ExampleStep> examples() {
      Set<List<Change>> known = new HashSet<>();
      return samples().stream()
          .filter(step -> known.add(step.changes()))
          .limit(4)
          .collect(Collectors.toList());
    }
  }

  String module();

  List<String> kept();

  /** False if the learning was cut short, so that the module may have more steps. */
  boolean complete();

  /** In the order of the actions. */
  List<StepGroup> groups();

  /** The actions of which the others see no step. */
  List<String> unseen();
}
