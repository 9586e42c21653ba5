package tla.ipa.core.internal.draft;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.fork.ForkTask;
import tla.ipa.core.internal.search.Evaluator;

/**
 * Finds the loosest drafts that keep the runs small, and sends their tables, or nothing if even the
 * tightest do not end. It goes by counts and never by time, and it settles the drafts of all
 * modules at once, so drafts that are asked for one by one fit together.
 */
public final class SurveyTask implements ForkTask {
  @Override
  public void run(Path folder, List<String> arguments, Consumer<String> out) throws IOException {
    Gson gson = new Gson();
    SurveyPlan plan =
        gson.fromJson(Files.readString(folder.resolve(SurveyPlan.FILE)), SurveyPlan.class);
    Operators operators =
        new Operators(plan, Evaluator.load(folder, SurveyPlan.ROOT, plan.maxSetSize));
    new Loosening(plan, operators).tables().map(gson::toJson).ifPresent(out);
  }
}
