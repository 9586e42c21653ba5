package tla.ipa.core.internal.analysis.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Occurrence;
import tla.ipa.core.Position;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Interaction;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.ImmutableOccurrence;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Finds the mentions of interaction and internal variables, for highlighting. */
final class Occurrences {
  private final Tracking tracking;
  private final Map<Position, Set<String>> meant = new LinkedHashMap<>();

  private final Map<Position, String> foreign = new HashMap<>();

  private final Set<String> hidden;

  private Occurrences(Tracking tracking, Set<String> hidden) {
    this.hidden = hidden;
    this.tracking = tracking;
  }

  /**
   * The program still has the guards on the hidden variables, which that of the tracking has not.
   */
  static List<Occurrence> of(Program program, Tracking tracking, Set<String> hidden) {
    return new Occurrences(tracking, hidden).find(program);
  }

  private List<Occurrence> find(Program program) {
    program.variables().forEach(variable -> add(variable.declaration(), variable.name()));
    Exprs.walk(
        program.formulas(),
        e -> {
          // A mention in an UNCHANGED list is neither a read nor a write.
          if (e.is(Op.VARIABLE) || e.is(Op.ASSIGN)) {
            add(e.position(), e.text());
          }
        });
    for (ActionModule module : tracking.modules()) {
      addForeignWrites(module.name(), module.actions());
      Optional.ofNullable(program.abstractions().get(module.name()))
          .ifPresent(
              abstraction -> addForeignWrites(module.name(), abstraction.actions().leaves()));
    }

    List<Occurrence> all = new ArrayList<>();
    meant.forEach((position, variables) -> occurrence(position, variables).ifPresent(all::add));
    all.sort(
        Comparator.comparing((Occurrence o) -> o.position().file())
            .thenComparingInt(o -> o.position().line())
            .thenComparingInt(o -> o.position().column()));
    return all;
  }

  private void addForeignWrites(String module, List<Leaf> actions) {
    for (String variable : tracking.foreignWrites(module, actions)) {
      actions.stream()
          .flatMap(action -> action.effects().assignmentsTo(variable).stream())
          .forEach(
              write ->
                  Optional.ofNullable(write.position()).ifPresent(at -> foreign.put(at, variable)));
    }
  }

  /** One place may stand for several slices; it has a module only if they all have the same. */
  private Optional<Occurrence> occurrence(Position at, Set<String> variables) {
    Interaction interaction = tracking.interaction();
    if (hidden.containsAll(variables)) {
      return Optional.of(
          ImmutableOccurrence.of(
              at, variables.iterator().next(), Occurrence.Kind.HIDDEN, Optional.empty()));
    }
    String written = foreign.get(at);
    if (written != null) {
      return Optional.of(
          ImmutableOccurrence.of(
              at, written, Occurrence.Kind.FOREIGN_WRITE, interaction.ownerOf(written)));
    }
    Optional<String> shared =
        variables.stream().filter(interaction.interactionVariables()::contains).findFirst();
    if (shared.isPresent()) {
      return Optional.of(
          ImmutableOccurrence.of(at, shared.get(), Occurrence.Kind.INTERACTION, Optional.empty()));
    }
    long owners =
        variables.stream()
            .flatMap(variable -> interaction.ownerOf(variable).stream())
            .distinct()
            .count();
    return variables.stream()
        .filter(variable -> interaction.ownerOf(variable).isPresent())
        .findFirst()
        .map(
            variable ->
                ImmutableOccurrence.of(
                    at,
                    variable,
                    Occurrence.Kind.INTERNAL,
                    interaction.ownerOf(variable).filter(owner -> owners == 1)));
  }

  private void add(@Nullable Position at, String variable) {
    if (at != null
        && at.line() == at.endLine()
        && tracking.program().variableNames().contains(variable)) {
      meant.computeIfAbsent(at, same -> new TreeSet<>()).add(variable);
    }
  }
}
