package tla.ipa.core.internal.eval.compile;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.value.TlaValues;

/** {@code TLCGet} and {@code TLCSet}: the registers, and what the search tells of itself. */
final class Registers {
  /** A spec may ask for a recent TLC. This is the time of the one whose modules we follow. */
  private static final Instant REVISION = Instant.ofEpochSecond(1_777_420_800);

  private static final String NAMED = "s:";
  private static final String PROPERTY = "-D";

  private final Values values;
  private final Map<Integer, Integer> contents;

  Registers(Values values, Map<Integer, Integer> contents) {
    this.values = values;
    this.contents = contents;
  }

  /** The level that is asked for is so much above that of the current state. */
  int get(Evaluation evaluation, int key, int levelAbove) {
    Integer content = contents.get(key);
    if (content != null) {
      return content;
    } else if (!Ids.isString(key) || values.atoms.textOf(key).startsWith(NAMED)) {
      throw EvaluationException.error("TLCGet(" + values.brief(key) + ") was never set");
    }
    String name = values.atoms.textOf(key);
    Optional<TlaValue> given = evaluation.surroundings.record(name);
    if (given.isPresent()) {
      return ValueTrees.idOf(values, given.get());
    } else if (name.equals("level")) {
      return values.number(evaluation.level + levelAbove);
    } else if (name.startsWith(PROPERTY)) {
      // Our engine always has action composition.
      return values.atoms.string(
          name.equals(Builtins.CDOT_PROPERTY)
              ? "true"
              : System.getProperty(name.substring(PROPERTY.length()), name));
    }
    return name.equals("all") || name.equals("all:named")
        ? all(name.equals("all"))
        : ValueTrees.idOf(values, TlaValues.parse(fact(name, evaluation.surroundings)));
  }

  /** Each register has a sequence of its values on each worker, of which there is one. */
  private int all(boolean numbered) {
    int[] keys =
        contents.keySet().stream()
            .mapToInt(Integer::intValue)
            .filter(
                key ->
                    numbered
                        ? values.isNumber(key)
                        : Ids.isString(key) && values.atoms.textOf(key).startsWith(NAMED))
            .toArray();
    return values.functions.ofPairs(
        keys,
        IntStream.of(keys)
            .map(key -> values.tuple(contents.getOrDefault(key, Ids.NONE)))
            .toArray());
  }

  /** As TLA+. */
  private static String fact(String name, Surroundings search) {
    switch (name) {
      case "config":
        return String.format(
            "[mode |-> \"bfs\", depth |-> -1, deadlock |-> %s, worker |-> %s, seed |-> \"%s\","
                + " fingerprint |-> \"0\", install |-> \"\"]",
            figure("deadlock", search) != 0 ? "TRUE" : "FALSE",
            figure("worker", search),
            search.seed());
      case "stats":
        return Stream.of("queue", "distinct", "initial", "generated", "diameter", "duration")
            // A run of TLC does not tell its number of initial states.
            .filter(field -> !field.equals("initial") || search.statistic(field).isPresent())
            .map(field -> field + " |-> " + figure(field, search))
            .collect(Collectors.joining(", ", "[worker |-> 0, ", "]"));
      case "revision":
        String day = REVISION.toString().substring(0, "yyyy-mm-dd".length());
        return String.format(
            "[timestamp |-> %s, date |-> \"%sT00:00:00.0Z\", calver |-> \"%s.000000\", count |-> 0,"
                + " tag |-> \"development\"]",
            REVISION.getEpochSecond(), day, day.replace('-', '.'));
      case "action":
        // TLC knows the action only in a simulation.
        return "[name |-> \"UnnamedAction\", location |-> [beginLine |-> 0, beginColumn |-> 0,"
            + " endLine |-> 0, endColumn |-> 0, module |-> \"--unknown--\"]]";
      case "queue":
      case "distinct":
      case "generated":
      case "diameter":
      case "duration":
        return Integer.toString(figure(name, search));
      case "spec":
        throw unknownHere(name);
      default:
        throw EvaluationException.error("TLCGet has no key \"" + name + "\"");
    }
  }

  private static int figure(String name, Surroundings search) {
    return Arithmetic.checked(search.statistic(name).orElseThrow(() -> unknownHere(name)));
  }

  private static EvaluationException unknownHere(String name) {
    return EvaluationException.unsupported("TLCGet(\"" + name + "\")");
  }

  int set(Evaluation evaluation, int key, int value) {
    String name = Ids.isString(key) ? values.atoms.textOf(key) : "";
    if (name.startsWith(NAMED) || (values.isNumber(key) && values.intOf(key) >= 0)) {
      contents.put(key, value);
    } else if (name.startsWith(PROPERTY)) {
      contents.put(key, values.atoms.string(ValueTrees.treeOf(values, value, false).text()));
    } else if (name.equals("exit") && value == Ids.TRUE) {
      evaluation.surroundings.exit();
    } else if (!name.equals("exit") && !name.equals("pause")) {
      throw EvaluationException.error("TLCSet has no register " + values.brief(key));
    }
    return Ids.TRUE;
  }
}
