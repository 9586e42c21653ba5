package tla.ipa.core.internal.machine.fork;

/** Keeps the start and the end of a long output. */
public final class BoundedLog {
  private static final int PART = 1 << 20;

  private final StringBuilder head = new StringBuilder();
  private final StringBuilder tail = new StringBuilder();
  private boolean shortened;

  public void add(String line) {
    (head.length() < PART ? head : tail).append(line).append('\n');
    if (tail.length() > 2 * PART) {
      tail.delete(0, tail.length() - PART);
      shortened = true;
    }
  }

  public String text() {
    return head + (shortened ? "[output left out]\n" : "") + tail;
  }
}
