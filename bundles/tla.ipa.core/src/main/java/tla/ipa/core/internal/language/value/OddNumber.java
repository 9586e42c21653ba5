package tla.ipa.core.internal.language.value;

import java.math.BigDecimal;
import tla.ipa.core.TlaValue;

/**
 * A number in a data file that is no integer of 32 bits. It stands as a typed model value whose
 * name tells where it is from, so that either engine can carry it along, and fails once it is used.
 */
public final class OddNumber {
  private static final String START = "#_(";
  private static final String AT = " at ";
  private static final String END = " is no integer of 32 bits)";

  private OddNumber() {}

  /** The place is a file and a line. */
  public static TlaValue of(String digits, String place) {
    return TlaValues.atom(START + digits + AT + place + END);
  }

  /** Takes the text of any value. */
  public static boolean is(String text) {
    return text.startsWith(START) && text.endsWith(END);
  }

  /** Whether that is the type of these model values, which no model can give one of its own. */
  public static boolean isOfType(char type) {
    return type == START.charAt(0);
  }

  public static String digits(String name) {
    return name.substring(START.length(), name.indexOf(AT));
  }

  /** Whether both are such numbers, and not the same one. */
  public static boolean differ(String first, String second) {
    return is(first)
        && is(second)
        && new BigDecimal(digits(first)).compareTo(new BigDecimal(digits(second))) != 0;
  }

  public static String fault(String name) {
    String place = name.substring(name.indexOf(AT) + AT.length(), name.length() - END.length());
    return place + ": " + digits(name) + " is no integer of 32 bits, and so has no value in TLA+";
  }
}
