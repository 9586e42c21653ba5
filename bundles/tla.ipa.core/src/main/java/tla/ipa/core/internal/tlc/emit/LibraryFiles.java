package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;

/** The user's modules that a generated model needs: those with Java overrides, and theirs. */
final class LibraryFiles {
  private static final Pattern IMPORT = Pattern.compile("\\b(?:EXTENDS|INSTANCE)\\b");

  private LibraryFiles() {}

  /** Takes every module whose name occurs in a needed one, which is at worst too many. */
  static Map<String, String> of(Set<String> libraries, List<TlaSource> sources) {
    Map<String, String> files = new TreeMap<>();
    Deque<String> pending = new ArrayDeque<>(libraries);
    while (!pending.isEmpty()) {
      String module = pending.pop();
      for (TlaSource source : sources) {
        if (source.name().equals(module)
            && files.put(module + ".tla", source.text()) == null
            && IMPORT.matcher(source.text()).find()) {
          pending.addAll(
              Sets.intersection(
                  Exprs.map(sources, TlaSource::name), List.of(source.text().split("\\W+"))));
        }
      }
    }
    return files;
  }
}
