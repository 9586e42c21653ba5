package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IViewPart;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.workspace.Toolbox;

/** Finds the spec and the model that the user is looking at, from the active view or editor. */
public final class ActivePart {
  private ActivePart() {}

  static void check(UnaryOperator<Request> choices) {
    withRequest(request -> Current.start(choices.apply(request)));
  }

  /** Where no model is to be seen, that of the last check is taken again. */
  public static void withRequest(Consumer<Request> taker) {
    Optional<Object> element = selectedInView();
    Optional<Path> spec = element.flatMap(Toolbox::specOf);
    Optional<Path> module = element.flatMap(Toolbox::moduleOf);
    Optional<Path> edited = showsACheck() ? Optional.empty() : Editors.activeFile();
    if (spec.isPresent() || module.isPresent()) {
      spec.ifPresent(Current.shown()::followSpec);
      module.ifPresent(Current.shown()::follow);
      Optional<Path> model = element.flatMap(Toolbox::modelOf);
      if (model.isPresent() || settleModel()) {
        withModel(model, taker);
      }
    } else if (Views.MODULES.isActive() || edited.filter(FileNames::isComposition).isPresent()) {
      Current.withRequest(taker);
    } else if (edited.filter(FileNames::isModel).isEmpty()) {
      if (settleModel()) {
        Current.withRequest(request -> taker.accept(Current.models().withLastModel(request)));
      }
    } else if (Current.shown().followModel(edited.orElseThrow())) {
      withModel(edited, taker);
    } else {
      Ui.refuse(
          "Open the spec that " + FileNames.model(edited.orElseThrow()) + " is a model of first.");
    }
  }

  /** Asks which model to check, where nothing has said so. Returns false if the user cancels. */
  private static boolean settleModel() {
    List<Path> models = Current.models().unclear();
    if (models.isEmpty()) {
      return true;
    }
    String question = "Check " + FileNames.name(Current.shown().file().orElseThrow()) + " with:";
    Optional<Path> chosen = Ui.choose("Choose a Model", question, models, FileNames::model);
    chosen.ifPresent(Current.models()::pick);
    return chosen.isPresent();
  }

  private static void withModel(Optional<Path> model, Consumer<Request> taker) {
    Current.withRequest(request -> taker.accept(model.map(request::withModel).orElse(request)));
  }

  private static boolean showsACheck() {
    return (Views.STATUS.isActive() || Views.TRACE.isActive())
        && Current.checks().current().isPresent();
  }

  /** Not the window's selection, which a view may have left behind when an editor took over. */
  private static Optional<Object> selectedInView() {
    return Optional.ofNullable(Ui.page().getActivePart())
        .filter(IViewPart.class::isInstance)
        .map(view -> view.getSite().getSelectionProvider())
        .map(ISelectionProvider::getSelection)
        .filter(IStructuredSelection.class::isInstance)
        .map(selection -> ((IStructuredSelection) selection).getFirstElement());
  }
}
