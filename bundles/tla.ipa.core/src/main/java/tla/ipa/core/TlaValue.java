package tla.ipa.core;

import java.util.List;
import org.immutables.value.Value;

/** The value of a variable in a state, as a tree. */
@Value.Immutable
public interface TlaValue {
  /** The form of the value. */
  enum Kind {
    ATOM,
    SET,
    SEQUENCE,
    RECORD,
    FUNCTION
  }

  Kind kind();

  /** The whole value in TLA+, on one line. Equal values have equal texts. */
  String text();

  /** For each child its field name, index or argument; none for a set. */
  List<String> keys();

  List<TlaValue> children();
}
