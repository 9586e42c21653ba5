package tla.ipa.core.internal.tlc;

import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.fork.Forks;

/** Puts together the runner that the settings ask for. */
public final class TlcRunners {
  private TlcRunners() {}

  public static TlcRunner of(Settings settings, Forks forks) {
    return new ForkedTlc(forks, settings.tlcJar());
  }
}
