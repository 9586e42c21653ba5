package tla.ipa.ui.session;

import static java.util.stream.Collectors.toList;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import tla.ipa.core.CheckResult;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Views;
import tla.ipa.ui.widgets.Ui;

/** The latest check of each composition. */
public final class Checks {
  /** A check of this file started, ended or went stale. */
  public static final Signal<Path> CHANGED = new Signal<>();

  private static final Map<Path, Check> LATEST = new ConcurrentHashMap<>();
  private static final Set<Path> RESTORED = ConcurrentHashMap.newKeySet();

  private static final Map<Path, Path> RENAMED = new ConcurrentHashMap<>();

  private Checks() {}

  /** Returns the check of what the views show. */
  public static Optional<Check> current() {
    return Session.file().map(LATEST::get);
  }

  /** Returns the shown check if it runs, or else those that run on other specs. */
  public static List<Check> running() {
    return current()
        .filter(check -> check.result().isEmpty())
        .map(List::of)
        .orElseGet(
            () ->
                LATEST.values().stream()
                    .filter(check -> check.result().isEmpty())
                    .collect(toList()));
  }

  /** A verdict is about the spec, so it still holds when the spec gets a composition. */
  static void passOn(Path spec, Path composition) {
    Optional.ofNullable(LATEST.get(spec))
        .ifPresent(
            check ->
                check
                    .result()
                    .ifPresent(
                        result -> {
                          Request request = check.asChecked().about(composition);
                          if (LATEST.putIfAbsent(composition, new Check(request, result)) == null) {
                            ResultStore.write(request, result);
                          }
                        }));
  }

  /** So that Check Again finds the model of the last check. */
  static void followRenames(Map<Path, Path> renamed) {
    RENAMED.putAll(renamed);
    renamed.values().forEach(RENAMED::remove);
  }

  static Path currentName(Path model) {
    Path next = RENAMED.get(model);
    return next == null || Files.exists(model) ? model : currentName(next);
  }

  /** Checks what the views show. It takes the place of a check of that file that still runs. */
  public static void start(UnaryOperator<Request> choices) {
    if (Session.file().isEmpty()) {
      Ui.refuse("Open a TLA+ spec or a composition first.");
    } else if (Editors.offerToSaveAll()) {
      // Only now, since a save may give the composition another model.
      Request.ofSession().map(choices).ifPresent(Checks::launch);
    }
  }

  /** Starts the latest check of what the views show once more. */
  public static void repeat() {
    start(Request::asLastCheck);
  }

  private static void launch(Request request) {
    Check check = new Check(request, null);
    Optional.ofNullable(LATEST.put(request.file(), check)).ifPresent(Check::stop);
    check.schedule();
    Views.STATUS.show();
    CHANGED.send(request.file());
  }

  /** Brings back the result from before a restart, and finds out whether it is stale. */
  static void review(Path file) {
    boolean restored = RESTORED.add(file);
    Check check =
        restored
            ? LATEST.computeIfAbsent(file, key -> ResultStore.read(key).orElse(null))
            : LATEST.get(file);
    if (check != null && (check.review() || restored)) {
      Ui.later(() -> CHANGED.send(file));
    }
  }

  static void finished(Check check, CheckResult result) {
    Path file = check.request().file();
    if (LATEST.get(file) != check) {
      return;
    }
    ResultStore.write(check.request(), result);
    Ui.later(
        () -> {
          CHANGED.send(file);
          boolean hasTrace =
              result
                  .failure()
                  .or(result::sideTrace)
                  .filter(it -> !it.trace().isEmpty())
                  .isPresent();
          if (hasTrace && current().equals(Optional.of(check))) {
            Views.TRACE.showBeside(Views.STATUS);
          }
        });
  }

  /** Drops a check that will have no result. */
  static void forget(Check check) {
    Path file = check.request().file();
    if (LATEST.remove(file, check)) {
      RESTORED.remove(file);
      Ui.later(() -> CHANGED.send(file));
    }
  }
}
