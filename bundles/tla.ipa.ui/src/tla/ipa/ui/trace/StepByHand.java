package tla.ipa.ui.trace;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;
import tla.ipa.ui.commands.ActivePart;
import tla.ipa.ui.host.Views;

/** The command that starts a walk through the spec, at its initial states. */
public final class StepByHand extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    start();
    return null;
  }

  static void start() {
    ActivePart.withRequest(
        request -> {
          Views.TRACE.activate();
          Views.TRACE.find(TraceView.class).ifPresent(view -> view.startAtInit(request));
        });
  }
}
