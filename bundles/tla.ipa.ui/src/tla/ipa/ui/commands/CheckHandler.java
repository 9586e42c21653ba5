package tla.ipa.ui.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import tla.ipa.ui.host.Toolbox;
import tla.ipa.ui.session.Checks;
import tla.ipa.ui.session.Session;

/** Checks the spec, module or model picked in the Spec Explorer, or else what the views show. */
public final class CheckHandler extends AbstractHandler {
  static final String COMMAND = "tla.ipa.ui.check";

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional<Object> element =
        Optional.ofNullable(HandlerUtil.getCurrentStructuredSelection(event).getFirstElement());
    element.flatMap(Toolbox::specOf).ifPresent(Session::followSpec);
    element.flatMap(Toolbox::moduleOf).ifPresent(Session::follow);
    Optional<Path> model = element.flatMap(Toolbox::modelOf);
    Checks.start(request -> model.map(request::withModel).orElse(request));
    return null;
  }
}
