package tla.ipa.core.internal.eval.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;

/** An expression has no value, or none that we can work out. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why there is no value. */
  public enum Kind {
    /** TLC stops here too. */
    ERROR,
    ASSERT,
    /** TLC may be able to go on, so the run is left to it. */
    UNSUPPORTED
  }

  private final Kind kind;
  private final transient List<Position> places = new ArrayList<>();
  private String bindings = "";
  private boolean unset;
  private boolean ofTypes;
  private boolean ofInfiniteSet;
  private boolean ofLargeSet;

  private EvaluationException(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public static EvaluationException error(String message) {
    return new EvaluationException(Kind.ERROR, message);
  }

  /** The error of reading a variable before it has a value. */
  public static EvaluationException unset(String variable) {
    EvaluationException error = error(variable + " is read before it is given a value");
    error.unset = true;
    return error;
  }

  public boolean isOfUnsetVariable() {
    return unset;
  }

  /** The error of comparing a typed model value with a value of another type. */
  static EvaluationException ofTypes(String message) {
    EvaluationException error = error(message);
    error.ofTypes = true;
    return error;
  }

  boolean isOfTypes() {
    return ofTypes;
  }

  public static EvaluationException failedAssert(String message) {
    return new EvaluationException(Kind.ASSERT, message);
  }

  /** The construct is a noun phrase. */
  public static EvaluationException unsupported(String construct) {
    return new EvaluationException(Kind.UNSUPPORTED, construct);
  }

  /** An infinite set is needed as a value, which TLC has as long as it does not list it. */
  public static EvaluationException ofInfiniteSet(String set) {
    EvaluationException failure = unsupported(set + " as a value");
    failure.ofInfiniteSet = true;
    return failure;
  }

  /** TLC can go through a larger set without listing it. */
  static EvaluationException ofLargeSet(int limit) {
    EvaluationException failure = unsupported("a set of more than " + limit + " elements");
    failure.ofLargeSet = true;
    return failure;
  }

  public boolean isOfInfiniteSet() {
    return ofInfiniteSet;
  }

  /** What it comes to where TLC must store the set, as the value of the variable. */
  public EvaluationException whereStored(String variable) {
    return ofInfiniteSet || ofLargeSet
        ? error(
            "the value of "
                + variable
                + " holds "
                + (ofLargeSet ? getMessage() : "an infinite set"))
        : this;
  }

  public Kind kind() {
    return kind;
  }

  /** Innermost first. */
  public List<Position> places() {
    return List.copyOf(places);
  }

  /** The message, with the values of the names that the failing expression uses. */
  public String description() {
    return getMessage() + (bindings.isEmpty() || kind != Kind.ERROR ? "" : ", where " + bindings);
  }

  /** Notes an expression that was being evaluated. */
  public EvaluationException within(@Nullable Position place, Supplier<String> boundValues) {
    if (place != null && places.size() < 16) {
      bindings = places.isEmpty() ? boundValues.get() : bindings;
      places.add(place);
    }
    return this;
  }
}
