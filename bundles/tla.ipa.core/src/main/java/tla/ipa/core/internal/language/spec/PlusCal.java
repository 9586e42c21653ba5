package tla.ipa.core.internal.language.spec;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcal.Translator;
import pcal.ValidationCallBack;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import util.ToolIO;

/** Runs the PlusCal translator on a text. It writes no file. */
public final class PlusCal {
  static final Pattern ALGORITHM = Pattern.compile("--(?:fair\\s+)?algorithm\\b");

  private PlusCal() {}

  public static String translate(SourceText source) {
    if (!ALGORITHM.matcher(source.text()).find()) {
      throw source.error(0, 0, "This module has no PlusCal algorithm.");
    }
    String lineEnd = source.text().contains("\r\n") ? "\r\n" : "\n";
    return run(source).getOutput().replaceAll("\\r?\\n", lineEnd);
  }

  /**
   * The module with a fresh translation, so that an error in that is placed in the algorithm. The
   * module as it stands follows, if its own translation may have been edited.
   *
   * @throws InputException if the algorithm cannot be translated
   */
  public static List<TlaSource> versionsOf(TlaSource module) {
    TlaSource mapped = PlusCalModule.mapped(module);
    return mapped instanceof PlusCalModule && ((PlusCalModule) mapped).mayBeEdited()
        ? List.of(mapped, module)
        : List.of(mapped);
  }

  /**
   * The part of the algorithm that a place in its translation comes from.
   *
   * @throws InputException if the algorithm cannot be translated
   */
  public static Position originOf(TlaSource module, Position place) {
    TlaSource mapped = PlusCalModule.mapped(module);
    return mapped instanceof PlusCalModule ? ((PlusCalModule) mapped).originOf(place) : place;
  }

  /** The translator once it has succeeded. */
  static Translator run(SourceText source, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-nocfg", source.file().toString()));
    return SanySession.alone(() -> run(source, arguments));
  }

  private static Translator run(SourceText source, List<String> arguments) {
    int mode = ToolIO.getMode();
    PrintStream out = ToolIO.out;
    PrintStream err = ToolIO.err;
    try {
      Translator translator = new Translator(source.text(), arguments);
      // It has looked for the file, which an unsaved text does not need.
      ToolIO.reset();
      if (translator.translate(new ValidationCallBack.Noop())) {
        return translator;
      }
      throw translator.getErrors().stream()
          .map(
              error ->
                  source.error(
                      offsetOf(error, source),
                      1,
                      "PlusCal: "
                          + error
                              .toString()
                              .replace("Unrecoverable error:", "")
                              .replaceAll("\\s+", " ")
                              .replaceFirst("^ ?-- ", "")
                              .strip()))
          .findFirst()
          .orElse(source.error(0, 0, "The PlusCal algorithm cannot be translated."));
    } finally {
      ToolIO.reset();
      ToolIO.setMode(mode);
      ToolIO.out = out;
      ToolIO.err = err;
    }
  }

  private static int offsetOf(Translator.Error error, SourceText source) {
    int[] at = error.getLocation();
    Matcher algorithm = ALGORITHM.matcher(source.text());
    return at[0] >= 1 ? source.offset(at[0], at[1]) : algorithm.find() ? algorithm.start() : 0;
  }
}
