package tla.ipa.studio;

import java.util.regex.Pattern;

/** The tokens worth a colour. Each pattern's groups are named after a {@link Colourer.Style}. */
enum Syntax {
  TLA(
      "(?<COMMENT>\\(\\*|\\\\\\*.*)",
      "(?<STRING>\"(?:[^\"\\\\\\r\\n]|\\\\.)*+\"?)",
      "(?<KEYWORD>-{4,}|={4,}|\\b(?:[WS]F_|(?:MODULE|EXTENDS|CONSTANTS?|VARIABLES?|ASSUME|ASSUMPTION"
          + "|AXIOM|THEOREM|LEMMA|INSTANCE|WITH|LOCAL|RECURSIVE|LET|IN|IF|THEN|ELSE|CASE|OTHER"
          + "|CHOOSE|LAMBDA|EXCEPT|DOMAIN|SUBSET|UNION|ENABLED|UNCHANGED|PROOF|PROVE|BY|DEF|QED"
          + "|OBVIOUS|OMITTED|INIT|NEXT|SPECIFICATION|INVARIANTS?|PROPERTY|PROPERTIES|SYMMETRY"
          + "|VIEW|(?:ACTION_)?CONSTRAINTS?|CHECK_DEADLOCK)\\b))",
      "(?<DEFINITION>\\b\\w++(?=\\s*+(?:\\([^()]*+\\)\\s*+)?(?:==(?!=)|≜)))",
      "(?<VALUE>\\b(?:\\d+|TRUE|FALSE|BOOLEAN|STRING)\\b)",
      "(?<OPERATOR>/\\\\|\\\\/|\\\\[A-Za-z]+|[∧∨∈∉∀∃])"),
  PLUSCAL(
      TLA,
      "--(?:fair\\s+)?algorithm\\b|\\b(?:algorithm|variables?|define|macro|procedure|process|fair|begin|end|if|then"
          + "|elsif|else|while|do|either|or|with|await|when|call|return|goto|skip|print|assert)\\b",
      "\\b\\w++(?=:[+-]?(?:\\s|$))"),
  TOML(
      "(?<COMMENT>#.*)",
      "(?<STRING>\"(?:[^\"\\\\\\r\\n]|\\\\.)*+\"?|'[^'\\r\\n]*+'?)",
      "(?<KEYWORD>^[ \\t]*\\[.*?\\])",
      "(?<DEFINITION>^[ \\t]*[\\w.-]++(?=[ \\t]*=))",
      "(?<VALUE>\\b(?:\\d+|true|false)\\b)",
      "(?<OPERATOR>=)");

  final Pattern tokens;

  Syntax(String... groups) {
    tokens = Pattern.compile(String.join("|", groups), Pattern.MULTILINE);
  }

  /** Another syntax, with more keywords and more kinds of definition. */
  Syntax(Syntax base, String keywords, String definitions) {
    this(
        base.tokens
            .pattern()
            .replace("(?<KEYWORD>", "(?<KEYWORD>" + keywords + "|")
            .replace("(?<DEFINITION>", "(?<DEFINITION>" + definitions + "|"));
  }
}
