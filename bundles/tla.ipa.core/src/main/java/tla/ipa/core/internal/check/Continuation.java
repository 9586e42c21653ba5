package tla.ipa.core.internal.check;

import java.nio.file.Path;
import java.util.List;
import tla.ipa.core.Failure;

/** Hears of each false property as the search meets it, and so lets the search go on. */
public interface Continuation {
  /** Comes first, with the user's modules. */
  void started(List<Path> files);

  /** The failure has its kind, its property and its trace, with the labels of TLC. */
  void violated(Failure failure);

  /** Takes a line of {@code Print} or {@code PrintT}. Any thread may call it. */
  void print(String line);

  /** For the states that outgrow the memory. */
  Path folder();
}
