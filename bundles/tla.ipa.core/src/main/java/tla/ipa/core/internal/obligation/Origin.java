package tla.ipa.core.internal.obligation;

import org.immutables.value.Value;
import tla.ipa.core.internal.action.Leaf;

/** The action behind an operator of a generated model. */
@Value.Immutable
public interface Origin {
  String module();

  Leaf action();

  boolean abstracted();
}
