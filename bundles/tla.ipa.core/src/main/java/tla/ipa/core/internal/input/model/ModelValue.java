package tla.ipa.core.internal.input.model;

import java.util.List;
import org.immutables.value.Value;

/** A value in a .cfg file. */
@Value.Immutable
public interface ModelValue {
  /** NAME is what TLC calls a model value. */
  enum Kind {
    NUMBER,
    STRING,
    BOOLEAN,
    NAME,
    SET
  }

  Kind kind();

  /** As written, with the sign of a number but without the quotes of a string; empty for a set. */
  String text();

  /** The elements of a set, in the order written. */
  List<ModelValue> elements();
}
