package tla.ipa.core.internal.differential;

/** What a write does to one variable or slice. */
final class Change {
  final String target;

  /** The new value, from the old one as $1 and the operand as $2. */
  final String template;

  final Term operand;

  /** A set that holds every value of the operand. */
  final String range;

  Change(String target, String template, Term operand, String range) {
    this.target = target;
    this.template = template;
    this.operand = operand;
    this.range = range;
  }

  Change(String target, String template) {
    this(target, template, Term.of(""), "");
  }
}
