package tla.ipa.core;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import tla.ipa.core.internal.eval.JvmOptions;

/**
 * Other machines that run the tasks of a check. It may run a task more than once, on any of them,
 * and need know nothing of what the task does. Any method may throw {@link StoppedException}.
 */
public interface Cluster {
  /** The process that runs the check, as the cluster sees it. Any thread may call it. */
  interface Driver {
    /** Questions and answers are made of the JDK's own classes. */
    Serializable answer(List<String> question);

    boolean mustStop();
  }

  /** Where one task runs. Any thread of the task may call it. */
  interface Slot {
    /** Waits for the driver's answer. */
    Serializable ask(List<String> question);

    boolean mustStop();

    int threads();

    /** The task's share of the heap. */
    long heapBytes();

    /** For scratch files, on this machine. */
    Path folder();
  }

  /** Work that tells the driver all that comes of it. */
  interface Task extends Serializable {
    void run(int index, Slot slot);
  }

  /**
   * Work in which senders put questions to owners, and finish once they have the replies.
   *
   * @param <K> what a sender keeps meanwhile
   * @param <R> a sender's result
   */
  interface Exchange<K extends Serializable, R extends Serializable> extends Serializable {
    int senders();

    int owners();

    K prepare(int sender, Slot slot);

    /** By the owner. */
    Map<Integer, byte[]> messages(K kept);

    /** By the sender. Each owner is called, where it ran in the last exchange if that can be. */
    Map<Integer, byte[]> reply(int owner, SortedMap<Integer, byte[]> bySender, Slot slot);

    R finish(K kept, SortedMap<Integer, byte[]> byOwner, Slot slot);
  }

  /** The work was stopped, or the cluster has given it up. The message says why, in a sentence. */
  final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StoppedException(String message) {
      super(message);
    }
  }

  /** With these, a JVM that runs tasks reaches its speed sooner. Any JVM accepts them. */
  static List<String> jvmOptions() {
    List<String> options = new ArrayList<>(JvmOptions.forSearch());
    options.addAll(JvmOptions.LITTLE_INLINING);
    return options;
  }

  /** How many tasks it runs at once. */
  int slots(Driver driver);

  /** Fewer states are not worth a task of their own. */
  int leastStatesForTask();

  /** Blocks until all have ended. */
  void run(int count, Task task, Driver driver);

  /** The results, in the order of the senders. */
  <K extends Serializable, R extends Serializable> List<R> exchange(
      Exchange<K, R> work, Driver driver);

  /** With none, all machines must see the check's work folder, or else its cache folder. */
  Optional<SharedFolder> folder();
}
