package tla.ipa.ui.trace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import tla.ipa.core.Progress;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.workbench.Check;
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
  private List<Step> trace = List.of();

  TraceExpressions(Runnable onChange) {
    this.onChange = onChange;
  }

  void show(List<Step> next) {
    trace = next;
    values.clear();
    // One that this trace has no values for is left out until another has.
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
      evaluate(dialog.getValue().strip(), refusal -> Ui.refuse(refusal.getMessage()));
    }
  }

  boolean has(String expression) {
    return values.containsKey(expression);
  }

  void remove(String expression) {
    all().remove(expression);
    values.remove(expression);
    onChange.run();
  }

  /** Returns those that have a value in a step. */
  Map<String, TlaValue> at(int step) {
    Map<String, TlaValue> here = new LinkedHashMap<>();
    for (String expression : all()) {
      Optional.ofNullable(values.get(expression))
          .flatMap(along -> along.get(step))
          .ifPresent(value -> here.put(expression, value));
    }
    return here;
  }

  private Set<String> all() {
    return Current.shown()
        .file()
        .map(file -> wanted.computeIfAbsent(file, any -> new LinkedHashSet<>()))
        .orElseGet(LinkedHashSet::new);
  }

  private void evaluate(String expression, Consumer<InputException> refusal) {
    List<Step> steps = trace;
    Optional<Request> request =
        Current.checks().current().map(Check::asChecked).filter(any -> !steps.isEmpty());
    request.ifPresent(
        checked ->
            Background.quietly(
                () ->
                    Ipa.evaluate(
                        checked.file(),
                        steps,
                        expression,
                        Current.optionsOf(checked),
                        Progress.NONE),
                along -> {
                  if (steps == trace) {
                    all().add(expression);
                    values.put(expression, along);
                    onChange.run();
                  }
                },
                refusal));
  }
}
