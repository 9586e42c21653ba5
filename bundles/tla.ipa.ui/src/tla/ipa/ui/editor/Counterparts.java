package tla.ipa.ui.editor;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.ui.IEditorPart;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.workbench.ActionPair;
import tla.ipa.core.workbench.Check;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;

/** Pairs a concrete action with an abstract one, for editing side by side. */
final class Counterparts {
  private Counterparts() {}

  /** Returns the module of a concrete or an abstract leaf action. */
  static Optional<ModuleSummary> moduleOf(Analysis analysis, Action action) {
    return analysis.modules().stream()
        .filter(
            module ->
                action.module().equals(Optional.of(module.name()))
                    || module.abstractActions().contains(action))
        .findFirst();
  }

  /** Reveals the action's counterpart in the other editors that are on show. */
  static void reveal(Analysis analysis, Action action, IEditorPart origin) {
    moduleOf(analysis, action)
        .flatMap(module -> counterpart(analysis, module, action))
        .map(Action::position)
        .ifPresent(
            position ->
                Editors.editorsOf(position.file()).stream()
                    .filter(it -> it != origin && it.getSite().getPage().isPartVisible(it))
                    .forEach(editor -> Editors.reveal(editor, position)));
  }

  private static Optional<Action> counterpart(
      Analysis analysis, ModuleSummary module, Action action) {
    Optional<ActionPair> failed =
        ActionPair.ofMismatch(analysis, module, Current.checks().current())
            .filter(pair -> pair.concrete.equals(action) || pair.closest.equals(action));
    if (failed.isPresent()) {
      return failed.map(pair -> pair.concrete.equals(action) ? pair.closest : pair.concrete);
    }
    Map<String, List<String>> pairs = new HashMap<>(module.counterparts());
    // What a check has matched counts for more than what looks alike.
    Current.checks()
        .current()
        .flatMap(Check::result)
        .ifPresent(result -> pairs.putAll(result.actionMap()));
    if (!module.abstractActions().contains(action)) {
      return pairs.getOrDefault(action.name(), List.of()).stream()
          .flatMap(name -> module.abstractActions().stream().filter(it -> it.name().equals(name)))
          .findFirst();
    }
    Function<Action, Integer> rank =
        concrete -> pairs.getOrDefault(concrete.name(), List.of()).indexOf(action.name());
    return analysis.next().leaves().stream()
        .filter(concrete -> rank.apply(concrete) >= 0)
        .min(Comparator.comparing(rank));
  }
}
