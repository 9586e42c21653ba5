package tla.ipa.core.internal.machine;

import org.immutables.value.Value;
import tla.ipa.core.internal.api.Settings;

/** The part of the machine that one run may use. */
@Value.Immutable
public interface Share {
  int workers();

  long memoryBytes();

  /** The memory for all runs together: the setting, or most of what is free. */
  static long totalMemory(Settings settings) {
    return settings.memoryBytes().orElseGet(() -> Math.max(256L << 20, FreeMemory.bytes() / 4 * 3));
  }
}
