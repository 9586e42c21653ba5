package tla.ipa.ui.session;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tla.ipa.core.Options;
import tla.ipa.core.workbench.LatestChecks;
import tla.ipa.core.workbench.ModelChoice;
import tla.ipa.core.workbench.Request;
import tla.ipa.core.workbench.ShownSpec;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Ui;

/** The one state of this workbench, and the ways to start a check of it. */
public final class Current {
  private static final ShownSpec SHOWN = new ShownSpec(new EclipseHost());

  private Current() {}

  public static ShownSpec shown() {
    return SHOWN;
  }

  public static LatestChecks checks() {
    return SHOWN.checks();
  }

  public static ModelChoice models() {
    return SHOWN.models();
  }

  /** Returns the options that a check was or would be made with. */
  public static Options optionsOf(Request request) {
    return request.applyTo(Preferences.optionsFor(request.file()));
  }

  /** Checks what the views show, once the editors are saved. */
  public static void check(UnaryOperator<Request> choices) {
    withRequest(request -> start(choices.apply(request)));
  }

  /** Hands on the plain request about what the views show, once the editors are saved. */
  public static void withRequest(Consumer<Request> taker) {
    if (SHOWN.file().isEmpty()) {
      Ui.refuse("Open a TLA+ spec or a composition first.");
    } else if (Editors.offerToSaveAll()) {
      // Only now, since a save may give the composition another model.
      models().plain().ifPresent(taker);
    }
  }

  public static void start(Request request) {
    checks().start(request);
    Views.STATUS.show();
  }

  /** Starts the latest check of what the views show once more. */
  public static void checkAgain() {
    check(models()::asLast);
  }
}
