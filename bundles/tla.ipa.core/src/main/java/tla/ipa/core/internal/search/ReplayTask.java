package tla.ipa.core.internal.search;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.kernel.Finding;

/** Replays a trace of TLC's. Its arguments are the indices of the variables to follow. */
public final class ReplayTask extends KernelTask {
  /** JSON: for each stage, the text of each followed variable. */
  public static final String STAGES_FILE = "stages.json";

  @Override
  Finding search(Machine machine, Path folder, List<String> arguments, Consumer<String> out)
      throws IOException {
    String[][] stages =
        new Gson().fromJson(Files.readString(folder.resolve(STAGES_FILE)), String[][].class);
    int[] variables = arguments.stream().mapToInt(Integer::parseInt).toArray();
    return new Replay(machine, new TextGuide(machine.values, variables, stages)).run();
  }
}
