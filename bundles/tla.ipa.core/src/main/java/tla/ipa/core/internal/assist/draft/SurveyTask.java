package tla.ipa.core.internal.assist.draft;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.machine.fork.ForkTask;
import tla.ipa.core.internal.search.wire.PlanReader;

/**
 * Finds the loosest drafts that keep the runs small, and sends their tables, or nothing if even the
 * tightest do not end. It goes by counts until its time is up, and it settles the drafts of all
 * modules at once, so drafts that are asked for one by one fit together.
 */
public final class SurveyTask implements ForkTask {
  /** Starts a line that names a construct which the evaluator cannot take. */
  static final String UNSUPPORTED = "unsupported ";

  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws IOException {
    Gson gson = new Gson();
    SurveyPlan plan =
        gson.fromJson(Files.readString(folder.resolve(SurveyPlan.FILE)), SurveyPlan.class);
    // Two surveys are alive at a time.
    long heapBytes = Runtime.getRuntime().maxMemory() / 2;
    Supplier<Optional<List<Table>>> survey =
        () -> new Loosening(plan, PlanReader.read(folder, 0), heapBytes).tables();
    try {
      Threads.await(Threads.start(survey)).map(gson::toJson).ifPresent(out);
    } catch (UnsupportedSpecException | HaltException e) {
      out.accept(UNSUPPORTED + e.getMessage());
    } catch (EvaluationException e) {
      if (e.kind() != EvaluationException.Kind.UNSUPPORTED) {
        throw new IOException(e.description(), e);
      }
      out.accept(UNSUPPORTED + e.getMessage());
    } catch (OutOfRoomException e) {
      // As with a model that is too large, there are no tables.
    }
  }
}
