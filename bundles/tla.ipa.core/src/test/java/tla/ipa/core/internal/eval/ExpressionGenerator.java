package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Draws expressions over the variables n, s, q and f. Most are well typed, and some fail. */
final class ExpressionGenerator {
  /** The names that the expressions use. */
  static final String DEFINITIONS =
      String.join(
          "\n",
          "Twice(F(_), v) == F(F(v))",
          "First(a, b) == a",
          "RECURSIVE Total(_)",
          "Total(S) == IF S = {} THEN 0 ELSE LET x == CHOOSE x \\in S : TRUE IN x + Total(S \\ {x})",
          "RECURSIVE Fold(_, _, _)",
          "Fold(t, acc, unused) == IF t = <<>> THEN acc ELSE Fold(Tail(t), 2 * acc + Head(t), unused)");

  /** Values of n, s, q and f. They share parts, so that what one state cached meets another. */
  static final List<List<String>> STATES =
      List.of(
          List.of("1", "{1, 2}", "<<2, 1>>", "[a |-> 1, b |-> 2]"),
          List.of("2", "{1, 2}", "<<2, 3, 0>>", "[a |-> 1, b |-> 0]"),
          List.of("1", "{}", "<<>>", "[a |-> 2, b |-> 2]"),
          List.of("0", "{0, 2, 3}", "<<2, 1>>", "[a |-> 1, b |-> 2]"));

  /**
   * The forms of each type. A capital after $ is a part of that type; $$ is one of the type in
   * turn, for the forms that any type has. A binder is written #T, and binds a name of type T from
   * there.
   */
  private static final Map<Character, List<String>> FORMS = new HashMap<>();

  private static final Map<Character, List<String>> LEAVES = new HashMap<>();

  private static final List<String> OF_ANY_TYPE =
      forms(
          "IF $B THEN $$ ELSE $$; CASE $B -> $$ [] $B -> $$ [] OTHER -> $$; CASE $B -> $$ [] $B -> $$",
          "LET %I == $I IN #I $$; LET %S == $S IN #S $$; First($$, $I); <<$$, $$>>[$I]",
          "[a |-> $$, b |-> $$].b; CHOOSE %X \\in {$$, $$, $$} : TRUE; [%I \\in $S |-> #I $$ @][$I]");

  static {
    type(
        'I',
        "0; 1; 2; 3; n; n; f.a; f.b; (-1)",
        "$I + $I; $I - $I; ($I * $I) % 7; $I \\div $I; $I % $I; ($I ^ $I) % 5; -$I; (2147483646 + $I) - 2147483646",
        "Cardinality($S); Cardinality($P); Cardinality($W); Len($Q); Head($Q); $Q[$I]; $R.a; $R[$T]",
        "CHOOSE %I \\in $S : #I $B; Total($S); Fold($Q, $I, $I); Twice(LAMBDA %I : #I $I @, $I); $G[$I]",
        "LET r?[%I \\in 0..3] == IF ? = 0 THEN $I ELSE r?[? - 1] + ? IN r?[$I]",
        "BagCardinality($Z); CopiesIn($I, $Z); Len($T); [%I \\in Nat |-> #I $I @][$I]");
    type(
        'B',
        "TRUE; FALSE; (n = 1); (1 \\in s)",
        "$I = $I; $I < $I; $I >= $I; $S = $S; $Q # $Q; $R = $R; $G = $G; $T = $T; $M = $M; $M = $I",
        "$B /\\ $B; $B \\/ $B; $B => $B; $B <=> $B; ~$B; $I \\in $S; $I \\notin $S; $S \\subseteq $S",
        "\\E %I \\in $S : #I $B; \\A %I \\in $S : #I $B; \\E %R \\in $W : #R $B; \\A %S \\in $P : #S $B",
        "\\E %R \\in $W : #R ?.a = $I /\\ $B; \\A %R \\in $W : #R ?.b = $I => $B",
        "$I \\in Nat; $I \\in Int \\ $S; $S \\in SUBSET Nat; $S \\in $P; $Q \\in Seq($S); $R \\in $W",
        "$G \\in [$S -> $S]; $Q \\in $S \\X Nat; $R \\in [a : Nat, b : $S]; $I \\in DOMAIN $Q",
        "$I \\in {%I \\in Nat : #I $B}; $Q \\in UNION {[1..%I -> $S] : ? \\in 0..2}; $M \\in $S; $T \\in STRING",
        "$Z \\sqsubseteq $Z; BagIn($I, $Z); IsABag($G); $I = $T; $S = $Q; $T \\in $S; IsFiniteSet($S)",
        "$O \\in $L; $O \\notin $L \\cup {m1}; {$O} \\subseteq $L; [a |-> $O] \\in [a : $L]");
    // A value of any kind, and a set in the style of a type invariant.
    type('O', "m1; m1; m2; n; s; q; f; \"a\"", "$I; $S; $M");
    type(
        'L',
        "{m1}; Nat; (SUBSET s); (SUBSET s \\cup {m1}); (Nat \\cup {\"a\"}); Seq(s); STRING",
        "$L \\cup $L; $L \\cup {$O}; {$O} \\cup $L; $L \\cup $S; $L \\ {$O}; $L \\cap $L",
        "SUBSET $S; [a : $S, b : Nat]; [$S -> $S]; $S \\X $S");
    type(
        'S',
        "{}; {1}; s; s; (0..2)",
        "{$I, $I}; $I..$I; $S \\cup $S; $S \\cap $S; $S \\ $S; $S \\cap Nat; DOMAIN $Q; DOMAIN $G; UNION $P",
        "{%I \\in $S : #I $B}; {#I $I @ : %I \\in $S}; CHOOSE %S \\in $P : #S $B; BagToSet($Z)",
        "{?.a : %R \\in $W}; {$I + ?[1] : %X \\in $S \\X $S}");
    type(
        'P',
        "{}; {s}; (SUBSET s)",
        "SUBSET ($S \\cap 0..3); {$S, $S}; $P \\cup $P; {%S \\in $P : #S $B}");
    // TLC takes a function on 1..-1 for no sequence, so the bound is kept from being negative.
    type(
        'Q',
        "<<>>; q; q; <<1>>",
        "<<$I, $I>>; Append($Q, $I); Tail($Q); $Q \\o $Q; SubSeq($Q, $I, $I); [$Q EXCEPT ![$I] = @ + $I]",
        "SelectSeq($Q, LAMBDA %I : #I $B); SortSeq($Q, LAMBDA %I, y : ? <= y); [%I \\in 1..($I % 4) |-> #I $I]",
        "CHOOSE %Q \\in $S \\X $S : #Q $B; [$Q EXCEPT ![1] = $I, ![$I] = @ * 2]");
    type(
        'R',
        "f; f; [a |-> 0, b |-> 1]",
        "[b |-> $I, a |-> $I]; [$R EXCEPT !.a = $I]; [$R EXCEPT !.b = @ - $I, !.a = @ + 1]; $R @@ $R",
        "CHOOSE %R \\in $W : #R $B; [$R EXCEPT ![$T] = $I]; [<<$R, $R>> EXCEPT ![$I].a = @ + $I][1]");
    type(
        'W',
        "{f}; [a : s, b : {1, 2}]",
        "{$R, $R}; [b : $S, a : $S]; $W \\cup {$R}; $W \\ {$R}; {%R \\in $W : #R ?.a = $I}");
    type(
        'G',
        "q; (0 :> n)",
        "[%I \\in $S |-> #I $I]; $I :> $I; $G @@ $G; [$G EXCEPT ![$I] = $I]; $Z",
        "CHOOSE %G \\in [$S \\cap 0..2 -> 0..1] : #G $B; CHOOSE %X \\in Permutations($S \\cap 0..2) : TRUE");
    type('Z', "EmptyBag; SetToBag(s)", "SetToBag($S); $Z (+) $Z; $Z (-) $Z; BagUnion({$Z, $Z})");
    type('T', "\"a\"; \"b\"; \"zz\"; \"m\"", "CHOOSE %T \\in DOMAIN $R : TRUE");
    type('M', "m1; m2", "CHOOSE %X \\in {m2, $I, m1} : TRUE");
  }

  private final Random random;
  private int names;

  ExpressionGenerator(long seed) {
    random = new Random(seed);
  }

  private static void type(char type, String leaves, String... forms) {
    LEAVES.put(type, forms(leaves));
    FORMS.put(type, forms(forms));
  }

  private static List<String> forms(String... lines) {
    return List.of(String.join("; ", lines).split("; "));
  }

  String next() {
    names = 0;
    return draw("IIBBBSSQRGWPZ".charAt(random.nextInt(13)), 1 + random.nextInt(3), List.of());
  }

  private String draw(char type, int depth, List<String> scope) {
    if (depth == 0 || random.nextInt(8) == 0 && names > 0) {
      List<String> leaves = new ArrayList<>(LEAVES.get(type));
      for (String name : scope) {
        leaves.addAll(Collections.nCopies(name.charAt(1) == type ? 6 : 0, name));
      }
      return pick(leaves);
    }
    return "("
        + filled(pick(random.nextInt(6) == 0 ? OF_ANY_TYPE : FORMS.get(type)), type, depth, scope)
        + ")";
  }

  /** %T and ? are the form's bound name. It is in scope from #T up to an @ or the end. */
  private String filled(String form, char type, int depth, List<String> scope) {
    Matcher binder = Pattern.compile("%[A-Z]").matcher(form);
    String name = "v" + (binder.find() ? binder.group().charAt(1) : 'X') + names++;
    List<String> visible = scope;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < form.length(); i++) {
      char c = form.charAt(i);
      char following = i + 1 < form.length() ? form.charAt(i + 1) : ' ';
      if (c == '$') {
        text.append(draw(following == '$' ? type : following, depth - 1, visible));
        i++;
      } else if (c == '?' || (c == '%' && following != ' ')) {
        text.append(name);
        i += c == '%' ? 1 : 0;
      } else if (c == '#' && following != ' ') {
        visible = new ArrayList<>(scope);
        visible.add(name);
        i++;
      } else if (c == '@' && visible != scope) {
        visible = scope;
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
