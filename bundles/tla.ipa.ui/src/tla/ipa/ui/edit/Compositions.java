package tla.ipa.ui.edit;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.eclipse.jface.dialogs.IInputValidator;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The user's edits to the composition that the views show. */
public final class Compositions {
  private Compositions() {}

  /** Starts a composition with every action untagged. */
  public static void start(Path spec, Path model) {
    try {
      Path file =
          spec.resolveSibling(FileNames.name(spec).replaceFirst("(?i)\\.tla$", ".ipa.toml"));
      CompositionText text = CompositionText.create(file, spec, model);
      offer(FileChange.of("Start a Composition", text.file(), "", text.text()));
    } catch (InputException e) {
      Ui.refuse(e.getMessage());
    }
  }

  /** Replaces the modules by suggested ones, or starts a composition with them. */
  public static void suggest() {
    Optional<Path> file = Current.shown().file();
    if (file.isPresent() && Editors.offerToSaveAll()) {
      Options options = Preferences.optionsFor(file.get());
      Options withModel = Current.models().startModel().map(options::withModel).orElse(options);
      Background.compute(
          "Suggesting modules",
          progress -> Ipa.suggest(file.get(), withModel),
          change -> {
            if (change.after().equals(change.before())) {
              MessageDialog.openInformation(
                  Ui.shell(), Ui.TITLE, "The composition has the suggested modules already.");
            } else if (new SuggestionDialog(change).open() == Window.OK) {
              offer(change);
            }
          });
    }
  }

  /** Applies a change that the core proposes, and shows its effect. */
  public static void offer(FileChange change) {
    if (!Changes.apply(change)) {
      return;
    }
    if (FileNames.isComposition(change.file())) {
      Current.shown().show(change.file());
      Views.MODULES.show();
    } else {
      Editors.open(change.file()).ifPresent(editor -> Editors.revealChange(editor, change));
    }
  }

  /** The new module gets these actions. */
  public static void addModule(List<Action> leaves) {
    Current.shown()
        .analysis()
        .ifPresent(
            analysis ->
                askName(
                    "New Module",
                    "",
                    (text, name) ->
                        leaves.isEmpty()
                            ? text.addModule(name)
                            : text.addModule(name).tag(name, names(leaves), analysis.next())));
  }

  public static void tag(Analysis analysis, List<Action> leaves, String module) {
    edit("Tag as " + module, text -> text.tag(module, names(leaves), analysis.next()));
  }

  public static void untag(Analysis analysis, List<Action> leaves) {
    edit("Untag", text -> text.untag(names(leaves), analysis.next()));
  }

  public static void rename(String module) {
    askName(
        "Rename Module",
        module,
        (text, name) -> name.equals(module) ? text : text.renameModule(module, name));
  }

  public static void merge(String module, String into) {
    edit("Merge " + module + " into " + into, text -> text.mergeModules(into, module));
  }

  public static void delete(List<String> modules) {
    edit(
        "Delete " + Words.list(modules),
        text -> {
          CompositionText rest = text;
          for (String module : modules) {
            rest = rest.deleteModule(module);
          }
          return rest;
        });
  }

  public static void keep(String variable) {
    edit("Keep " + variable, text -> text.keep(variable));
  }

  public static void link(List<String> parts, boolean linked) {
    edit(
        (linked ? "Put in Links: " : "Take Out of Links: ") + Words.list(parts),
        text -> text.linking(parts, linked));
  }

  public static void useModel(Path model) {
    edit("Use " + FileNames.model(model), text -> text.withModel(model));
  }

  /** Makes one undoable edit, after some changes to other files. */
  static boolean edit(String title, UnaryOperator<CompositionText> edit, FileChange... first) {
    Optional<Path> file = Current.shown().file().filter(FileNames::isComposition);
    if (file.isEmpty() || !Editors.insistOnSaving(file.get())) {
      return false;
    }
    try {
      CompositionText before = CompositionText.read(file.get());
      String after = edit.apply(before).text();
      List<FileChange> changes = new ArrayList<>(List.of(first));
      if (!after.equals(before.text())) {
        changes.add(FileChange.of(title, file.get(), before.text(), after));
      }
      return changes.isEmpty() || Changes.apply(changes.toArray(new FileChange[0]));
    } catch (InputException e) {
      Ui.refuse(e.getMessage());
      return false;
    }
  }

  /** The core judges the name, by trying the edit as the user types. */
  private static void askName(
      String title, String initial, BiFunction<CompositionText, String, CompositionText> edit) {
    Path file = Current.shown().file().orElseThrow();
    IInputValidator validator =
        name -> {
          try {
            CompositionText text = CompositionText.read(file);
            return edit.apply(text, name.strip()).equals(text) ? "" : null;
          } catch (InputException e) {
            return name.isBlank() ? "" : e.problems().get(0).message();
          }
        };
    InputDialog dialog =
        new InputDialog(Ui.shell(), title, "&Name of the module:", initial, validator);
    if (dialog.open() == Window.OK) {
      edit(title, text -> edit.apply(text, dialog.getValue().strip()));
    }
  }

  private static List<String> names(List<Action> leaves) {
    return leaves.stream().map(Action::name).distinct().collect(toList());
  }
}
