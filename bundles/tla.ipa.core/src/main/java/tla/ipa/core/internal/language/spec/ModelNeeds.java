package tla.ipa.core.internal.language.spec;

import java.util.List;
import org.immutables.value.Value;

/** What a model of a spec has to name. */
@Value.Immutable
public interface ModelNeeds {
  /** The lines of a .cfg file that name the behaviour; none if no definition looks the part. */
  List<String> behaviour();

  /** The constants, and the definitions that choose from no set and so need a model value. */
  List<String> constants();

  /** The state predicates that the behaviour does not use. */
  List<String> invariants();

  /** The temporal formulas that are no part of a behaviour's description. */
  List<String> properties();

  /** The text of the user's modules, without comments. */
  String code();
}
