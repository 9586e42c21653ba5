package tla.ipa.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Extent;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Verdict;

@Command(
    name = "check",
    description = "Checks all that the model asks: by a search, a hunt and modules, side by side.")
final class CheckCommand extends IpaCommand {
  @Mixin InputOptions input;

  @Option(names = "--learn", description = "Learns the abstractions, even if some are attached.")
  boolean learn;

  @Option(names = "--direct", description = "Runs plain TLC on the whole spec, for comparison.")
  boolean direct;

  @Option(names = "--whole", description = "Searches the whole spec with our own engine.")
  boolean whole;

  @Option(
      names = "--hunt",
      description = "Only looks for a failure, by random walks, until it is stopped.")
  boolean hunt;

  @Option(names = "--no-hunt", description = "Gives no time to random walks.")
  boolean noHunt;

  @Option(
      names = "--engine",
      paramLabel = "ipa|tlc",
      description = "Runs the modules' obligations on this engine (default: ipa).")
  Engine engine = Engine.IPA;

  @Option(
      names = "--module",
      paramLabel = "NAME",
      description =
          "Checks this module only, or with \"abstract\" only the abstractions. That cannot prove"
              + " the spec.")
  @Nullable String module;

  @Option(
      names = "--complete",
      description = "Checks all that the model asks, which is the default.")
  boolean complete;

  @Option(names = "--safety", description = "Checks neither deadlock nor liveness.")
  boolean safety;

  @Option(
      names = "--no-deadlock",
      description = "Allows the spec to stop, as TLC's -deadlock does.")
  boolean noDeadlock;

  @Option(
      names = "--invariant",
      paramLabel = "EXPR",
      description = "Checks this invariant too. It may be repeated.")
  List<String> invariants = new ArrayList<>();

  @Option(
      names = "--postcondition",
      paramLabel = "NAME",
      description = "Checks this operator, or Module!Operator, after the search.")
  List<String> postconditions = new ArrayList<>();

  @Option(names = "--continue", description = "Checks the other properties after one has failed.")
  boolean continues;

  @Option(
      names = "--dump",
      paramLabel = "FILE",
      description = "Writes all states of the whole spec, or to a .dot file their graph.")
  @Nullable Path dump;

  @Option(names = "--explain", description = "Says what the check chooses to run, and why.")
  boolean explain;

  @Option(
      names = "--depth-first",
      description = "Searches the whole spec depth first, on one worker.")
  boolean depthFirst;

  @Option(names = "--no-symmetry", description = "Uses no symmetry but what the model declares.")
  boolean noSymmetry;

  @Mixin ResourceOptions resources;

  @Option(names = "--no-cache", description = "Neither uses nor records runs that passed.")
  boolean noCache;

  @Option(
      names = "--cache-folder",
      paramLabel = "DIR",
      description = "Keeps the cache here, and not in your cache folder.")
  @Nullable Path cacheFolder;

  @Mixin ResultOutput output;

  @Option(
      names = "--save",
      description = "Saves the modules and kept variables that the check chose.")
  boolean save;

  @Option(
      names = "--fix",
      paramLabel = "N",
      converter = ResourceOptions.Count.class,
      description = "Applies the quick fix with this number.")
  @Nullable Integer fix;

  private final UnaryOperator<Options> extra;

  CheckCommand(Console console, UnaryOperator<Options> extra) {
    super(console);
    this.extra = extra;
  }

  @Override
  public Integer call() {
    Options options = extra.apply(options());
    output.validate();
    CheckResult result;
    try (ProgressLines progress = console.progress()) {
      result = Ipa.check(input.file, options.withChart(output.hasChart(console)), progress);
    }
    // If the check was stopped while it read the spec, a second reading would be no quicker.
    boolean unread = result.verdict() == Verdict.INCONCLUSIVE && result.runs().isEmpty();
    output.show(console, result, () -> unread ? Optional.empty() : analysis(options));
    if (!console.isCancelled()) {
      result.compositionChange().ifPresent(this::offer);
      if (fix != null) {
        applyFix(fix, result.failure().map(Failure::fixes).orElse(List.of()));
      }
    }
    return result.verdict().exitCode();
  }

  private Options options() {
    exclude("--direct", direct, "--learn", learn);
    exclude("--direct", direct, "--module", module != null);
    String wholeFlag = whole ? "--whole" : "--dump";
    boolean searchesWhole = whole || dump != null;
    exclude(wholeFlag, searchesWhole, "--direct", direct);
    exclude(wholeFlag, searchesWhole, "--learn", learn);
    exclude(wholeFlag, searchesWhole, "--module", module != null);
    exclude(wholeFlag, searchesWhole, "--engine tlc", engine == Engine.TLC);
    exclude("--hunt", hunt, "--no-hunt", noHunt);
    exclude("--hunt", hunt, wholeFlag, searchesWhole);
    exclude("--hunt", hunt, "--direct", direct);
    exclude("--hunt", hunt, "--learn", learn);
    exclude("--hunt", hunt, "--module", module != null);
    exclude("--hunt", hunt, "--engine tlc", engine == Engine.TLC);
    exclude("--learn", learn, "--engine tlc", engine == Engine.TLC);
    Options options = resources.applyTo(input.options()).withCache(!noCache).withEngine(engine);
    exclude("--complete", complete, "--safety", safety);
    options =
        options
            .withFoundSymmetry(!noSymmetry)
            .withExplanation(explain)
            .withInvariants(invariants)
            .withPostconditions(postconditions)
            .withContinuation(continues)
            .withDepthFirst(depthFirst)
            .withExtent(safety ? Extent.SAFETY : Extent.COMPLETE);
    options = noDeadlock ? options.withDeadlock(false) : options;
    options = hunt ? options.withMode(Mode.HUNT) : options;
    options = options.withHunt(!noHunt);
    options = whole ? options.withMode(Mode.WHOLE) : options;
    options = learn || direct ? options.withMode(learn ? Mode.LEARNED : Mode.DIRECT) : options;
    if (dump != null && dump.toString().matches("(?is).*\\.(tla|cfg|toml|launch)")) {
      throw new InputException(
          null, "--dump: " + Console.shown(dump) + " is named like a spec or a model.");
    }
    options = dump == null ? options : options.withDump(dump);
    options = module == null ? options : options.withOnlyModule(module);
    return cacheFolder == null ? options : options.withCacheFolder(cacheFolder);
  }

  private static void exclude(String first, boolean hasFirst, String second, boolean hasSecond) {
    if (hasFirst && hasSecond) {
      throw new InputException(null, first + " and " + second + " exclude each other.");
    }
  }

  /** A report on bad input has no analysis, and its result says why. */
  private Optional<Analysis> analysis(Options options) {
    try {
      return Optional.of(Ipa.analyze(input.file, options));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private void offer(FileChange change) {
    if (save) {
      console.apply(change);
    } else {
      console.tell("To write " + Console.describe(change) + ", run the check again with --save.");
    }
  }

  private void applyFix(int number, List<FileChange> fixes) {
    if (number > fixes.size()) {
      throw new InputException(
          null, "There is no quick fix " + number + ": this check offers " + fixes.size() + ".");
    }
    console.apply(fixes.get(number - 1));
    console.tell("Run the check again to see its effect.");
  }
}
