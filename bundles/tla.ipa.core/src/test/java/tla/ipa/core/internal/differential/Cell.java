package tla.ipa.core.internal.differential;

/** A variable of a generated spec, or one module's entry in pc. */
final class Cell {
  /** The home of a variable that every module uses. */
  static final String SHARED = "";

  /** What it holds. */
  enum Type {
    /** Says which of its module's actions is next. */
    PHASE,
    NUMBER,
    /** Grows until a constraint stops it. */
    COUNTER,
    STRING,
    PROCESS,
    PROCESS_SET,
    NUMBER_BY_PROCESS
  }

  final String name;
  final Type type;
  final String home;

  Cell(String name, Type type, String home) {
    this.name = name;
    this.type = type;
    this.home = home;
  }

  String root() {
    return Term.rootOf(name);
  }

  Term read() {
    return Term.of(name.replace("[", "[\"").replace("]", "\"]")).reading(name);
  }
}
