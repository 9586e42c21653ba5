package tla.ipa.core.internal.differential;

import java.util.function.Predicate;

/** How much of an action to print: all for the spec, less for an abstraction. */
final class View {
  static final View WHOLE = new View(term -> true, name -> true);

  private final Predicate<Term> readable;
  private final Predicate<String> writable;

  View(Predicate<Term> readable, Predicate<String> writable) {
    this.readable = readable;
    this.writable = writable;
  }

  boolean shows(Term term) {
    return readable.test(term);
  }

  boolean showsWriteTo(String name) {
    return writable.test(name);
  }

  /** Also leaves out what may read the value that is no longer written. */
  View withoutWritesTo(String target) {
    return new View(
        readable.and(term -> !term.reads.contains(target)),
        writable.and(name -> !name.equals(target)));
  }
}
