package tla.ipa.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.api.ImmutableDump;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.Endings;

/** How to read and check a spec. Start from {@link #defaults()}. */
public final class Options {
  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  public static Options defaults() {
    return new Options(ImmutableSettings.builder().build());
  }

  /** Uses this .cfg or .launch file in place of the composition's. */
  public Options withModel(Path model) {
    return new Options(copy().withModel(model));
  }

  /** Looks for TLA+ modules in these folders and jars too. */
  public Options withLibraries(List<Path> libraries) {
    return new Options(copy().withLibraries(libraries));
  }

  /** Checks in this mode, whatever the composition attaches. */
  public Options withMode(Mode mode) {
    return new Options(copy().withMode(mode));
  }

  /**
   * With TLC, each written obligation is a run of TLC, and a spec with no abstraction is checked by
   * plain TLC. By default, TLC runs only what our own engine cannot.
   */
  public Options withEngine(Engine engine) {
    return new Options(copy().withEngine(engine));
  }

  public Options withExtent(Extent extent) {
    return new Options(copy().withExtent(extent));
  }

  public Extent extent() {
    return settings.extent();
  }

  /** Whether a check uses symmetry that the model does not declare, as it does by default. */
  public Options withFoundSymmetry(boolean found) {
    return new Options(copy().withFindsSymmetry(found));
  }

  /** Whether the spec may write files and start processes through the bundled modules. */
  public Options withSideEffects(boolean allowed) {
    return new Options(copy().withSideEffects(allowed));
  }

  /**
   * Decides what is drawn at random, as by the hunt and {@code RandomElement}. The default is 0.
   */
  public Options withSeed(long seed) {
    return new Options(copy().withSeed(seed));
  }

  /**
   * The spec's relative file names start here. A file to read is sought in the spec's folder too.
   */
  public Options withWorkingFolder(Path folder) {
    return new Options(copy().withWorkingFolder(folder.toAbsolutePath()));
  }

  /** Lists sets of up to so many elements, whatever the model says. */
  public Options withMaxSetSize(int elements) {
    return new Options(copy().withMaxSetSize(elements));
  }

  /** Whether a deadlock is a violation, whatever the model says. */
  public Options withDeadlock(boolean checked) {
    return new Options(copy().withDeadlock(checked));
  }

  /**
   * Whether the whole spec is searched depth first, as suits a trace spec that leaves choices open.
   */
  public Options withDepthFirst(boolean depthFirst) {
    return new Options(copy().withDepthFirst(depthFirst));
  }

  /** Whether the other properties are still checked after one has failed. */
  public Options withContinuation(boolean continues) {
    return new Options(copy().withContinues(continues));
  }

  /** Checks these expressions over the spec's names as invariants, beside the model's. */
  public Options withInvariants(List<String> expressions) {
    return new Options(copy().withMoreInvariants(expressions));
  }

  /** Checks these after the search. Each is {@code Operator} or {@code Module!Operator}. */
  public Options withPostconditions(List<String> operators) {
    return new Options(copy().withMorePostconditions(operators));
  }

  /**
   * Searches the whole spec, and writes its states to this file. If the name ends in .dot, it gets
   * their graph, for GraphViz.
   */
  public Options withDump(Path file) {
    Set<Dump.Option> form =
        Endings.has(file, ".dot")
            ? EnumSet.of(Dump.Option.DOT, Dump.Option.ACTIONLABELS, Dump.Option.COLORIZE)
            : Set.of();
    return new Options(
        copy().withMode(Mode.WHOLE).withDump(ImmutableDump.of(file.toAbsolutePath(), form)));
  }

  /** Whether progress says what the check chooses to run, and why. */
  public Options withExplanation(boolean explains) {
    return new Options(copy().withExplains(explains));
  }

  /** Runs the obligation of one module only, which cannot prove the spec. */
  public Options withOnlyModule(String module) {
    return new Options(copy().withOnlyModule(module));
  }

  /** Whether a long check also hunts for deep failures, as it does by default. */
  public Options withHunt(boolean hunts) {
    return new Options(copy().withHunts(hunts));
  }

  /**
   * Only hunts, and from the last state of this behaviour of the spec. A trace that it finds starts
   * with that behaviour. Properties that need a behaviour's past are left out.
   */
  public Options withHuntFrom(List<Step> trace) {
    return new Options(copy().withMode(Mode.HUNT).withHuntStart(trace));
  }

  /** Whether a trace is made ready for a chart, as by default: see {@link Step#needs}. */
  public Options withChart(boolean charts) {
    return new Options(copy().withCharts(charts));
  }

  /** Limits the threads of all runs together. */
  public Options withWorkers(int workers) {
    return new Options(copy().withWorkerLimit(workers));
  }

  /** Limits the memory of all runs together. */
  public Options withMemoryBytes(long bytes) {
    return new Options(copy().withMemoryBytes(bytes));
  }

  public Options withTimeout(Duration timeout) {
    return new Options(copy().withTimeout(timeout));
  }

  /** Whether obligations that passed before are skipped, and those that pass now recorded. */
  public Options withCache(boolean cache) {
    return new Options(copy().withCache(cache));
  }

  /** Keeps the cache here and not in the user's cache folder. */
  public Options withCacheFolder(Path folder) {
    return new Options(copy().withCacheFolder(folder));
  }

  /** Keeps the states that outgrow the memory here, and not in the temporary folder. */
  public Options withWorkFolder(Path folder) {
    return new Options(copy().withWorkFolder(folder.toAbsolutePath()));
  }

  /** Runs written obligations and direct checks on the TLC in this jar or class folder. */
  public Options withTlcJar(Path jar) {
    return new Options(copy().withTlcJar(jar));
  }

  /** Gives the cluster what it can take. The rest runs here, and a note says so. */
  public Options withCluster(Cluster cluster) {
    return new Options(copy().withCluster(cluster));
  }

  Settings settings() {
    return settings;
  }

  private ImmutableSettings copy() {
    return ImmutableSettings.copyOf(settings);
  }
}
