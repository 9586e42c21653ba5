package tla.ipa.core.workbench;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Options;

/** The latest check of each composition. */
public final class LatestChecks {
  private final Host host;
  private final Supplier<Optional<Path>> shown;
  private final SavedResults saved;
  private final Map<Path, Check> latest = new ConcurrentHashMap<>();
  private final Set<Path> restored = ConcurrentHashMap.newKeySet();

  LatestChecks(Host host, Supplier<Optional<Path>> shown) {
    this.host = host;
    this.shown = shown;
    saved = new SavedResults(host);
  }

  /** Returns the check of what the views show. */
  public Optional<Check> current() {
    return shown.get().map(latest::get);
  }

  /** Returns the shown check if it runs, or else those that run on other specs. */
  public List<Check> running() {
    return current()
        .filter(check -> check.result().isEmpty())
        .map(List::of)
        .orElseGet(
            () ->
                latest.values().stream()
                    .filter(check -> check.result().isEmpty())
                    .collect(toList()));
  }

  /** The check takes the place of one of that file that still runs. */
  public void start(Request request) {
    Path file = request.file();
    Optional<Check> before = Optional.ofNullable(latest.get(file));
    Check earlier =
        before.filter(any -> request.onlyRun().isPresent()).stream()
            .flatMap(Check::withEarlier)
            .filter(it -> it.result().isPresent())
            .findFirst()
            .filter(it -> it.asChecked().model().equals(request.model()))
            .orElse(null);
    Check check = new Check(request, null, earlier);
    Options options = request.applyTo(host.optionsFor(file));
    latest.put(file, check);
    before.ifPresent(Check::stop);
    host.start("Checking " + request.label(), cancelled -> run(check, options, cancelled));
    host.checkChanged(file);
  }

  /** Goes back from the check of one part to the check of the whole that still stands. */
  public void showStanding(Check part) {
    Path file = part.request().file();
    part.standing()
        .filter(whole -> latest.replace(file, part, whole))
        .ifPresent(whole -> host.checkChanged(file));
  }

  /** A verdict is about the spec, so it still holds when the spec gets a composition. */
  void passOn(Path spec, Path composition) {
    Check check = latest.get(spec);
    CheckResult result = check == null ? null : check.result().orElse(null);
    if (check != null && result != null) {
      Request request = check.asChecked().about(composition);
      if (latest.putIfAbsent(composition, new Check(request, result, null)) == null) {
        saved.write(request, result);
      }
    }
  }

  /** Brings back the result from before a restart, and finds out whether it is stale. */
  void review(Path file) {
    boolean first = restored.add(file);
    Check check =
        first
            ? latest.computeIfAbsent(file, key -> saved.read(key).orElse(null))
            : latest.get(file);
    if (check != null && (check.review() || first)) {
      host.later(() -> host.checkChanged(file));
    }
  }

  private void run(Check check, Options options, BooleanSupplier cancelled) {
    try {
      finished(check, check.run(options, cancelled));
    } finally {
      Path file = check.request().file();
      if (check.result().isEmpty() && latest.remove(file, check)) {
        restored.remove(file);
        host.later(() -> host.checkChanged(file));
      }
    }
  }

  private void finished(Check check, CheckResult result) {
    Path file = check.request().file();
    if (latest.get(file) != check) {
      return;
    }
    if (check.standing().isEmpty()) {
      saved.write(check.request(), result);
    }
    host.later(
        () -> {
          host.checkChanged(file);
          if (current().equals(Optional.of(check))) {
            host.checkEnded(result);
          }
        });
  }
}
