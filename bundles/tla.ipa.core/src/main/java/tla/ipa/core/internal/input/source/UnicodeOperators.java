package tla.ipa.core.internal.input.source;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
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

  private UnicodeOperators() {}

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
