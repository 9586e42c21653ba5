package tla.ipa.core.internal.assist.editing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;

/** The values of a user's expression along a trace. */
public final class TraceExpression {
  private static final String MODULE = "IpaTraceExpression";
  private static final List<String> STANDARD =
      List.of("Integers", "Sequences", "FiniteSets", "TLC");

  private TraceExpression() {}

  /** Empty for a state in which it has no value. */
  public static List<Optional<TlaValue>> along(
      Sources sources, List<Step> trace, String expression, BooleanSupplier stop) {
    Spec spec;
    try {
      spec = read(sources, expression, STANDARD);
    } catch (InputException e) {
      // The spec may have definitions of its own with the standard modules' names.
      spec = read(sources, expression, List.of());
    }
    Expr formula = Objects.requireNonNull(spec.abstractions().get(MODULE)).next();
    Set<String> untracked = new TreeSet<>(formula.facts().variables().keySet());
    untracked.removeIf(
        variable -> trace.stream().allMatch(step -> step.state().containsKey(variable)));
    if (!untracked.isEmpty()) {
      throw new InputException(
          null, "This trace does not have " + String.join(", ", untracked) + ".");
    }
    TraceValues values =
        new TraceValues(
            spec, formula, List.copyOf(formula.facts().variables().keySet()), trace, stop);
    List<Optional<TlaValue>> all = new ArrayList<>();
    String cause = "";
    for (int i = 0; i < trace.size(); i++) {
      try {
        all.add(Optional.of(values.at(i)));
      } catch (EvaluationException | HaltException | OutOfRoomException | StackOverflowError e) {
        all.add(Optional.empty());
        cause = String.valueOf(e.getMessage());
      }
    }
    if (!trace.isEmpty() && all.stream().allMatch(Optional::isEmpty)) {
      throw new InputException(null, "It has no value in any state: " + cause);
    }
    return all;
  }

  /** The expression is read as an abstraction's action is: in a module that extends the model's. */
  private static Spec read(Sources sources, String expression, List<String> standard) {
    String root =
        sources
            .model()
            .rootModule()
            .map(TlaSource::name)
            .orElse(TlaSources.moduleName(sources.spec()));
    try (TempFolder folder = TempFolder.create()) {
      Path file = folder.path().resolve(MODULE + ".tla");
      Files.writeString(
          file,
          String.join(
              "\n",
              "---- MODULE " + MODULE + " ----",
              "EXTENDS " + String.join(", ", Sets.union(List.of(root), standard)),
              MODULE + "Next ==",
              expression,
              "====\n"));
      return sources.reader().read(Map.of(MODULE, file));
    } catch (InputException e) {
      Problem first = e.problems().get(0);
      throw first.position().filter(at -> at.file().endsWith(MODULE + ".tla")).isPresent()
          ? new InputException(null, first.message())
          : e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
