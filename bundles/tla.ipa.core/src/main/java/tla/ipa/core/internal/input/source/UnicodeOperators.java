package tla.ipa.core.internal.input.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ASCII spellings of the Unicode symbols of TLA+. */
final class UnicodeOperators {
  /** Each word is a symbol followed by its spelling. */
  private static final String TABLE =
      "≜== ←<- →-> ↦|-> ⟨<< ⟩>> 〈<< 〉>> "
          + "∀\\A ∃\\E ∷:: ¬~ □[] ◇<> ⇒=> ⟹=> "
          + "⇸-+-> ⥅-+-> ≡\\equiv ⇔<=> ⟺<=> ↝~> ⇝~> ∧/\\ "
          + "∨\\/ ≔:= ⩴::= ≠/= ⊣-| ⊢|- ⊨|= ⫤=| "
          + "≈\\approx ≍\\asymp ≅\\cong ≐\\doteq ≫\\gg ≪\\ll ∈\\in ∉\\notin "
          + "≤<= ≥>= ≺\\prec ≻\\succ ⪯\\preceq ⪰\\succeq ≼\\preceq ≽\\succeq "
          + "∝\\propto ∼\\sim ≃\\simeq ⊏\\sqsubset ⊐\\sqsupset ⊑\\sqsubseteq ⊒\\sqsupseteq ⊂\\subset "
          + "⊃\\supset ⊆\\subseteq ⊇\\supseteq ∩\\cap ∪\\cup ‥.. …... ⊕\\oplus "
          + "⊖\\ominus ⊙\\odot ⊘\\oslash ⊗\\otimes ‖|| ◯\\bigcirc ●\\bullet ÷\\div "
          + "∘\\o ⋆\\star ‼!! ⁇?? ⊓\\sqcap ⊔\\sqcup ⊎\\uplus ×\\X "
          + "≀\\wr ⋅\\cdot ⁺^+ ℕNat ℤInt ℝReal ′' ";

  private static final Map<Character, String> ASCII =
      Arrays.stream(TABLE.split(" "))
          .collect(Collectors.toMap(word -> word.charAt(0), word -> word.substring(1)));

  private static final Pattern IMPORT =
      Pattern.compile("(?:EXTENDS|(?<![=≜]\\s{0,9})INSTANCE)\\s+(\\w+(?:\\s*,\\s*\\w+)*)");

  private UnicodeOperators() {}

  /**
   * Those of the symbols for sets of numbers that a module uses, and that it or a module beside it
   * defines.
   */
  static String ownNumberSets(String code, Path file) {
    StringBuilder own = new StringBuilder();
    for (char set : "ℕℤℝ".toCharArray()) {
      Pattern definition =
          Pattern.compile(
              set + "\\s*(?:≜|==)|CONSTANTS?\\s[\\w\\s,ℕℤℝ]*?" + set + "\\s*(?:,|$)",
              Pattern.MULTILINE);
      if (code.indexOf(set) >= 0 && reaches(definition, code, file, new HashSet<>())) {
        own.append(set);
      }
    }
    return own.toString();
  }

  private static boolean reaches(Pattern definition, String code, Path file, Set<Path> seen) {
    return definition.matcher(code).find()
        || IMPORT
            .matcher(code)
            .results()
            .flatMap(names -> Stream.of(names.group(1).split("\\W+")))
            .map(name -> file.resolveSibling(name + ".tla"))
            .filter(other -> Files.isRegularFile(other) && seen.add(other))
            .anyMatch(
                other ->
                    reaches(definition, TlaText.code(SourceText.read(other).text()), other, seen));
  }

  /** The spelling of the symbol at an offset; empty for the second half of a doubled quantifier. */
  static @Nullable String at(String code, int offset) {
    char c = code.charAt(offset);
    if (c == '∀' || c == '∃') {
      if (offset > 0 && code.charAt(offset - 1) == c) {
        return "";
      } else if (offset + 1 < code.length() && code.charAt(offset + 1) == c) {
        return c == '∀' ? "\\AA" : "\\EE";
      }
    }
    return c < 128 ? null : ASCII.get(c);
  }
}
