package tla.ipa.core.internal.report.front;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import tla.ipa.core.Failure;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.input.source.TlaSources;
import tlc2.TLC;
import tlc2.output.EC;

/** The parts of TLC's output that a search and a simulation have in common. */
final class TlcAnswer {
  private final TlcMessages out;
  private final TlcArguments arguments;
  private final long start = System.nanoTime();

  TlcAnswer(TlcMessages out, TlcArguments arguments) {
    this.out = out;
    this.arguments = arguments;
  }

  /** The first lines, of which one names the mode under its code. */
  void banner(int code, String mode, int workers) {
    out.info(EC.TLC_VERSION, "front of IPA for TLA+");
    out.infoAs(
        code,
        "Running " + mode + " by IPA with " + workers + (workers == 1 ? " worker." : " workers."));
  }

  /** An editor learns from these lines where the modules that a trace names are. */
  void modules(List<Path> files) {
    if (arguments.has("-tool")) {
      out.info(EC.TLC_SANY_START);
      files.forEach(file -> out.line("Parsing file " + file));
      files.forEach(
          file -> out.line("Semantic processing of module " + TlaSources.moduleName(file)));
      out.info(EC.TLC_SANY_END);
    }
  }

  void warnings(List<Problem> problems) {
    problems.stream()
        .filter(
            problem ->
                problem.severity() == Problem.Severity.WARNING && !arguments.has("-nowarning"))
        .forEach(problem -> out.warning(problem.label()));
  }

  /** Returns TLC's exit code. */
  int failure(Failure failure) throws IOException {
    int exitCode = new TlcFailure(out, failure, arguments).print();
    if (!failure.explanation().isEmpty()) {
      out.note(
          failure.explanation().stream()
              .map(
                  reason ->
                      reason.position().map(at -> TlcMessages.location(at) + ": ").orElse("")
                          + reason.text())
              .collect(Collectors.joining("\n  ", "Why:\n  ", "")));
    }
    dump(failure);
    return exitCode;
  }

  private void dump(Failure failure) throws IOException {
    Optional<Path> file = arguments.value("-dumptrace").map(name -> Path.of(name).toAbsolutePath());
    if (file.isEmpty() || failure.trace().isEmpty()) {
      return;
    }
    if (arguments.value("format").equals(Optional.of("json"))) {
      Files.createDirectories(Objects.requireNonNull(file.get().getParent()));
      Files.writeString(file.get(), TraceDump.of(failure));
      out.line("\"CounterExample written: " + file.get() + "\"");
    } else {
      out.note(
          "No trace was written to "
              + file.get()
              + ": the format tlc holds numbers that only a run of TLC knows. IPA writes the format"
              + " json.");
    }
  }

  void finished() {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    out.info(
        EC.TLC_FINISHED,
        arguments.has("-tool") ? millis + "ms" : TLC.convertRuntimeToHumanReadable(millis));
  }
}
