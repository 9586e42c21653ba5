package tla.ipa.core.internal.input.source;

/** Takes the comments out of a module, and leaves every token on its line and in its column. */
final class Comments {
  private Comments() {}

  /** A comment that is never closed stays, for SANY to report. */
  static MappedText without(MappedText module) {
    String text = module.text();
    MappedText.Builder result = new MappedText.Builder(module.source(), 0);
    StringBuilder gap = new StringBuilder();
    int copied = 0;
    int i = 0;
    while (i < text.length()) {
      int end = endOfComments(text, i);
      if (end > i) {
        gap.setLength(0);
        appendGap(text, i, end, gap);
        result.add(module, copied, i).replace(module, i, gap.toString());
        copied = end;
        i = end;
      } else if (end < 0) {
        break;
      } else if (text.charAt(i) == TlaText.STRING) {
        i = TlaText.endOfString(text, i);
      } else {
        i += text.startsWith("/\\", i) ? 2 : 1;
      }
    }
    return result.add(module, copied, text.length()).build();
  }

  /** Takes along the blanks after a comment, and the comments after those. */
  private static int endOfComments(String text, int start) {
    int end = TlaText.endOfComment(text, start);
    while (end > start && end < text.length()) {
      int next = TlaText.isBlank(text.charAt(end)) ? end + 1 : TlaText.endOfComment(text, end);
      if (next <= end) {
        break;
      }
      end = next;
    }
    return end;
  }

  /** The line ends in the range, and blanks as wide as its last line. */
  private static void appendGap(String text, int from, int to, StringBuilder gap) {
    int lastLine = from;
    for (int i = from; i < to; i++) {
      if (TlaText.isLineEnd(text.charAt(i))) {
        gap.append(text.startsWith("\r\n", i) ? "" : "\n");
        lastLine = i + 1;
      }
    }
    for (int i = lastLine; i < to; i++) {
      gap.append(text.charAt(i) == '\t' ? '\t' : ' ');
    }
  }
}
