package tla.ipa.ui.trace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.TlaValue;
import tla.ipa.core.workbench.Request;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** The user's expressions, and their values along the trace that is shown. */
final class TraceExpressions {
  /**
   * By spec or composition. They outlast a check, since the next trace is read with the same eyes.
   */
  private final Map<Path, Set<String>> wanted = new HashMap<>();

  private final Map<String, List<Optional<TlaValue>>> values = new HashMap<>();
  private final Runnable onChange;
  private ShownTrace trace = ShownTrace.NONE;

  TraceExpressions(Runnable onChange) {
    this.onChange = onChange;
  }

  void show(ShownTrace next) {
    trace = next;
    values.clear();
    // One that this trace has no values for stays empty until another has.
    all().forEach(expression -> evaluate(expression, refusal -> {}));
  }

  void ask() {
    InputDialog dialog =
        new InputDialog(
            Ui.shell(),
            "Add Expression",
            "&Expression to show in every state:",
            "",
            text -> text.isBlank() ? "" : null);
    if (dialog.open() == Window.OK) {
      add(dialog.getValue());
    }
  }

  void add(String expression) {
    evaluate(expression.strip(), refusal -> Ui.refuse(refusal.getMessage()));
  }

  void remove(String expression) {
    all().remove(expression);
    values.remove(expression);
    onChange.run();
  }

  Optional<TlaValue> valueOf(String expression, int step) {
    return Optional.ofNullable(values.get(expression)).flatMap(along -> along.get(step));
  }

  Set<String> all() {
    return trace
        .request
        .map(request -> wanted.computeIfAbsent(request.file(), any -> new LinkedHashSet<>()))
        .orElseGet(LinkedHashSet::new);
  }

  private void evaluate(String expression, Consumer<InputException> refusal) {
    ShownTrace asked = trace;
    if (asked.steps.isEmpty()) {
      return;
    }
    Request request = asked.request.orElseThrow();
    Options options = Current.optionsOf(request);
    Background.quietly(
        () -> Ipa.evaluate(request.file(), asked.steps, expression, options, Progress.NONE),
        along -> {
          if (asked.equals(trace)) {
            all().add(expression);
            values.put(expression, along);
            onChange.run();
          }
        },
        refusal);
  }
}
