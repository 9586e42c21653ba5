package tla.ipa.core.internal.tlc;

import java.util.Optional;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.cache.CacheFolder;
import tla.ipa.core.internal.machine.cache.Checkpoints;
import tla.ipa.core.internal.machine.fork.Forks;

/** Puts together the runner that the settings ask for. */
public final class TlcRunners {
  private TlcRunners() {}

  public static TlcRunner of(Settings settings, Forks forks) {
    Optional<Checkpoints> checkpoints =
        settings.cache()
            ? Optional.of(new Checkpoints(CacheFolder.of(settings).resolve("checkpoints")))
            : Optional.empty();
    TlcRunner runner = new ForkedTlc(forks, TlcJars.of(settings), checkpoints);
    return settings.cache() ? new CachingRunner(runner, settings) : runner;
  }
}
