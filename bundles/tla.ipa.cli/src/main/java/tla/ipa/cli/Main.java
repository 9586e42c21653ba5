package tla.ipa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import tla.ipa.core.InputException;
import tla.ipa.core.Options;

/** The {@code ipa} command. */
@Command(
    name = "ipa",
    description = {
      "A model checker for TLA+. It finds deep bugs, proves large models by modules, and does",
      "TLC's jobs faster. Start with: ipa check Spec.tla"
    },
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Outside Windows, also:",
      "  install TOOLBOX_DIR  Installs the plug-in into a TLA+ Toolbox.",
      "  spark check FILE     Tries a check on a local Spark, from a checkout.",
      "  studio [FILE]        Opens the standalone workbench, from a checkout.",
      "",
      "Exit codes: 0 proved, 1 violated, 2 error, 3 mismatch, 4 inconclusive."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    runAndExit(UnaryOperator.identity(), args);
  }

  /** For a front that adds to the options of a check, as by a cluster. */
  public static void runAndExit(UnaryOperator<Options> extra, String[] args) {
    Locale.setDefault(Locale.ROOT);
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            List.of(args).contains("--json"),
            System.getProperty("ipa.terminal", ""));
    Interruption interruption = new Interruption(console);
    int exitCode = run(console, extra, args);
    interruption.finished(exitCode);
    System.exit(exitCode);
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, UTF_8);
  }

  static int run(Console console, UnaryOperator<Options> extra, String... args) {
    try {
      // TLC's flags are not in a form that the parser of the other commands could pass on whole.
      return args.length > 1 && args[0].equals(TlcCommand.NAME) && !args[1].equals("--help")
          ? new TlcCommand(console).run(List.of(args).subList(1, args.length))
          : commandLine(console, extra, args).execute(args);
    } catch (OutOfMemoryError e) {
      return console.fail("Out of memory. Give Java more, as in IPA_JAVA_OPTS=-Xmx4g.");
    } catch (RuntimeException | Error e) {
      // Left alone, this would end in exit code 1, which means "violated".
      return failed(console, e);
    } finally {
      console.flush();
    }
  }

  /** A check starts sooner if the other commands are not looked at. */
  static CommandLine commandLine(Console console, UnaryOperator<Options> extra, String... args) {
    CommandLine ipa = new CommandLine(new Main()).addSubcommand(new CheckCommand(console, extra));
    if (args.length == 0 || !ipa.getSubcommands().containsKey(args[0])) {
      ipa.addSubcommand(new AnalyzeCommand(console))
          .addSubcommand(new SuggestCommand(console))
          .addSubcommand(new DraftCommand(console))
          .addSubcommand(new ExportCommand(console))
          .addSubcommand(new CollectCommand(console))
          .addSubcommand(new TlcCommand(console));
    }
    String version = Main.class.getPackage().getImplementationVersion();
    ipa.getCommandSpec().version("IPA for TLA+ " + Objects.toString(version, "(unpackaged)"));
    return ipa.setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .registerConverter(Path.class, name -> Path.of(name).toAbsolutePath().normalize())
        .setParameterExceptionHandler((e, given) -> misused(console, e, List.of(given)))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
  }

  private static int misused(Console console, ParameterException e, List<String> args) {
    Optional<String> hint =
        TlcSpellings.hint(e.getCommandLine().getCommandName(), args).or(() -> removed(args));
    int exitCode = console.fail(hint.orElse(String.valueOf(e.getMessage())));
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null) {
      command.usage(console.err());
    } else {
      UnmatchedArgumentException.printSuggestions(e, console.err());
      console.tell("See: " + command.getCommandSpec().qualifiedName() + " --help");
    }
    return exitCode;
  }

  private static Optional<String> removed(List<String> args) {
    boolean asked =
        args.indexOf("worker") == 0 || args.stream().anyMatch(a -> a.startsWith("--distributed"));
    return Optional.of("Distributed TLC is gone. Run: spark-submit ipa-spark.jar check FILE")
        .filter(any -> asked);
  }

  private static int failed(Console console, Throwable e) {
    if (e instanceof InputException) {
      return console.fail((InputException) e);
    } else if (e instanceof InvalidPathException) {
      return console.fail("This is not a path: " + e.getMessage());
    } else if (System.getenv("IPA_DEBUG") != null) {
      e.printStackTrace(console.err());
    }
    return console.fail("Internal error: " + e + ". Set IPA_DEBUG=1 to see where.");
  }
}
