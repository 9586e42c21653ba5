package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IViewPart;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Toolbox;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.session.Checks;
import tla.ipa.ui.session.Request;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Finds the spec and the model that the user is looking at, from the active view or editor. */
final class ActivePart {
  private ActivePart() {}

  /** Checks them. Where no model is to be seen, that of the last check is taken again. */
  static void check(UnaryOperator<Request> choices) {
    Optional<Object> element = selectedInView();
    Optional<Path> spec = element.flatMap(Toolbox::specOf);
    Optional<Path> module = element.flatMap(Toolbox::moduleOf);
    Optional<Path> edited = showsACheck() ? Optional.empty() : Editors.activeFile();
    if (spec.isPresent() || module.isPresent()) {
      spec.ifPresent(Session::followSpec);
      module.ifPresent(Session::follow);
      Optional<Path> model = element.flatMap(Toolbox::modelOf);
      if (model.isPresent() || ModelQuestion.settle()) {
        start(model, choices);
      }
    } else if (Views.MODULES.isActive() || edited.filter(Editors::isComposition).isPresent()) {
      Checks.start(choices);
    } else if (edited.filter(Editors::isModel).isEmpty()) {
      if (ModelQuestion.settle()) {
        Checks.start(request -> choices.apply(request.withModelOfLastCheck()));
      }
    } else if (Session.followModel(edited.orElseThrow())) {
      start(edited, choices);
    } else {
      Ui.refuse(
          "Open the spec that " + Words.model(edited.orElseThrow()) + " is a model of first.");
    }
  }

  private static void start(Optional<Path> model, UnaryOperator<Request> choices) {
    Checks.start(request -> choices.apply(model.map(request::withModel).orElse(request)));
  }

  private static boolean showsACheck() {
    return (Views.STATUS.isActive() || Views.TRACE.isActive()) && Checks.current().isPresent();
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
