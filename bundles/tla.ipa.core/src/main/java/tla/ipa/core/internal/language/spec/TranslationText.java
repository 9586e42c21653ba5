package tla.ipa.core.internal.language.spec;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.Vector;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pcal.Validator;
import tla.ipa.core.internal.input.source.TlaText;

/** The part of a module's text that the PlusCal translator writes. */
final class TranslationText {
  private static final Pattern BEGIN = Pattern.compile("\\bBEGIN +TRANSLATION\\b");
  private static final Pattern END = Pattern.compile("\\bEND +TRANSLATION\\b");

  /** The translator lists the variables in an order that has changed between its versions. */
  private static final Pattern VARIABLES =
      Pattern.compile("VARIABLES?\\s+\\w+(\\s*,\\s*\\w+)*|\\bvars\\s*==\\s*<<[^>]*>>");

  /** The line and column that an assertion names move with every edit above it. */
  private static final Pattern PLACE = Pattern.compile("(?<=line |column )\\d+");

  final List<String> lines;

  /** The indices of the two lines that mark it. */
  final int begin;

  final int end;

  private TranslationText(List<String> lines, int begin, int end) {
    this.lines = lines;
    this.begin = begin;
    this.end = end;
  }

  static Optional<TranslationText> in(String module) {
    List<String> lines = module.lines().collect(Collectors.toList());
    int begin = firstLine(lines, 0, BEGIN);
    int end = firstLine(lines, begin + 1, END);
    return end < lines.size()
        ? Optional.of(new TranslationText(lines, begin, end))
        : Optional.empty();
  }

  private static int firstLine(List<String> lines, int from, Pattern pattern) {
    return IntStream.range(from, lines.size())
        .filter(i -> pattern.matcher(lines.get(i)).find())
        .findFirst()
        .orElse(lines.size());
  }

  List<String> body() {
    return lines.subList(begin + 1, end);
  }

  boolean isEmpty() {
    return TlaText.code(String.join("\n", body())).isBlank();
  }

  /** Takes "tla" or "pcal". */
  Optional<String> checksum(String of) {
    String name = of.equals("tla") ? "tla\\+?" : "p(?:lus)?cal";
    return Pattern.compile("(?i)ch(?:ec)?ksum\\(" + name + "\\)\\s*=\\s*\"(\\p{XDigit}+)\"")
        .matcher(lines.get(begin))
        .results()
        .map(found -> found.group(1))
        .findFirst();
  }

  /** Whether its checksum shows that it is still as the translator wrote it. */
  @SuppressWarnings("JdkObsolete") // The translator takes nothing else.
  boolean isUnedited() {
    return checksum("tla").equals(Optional.of(Validator.checksum(new Vector<>(body()))));
  }

  /** Whether the two differ only in layout, comments and the like. */
  boolean saysTheSameAs(TranslationText other) {
    return meaning().equals(other.meaning());
  }

  private List<String> meaning() {
    String text = String.join("\n", body());
    String code = TlaText.code(text);
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < code.length(); i++) {
      bare.append(code.charAt(i) == TlaText.STRING ? text.charAt(i) : code.charAt(i));
    }
    Set<String> variables = new TreeSet<>();
    VARIABLES
        .matcher(bare)
        .results()
        .forEach(
            list -> variables.addAll(List.of(list.group().replaceFirst("\\w+", "").split("\\W+"))));
    String rest = PLACE.matcher(VARIABLES.matcher(bare).replaceAll("")).replaceAll("");
    return List.of(String.join(" ", variables), rest.replaceAll("\\s+", ""));
  }
}
