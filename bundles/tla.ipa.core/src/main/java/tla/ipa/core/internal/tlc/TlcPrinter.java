package tla.ipa.core.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.machine.fork.LineStream;
import util.ToolIO;

/** Takes what TLC prints inside a fork, and passes on each observation once, on one line. */
public final class TlcPrinter extends PrintStream {
  private static final Pattern OBSERVATION = Pattern.compile("<<\\s*\"ipa\",");

  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  private TlcPrinter(Consumer<String> out) {
    super(new LineStream(out), true, UTF_8);
  }

  public static void install(Consumer<String> out) {
    ToolIO.out = new TlcPrinter(out);
    ToolIO.err = ToolIO.out;
  }

  /** TLC prints a whole value in one call, and wraps a long one over lines. */
  @Override
  public void println(@Nullable String text) {
    if (text == null || !OBSERVATION.matcher(text).lookingAt()) {
      super.println(text);
    } else if (seen.add(text)) {
      super.println(TlaValues.parse(text).text());
    }
  }
}
