package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Options;

/** A host with no display and no threads: its work waits until the test lets it be done. */
final class PlainHost implements Host {
  final List<CheckResult> ended = new ArrayList<>();
  private final Path state;
  private final Map<String, String> settings = new HashMap<>();
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private final List<Runnable> repeated = new ArrayList<>();

  PlainHost(Path state) {
    this.state = state;
  }

  /** Does all that waits, and what that leads to. */
  void settle() {
    do {
      while (!waiting.isEmpty()) {
        waiting.remove().run();
      }
      List.copyOf(repeated).forEach(Runnable::run);
    } while (!waiting.isEmpty());
  }

  /** Only the settings and the state folder are left. */
  ShownSpec restart() {
    repeated.clear();
    return new ShownSpec(this);
  }

  @Override
  public void later(Runnable work) {
    waiting.add(work);
  }

  @Override
  public void start(String name, Consumer<BooleanSupplier> work) {
    waiting.add(() -> work.accept(() -> false));
  }

  @Override
  public Repetition repeat(String name, Runnable work) {
    repeated.add(work);
    return new Repetition() {
      @Override
      public void hurry() {}

      @Override
      public void end() {
        repeated.remove(work);
      }
    };
  }

  @Override
  public Options optionsFor(Path file) {
    return Options.defaults().withCache(false).withWorkers(1);
  }

  @Override
  public List<Path> librariesFor(Path file) {
    return List.of();
  }

  @Override
  public Path stateFolder() {
    return state;
  }

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  @Override
  public void remember(String key, String value) {
    settings.put(key, value);
  }

  @Override
  public boolean opensSpecs() {
    return false;
  }

  @Override
  public Optional<Path> openSpec() {
    return Optional.empty();
  }

  @Override
  public Optional<Path> modelFolder() {
    return Optional.empty();
  }

  @Override
  public void filesChanged(List<Path> files) {}

  @Override
  public void wrote(Path file) {}

  @Override
  public void shownChanged(Path file) {}

  @Override
  public void checkChanged(Path file) {}

  @Override
  public void checkEnded(CheckResult result) {
    ended.add(result);
  }

  @Override
  public void log(String message, Throwable cause) {
    throw new AssertionError(message, cause);
  }
}
