package tla.ipa.core.internal.input.model;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.source.MappedText;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.XmlText;

/** The attributes of an Eclipse .launch file, each with its place in that file. */
final class LaunchFile {
  private static final Pattern MARKUP =
      Pattern.compile("<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|<([^\\s/>]++)", Pattern.DOTALL);
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s++([^\\s=/>]++)\\s*+=\\s*+(\"[^\"]*+\"|'[^']*+')");

  /** Names, TLC's tuning, and the state of the Toolbox's editors. Any other key counts. */
  private static final Pattern WITHOUT_EFFECT =
      Pattern.compile(
          "fp\\w+|configurationName|specName|numberOfWorkers|maxHeapSize|recover|collectCoverage|visualizeStateGraph|autoLockTime|tlcResourcesProfile|modelComments|modelEditorOpenTabs|modelVersion|modelIsRunning|modelIsStale|isOriginalTraceShown|traceExplore\\w+|result\\.mail\\.address|distributed(?!TLCVMArgs)\\w+");

  private final Map<String, List<MappedText>> values = new HashMap<>();

  LaunchFile(SourceText source) {
    requireWellFormed(source);
    // An XML parser does not say where an attribute is, and well-formed tags are easy to find.
    List<MappedText> current = null;
    for (Matcher tag = MARKUP.matcher(source.text()); tag.find(); ) {
      if (tag.group(1) == null) {
        continue;
      }
      Map<String, MappedText> attributes = attributes(source, tag.end());
      if (current == null && !isModel(tag.group(1), attributes.get("type"))) {
        throw source.error(tag.start(), tag.group().length(), "This is not a Toolbox model.");
      }
      if (current == null || !tag.group(1).equals("listEntry")) {
        current = new ArrayList<>();
      }
      if (attributes.containsKey("key")) {
        values.put(attributes.get("key").text(), current);
      }
      if (attributes.containsKey("value")) {
        current.add(attributes.get("value"));
      }
    }
  }

  private static boolean isModel(String tag, @Nullable MappedText type) {
    return tag.equals("launchConfiguration")
        && (type == null || type.text().startsWith("org.lamport.tla.toolbox"));
  }

  private static Map<String, MappedText> attributes(SourceText source, int from) {
    Map<String, MappedText> attributes = new HashMap<>();
    Matcher next = ATTRIBUTE.matcher(source.text());
    for (int i = from; next.region(i, source.text().length()).lookingAt(); i = next.end()) {
      attributes.put(next.group(1), XmlText.unescape(source, next.start(2) + 1, next.end(2) - 1));
    }
    return attributes;
  }

  private static void requireWellFormed(SourceText source) {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      // With no DOCTYPE there are no entities, external or other.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory
          .newSAXParser()
          .parse(new InputSource(new StringReader(source.text())), new DefaultHandler());
    } catch (SAXParseException e) {
      int at = source.offset(e.getLineNumber(), e.getColumnNumber());
      throw source.error(at, 0, "This is not the XML of a Toolbox model: " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw source.error(0, 0, "This is not the XML of a Toolbox model: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A hash of the values that decide what is checked. */
  String settingsHash() {
    Map<String, List<String>> kept = new TreeMap<>();
    values.forEach(
        (key, list) -> {
          if (!WITHOUT_EFFECT.matcher(key).matches()
              && list.stream().anyMatch(value -> !value.text().isBlank())) {
            kept.put(
                key,
                list.stream()
                    .map(value -> value.text().length() + ":" + value.text())
                    .collect(Collectors.toList()));
          }
        });
    return SourceText.sha256(kept.toString());
  }

  List<MappedText> list(String key) {
    return values.getOrDefault(key, List.of());
  }

  /** Empty if the key is absent or its value is blank. */
  Optional<MappedText> text(String key) {
    return list(key).stream().filter(value -> !value.text().isBlank()).findFirst();
  }

  Optional<Boolean> flag(String key) {
    return text(key).map(value -> Boolean.parseBoolean(value.text().strip()));
  }

  Optional<Integer> number(String key) {
    return text(key).map(LaunchFile::number);
  }

  static int number(MappedText value) {
    try {
      return Integer.parseInt(value.text().strip());
    } catch (NumberFormatException e) {
      throw new InputException(value.position(), "Expected a number.");
    }
  }
}
