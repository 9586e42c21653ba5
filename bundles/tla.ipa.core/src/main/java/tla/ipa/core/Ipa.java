package tla.ipa.core;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.assist.draft.Drafter;
import tla.ipa.core.internal.assist.draft.LearnedSteps;
import tla.ipa.core.internal.assist.editing.TraceExpression;
import tla.ipa.core.internal.assist.suggest.Suggester;
import tla.ipa.core.internal.check.Checker;
import tla.ipa.core.internal.check.ContinuedCheck;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.report.front.TlcFront;
import tla.ipa.core.internal.tlc.TlcRunners;
import tla.ipa.core.internal.tlc.export.CollectedOutputs;
import tla.ipa.core.internal.tlc.export.ExportPlan;
import tla.ipa.core.internal.tlc.export.Exporter;
import tla.ipa.core.internal.tlc.export.Manifest;

/** The entry point. A file is a composition ({@code .ipa.toml}) or a spec ({@code .tla}). */
public final class Ipa {
  private Ipa() {}

  /**
   * Finds the actions and classifies the variables. A spec is analysed under suggested modules.
   *
   * @throws InputException if the composition, the spec or the model cannot be read at all
   */
  public static Analysis analyze(Path file, Options options) {
    return call(() -> Suggester.analysis(Sources.of(file, options.settings())));
  }

  /** Checks the spec, and blocks until that ends. Bad input gives the verdict ERROR. */
  public static CheckResult check(Path file, Options options, Progress progress) {
    return call(() -> ContinuedCheck.of(Session.of(options.settings(), progress), file));
  }

  /**
   * Proposes modules, as a new composition beside a spec or as a change to a composition.
   *
   * @throws InputException on bad input
   */
  public static FileChange suggest(Path file, Options options) {
    return call(() -> Suggester.composition(Sources.of(file, options.settings())));
  }

  /**
   * Drafts an abstraction of one module, as a new file beside the spec.
   *
   * @throws InputException on bad input
   */
  public static FileChange draft(Path file, String module, Options options, Progress progress) {
    Settings settings = options.settings();
    Session session = Session.of(settings, progress);
    return call(
        () ->
            Drafter.draft(
                Sources.of(file, settings),
                module,
                session.memoryBytes(),
                progress,
                session::mustStop));
  }

  /**
   * Learns the steps that one module takes, as the others see them.
   *
   * @throws InputException on bad input
   */
  public static LearnedAbstraction learn(
      Path file, String module, Options options, Progress progress) {
    Settings settings = options.settings();
    Session session = Session.of(settings, progress);
    return call(
        () ->
            LearnedSteps.of(
                Sources.of(file, settings),
                module,
                session.memoryBytes(),
                progress,
                session::mustStop));
  }

  /**
   * Evaluates an expression in each state of a trace of the spec. A prime reaches the state after.
   *
   * @return a value for each step, or nothing where the expression has none
   * @throws InputException if the expression is faulty, or has a value in no state
   */
  public static List<Optional<TlaValue>> evaluate(
      Path file, List<Step> trace, String expression, Options options, Progress progress) {
    return call(
        () ->
            TraceExpression.along(
                Sources.of(file, options.settings()), trace, expression, progress::isCancelled));
  }

  /**
   * Writes each obligation as files that stock TLC runs, and returns those files.
   *
   * @throws InputException on bad input
   */
  public static List<Path> export(Path file, Path folder, Options options) {
    Settings settings = options.settings();
    return call(() -> Exporter.write(planOfExport(file, settings), file, settings, folder));
  }

  private static ExportPlan planOfExport(Path file, Settings settings) {
    Settings exported = ImmutableSettings.copyOf(settings).withExported(true);
    return new Checker(Session.of(exported, Progress.NONE)).planOfExport(file);
  }

  /**
   * Turns the outputs of the runs in an exported folder into one verdict. What the model asks
   * beyond them, such as deadlock, is checked here.
   *
   * @throws InputException if the folder is not an export
   */
  public static CheckResult collect(Path folder, Options options, Progress progress) {
    Manifest manifest = Manifest.read(folder);
    Settings settings = manifest.settings(options.settings());
    Forks forks = new JvmForks(settings);
    CollectedOutputs outputs =
        new CollectedOutputs(
            folder,
            manifest,
            () -> planOfExport(manifest.input(), settings),
            TlcRunners.of(settings, forks));
    return call(
        () -> new Checker(new Session(settings, progress, forks, outputs)).check(manifest.input()));
  }

  /**
   * Checks a spec as TLC would on these arguments, and prints TLC's messages. What only TLC can do
   * goes on to TLC. The arguments may include -cp, and Java's -D and -X options.
   *
   * @return TLC's exit code
   */
  public static int tlc(List<String> arguments, PrintWriter out, BooleanSupplier cancelled) {
    return call(() -> new TlcFront(arguments, out, cancelled).run());
  }

  static <T> T call(Supplier<T> work) {
    try {
      return Threads.await(Threads.start(work));
    } catch (UnsupportedSpecException e) {
      throw new InputException(
          e.position(), "the spec cannot be analysed, because " + e.getMessage());
    } catch (CancellationException e) {
      throw new InputException(null, String.valueOf(e.getMessage()));
    }
  }
}
