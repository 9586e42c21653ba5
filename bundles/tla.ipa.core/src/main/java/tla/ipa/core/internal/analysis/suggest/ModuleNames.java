package tla.ipa.core.internal.analysis.suggest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.Run;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.ImmutableActionModule;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;

/** Names each group of actions after the words that its actions share and the others' do not. */
final class ModuleNames {
  private static final Pattern WORD = Pattern.compile("[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\\d+[a-z]?");
  private static final Set<String> VAGUE =
      Builtins.words("Action Handle Make Do On Become Rcv Receive Process Next Step Send To");
  private static final int LONGEST_PHRASE = 2;

  private ModuleNames() {}

  static List<ActionModule> name(List<List<Leaf>> groups) {
    List<Map<String, Integer>> counts = Exprs.map(groups, ModuleNames::phrases);
    Set<String> taken = new HashSet<>(Set.of(Run.ABSTRACT, Run.DIRECT, Run.REDUCED));
    List<ActionModule> modules = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Map<String, Integer> own = counts.get(i);
      ToIntFunction<String> score =
          phrase ->
              3 * own.getOrDefault(phrase, 0)
                  - counts.stream().mapToInt(all -> all.getOrDefault(phrase, 0)).sum();
      String name =
          own.keySet().stream()
              .filter(phrase -> !taken.contains(phrase))
              .max(Comparator.comparingInt(score).thenComparingInt(String::length))
              .orElse(numbered(i + 1, taken));
      taken.add(name);
      modules.add(ImmutableActionModule.of(name, groups.get(i), Map.of()));
    }
    return modules;
  }

  private static String numbered(int number, Set<String> taken) {
    String name = "Module" + number;
    return taken.contains(name) ? numbered(number + 1, taken) : name;
  }

  /** For each run of words, the number of actions that have it. */
  private static Map<String, Integer> phrases(List<Leaf> group) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (String action : new LinkedHashSet<>(Exprs.map(group, Leaf::name))) {
      List<String> words =
          WORD.matcher(action.replaceAll("^.*!|[#.].*", ""))
              .results()
              .map(
                  word ->
                      word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                          + word.group().substring(1))
              .collect(Collectors.toList());
      Set<String> phrases = new LinkedHashSet<>();
      for (int start = 0; start < words.size(); start++) {
        for (int end = start + 1; end <= Math.min(words.size(), start + LONGEST_PHRASE); end++) {
          if (Character.isLetter(words.get(start).charAt(0))
              && Collections.disjoint(words.subList(start, end), VAGUE)) {
            phrases.add(String.join("", words.subList(start, end)));
          }
        }
      }
      phrases.forEach(phrase -> counts.merge(phrase, 1, Integer::sum));
    }
    return counts;
  }
}
