package tla.ipa.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import tla.ipa.core.InputException;
import tla.ipa.core.Options;

/** What the runs of a command may use. */
final class ResourceOptions {
  @Option(
      names = "--workers",
      paramLabel = "N|auto",
      converter = Workers.class,
      description = "Threads for all runs together. Default: one per core.")
  @Nullable Integer workers;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Size.class,
      description = "Memory for all runs together, such as 512m or 8g.")
  @Nullable Long memory;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stops after this time.")
  @Nullable Duration timeout;

  @Option(
      names = "--tlc-jar",
      paramLabel = "FILE",
      description = "Runs written and direct checks on the TLC in this jar.")
  @Nullable Path tlcJar;

  @Option(
      names = "--work-folder",
      paramLabel = "DIR",
      description = "Keeps the states that outgrow the memory here. Default: the temporary folder.")
  @Nullable Path workFolder;

  Options applyTo(Options given) {
    Options options = workers == null ? given : given.withWorkers(workers);
    options = memory == null ? options : options.withMemoryBytes(memory);
    options = timeout == null ? options : options.withTimeout(timeout);
    options = workFolder == null ? options : options.withWorkFolder(workFolder);
    if (tlcJar != null && !Files.exists(tlcJar)) {
      throw new InputException(null, "--tlc-jar: " + Console.shown(tlcJar) + " does not exist.");
    }
    return tlcJar == null ? options : options.withTlcJar(tlcJar);
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9]\\d{0,3}")) {
        throw new TypeConversionException("expected a number from 1 to 9999, not '" + text + "'");
      }
      return Integer.valueOf(text);
    }
  }

  static final class Workers implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return text.equals("auto")
          ? Runtime.getRuntime().availableProcessors()
          : new Count().convert(text);
    }
  }

  static final class Elements implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9]\\d{0,9}") || Long.parseLong(text) > Integer.MAX_VALUE) {
        throw new TypeConversionException(
            "expected a number from 1 to " + Integer.MAX_VALUE + ", not '" + text + "'");
      }
      return Integer.valueOf(text);
    }
  }

  static final class Size implements ITypeConverter<Long> {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?([kmgt])(?:i?b)?");
    private static final long MINIMUM = 64L << 20;

    @Override
    public Long convert(String text) {
      Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
      if (!size.matches()) {
        throw new TypeConversionException("expected a size such as 512m or 8g, not '" + text + "'");
      }
      long unit = 1024L << (10 * "kmgt".indexOf(size.group(2)));
      long bytes = (long) (Double.parseDouble(size.group(1)) * unit);
      if (bytes < MINIMUM) {
        throw new TypeConversionException("TLC needs at least 64m, not '" + text + "'");
      }
      return bytes;
    }
  }

  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("\\d{1,9}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
        throw new TypeConversionException(
            "expected a number of seconds above 0, not '" + text + "'");
      }
      return Duration.ofMillis((long) Math.ceil(Double.parseDouble(text) * 1000));
    }
  }
}
