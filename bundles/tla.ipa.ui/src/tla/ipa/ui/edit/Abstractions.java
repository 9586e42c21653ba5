package tla.ipa.ui.edit;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorPart;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Options;
import tla.ipa.core.Position;
import tla.ipa.core.workbench.ActionPair;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.SideBySide;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Creates, attaches and opens the abstraction of a module. */
public final class Abstractions {
  private Abstractions() {}

  /** Creates an abstraction that the core drafts from the module's actions. */
  public static void draft(ModuleSummary module) {
    Path file = Current.shown().file().orElseThrow();
    if (Editors.offerToSaveAll()) {
      Options options = Preferences.optionsFor(file);
      Background.compute(
          "Drafting an abstraction of " + module.name(),
          progress -> Ipa.draft(file, module.name(), options, progress),
          draft -> {
            if (draft.reasons().isEmpty() || isWantedAnyway(draft)) {
              Current.shown().show(file);
              attach(module, draft.file(), draft);
            }
          });
    }
  }

  /** Learns the module's steps, and shows them. */
  public static void showLearned(ModuleSummary module) {
    Path file = Current.shown().file().orElseThrow();
    if (Editors.offerToSaveAll()) {
      Options options = Preferences.optionsFor(file);
      Background.compute(
          "Learning the abstraction of " + module.name(),
          progress -> Ipa.learn(file, module.name(), options, progress),
          learned -> {
            Views.LEARNED.show();
            Signals.LEARNED.send(learned);
          });
    }
  }

  private static boolean isWantedAnyway(FileChange draft) {
    String why =
        draft.reasons().stream()
            .map(
                reason ->
                    reason.text()
                        + reason.position().map(at -> " (" + Words.place(at) + ")").orElse(""))
            .collect(joining("\n\n"));
    return new MessageDialog(
                Ui.shell(),
                "New Abstraction",
                null,
                Ui.escape(why),
                MessageDialog.WARNING,
                0,
                "Attach Anyway",
                "Cancel")
            .open()
        == 0;
  }

  /** Creates an abstraction that takes no step yet. */
  public static void createBlank(Analysis analysis, ModuleSummary module) {
    String name = "Abs" + module.name();
    Path file = analysis.spec().resolveSibling(name + ".tla");
    String text =
        String.join(
            "\n",
            "---- MODULE " + name + " ----",
            "\\* What the other modules can see of " + module.name() + ".",
            "\\* A variable that an action does not prime stays unchanged.",
            "EXTENDS " + FileNames.name(analysis.spec()).replaceFirst("(?i)\\.tla$", ""),
            "",
            name + "Next == FALSE",
            "====\n");
    attach(module, file, FileChange.of("New Abstraction", file, "", text));
  }

  public static void browse(Analysis analysis, ModuleSummary module) {
    FileDialog dialog = new FileDialog(Ui.shell(), SWT.OPEN);
    dialog.setText("Attach an Abstraction of " + module.name());
    dialog.setFilterPath(analysis.spec().resolveSibling("").toString());
    dialog.setFilterExtensions(new String[] {"*.tla"});
    Optional.ofNullable(dialog.open()).ifPresent(chosen -> attach(module, Path.of(chosen)));
  }

  /** Returns the TLA+ files beside the spec that are neither part of it nor attached. */
  public static List<Path> candidates(Analysis analysis) {
    try (Stream<Path> siblings = Files.list(analysis.spec().resolveSibling(""))) {
      return siblings
          .filter(file -> FileNames.isTla(file) && !analysis.inputs().contains(file))
          .sorted()
          .collect(toList());
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Attaches a file, once these changes have created it. */
  public static void attach(ModuleSummary module, Path file, FileChange... creation) {
    if (Compositions.edit(
        "Attach " + FileNames.name(file),
        text -> text.withAbstraction(module.name(), Optional.of(file)),
        creation)) {
      sideBySide(module, file);
    }
  }

  public static void detach(ModuleSummary module) {
    Compositions.edit(
        "Detach Abstraction", text -> text.withAbstraction(module.name(), Optional.empty()));
  }

  /** Opens the module's actions on the left and its abstraction on the right. */
  public static void sideBySide(ModuleSummary module, Path abstraction) {
    Optional<Analysis> analysis = Current.shown().analysis();
    Optional<Position> first =
        analysis.stream()
            .flatMap(it -> it.next().leaves().stream())
            .filter(action -> module.actions().contains(action.name()))
            .map(Action::position)
            .findFirst();
    Optional<IEditorPart> left =
        first.map(Position::file).or(() -> analysis.map(Analysis::spec)).flatMap(Editors::open);
    Optional<IEditorPart> right = Editors.open(abstraction);
    if (left.isPresent() && right.isPresent()) {
      SideBySide.arrange(left.get(), right.get());
      Optional<ActionPair> pair =
          analysis.flatMap(it -> ActionPair.ofMismatch(it, module, Current.checks().current()));
      pair.map(it -> it.concrete.position())
          .or(() -> first)
          .ifPresent(position -> Editors.reveal(left.get(), position));
      pair.ifPresent(it -> Editors.reveal(right.get(), it.closest.position()));
    }
  }
}
