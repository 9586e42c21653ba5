package tla.ipa.benchmark;

import java.util.List;
import java.util.function.Function;
import org.immutables.value.Value;

/** A line of a table, and the trials that it needs. */
@Value.Immutable
interface Row {
  String name();

  List<Trial> trials();

  /** The cells after the name, from the trials' measurements. */
  Function<List<Measurement>, List<String>> cells();
}
