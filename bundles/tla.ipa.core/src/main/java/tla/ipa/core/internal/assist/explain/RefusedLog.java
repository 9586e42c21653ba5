package tla.ipa.core.internal.assist.explain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.Failure;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.Step;
import tla.ipa.core.internal.analysis.LogCursor;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Says which entry of a trace spec's log no step matches, and why the nearest actions do not. */
public final class RefusedLog {
  private static final long MEMORY_BYTES = 256L << 20;
  private static final int LONGEST_ENTRY = 600;
  private static final String READER = "ndJsonDeserialize";

  private final LogCursor cursor;
  private final StateEvaluator evaluator;
  private final int[] state;
  private final List<Path> folders;

  private RefusedLog(
      Spec spec, LogCursor cursor, List<Step> trace, List<Path> folders, BooleanSupplier stop) {
    this.cursor = cursor;
    this.folders = folders;
    evaluator =
        new StateEvaluator(
            spec.background(),
            List.of(),
            Exprs.map(spec.variables(), StateVariable::name),
            MEMORY_BYTES,
            stop);
    evaluator.setLevel(trace.size());
    state = evaluator.stateOf(trace.get(trace.size() - 1).state(), new int[0]);
  }

  /**
   * The failure with that explanation, if it is about how far the search came and its trace ends
   * before the log does.
   *
   * @param folders where the spec's relative file names may start
   */
  public static Failure addTo(
      Failure failure, Spec spec, List<Path> folders, BooleanSupplier stop) {
    Optional<LogCursor> cursor =
        isOfProgress(failure, spec) ? LogCursor.of(spec) : Optional.empty();
    List<Step> trace = failure.trace();
    if (cursor.isEmpty() || trace.isEmpty()) {
      return failure;
    }
    List<Reason> causes =
        Causes.ofUnmatched(
            spec, cursor.get(), trace.get(trace.size() - 1).state(), trace.size(), stop);
    try {
      return causes.isEmpty()
          ? failure
          : new RefusedLog(spec, cursor.get(), trace, folders, stop).explain(failure, causes);
    } catch (HaltException | OutOfRoomException e) {
      return failure;
    }
  }

  private static boolean isOfProgress(Failure failure, Spec spec) {
    return failure
            .kind()
            .filter(
                Set.of(Failure.Kind.DEADLOCK, Failure.Kind.POSTCONDITION, Failure.Kind.TEMPORAL)
                    ::contains)
            .isPresent()
        || Stream.concat(
                spec.properties().stream(),
                spec.history().stream().flatMap(history -> history.invariants().stream()))
            .filter(property -> failure.property().equals(Optional.of(property.name())))
            .map(Condition::formula)
            .anyMatch(
                formula ->
                    LogCursor.readsQueue(formula) || formula.facts().has(Facts.Trait.ENABLED));
  }

  private int valueOf(Expr e) {
    return evaluator.valueOf(e, state, state);
  }

  private Failure explain(Failure failure, List<Reason> causes) {
    Values values = evaluator.values;
    int log = valueOf(cursor.log());
    int entry = valueOf(Expr.of(Op.APPLY, cursor.log(), cursor.index()));
    if (entry == Ids.NONE || !values.isTuple(log)) {
      return failure;
    }
    int index = values.intOf(valueOf(cursor.index()));
    // Equal entries are taken to keep their order, however the spec filters or sorts the file.
    long earlier = IntStream.range(0, index - 1).filter(i -> values.child(log, i) == entry).count();
    Optional<Position> line = lineOf(entry, earlier);
    String counted = "entry " + index + " of " + values.size(log);
    String place =
        line.map(
                at -> "line " + at.line() + " of " + at.file().getFileName() + " (" + counted + ")")
            .orElse(counted + " in the log");
    String text = evaluator.treeOf(entry).orElseThrow().text();
    List<Reason> reasons = new ArrayList<>(causes);
    reasons.add(
        0,
        Problems.reason(
            line.orElse(null),
            "No step matches "
                + (text.length() > LONGEST_ENTRY
                    ? text.substring(0, LONGEST_ENTRY) + "..."
                    : text)));
    return ImmutableFailure.copyOf(failure)
        .withMessage("The log is refused: no step matches " + place + ". " + failure.message())
        .withExplanation(reasons);
  }

  /** The line of the file that the entry was read from, past so many equal ones. */
  private Optional<Position> lineOf(int entry, long earlier) {
    List<Expr> reads = new ArrayList<>();
    Exprs.search(
        List.of(cursor.log()),
        e ->
            !(e.is(Op.CALL)
                && e.text().endsWith(READER)
                && e.freeSymbols().isEmpty()
                && reads.add(e)));
    int records = reads.size() == 1 ? valueOf(reads.get(0)) : Ids.NONE;
    if (records == Ids.NONE || !evaluator.values.isTuple(records)) {
      return Optional.empty();
    }
    int[] all = evaluator.values.children(records);
    OptionalInt record =
        IntStream.range(0, all.length).filter(i -> all[i] == entry).skip(earlier).findFirst();
    String name = evaluator.values.atoms.textOf(valueOf(reads.get(0).last()));
    Path file =
        folders.stream()
            .map(folder -> folder.resolve(name).normalize())
            .filter(Files::exists)
            .findFirst()
            .orElse(Path.of(name));
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      int[] number = {0};
      return record.isEmpty()
          ? Optional.empty()
          : lines
              .map(text -> Map.entry(++number[0], text))
              .filter(numbered -> !numbered.getValue().isBlank())
              .skip(record.getAsInt())
              .findFirst()
              .map(found -> ImmutablePosition.of(file, found.getKey(), 1, found.getKey(), 1));
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
