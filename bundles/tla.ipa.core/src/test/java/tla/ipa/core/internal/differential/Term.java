package tla.ipa.core.internal.differential;

import java.util.Set;
import java.util.TreeSet;

/** An expression, and the variables and slices that it reads. */
final class Term {
  /** Stands for a read that no abstraction may repeat. */
  static final String PRIVATE = "private";

  final String text;
  final Set<String> reads;

  private Term(String text, Set<String> reads) {
    this.text = text;
    this.reads = reads;
  }

  /** Puts the parts in place of $1, $2 and so on. A part that is a term brings its reads. */
  static Term of(String template, Object... parts) {
    String text = template;
    Set<String> reads = new TreeSet<>();
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] instanceof Term && template.contains("$" + (i + 1))) {
        reads.addAll(((Term) parts[i]).reads);
      }
      text = text.replace("$" + (i + 1), parts[i].toString());
    }
    return new Term(text, reads);
  }

  /** The variable that a slice is part of. */
  static String rootOf(String name) {
    return name.replaceFirst("\\[.*", "");
  }

  /** A name that stands for this term, and so reads the same. */
  Term calledBy(String name) {
    return new Term(name, reads);
  }

  Term reading(String name) {
    Set<String> more = new TreeSet<>(reads);
    more.add(name);
    return new Term(text, more);
  }

  @Override
  public String toString() {
    return text;
  }
}
