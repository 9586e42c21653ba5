package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/**
 * Writes learned sets in TLA+. A spec has no names for most model values: a set that treats them
 * alike ranges over them, and for any other set they are named by CHOOSE.
 */
final class ValueSets {
  private static final Pattern TOKEN = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|\\w+");

  private final ReadableText text;
  private final Map<String, String> names = new HashMap<>();

  /** The model values that have no name, in TLC's order, by a set of the spec that has them. */
  private final Map<String, List<String>> unnamed = new LinkedHashMap<>();

  private final Map<String, String> definitions = new LinkedHashMap<>();

  ValueSets(Program program, ReadableText text) {
    this.text = text;
    List<String> order = new ArrayList<>();
    Map<String, ModelValue> named = new LinkedHashMap<>();
    for (Assignment constant : program.background().constants()) {
      order.addAll(modelValuesIn(constant.value().orElseThrow()));
      if (constant.arguments().isEmpty()) {
        named.put(constant.name().text(), constant.value().orElseThrow());
      }
    }
    // In a Toolbox model, a set of model values is a definition.
    Literals literals = new Literals(program.background());
    Exprs.walk(
        program.formulas(),
        e -> {
          if (e.is(Op.CALL) && e.args().isEmpty()) {
            literals.valueOf(e).ifPresent(value -> named.putIfAbsent(text.of(e), value));
          }
        });
    named.keySet().removeIf(name -> !text.isVisible(name));
    Map<String, List<String>> sets = new LinkedHashMap<>();
    named.forEach((name, value) -> addNames(name, value, sets));
    sets.keySet().stream()
        .sorted(
            Comparator.comparing((String set) -> set.startsWith("UNION "))
                .thenComparing(set -> -sets.getOrDefault(set, List.of()).size()))
        .forEach(set -> addSet(set, Sets.intersection(order, sets.getOrDefault(set, List.of()))));
  }

  private void addNames(String name, ModelValue value, Map<String, List<String>> sets) {
    if (value.kind() == ModelValue.Kind.NAME) {
      names.putIfAbsent(value.text(), name);
    } else if (value.elements().stream().allMatch(one -> one.kind() == ModelValue.Kind.NAME)) {
      sets.put(name, modelValuesIn(value));
    } else if (value.elements().stream().allMatch(Literals::isSet)) {
      addNames("UNION " + name, flattened(value), sets);
    }
  }

  private void addSet(String set, Collection<String> members) {
    List<String> rest = new ArrayList<>(members);
    rest.removeIf(member -> names.containsKey(member) || isUnnamed(member));
    if (rest.isEmpty()) {
      return;
    }
    if (rest.size() == members.size()) {
      unnamed.put(set, rest);
    } else if (members.stream().noneMatch(this::isUnnamed)) {
      String others =
          members.stream()
              .filter(names::containsKey)
              .map(names::get)
              .collect(Collectors.joining(", "));
      unnamed.put("(" + set + " \\ {" + others + "})", rest);
    }
  }

  /** The definitions that the sets so far need. */
  Collection<String> definitions() {
    return definitions.values();
  }

  /** The set of the values, which are given as TLC prints them, in lines. */
  List<String> lines(Collection<String> values) {
    Set<String> all = new TreeSet<>(Exprs.map(values, ValueSets::canonical));
    Set<String> shown = new TreeSet<>(all);
    List<String> domains = new ArrayList<>();
    List<String> distinct = new ArrayList<>();
    Map<String, String> spelling = new HashMap<>(names);
    List<String> bound = new ArrayList<>();
    for (Map.Entry<String, List<String>> set : unnamed.entrySet()) {
      List<String> members = set.getValue();
      if (all.equals(Set.copyOf(members))) {
        return List.of(set.getKey());
      }
      boolean alike =
          members.stream().allMatch(other -> all.equals(swapped(all, members.get(0), other)));
      if (!alike) {
        members.forEach(member -> spelling.put(member, chosen(set.getKey(), members, member)));
        continue;
      }
      keepOnePerOrbit(shown, members);
      List<String> used = new ArrayList<>();
      for (String member : Sets.intersection(members, tokens(shown))) {
        String name = text.take(member);
        used.forEach(other -> distinct.add(other + " # " + name));
        used.add(name);
        spelling.put(member, name);
      }
      bound.addAll(used);
      if (!used.isEmpty()) {
        domains.add(String.join(", ", used) + " \\in " + set.getKey());
      }
    }
    text.release(bound);
    return layOut(Exprs.map(shown, value -> renamed(value, spelling)), domains, distinct);
  }

  private static List<String> layOut(
      List<String> rows, List<String> domains, List<String> distinct) {
    String ranges = " : " + String.join(", ", domains) + "}";
    if (!domains.isEmpty() && distinct.isEmpty() && rows.size() == 1) {
      return List.of("{" + rows.get(0) + ranges);
    }
    String line = "{" + String.join(", ", rows) + "}";
    List<String> set =
        line.length() <= 70
            ? List.of(line)
            : List.of(("{" + String.join(",\n ", rows) + "}").split("\n"));
    if (domains.isEmpty()) {
      return set;
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        distinct.isEmpty() ? "UNION {" : "UNION {IF " + String.join(" /\\ ", distinct) + " THEN");
    set.forEach(row -> lines.add("  " + row));
    lines.add((distinct.isEmpty() ? " " : "  ELSE {}") + ranges);
    return lines;
  }

  private static void keepOnePerOrbit(Set<String> values, List<String> members) {
    for (String value : List.copyOf(values)) {
      Set<String> orbit = new HashSet<>(values.contains(value) ? Set.of(value) : Set.of());
      for (int known = 0; known < orbit.size(); ) {
        known = orbit.size();
        members.forEach(other -> orbit.addAll(swapped(orbit, members.get(0), other)));
      }
      orbit.remove(value);
      values.removeAll(orbit);
    }
  }

  /** CHOOSE takes the first in TLC's order, which is the order of the model. */
  private String chosen(String set, List<String> members, String member) {
    if (!definitions.containsKey(member)) {
      String earlier =
          String.join(
              ", ",
              Exprs.map(
                  members.subList(0, members.indexOf(member)),
                  known -> chosen(set, members, known)));
      String name =
          text.take(set.replaceAll("UNION |\\\\.*|\\W", "") + (members.indexOf(member) + 1));
      String bound = text.take("x");
      text.release(List.of(bound));
      definitions.put(
          member,
          name
              + " == CHOOSE "
              + bound
              + " \\in "
              + (earlier.isEmpty() ? set : "(" + set + ") \\ {" + earlier + "}")
              + " : TRUE");
    }
    return definitions.getOrDefault(member, member).replaceFirst(" .*", "");
  }

  private boolean isUnnamed(String value) {
    return unnamed.values().stream().anyMatch(members -> members.contains(value));
  }

  private static Set<String> swapped(Set<String> values, String first, String second) {
    Map<String, String> swap =
        first.equals(second) ? Map.of() : Map.of(first, second, second, first);
    return new HashSet<>(Exprs.map(values, value -> canonical(renamed(value, swap))));
  }

  private static String canonical(String value) {
    return TlaValues.parse(value).text();
  }

  private static String renamed(String value, Map<String, String> spelling) {
    return TOKEN
        .matcher(value)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    value.startsWith(" |->", token.end())
                        ? token.group()
                        : spelling.getOrDefault(token.group(), token.group())));
  }

  private static Set<String> tokens(Set<String> values) {
    return values.stream()
        .flatMap(value -> TOKEN.matcher(value).results().map(token -> token.group()))
        .collect(Collectors.toSet());
  }

  private static List<String> modelValuesIn(ModelValue value) {
    return value.kind() == ModelValue.Kind.NAME
        ? List.of(value.text())
        : value.elements().stream()
            .flatMap(element -> modelValuesIn(element).stream())
            .distinct()
            .collect(Collectors.toList());
  }

  private static ModelValue flattened(ModelValue set) {
    return ImmutableModelValue.of(
        ModelValue.Kind.SET,
        "",
        set.elements().stream()
            .flatMap(element -> element.elements().stream())
            .collect(Collectors.toList()));
  }
}
