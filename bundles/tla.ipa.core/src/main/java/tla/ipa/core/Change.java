package tla.ipa.core;

import java.util.List;
import org.immutables.value.Value;

/** One thing that a step changed. */
@Value.Immutable
public interface Change {
  String variable();

  /** The way into the variable, such as {@code [n1]} and then {@code .term}. */
  List<String> path();

  /** What follows the place, such as {@code = 2 (was 1)} or {@code gains v}. */
  String effect();

  default String text() {
    return variable() + String.join("", path()) + " " + effect();
  }
}
