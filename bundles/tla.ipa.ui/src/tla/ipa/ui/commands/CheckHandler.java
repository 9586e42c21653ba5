package tla.ipa.ui.commands;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Checks what the user is looking at. */
public final class CheckHandler extends AbstractHandler {
  static final String COMMAND = "tla.ipa.ui.check";

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    ActivePart.check(request -> request);
    return null;
  }
}
