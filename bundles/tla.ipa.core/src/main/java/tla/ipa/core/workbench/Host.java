package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Options;

/** What the state of a workbench needs of the program around it. */
public interface Host {
  /** Work that is done again and again. */
  interface Repetition {
    /** Skips the pause before the next time. */
    void hurry();

    void end();
  }

  /** Runs on the one thread that may use a {@link ShownSpec}. */
  void later(Runnable work);

  /** Runs in the background. The work is given a test of whether it should end early. */
  void start(String name, Consumer<BooleanSupplier> work);

  /** Runs in the background, at once and then a few times a second. */
  Repetition repeat(String name, Runnable work);

  /** The user's preferences for a composition or a spec. */
  Options optionsFor(Path file);

  /** The library path that those options have. */
  List<Path> librariesFor(Path file);

  /** Where results are kept over a restart. No file in it is the user's. */
  Path stateFolder();

  /** A setting that survives a restart. */
  Optional<String> recall(String key);

  void remember(String key, String value);

  /** Whether the host has a notion of its own of which spec is open, as the Toolbox has. */
  boolean opensSpecs();

  /** The root module of the spec that the host has open. */
  Optional<Path> openSpec();

  /** The folder with the models of that spec. */
  Optional<Path> modelFolder();

  /** Some program has changed these files. */
  void filesChanged(List<Path> files);

  /** We have written this file. */
  void wrote(Path file);

  /** Another file is shown, or its analysis is new. */
  void shownChanged(Path file);

  /** A check of this file started, ended or went stale. */
  void checkChanged(Path file);

  /** The check of the shown file has just got this result. */
  void checkEnded(CheckResult result);

  void log(String message, Throwable cause);
}
