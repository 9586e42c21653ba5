package tla.ipa.core.internal.input.source;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes an XML attribute's value, which a parser would give without positions. */
public final class XmlText {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#x0*(\\p{XDigit}{1,5})|#0*(\\d{1,6})|(lt|gt|amp|quot|apos));");
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

  private XmlText() {}

  public static MappedText unescape(SourceText source, int from, int to) {
    String text = source.text();
    MappedText.Builder value = new MappedText.Builder(source, from);
    Matcher reference = REFERENCE.matcher(text);
    int i = from;
    while (i < to) {
      char c = text.charAt(i);
      int end = i + 1;
      String piece = String.valueOf(c);
      if (c == '&' && reference.region(i, to).lookingAt()) {
        end = reference.end();
        piece = meaning(reference);
      } else if (c == '\t' || TlaText.isLineEnd(c)) {
        end = text.startsWith("\r\n", i) ? i + 2 : end;
        piece = " ";
      }
      value.add(piece, i, end);
      i = end;
    }
    return value.build();
  }

  private static String meaning(Matcher reference) {
    if (reference.group(1) != null) {
      return Character.toString(Integer.parseInt(reference.group(1), 16));
    } else if (reference.group(2) != null) {
      return Character.toString(Integer.parseInt(reference.group(2)));
    }
    return ENTITIES.getOrDefault(reference.group(3), "");
  }
}
