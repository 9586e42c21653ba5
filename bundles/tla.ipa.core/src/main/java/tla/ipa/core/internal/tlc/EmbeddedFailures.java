package tla.ipa.core.internal.tlc;

import java.util.regex.Pattern;

/**
 * Tells the errors of a spec from those of the embedded TLC, which is older than the specs that it
 * gets. What is not known to be the spec's may be its own, and so is no answer.
 */
public final class EmbeddedFailures {
  /** The ways in which TLC says that an expression has no value in TLA+, or a formula no form. */
  private static final Pattern OF_SPEC =
      Pattern.compile(
          "Attempted to|not in (?:the |its )?domain|out of bounds|Overflow|should be|must be"
              + "|non-enumerable|not completely specified|non-boolean|is 0\\.|is undefined"
              + "|the empty sequence|of stack|StackOverflow|Assumption .* is false"
              + "|Assert evaluated to FALSE|is violated|Deadlock reached|is trivially false");

  /** What it lacks, in whichever of those ways it says so. */
  private static final Pattern LACKING =
      Pattern.compile(
          "TLCGet\\(\"|TLCSet\\(\"|TLC\\.TLC[GS]et|argument of TLC[GS]et|Ipa(?:Host|Lists)|cdot"
              + "|not (?:yet )?(?:implemented|supported)|does not support|TLC bug"
              + "|NoSuchMethod|NoClassDefFound|ClassNotFound|UnsupportedClassVersion");

  private EmbeddedFailures() {}

  public static boolean isOfSpec(String message) {
    return OF_SPEC.matcher(message).find() && !LACKING.matcher(message).find();
  }
}
