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
}
