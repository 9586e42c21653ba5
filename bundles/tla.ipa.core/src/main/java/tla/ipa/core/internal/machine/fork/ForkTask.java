package tla.ipa.core.internal.machine.fork;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Work for a forked JVM. An implementation has a public constructor without arguments. */
public interface ForkTask {
  /**
   * Does the work.
   *
   * @param folder holds the job's files
   * @param out takes a line for the parent, on any thread; it is kept apart from what TLC prints
   */
  void run(Path folder, List<String> arguments, Consumer<String> out) throws Exception;
}
