package tla.ipa.core.internal.input.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.tlc.ImmutableTlcJob;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcRunners;

/** What the readers make of a model means the same to TLC. */
class ModelsOnTlcTest {
  @TempDir Path folder;

  @Test
  void everySettingOfAToolboxModelTakesEffect() throws IOException {
    Path launch = Files.writeString(folder.resolve("M.launch"), LaunchTest.EVERY_KEY);

    TlcOutcome outcome = run(Models.read(launch, LaunchTest.writeSpec(folder)));

    assertThat(outcome.kind()).as(outcome.run().output()).isEqualTo(TlcOutcome.Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(8);
  }

  @Test
  void negativeNumbersArriveAndNamesKeepTheirOrder() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("M.tla"),
            "---- MODULE M ----\n"
                + "EXTENDS Integers\n"
                + "CONSTANTS N, S, T\n"
                + "VARIABLE x\n"
                + "Init == x = N\n"
                + "Next == x < 0 /\\ x' = x + 1\n"
                + "Safe == {-1} \\in S /\\ (CHOOSE t \\in T : TRUE) \\in UNION (S \\ {{-1}})\n"
                + "====");
    Path cfg =
        Files.writeString(
            folder.resolve("M.cfg"),
            "CONSTANTS N=-3 S = {{-1}, {z}} T = {a, z}\n"
                + "INIT Init NEXT Next INVARIANT Safe CHECK_DEADLOCK FALSE ALIAS Gone");

    TlcOutcome outcome = run(Models.read(cfg, spec));

    assertThat(outcome.kind()).as(outcome.run().output()).isEqualTo(TlcOutcome.Kind.PASSED);
    assertThat(outcome.run().distinctStates()).isEqualTo(4);
  }

  private TlcOutcome run(Model model) {
    TlaSource root = model.rootModule().orElseThrow();
    ImmutableTlcJob.Builder job =
        ImmutableTlcJob.builder()
            .name("direct")
            .root(root.name())
            .putFiles(root.name() + ".tla", root.text())
            .putFiles(root.name() + ".cfg", CfgWriter.write(model));
    for (Path file : Neighbours.list(folder, ".tla")) {
      job.putFiles(file.getFileName().toString(), TlaSources.read(file).text());
    }
    Settings settings = ImmutableSettings.builder().cache(false).cacheFolder(folder).build();
    return TlcRunners.of(settings, new JvmForks(settings))
        .run(job.build(), ImmutableShare.of(1, 256L << 20), run -> {}, () -> false);
  }
}
