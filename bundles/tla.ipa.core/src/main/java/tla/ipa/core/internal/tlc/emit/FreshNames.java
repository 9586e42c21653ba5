package tla.ipa.core.internal.tlc.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Op;

/** Gives out identifiers that clash with nothing, as close as possible to the user's own. */
public final class FreshNames {
  private static final Set<String> RESERVED = reserved();

  private final Map<Object, String> globals = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private boolean verbatim;

  /** For text inside a module of the user's: what is named there keeps its name. */
  static FreshNames within(Set<String> named) {
    FreshNames names = new FreshNames();
    names.taken.addAll(named);
    names.verbatim = true;
    return names;
  }

  /** The one identifier of a module-level thing. */
  String global(Object thing, String wish) {
    return verbatim ? wish : globals.computeIfAbsent(thing, same -> take(wish));
  }

  String variable(String name) {
    return global(List.of(Op.VARIABLE, name), name);
  }

  String constant(String name) {
    return global(List.of(Op.CONSTANT, name), name);
  }

  String library(String module) {
    return global(List.of(Op.BUILTIN, module), module + "Library");
  }

  /** An identifier that stays taken until it is released. */
  String take(String wish) {
    String base = identifier(wish);
    String name = base;
    for (int i = 2; RESERVED.contains(name) || !taken.add(name); i++) {
      name = base + "_" + i;
    }
    return name;
  }

  /** Keeps names free for a module that is extended. */
  void reserve(Set<String> foreign) {
    taken.addAll(foreign);
  }

  void release(String name) {
    taken.remove(name);
  }

  /** Only letters, digits and underscores, so that no name can carry other text into a module. */
  public static String identifier(String wish) {
    String name = wish.replaceAll("]$", "").replaceAll("[^A-Za-z0-9_]", "_");
    boolean valid =
        name.chars().anyMatch(Character::isLetter) && !name.matches("(WF_|SF_).*|.*____.*");
    return valid ? name : "op" + name.replace("_", "");
  }

  private static Set<String> reserved() {
    Set<String> words =
        new HashSet<>(
            Builtins.words(
                "ACTION ASSUME ASSUMPTION AXIOM BOOLEAN BY CASE CHOOSE CONSTANT CONSTANTS COROLLARY DEF DEFINE DEFS DOMAIN ELSE"
                    + " ENABLED EXCEPT EXTENDS FALSE HAVE HIDE IF IN INSTANCE LAMBDA LEMMA LET LOCAL MODULE NEW OBVIOUS OMITTED"
                    + " ONLY OTHER PICK PROOF PROPOSITION PROVE QED RECURSIVE STATE STRING SUBSET SUFFICES TAKE TEMPORAL THEN THEOREM"
                    + " TRUE UNCHANGED UNION USE VARIABLE VARIABLES WITH WITNESS INIT NEXT VIEW SYMMETRY INVARIANT INVARIANTS"
                    + " CONSTRAINT CONSTRAINTS PROPERTY PROPERTIES SPECIFICATION TYPE"));
    Builtins.MODULES.values().forEach(words::addAll);
    return words;
  }
}
