package tla.ipa.core.internal.input.composition;

/** The patterns of a composition: {@code *} matches any run of characters. */
public final class Patterns {
  private Patterns() {}

  public static boolean matches(String pattern, String name) {
    String[] parts = pattern.split("\\*", -1);
    if (parts.length == 1) {
      return pattern.equals(name);
    }
    int reached = name.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && reached >= 0; i++) {
      int found = name.indexOf(parts[i], reached);
      reached = found < 0 ? -1 : found + parts[i].length();
    }
    return reached >= 0 && name.substring(reached).endsWith(parts[parts.length - 1]);
  }
}
