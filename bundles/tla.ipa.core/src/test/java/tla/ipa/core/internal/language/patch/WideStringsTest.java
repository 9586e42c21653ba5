package tla.ipa.core.internal.language.patch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.Jobs;
import tla.ipa.core.internal.tlc.TlcJob;

class WideStringsTest {
  @Test
  void aSpecMayHaveStringsInAnyAlphabet(@TempDir Path folder) throws IOException {
    TlcJob job =
        Jobs.of(
            "INVARIANT Inv",
            "VARIABLE x",
            "Init == x = \"0\"",
            "Next == x' = \"\u0430\"",
            "Inv == x = \"0\"");
    Folders.write(folder, job.files());
    Options options =
        Options.defaults().withMode(Mode.DIRECT).withCacheFolder(folder.resolve("cache"));
    CheckResult result = Ipa.check(folder.resolve("M.tla"), options, Progress.NONE);
    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.VIOLATED);
  }
}
