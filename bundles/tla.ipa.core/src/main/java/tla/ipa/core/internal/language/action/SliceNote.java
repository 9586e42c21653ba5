package tla.ipa.core.internal.language.action;

import org.immutables.value.Value;
import tla.ipa.core.Problem;

/** Why a variable that looks as if it had slices was not split. */
@Value.Immutable
public interface SliceNote {
  String variable();

  Problem problem();
}
