package tla.ipa.core.internal.obligation;

import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.language.action.Program;

/** A search that makes its own module runs, and changes them after each spurious counterexample. */
@Value.Immutable
public interface Learning {
  Program program();

  /** With none, the search chooses modules and hidden variables itself. */
  Optional<Split> given();

  /** Whether the modules that it chooses go first, as given ones do, however small the spec is. */
  boolean eager();
}
