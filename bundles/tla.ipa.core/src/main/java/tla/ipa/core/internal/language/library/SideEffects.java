package tla.ipa.core.internal.language.library;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.language.expr.Exprs;

/** The library functions that write a file or start a process. */
final class SideEffects {
  /** Starts a file of IOSerialize, whose value follows as TLA+. */
  static final String HEADING = "\\* IPA value\n";

  private static final TlaValue DONE = Arguments.of(true);
  private static final Object WRITING = new Object();

  private final Path folder;

  SideEffects(Path folder) {
    this.folder = folder;
  }

  TlaValue call(String name, Arguments given) throws IOException {
    switch (name) {
      case "IOExec":
        return run(Map.of(), given.strings(0));
      case "IOEnvExec":
        return run(Arguments.fieldsOf(given.value(0)), given.strings(1));
      case "IOExecTemplate":
        return run(Map.of(), filled(given, 0));
      case "IOEnvExecTemplate":
        return run(Arguments.fieldsOf(given.value(0)), filled(given, 1));
      default:
        synchronized (WRITING) {
          return write(name, given);
        }
    }
  }

  private TlaValue write(String name, Arguments given) throws IOException {
    switch (name) {
      case "JsonSerialize":
        return replace(given.string(0), JsonValues.toArray(given.value(1)).toString());
      case "ndJsonSerialize":
        return replace(given.string(0), lines(given.sequence(1)));
      case "CSVWrite":
        return append(
            given.string(2),
            String.format(given.string(0), Exprs.map(given.sequence(1), TlaValue::text).toArray()));
      case "CSVWriteRecord":
        Map<String, TlaValue> cells = Arguments.fieldsOf(given.value(0));
        if (given.truth(2)) {
          append(given.string(3), String.join(given.string(1), cells.keySet()));
        }
        return append(
            given.string(3),
            String.join(given.string(1), Exprs.map(cells.values(), TlaValue::text)));
      case "IOSerialize":
        try (OutputStream raw = Files.newOutputStream(folder.resolve(given.string(1)));
            OutputStream out = given.truth(2) ? new GZIPOutputStream(raw) : raw) {
          out.write((HEADING + given.value(0).text()).getBytes(StandardCharsets.UTF_8));
        }
        return DONE;
      case "Serialize":
        return serialize(given);
      default:
        throw new IllegalArgumentException("there is no such function");
    }
  }

  private static String lines(List<TlaValue> values) {
    return String.join("", Exprs.map(values, value -> JsonValues.toJson(value) + "\n"));
  }

  private TlaValue replace(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.resolveSibling(".").normalize());
    Files.writeString(file, text);
    return DONE;
  }

  private TlaValue append(String name, String line) throws IOException {
    Files.writeString(
        folder.resolve(name),
        line + System.lineSeparator(),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    return DONE;
  }

  private TlaValue serialize(Arguments given) {
    try {
      TlaValue options = given.value(2);
      boolean json = Arguments.stringOf(Arguments.field(options, "format")).equals("NDJSON");
      Files.writeString(
          folder.resolve(given.string(1)),
          json ? lines(given.sequence(0)) : given.string(0),
          charsetIn(options),
          Arguments.itemsOf(Arguments.field(options, "openOptions")).stream()
              .map(option -> StandardOpenOption.valueOf(Arguments.stringOf(option)))
              .toArray(StandardOpenOption[]::new));
      return Arguments.ending(0, "The file is written.", "");
    } catch (IOException | IllegalArgumentException e) {
      return Arguments.ending(1, "", e.toString());
    }
  }

  static Charset charsetIn(TlaValue options) {
    return Charset.forName(Arguments.stringOf(Arguments.field(options, "charset")));
  }

  private static List<String> filled(Arguments given, int template) {
    return Exprs.map(
        given.strings(template),
        word -> String.format(word, given.strings(template + 1).toArray()));
  }

  private TlaValue run(Map<String, TlaValue> environment, List<String> command) throws IOException {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("the command is empty");
    }
    try (TempFolder outputs = TempFolder.create()) {
      Path out = outputs.path().resolve("out");
      Path err = outputs.path().resolve("err");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      environment.forEach(
          (name, value) -> builder.environment().put(name, Arguments.plainTextOf(value)));
      Process process = builder.start();
      process.getOutputStream().close();
      return Arguments.ending(process.onExit().join().exitValue(), textOf(out), textOf(err));
    }
  }

  private static String textOf(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
